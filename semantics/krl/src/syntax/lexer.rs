//! Text to tokens. Chevron strings hold code that holds chevron strings, so the lexer has modes.

use lockstep_kernel::TextRange;
use lockstep_kernel::syntax::Token;

use super::Kind;

/// The first that fits is taken.
#[rustfmt::skip]
const SIGNS: &[(&str, Kind)] = {
    use Kind::*;
    &[
        ("(", LeftRound), (")", RightRound), ("[", LeftSquare), ("]", RightSquare),
        ("{", LeftCurly), ("}", RightCurly), (",", Comma), (".", Dot), (";", Semicolon),
        ("==", Operator), ("=>", Arrow), ("=", Equals), (":=", ColonEquals), (":", Colon),
        ("<<", ChevronOpen), ("<=>", Operator), ("<=", Operator), ("<", Operator),
        (">=", Operator), ("><", Operator), (">", Operator), ("!=", Operator),
        ("||", Operator), ("|", Bar), ("&&", Operator),
        ("+", Operator), ("-", Operator), ("*", Operator), ("/", Operator), ("%", Operator),
    ]
};

enum Mode {
    Chevron,
    /// Code inside `#{ }`, with this many curly brackets of its own open.
    Beesting(usize),
}

/// The tokens of `text`. They cover every byte.
pub(super) fn tokenize(text: &str) -> Vec<Token<Kind>> {
    let (mut tokens, mut modes, mut start) = (Vec::new(), Vec::new(), 0);
    while start < text.len() {
        let (mut kind, length) = match modes.last() {
            Some(Mode::Chevron) => in_chevron(&text[start..]),
            _ => in_code(&text[start..]),
        };
        match (kind, modes.last_mut()) {
            (Kind::ChevronOpen, _) => modes.push(Mode::Chevron),
            (Kind::BeestingOpen, _) => modes.push(Mode::Beesting(0)),
            (Kind::ChevronClose, _) => drop(modes.pop()),
            (Kind::RightCurly, Some(Mode::Beesting(0))) => {
                kind = Kind::BeestingClose;
                modes.pop();
            }
            (Kind::RightCurly, Some(Mode::Beesting(open))) => *open -= 1,
            (Kind::LeftCurly, Some(Mode::Beesting(open))) => *open += 1,
            _ => {}
        }
        let end = start + length;
        tokens.push(Token {
            kind,
            range: TextRange::new((start as u32).into(), (end as u32).into()),
        });
        start = end;
    }
    tokens
}

/// A code unit as a character, to compare with. A surrogate equals none that matters.
pub(crate) fn character(unit: u16) -> char {
    char::from_u32(unit.into()).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// White space as JavaScript has it, in programs and in the library alike.
pub(crate) fn is_space(character: char) -> bool {
    character == '\u{feff}' || (character.is_whitespace() && character != '\u{85}')
}

fn in_chevron(rest: &str) -> (Kind, usize) {
    match find_unescaped(rest, 0, &[">>", "#{"]) {
        Some(0) if rest.starts_with('>') => (Kind::ChevronClose, 2),
        Some(0) => (Kind::BeestingOpen, 2),
        end => (Kind::ChevronText, end.unwrap_or(rest.len())),
    }
}

fn in_code(rest: &str) -> (Kind, usize) {
    let run = |from: usize, goes_on: fn(char) -> bool| {
        rest[from..].find(|it| !goes_on(it)).map_or(rest.len(), |length| from + length)
    };
    let closed =
        |kind, end: Option<usize>| end.map_or((Kind::Error, rest.len()), |end| (kind, end));
    match rest.as_bytes() {
        [b'/', b'/', ..] => (Kind::LineComment, run(2, |it| !matches!(it, '\n' | '\r'))),
        [b'/', b'*', ..] => closed(Kind::BlockComment, rest[2..].find("*/").map(|end| end + 4)),
        [b'"', ..] => closed(Kind::String, find_unescaped(rest, 1, &["\""]).map(|end| end + 1)),
        [b'r', b'e', b'#', ..] => {
            let end = find_unescaped(rest, 3, &["#"]);
            closed(Kind::Regex, end.map(|end| run(end + 1, |it| "gim".contains(it))))
        }
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let whole = run(0, |it| it.is_ascii_digit());
            match rest.as_bytes()[whole..] {
                [b'.', b'0'..=b'9', ..] => (Kind::Number, run(whole + 1, |it| it.is_ascii_digit())),
                _ => (Kind::Number, whole),
            }
        }
        [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$', ..] => {
            (Kind::Word, run(1, |it| it.is_ascii_alphanumeric() || matches!(it, '_' | '$')))
        }
        _ if rest.starts_with(is_space) => (Kind::Space, run(0, is_space)),
        _ => match SIGNS.iter().find(|(sign, _)| rest.starts_with(sign)) {
            Some((sign, kind)) => (*kind, sign.len()),
            None => (Kind::Error, rest.ceil_char_boundary(1)),
        },
    }
}

/// Where the first of `marks` begins that no backslash protects.
fn find_unescaped(text: &str, mut position: usize, marks: &[&str]) -> Option<usize> {
    while let Some(rest @ [first, ..]) = text.as_bytes().get(position..) {
        if marks.iter().any(|mark| rest.starts_with(mark.as_bytes())) {
            return Some(position);
        }
        position += if *first == b'\\' { 2 } else { 1 };
    }
    None
}
