//! Text to tokens, without the manual's spellings.

use lockstep_kernel::TextRange;
use lockstep_kernel::syntax::{Role, SyntaxKind, Token};

use crate::syntax::kind::Kind;
use crate::syntax::lexer::{first_token, mark_length};
use crate::syntax::literal::{self, Acceptance};

/// The tokens that the game's parser is given, and whether its lexer skipped anything.
pub(super) fn tokenize(text: &str) -> (Vec<Token<Kind>>, bool) {
    let (mut tokens, mut has_skipped, mut start) = (Vec::new(), false, mark_length(text));
    let last_close = text.rfind("*/");
    while start < text.len() {
        let rest = &text[start..];
        // A comment that is never closed is two operators.
        let is_unclosed = rest.starts_with("/*") && last_close.is_none_or(|it| it < start + 2);
        start += match if is_unclosed { Ok((Kind::Slash, 1)) } else { token(rest) } {
            Ok((kind, length)) => {
                let range = TextRange::at((start as u32).into(), (length as u32).into());
                tokens.extend((kind.role() == Role::Code).then_some(Token { kind, range }));
                length
            }
            // The character that does not fit is lost too.
            Err(begun) => {
                has_skipped = true;
                rest.ceil_char_boundary(begun + 1)
            }
        };
    }
    (tokens, has_skipped)
}

/// The token with which `rest` begins, or else how many of its bytes could still begin one.
fn token(rest: &str) -> Result<(Kind, usize), usize> {
    let sigil =
        if rest.starts_with("$$") { 2 } else { usize::from(rest.starts_with(['#', '.', '%'])) };
    if rest[sigil..].starts_with(['"', '\''])
        && let Some(begun) = flaw_in_string(&rest[sigil..])
    {
        return if rest.starts_with('%') { Ok((Kind::Percent, 1)) } else { Err(sigil + begun) };
    }
    if rest.starts_with('@') {
        let keyword = Kind::KEYWORDS.into_iter().filter(|it| rest.starts_with(it));
        let shared = |it: &str| it.bytes().zip(rest.bytes()).take_while(|(a, b)| a == b).count();
        let begun = || Kind::KEYWORDS.map(shared).into_iter().max().unwrap_or(1);
        return keyword.max_by_key(|it| it.len()).map(first_token).ok_or_else(begun);
    }
    match first_token(rest) {
        // The lexer knows these, and the parser takes them nowhere.
        (Kind::Number, length) if rest[..length].starts_with("0x") => Ok((Kind::Error, length)),
        (Kind::Number, length) => Ok((Kind::Number, rest[..length].trim_end_matches('.').len())),
        (Kind::Error, _) => Err(sigil.max(usize::from(rest.starts_with(['$', '!', '='])))),
        token => Ok(token),
    }
}

/// Where the game gives up on the string with which `rest` begins, if it does.
fn flaw_in_string(rest: &str) -> Option<usize> {
    let quote = char::from(rest.as_bytes()[0]);
    let mut from = 1;
    loop {
        let Some(found) = rest[from..].find([quote, '\\']) else { return Some(rest.len()) };
        from += found;
        if rest[from..].starts_with(quote) {
            return None;
        }
        let escape = literal::escapes(&rest[from..]).next()?;
        if escape.acceptance != Acceptance::Everyone {
            let digits = |it: &str| 1 + it.bytes().take_while(u8::is_ascii_hexdigit).count();
            return Some(from + 1 + rest[from + 1..].strip_prefix('u').map_or(0, digits));
        }
        from += escape.range.end;
    }
}
