//! Numbers to text and back, as JavaScript does it.

use super::text::{trim_end, trim_start};
use crate::syntax::character;

pub(crate) fn decimal(number: f64) -> String {
    let sign = if number < 0.0 { "-" } else { "" };
    match number.abs() {
        0.0 => "0".to_owned(),
        f64::INFINITY => format!("{sign}Infinity"),
        1e-6..1e21 => number.to_string(),
        1e21.. => format!("{number:e}").replace('e', "e+"),
        _ => format!("{number:e}"),
    }
}

/// Every double has a finite expansion in base 16, and this is all of it.
pub(crate) fn hexadecimal(number: f64) -> String {
    let digit = |value: f64| char::from_digit(value as u32, 16);
    let wholes = std::iter::successors(Some(number.abs().trunc()), |rest| {
        (*rest >= 16.0).then(|| (rest / 16.0).trunc())
    });
    let mut digits: Vec<_> = wholes.filter_map(|rest| digit(rest % 16.0)).collect();
    digits.extend((number < 0.0).then_some('-'));
    digits.reverse();
    let mut fraction = number.abs().fract();
    digits.extend((fraction > 0.0).then_some('.'));
    while fraction > 0.0 {
        digits.extend(digit(fraction * 16.0));
        fraction = (fraction * 16.0).fract();
    }
    digits.into_iter().collect()
}

pub(crate) fn is_hex(units: &[u16]) -> bool {
    let mut characters = units.iter().copied().map(character);
    units.len() > 2
        && matches!((characters.next(), characters.next()), (Some('0'), Some('x' | 'X')))
        && characters.all(|it| it.is_ascii_hexdigit())
}

/// The number that a whole string spells, or NaN. A blank string spells 0.
pub(crate) fn read(units: &[u16]) -> f64 {
    let text = String::from_utf16_lossy(trim_start(trim_end(units)));
    let radix = match text.as_bytes() {
        [] => return 0.0,
        [b'0', b'x' | b'X', _, ..] => 16,
        [b'0', b'o' | b'O', _, ..] => 8,
        [b'0', b'b' | b'B', _, ..] => 2,
        _ if text.contains(['n', 'N']) && !text.ends_with("Infinity") => return f64::NAN,
        _ => return text.parse().unwrap_or(f64::NAN),
    };
    let append = |value: f64, digit: char| {
        value * f64::from(radix) + digit.to_digit(radix).map_or(f64::NAN, f64::from)
    };
    match u128::from_str_radix(&text[2..], radix) {
        Ok(exact) if !text.contains('+') => exact as f64,
        _ => text[2..].chars().fold(0.0, append),
    }
}

/// The decimal integer that a string begins with.
pub(crate) fn leading_integer(units: &[u16]) -> Option<f64> {
    let characters = trim_start(units).iter().copied().map(character).enumerate();
    let fits = |&(at, it): &(usize, char)| it.is_ascii_digit() || (at == 0 && "+-".contains(it));
    characters.take_while(fits).map(|(_, it)| it).collect::<String>().parse().ok()
}

/// The low 32 bits of a number's integer part.
pub(crate) fn low_bits(number: f64) -> i32 {
    number.trunc().rem_euclid(2f64.powi(32)) as u32 as i32
}
