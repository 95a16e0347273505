//! Numbers as text.

use lockstep_kernel::note::{self, Open};

use crate::quirk::Quirk;

/// How a number prints.
pub(crate) fn show(number: f64) -> String {
    /// A whole number loses its digits beyond this many characters.
    const LONGEST: usize = 31;
    if number.is_nan() {
        "nan".to_owned()
    } else if number.is_infinite() {
        if number > 0.0 { "INF" } else { "-INF" }.to_owned()
    } else if number.fract() == 0.0 {
        let mut digits = if (1.0..1e15).contains(&number.abs()) {
            (number as i64).to_string()
        } else {
            format!("{number:.0}")
        };
        digits.truncate(LONGEST);
        digits
    } else if (1e-6..=1e10).contains(&number.abs()) {
        let fixed = format!("{number:.6}");
        let first_decimal = fixed.len() - 5;
        fixed[..fixed.trim_end_matches('0').len().max(first_decimal)].to_owned()
    } else {
        scientific(number)
    }
}

/// A finite number as C's `%.6E` writes it.
pub(crate) fn scientific(number: f64) -> String {
    let text = format!("{number:.6e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
    format!("{mantissa}E{:+03}", exponent.parse::<i32>().unwrap_or_default())
}

/// Notes what a program meets when it is given `text` for `number`.
#[inline]
pub(super) fn note_shown(number: f64, text: &str) {
    note::depends_on(Open::Nan, || number.is_nan());
    note::quirk(|| quirk_of(number, text).map(Quirk::name));
}

fn quirk_of(number: f64, text: &str) -> Option<Quirk> {
    match text.split_once('E') {
        _ if text == "-0" => Some(Quirk::NegativeZero),
        _ if number.is_infinite() => Some(Quirk::InfinityText),
        Some((_, exponent)) => {
            matches!(exponent.as_bytes(), [_, b'1'..=b'9', _]).then_some(Quirk::ExponentWidth)
        }
        None => (number.abs() >= 1e15 && number.to_string() != text).then_some(Quirk::LongNumber),
    }
}

/// The longest number at the start of `text`, after any white space; else 0.
pub(crate) fn read(text: &str) -> f64 {
    let text = text.trim_start_matches([' ', '\t', '\n', '\x0b', '\x0c', '\r']);
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let begins =
        |word: &str| unsigned.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
    let magnitude = if begins("0x") {
        let digits = unsigned[2..].chars().map_while(|digit| digit.to_digit(16));
        Some(digits.fold(0.0, |sum, digit| sum * 16.0 + f64::from(digit)))
    } else if begins("inf") || begins("nan") {
        unsigned[..3].parse().ok()
    } else {
        unsigned[..decimal_length(unsigned.as_bytes())].parse().ok()
    };
    magnitude
        .map_or(0.0, |magnitude: f64| if text.starts_with('-') { -magnitude } else { magnitude })
}

fn decimal_length(text: &[u8]) -> usize {
    let digits_from =
        |start: usize| start + text[start..].iter().take_while(|it| it.is_ascii_digit()).count();
    let whole = digits_from(0);
    let mantissa = if text.get(whole) == Some(&b'.') { digits_from(whole + 1) } else { whole };
    match text[mantissa..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits_from(mantissa + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_from(mantissa + 2),
        _ => mantissa,
    }
}
