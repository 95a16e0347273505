//! Text to tokens.

use lockstep_kernel::TextRange;
use lockstep_kernel::syntax::Token;
use logos::Logos;

use super::Kind;

/// The tokens of `text`. They cover every byte.
pub(super) fn tokenize(text: &str) -> Vec<Token<Kind>> {
    let (mut tokens, mut offset) = (Vec::new(), 0);
    while offset < text.len() {
        let (kind, length) = first_token(&text[offset..], offset == 0);
        let range = TextRange::at((offset as u32).into(), (length as u32).into());
        tokens.push(Token { kind, range });
        offset += length;
    }
    tokens
}

/// How many lines of `text` end in a carriage return alone. One in a comment ends none.
pub(crate) fn lone_returns(text: &str) -> usize {
    if !text.contains('\r') {
        return 0;
    }
    tokenize(text).iter().filter(|it| &text[it.range] == "\r").count()
}

fn first_token(rest: &str, is_start_of_file: bool) -> (Kind, usize) {
    let line_length = || rest.find(['\r', '\n']).unwrap_or(rest.len());
    let mut lexer = Kind::lexer(rest);
    match lexer.next() {
        Some(Ok(kind)) => (kind, lexer.span().end),
        _ if is_start_of_file && rest.starts_with("#!") => (Kind::Comment, line_length()),
        _ if rest.starts_with('"') => (Kind::Error, line_length()),
        _ => (Kind::Error, rest.ceil_char_boundary(1)),
    }
}
