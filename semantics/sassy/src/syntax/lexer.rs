//! Text to tokens.

use lockstep_kernel::syntax::{Token, stray_character};
use lockstep_kernel::{TextRange, TextSize};
use logos::Logos;

use super::kind::Kind;

/// The tokens of `text`, which begins `offset` bytes into its file. They cover every byte.
pub(super) fn tokenize(text: &str, offset: TextSize) -> Vec<Token<Kind>> {
    let mut tokens = Vec::with_capacity(text.len() / 3);
    let mut start = 0;
    while start < text.len() {
        let (kind, length) = first_token(&text[start..]);
        let range = TextRange::at((start as u32).into(), (length as u32).into());
        tokens.push(Token { kind, range: range + offset });
        start += length;
    }
    tokens
}

/// The kind and length of the token with which `rest` begins.
#[inline]
pub(super) fn first_token(rest: &str) -> (Kind, usize) {
    let mut lexer = Kind::lexer(rest);
    match lexer.next() {
        Some(Ok(Kind::Slash)) if rest.starts_with("/*") => (Kind::Error, rest.len()),
        Some(Ok(kind)) => (kind, lexer.span().end),
        None => (Kind::EndOfFile, 0),
        Some(Err(())) => (Kind::Error, error_length(rest)),
    }
}

/// How much of `rest` to give up on: an open string takes its line, an unknown `@word` the word.
fn error_length(rest: &str) -> usize {
    let until = |stop: fn(char) -> bool| rest[1..].find(stop).map_or(rest.len(), |at| at + 1);
    match rest.chars().next() {
        Some('"' | '\'') => until(|c| c == '\n' || c == '\r'),
        Some('@') => until(|c| !c.is_ascii_alphabetic() && c != '-'),
        other => other.map_or(1, char::len_utf8),
    }
}

/// What is wrong with the text of an `Error` token.
pub(super) fn complaint(text: &str) -> String {
    match text.chars().next().unwrap_or_default() {
        '"' | '\'' => "this string is never closed".to_owned(),
        '/' => "this comment is never closed".to_owned(),
        '@' => format!("`{text}` is not a keyword"),
        other => stray_character(other),
    }
}
