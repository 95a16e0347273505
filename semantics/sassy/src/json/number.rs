//! What a number of JSON denotes.

use super::Scalar;

/// The game refuses a longer integer.
const MAX_LENGTH: usize = 380;

pub(super) fn read(word: &str) -> Option<Scalar> {
    let digits = word.strip_prefix('-').unwrap_or(word);
    // These may fill all 64 bits, and so be negative.
    let bits = |digits, radix| {
        u64::from_str_radix(digits, radix)
            .ok()
            .filter(|_| !word.contains('+'))
            .map(u64::cast_signed)
    };
    match word.as_bytes() {
        b"NaN" | b"Infinity" | b"-Infinity" => word.parse().ok().map(Scalar::Real),
        [b'0', b'x' | b'X', ..] => bits(&word[2..], 16).map(Scalar::Integer),
        [b'0', next, ..] if !b".eE".contains(next) => bits(word, 8).map(Scalar::Integer),
        _ if !digits.starts_with(|it: char| it.is_ascii_digit() || it == '.') => None,
        _ if digits.bytes().all(|it| it.is_ascii_digit()) => match word.parse() {
            Ok(integer) => Some(Scalar::Integer(integer)),
            Err(_) => word.parse().ok().filter(|_| word.len() <= MAX_LENGTH).map(Scalar::Oversized),
        },
        // A zero loses its sign.
        _ => word.parse().ok().filter(|it: &f64| it.is_finite()).map(|it| Scalar::Real(it + 0.0)),
    }
}
