//! Text to tokens.

use lockstep_kernel::TextRange;
use lockstep_kernel::syntax::{Token, stray_character};
use logos::Logos;

use super::{Kind, literal};

const MAX_INTERPOLATION_DEPTH: usize = 8;
const RAW_QUOTES: &str = "\"\"\"";

/// Tokens that cover every byte of a text, and what is wrong with any of them.
#[derive(Default)]
pub(super) struct Lexed {
    pub(super) tokens: Vec<Token<Kind>>,
    pub(super) errors: Vec<(TextRange, String)>,
}

pub(super) fn tokenize(text: &str) -> Lexed {
    let (mut lexed, mut lexer) = (Lexed::default(), Lexer::default());
    let mut start = 0;
    while start < text.len() {
        let rest = &text[start..];
        let (kind, length) = match rest.strip_prefix('\u{feff}') {
            Some(after) if start == 0 => (Kind::Space, rest.len() - after.len()),
            _ => lexer.token(rest),
        };
        let range = TextRange::at((start as u32).into(), (length as u32).into());
        lexed.tokens.push(Token { kind, range });
        let complaint = lexer.complaint(kind, &text[range]);
        lexed.errors.extend(complaint.map(|message| (range, message)));
        lexer.is_past_first_line |= text[range].contains('\n');
        start += length;
    }
    lexed
}

#[derive(Default)]
struct Lexer {
    /// For each open interpolation, the parentheses open inside it.
    interpolations: Vec<usize>,
    is_past_first_line: bool,
}

impl Lexer {
    /// The kind and length of the token that `rest` begins with.
    fn token(&mut self, rest: &str) -> (Kind, usize) {
        if let Some(inside) = rest.strip_prefix(RAW_QUOTES) {
            let length = inside.find(RAW_QUOTES).map(|end| end + 2 * RAW_QUOTES.len());
            return length.map_or((Kind::Error, rest.len()), |length| (Kind::RawString, length));
        }
        match (rest.as_bytes(), self.interpolations.last_mut()) {
            ([b'"', ..], _) => return self.string(rest, Kind::String, Kind::StringStart),
            ([b'/', b'*', ..], _) => return block_comment(rest.as_bytes()),
            ([b'#', b'!', b'/', ..], _) if !self.is_past_first_line => {
                return (Kind::LineComment, rest.find('\n').unwrap_or(rest.len()));
            }
            ([b')', ..], Some(0)) => {
                self.interpolations.pop();
                return self.string(rest, Kind::StringEnd, Kind::StringMiddle);
            }
            ([b')', ..], Some(open)) => *open -= 1,
            ([b'(', ..], Some(open)) => *open += 1,
            _ => {}
        }
        let mut lexer = Kind::lexer(rest);
        match lexer.next() {
            Some(Ok(kind)) => (kind, lexer.span().end),
            _ => (Kind::Error, rest.ceil_char_boundary(1)),
        }
    }

    /// A piece of a string: `closed` if a quote ends it, `open` if an interpolation does.
    fn string(&mut self, rest: &str, closed: Kind, open: Kind) -> (Kind, usize) {
        let mut at = 1;
        loop {
            match rest.as_bytes().get(at..).unwrap_or_default() {
                [] => return (Kind::Error, rest.len()),
                [b'"', ..] => return (closed, at + 1),
                [b'%', b'(', ..] => {
                    self.interpolations.push(0);
                    return (open, at + 2);
                }
                [b'\\', ..] => at += 2,
                _ => at += 1,
            }
        }
    }

    fn complaint(&self, kind: Kind, text: &str) -> Option<String> {
        match kind {
            Kind::Number => literal::number(text).err(),
            Kind::StringStart if self.interpolations.len() > MAX_INTERPOLATION_DEPTH => {
                Some(format!("interpolations nest at most {MAX_INTERPOLATION_DEPTH} deep"))
            }
            Kind::String | Kind::StringStart | Kind::StringMiddle | Kind::StringEnd => {
                literal::string(kind, text).err()
            }
            Kind::Error => Some(match text.chars().next()? {
                '"' | ')' => "this string is never closed".to_owned(),
                '/' => "this comment is never closed".to_owned(),
                ';' => "a statement ends with its line: Wren has no `;`".to_owned(),
                '\'' => "a string is written between double quotes".to_owned(),
                other => stray_character(other),
            }),
            _ => None,
        }
    }
}

/// Block comments nest.
fn block_comment(rest: &[u8]) -> (Kind, usize) {
    let (mut at, mut depth) = (2, 1_usize);
    while depth > 0 {
        (at, depth) = match &rest[at..] {
            [] => return (Kind::Error, at),
            [b'/', b'*', ..] => (at + 2, depth + 1),
            [b'*', b'/', ..] => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    (Kind::BlockComment, at)
}
