//! The values of number and string tokens, or what is wrong with them.

use std::str::Chars;

use super::Kind;
use crate::text::{decimal, utf8};

pub(crate) fn number(text: &str) -> Result<f64, String> {
    let value = match text.strip_prefix("0x") {
        Some("") => Some(0.0),
        Some(digits) => i64::from_str_radix(digits, 16).ok().map(|value| value as f64),
        None if !text.ends_with(|last: char| last.is_ascii_digit()) => {
            return Err("this exponent has no digits".to_owned());
        }
        None => decimal::parse(text.as_bytes()).ok().flatten(),
    };
    value.ok_or_else(|| "this number is too large or too small to be represented".to_owned())
}

/// The bytes that a string token, or a piece of an interpolated string, stands for.
pub(crate) fn string(kind: Kind, text: &str) -> Result<Vec<u8>, String> {
    let (opening, closing) = match kind {
        Kind::RawString => (3, 3),
        Kind::StringStart | Kind::StringMiddle => (1, 2),
        _ => (1, 1),
    };
    let inside = &text[opening..text.len() - closing];
    if kind == Kind::RawString {
        return Ok(without_blank_edges(&inside.replace('\r', "")).into());
    }
    let (mut bytes, mut rest) = (Vec::with_capacity(inside.len()), inside.chars());
    while let Some(character) = rest.next() {
        match character {
            '\r' => {}
            '%' => return Err("`%` begins an interpolation `%(…)`: write `\\%`".to_owned()),
            '\\' => escape(&mut rest, &mut bytes)?,
            _ => utf8::encode(character.into(), &mut bytes),
        }
    }
    Ok(bytes)
}

fn escape(rest: &mut Chars<'_>, bytes: &mut Vec<u8>) -> Result<(), String> {
    let letter = rest.next().unwrap_or_default();
    let mut hex = |digits: usize| {
        (0..digits)
            .try_fold(0, |value, _| Some(value << 4 | rest.next()?.to_digit(16)?))
            .ok_or_else(|| format!("`\\{letter}` needs {digits} hexadecimal digits"))
    };
    match letter {
        'x' => bytes.push(hex(2)? as u8),
        'u' => utf8::encode(hex(4)?, bytes),
        'U' => utf8::encode(hex(8)?, bytes),
        _ => bytes.push(match letter {
            '"' | '\\' | '%' => letter as u8,
            '0' => 0,
            'a' => 0x07,
            'b' => 0x08,
            'e' => 0x1b,
            'f' => 0x0c,
            'n' => b'\n',
            'r' => b'\r',
            't' => b'\t',
            'v' => 0x0b,
            _ => return Err(format!("`\\{}` is not an escape", letter.escape_debug())),
        }),
    }
    Ok(())
}

/// A raw string loses its first and last lines if they are blank.
fn without_blank_edges(text: &str) -> &str {
    let is_blank = |line: &str| line.bytes().all(|byte| byte == b' ' || byte == b'\t');
    let start = text.find('\n').filter(|at| is_blank(&text[..*at])).map_or(0, |at| at + 1);
    let end = text.rfind('\n').filter(|at| is_blank(&text[at + 1..])).unwrap_or(text.len());
    text.get(start..end).unwrap_or_default()
}
