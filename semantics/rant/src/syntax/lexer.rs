//! Text to tokens, and what the literals among them stand for.

use lockstep_kernel::syntax::Token;
use lockstep_kernel::{TextRange, TextSize};
use logos::Logos;

use super::Kind;

pub(crate) const LINE_ENDS: [char; 2] = ['\r', '\n'];

/// The tokens of `text`. They cover every byte.
pub(super) fn tokenize(text: &str) -> Vec<Token<Kind>> {
    let (mut tokens, mut offset) = (Vec::<Token<Kind>>::with_capacity(text.len() / 2), 0);
    while offset < text.len() {
        let (rest, previous) = (&text[offset..], tokens.last().map(|token| token.kind));
        let (kind, length) =
            white_space(rest, previous).or_else(|| comment(rest)).unwrap_or_else(|| code(rest));
        let range = TextRange::at(TextSize::new(offset as u32), TextSize::new(length as u32));
        tokens.push(Token { kind, range });
        offset += length;
    }
    tokens
}

fn white_space(rest: &str, previous: Option<Kind>) -> Option<(Kind, usize)> {
    let after = rest.trim_start();
    let run = &rest[..rest.len() - after.len()];
    // A line comment takes its line feed along, so the next line's indentation stands alone.
    if previous == Some(Kind::LineComment) && run.starts_with('\n') {
        return Some((Kind::Blank, 1));
    }
    let is_blank = matches!(previous, None | Some(Kind::BlockComment))
        || run.starts_with(LINE_ENDS)
        || run.ends_with(LINE_ENDS)
        || after.starts_with('#');
    (!run.is_empty()).then_some((if is_blank { Kind::Blank } else { Kind::Space }, run.len()))
}

fn comment(rest: &str) -> Option<(Kind, usize)> {
    if let Some(inside) = rest.strip_prefix("##") {
        return Some((Kind::BlockComment, inside.find("##").map_or(rest.len(), |end| end + 4)));
    }
    // The character after `#` belongs to the comment even if it ends the line.
    let start = 1 + rest.strip_prefix('#')?.chars().next().map_or(0, char::len_utf8);
    Some((Kind::LineComment, rest[start..].find(LINE_ENDS).map_or(rest.len(), |end| start + end)))
}

fn code(rest: &str) -> (Kind, usize) {
    let mut lexer = Kind::lexer(rest);
    match lexer.next() {
        Some(Ok(kind)) => (kind, lexer.span().end),
        _ if rest.starts_with('"') => (Kind::UnclosedString, rest.len()),
        _ => (Kind::Fragment, rest.ceil_char_boundary(1)),
    }
}

/// The character that an escape stands for, if it is a valid one.
pub(crate) fn escaped(escape: &str) -> Option<char> {
    let mut characters = escape.chars().skip(1);
    Some(match (characters.next()?, characters.next()) {
        (_, Some(_)) => {
            let digits = escape.get(2..)?.trim_matches(['(', ')']);
            char::from_u32(u32::from_str_radix(digits, 16).ok().filter(|_| digits.len() <= 8)?)?
        }
        ('r', _) => '\r',
        ('n', _) => '\n',
        ('t', _) => '\t',
        ('0', _) => '\0',
        ('s', _) => ' ',
        (mark, _) => Some(mark).filter(|mark| "()[]{}<>\\@:;|\"+-*/$%`~^".contains(*mark))?,
    })
}

/// The contents of a string literal.
pub(crate) fn unquoted(literal: &str) -> String {
    literal.get(1..literal.len() - 1).unwrap_or_default().replace("\"\"", "\"")
}
