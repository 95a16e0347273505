//! A block's text to tokens.

use crate::page::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Number,
    Text,
    /// The line between a rule's conditions and its states.
    Bar,
    /// A keyword, an operator, punctuation, or a character that is none of those.
    Sign,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) span: Span,
}

/// The keywords that begin an item.
pub(super) const OPENINGS: [&str; 8] =
    ["syntax", "var", "state", "primitive", "def", "rule", "same", "shorthand"];
const KEYWORDS: [&str; 11] = [
    "if",
    "else",
    "is",
    "not",
    "defined",
    "undefined",
    "otherwise",
    "printing",
    "true",
    "false",
    "ε",
];

pub(super) fn tokens(page: &str, block: Span) -> Vec<Token<'_>> {
    let (mut tokens, mut start) = (Vec::new(), block.start);
    while let Some(first) = page[start..block.end].chars().next() {
        let rest = &page[start..block.end];
        let (kind, length) = match first {
            _ if first.is_whitespace() => (None, first.len_utf8()),
            '-' if rest.starts_with("--") => (None, rest.find('\n').unwrap_or(rest.len())),
            '"' => (Some(Kind::Text), text_length(rest)),
            '─' => (Some(Kind::Bar), rest.len() - rest.trim_start_matches('─').len()),
            '0'..='9' => (Some(Kind::Number), number_length(rest)),
            _ if first.is_alphabetic() || first == '⊕' => {
                let name = &rest[..name_length(rest)];
                let is_keyword = OPENINGS.contains(&name) || KEYWORDS.contains(&name);
                (Some(if is_keyword { Kind::Sign } else { Kind::Name }), name.len())
            }
            _ => {
                let long = ["::=", "++", ".."].into_iter().find(|sign| rest.starts_with(sign));
                (Some(Kind::Sign), long.map_or(first.len_utf8(), str::len))
            }
        };
        let span = Span { start, end: start + length, ..block };
        tokens.extend(kind.map(|kind| Token { kind, text: &rest[..length], span }));
        start = span.end;
    }
    tokens
}

/// A hyphen or a slash is part of a name if a letter follows it.
fn name_length(rest: &str) -> usize {
    let ends = |&(at, it): &(usize, char)| match it {
        '-' | '/' => !rest[at + 1..].starts_with(char::is_alphabetic),
        _ => !(it.is_alphanumeric() || matches!(it, '\u{304}' | '′' | '″')),
    };
    rest.char_indices().skip(1).find(ends).map_or(rest.len(), |(at, _)| at)
}

fn number_length(rest: &str) -> usize {
    let ends = |&(at, it): &(usize, char)| match it {
        '.' => !rest[at + 1..].starts_with(|next: char| next.is_ascii_digit()),
        '-' => !rest[..at].ends_with('e'),
        _ => !it.is_ascii_alphanumeric(),
    };
    rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at)
}

/// One that is not closed ends with its line.
fn text_length(rest: &str) -> usize {
    let mut characters = rest.char_indices().skip(1);
    while let Some((at, it)) = characters.next() {
        match it {
            '"' => return at + 1,
            '\n' => return at,
            '\\' => drop(characters.next()),
            _ => {}
        }
    }
    rest.len()
}

/// The code points of a text literal.
pub(super) fn unquoted(literal: &str) -> Result<Vec<u32>, &'static str> {
    const ESCAPES: &str = r#"the escapes are \n, \r, \t, \", \\ and \u{…}"#;
    let (mut units, mut rest) = (Vec::new(), literal[1..].chars());
    loop {
        units.push(match rest.next().ok_or("this text is not closed")? {
            '"' => return Ok(units),
            '\\' => match rest.next().ok_or(ESCAPES)? {
                'n' => '\n'.into(),
                'r' => '\r'.into(),
                't' => '\t'.into(),
                plain @ ('"' | '\\') => plain.into(),
                'u' => {
                    let inner = rest.as_str().strip_prefix('{').and_then(|it| it.split_once('}'));
                    let (digits, after) = inner.ok_or(ESCAPES)?;
                    rest = after.chars();
                    u32::from_str_radix(digits, 16).map_err(|_| ESCAPES)?
                }
                _ => return Err(ESCAPES),
            },
            plain => plain.into(),
        });
    }
}
