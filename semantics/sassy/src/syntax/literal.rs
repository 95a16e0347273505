//! What number and string tokens denote.

use std::ops::Range;

pub(crate) enum Number {
    Integer(i64),
    Real(f64),
}

/// A decimal integer too large for 64 bits is a real. Anything larger still has no value.
pub(crate) fn number(text: &str) -> Option<Number> {
    if let Some(digits) = text.strip_prefix("0x") {
        return i64::from_str_radix(digits, 16).ok().map(Number::Integer);
    }
    let real = || text.parse().ok().filter(|real: &f64| real.is_finite()).map(Number::Real);
    text.parse().ok().map(Number::Integer).or_else(real)
}

/// Who accepts an escape.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Acceptance {
    Everyone,
    ManualOnly,
    Nobody,
}

pub(crate) struct Escape {
    /// Its bytes in the token.
    pub(crate) range: Range<usize>,
    pub(crate) units: Vec<u16>,
    pub(crate) acceptance: Acceptance,
}

/// The escapes in a token, in order.
pub(crate) fn escapes(token: &str) -> impl Iterator<Item = Escape> {
    let mut from = 0;
    std::iter::from_fn(move || {
        let start = from + token[from..].find('\\')?;
        let (length, code, acceptance) = escape(&token[start + 1..]);
        from = start + 1 + length;
        let units = match char::from_u32(code) {
            Some(character) => character.encode_utf16(&mut [0; 2]).to_vec(),
            None => vec![code as u16],
        };
        Some(Escape { range: start..from, units, acceptance })
    })
}

/// The length, code point and acceptance of the escape that `rest` holds after a backslash.
fn escape(rest: &str) -> (usize, u32, Acceptance) {
    use Acceptance::{Everyone, ManualOnly, Nobody};
    let digits = |text: &str, radix, most| {
        let count = text.chars().take(most).take_while(|c| c.is_digit(radix)).count();
        (count, u32::from_str_radix(&text[..count], radix).unwrap_or(0))
    };
    let hexadecimal = |fewest, most, acceptance| match digits(&rest[1..], 16, most) {
        (count, code) if count >= fewest && code <= 0x10_ffff => (count + 1, code, acceptance),
        _ => (1, 0, Nobody),
    };
    match rest.chars().next() {
        Some(same @ ('\\' | '"' | '\'')) => (1, same.into(), Everyone),
        Some('b') => (1, 8, Everyone),
        Some('t') => (1, 9, Everyone),
        Some('n') => (1, 10, Everyone),
        Some('f') => (1, 12, Everyone),
        Some('r') => (1, 13, Everyone),
        Some('a') => (1, 7, ManualOnly),
        Some('v') => (1, 11, ManualOnly),
        Some('u') => hexadecimal(4, 4, Everyone),
        Some('x') => hexadecimal(1, 4, ManualOnly),
        Some('U') => hexadecimal(8, 8, ManualOnly),
        Some('0'..='7') => {
            let (count, code) = digits(rest, 8, 3);
            (count, code & 0xff, Everyone)
        }
        other => (other.map_or(0, char::len_utf8), 0, Nobody),
    }
}

/// The UTF-16 units of a bare word, or of a quoted string with its escapes replaced.
pub(crate) fn units(token: &str) -> Vec<u16> {
    let quotes = ['"', '\''];
    let inner = token.strip_prefix(quotes).and_then(|rest| rest.strip_suffix(quotes));
    let inner = inner.unwrap_or(token);
    let (mut units, mut from) = (Vec::with_capacity(inner.len()), 0);
    for escape in escapes(inner) {
        units.extend(inner[from..escape.range.start].encode_utf16().chain(escape.units));
        from = escape.range.end;
    }
    units.extend(inner[from..].encode_utf16());
    units
}
