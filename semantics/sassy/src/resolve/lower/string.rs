//! Lowering strings. Escapes are replaced first, and only then is `#{…}` looked for.

use lockstep_kernel::{Side, TextRange, TextSize};

use super::{Lowering, Origin};
use crate::resolve::body::{Expr, ExprId, Literal};
use crate::syntax::{self, Kind, literal, salvage};

const HASH: u16 = b'#' as u16;
const OPEN: u16 = b'{' as u16;
const CLOSE: u16 = b'}' as u16;

impl Lowering {
    /// Lowers a quoted string or a bare word that ends where `range` does.
    pub(super) fn string(&mut self, token: &str, range: TextRange) -> ExprId {
        let units = literal::units(token);
        let (mut parts, mut plain, mut rest) = (Vec::new(), Vec::new(), units.as_slice());
        loop {
            rest = match rest {
                [] => break,
                [HASH, HASH, rest @ ..] => {
                    plain.push(HASH);
                    rest
                }
                [HASH, OPEN, rest @ ..] => {
                    parts.extend(self.piece(std::mem::take(&mut plain), range));
                    let Some(end) = rest.iter().position(|unit| *unit == CLOSE) else {
                        parts.push(self.add(Expr::Invalid("`#{` is never closed".into()), range));
                        break;
                    };
                    let origin = self.origin_of(token, range, rest);
                    parts.push(self.embedded(
                        &String::from_utf16_lossy(&rest[..end]),
                        origin,
                        range,
                    ));
                    &rest[end + 1..]
                }
                [unit, rest @ ..] => {
                    plain.push(*unit);
                    rest
                }
            };
        }
        if parts.is_empty() {
            return self.add(Expr::Literal(Literal::String(plain.into())), range);
        }
        parts.extend(self.piece(plain, range));
        self.add(Expr::Interpolation(parts.into()), range)
    }

    fn piece(&mut self, units: Vec<u16>, range: TextRange) -> Option<ExprId> {
        (!units.is_empty()).then(|| self.add(Expr::Literal(Literal::String(units.into())), range))
    }

    /// Where the code stands that begins with `rest`, the last units of a string token.
    fn origin_of(&self, token: &str, range: TextRange, rest: &[u16]) -> Origin {
        match self.origin {
            Origin::Shifted(offset) if token.is_ascii() && !token.contains('\\') => {
                Origin::Shifted(offset + range.end() - TextSize::from(rest.len() as u32 + 1))
            }
            _ => Origin::Whole(self.locate(range)),
        }
    }

    /// The game parses embedded code only when it runs it, so a mistake is a run-time error.
    fn embedded(&mut self, code: &str, origin: Origin, range: TextRange) -> ExprId {
        let meant = syntax::parse_expression(code, self.max_nesting);
        let parse = match meant.errors.first() {
            None if meant.spellings.iter().any(|used| used.side == Side::Manual) => meant,
            error => match salvage::expression(code, self.max_nesting) {
                Some(parse) => parse,
                None => {
                    let cause = error.map_or("a `:` can only begin a call here", |it| &it.message);
                    let message = format!("`#{{…}}` does not hold an expression: {cause}");
                    return self.add(Expr::Invalid(message.into()), range);
                }
            },
        };
        let outer = std::mem::replace(&mut self.origin, origin);
        let [inner] = self.operands(&parse.root::<Kind>());
        self.origin = outer;
        if parse.spellings.is_empty() {
            return inner;
        }
        let spellings = parse.spellings.iter().map(|used| (used.deviation, used.side));
        self.add(Expr::Spelled(spellings.collect(), inner), range)
    }
}
