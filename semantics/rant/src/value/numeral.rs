//! How numbers are spelt in text.

use lockstep_kernel::Side;
use lockstep_kernel::note::{self, Open};
use smol_str::SmolStr;

use super::Value;

#[derive(Clone, Debug, Default)]
pub(crate) struct NumberFormat {
    pub(crate) system: System,
    pub(crate) is_alternate: bool,
    pub(crate) is_upper: bool,
    pub(crate) endian: Endian,
    pub(crate) sign: Sign,
    pub(crate) infinity: Infinity,
    pub(crate) padding: u16,
    pub(crate) precision: Option<u16>,
    /// Either separator is empty if it is not set.
    pub(crate) group_separator: SmolStr,
    pub(crate) decimal_separator: SmolStr,
}

/// An option's values. The first is its default.
macro_rules! options {
    ($($name:ident { $($variant:ident),* })*) => {$(
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr)]
        #[strum(serialize_all = "kebab-case", ascii_case_insensitive)]
        pub(crate) enum $name {
            #[default]
            $($variant,)*
        }
    )*};
}

options! {
    System { WestArabic, EastArabic, Persian, Roman, Babylonian, Hex, Octal, Binary, Alpha }
    Endian { Big, Little }
    Sign { NegativeOnly, Explicit, ExplicitNonZero }
    Infinity { Keyword, Symbol }
}

impl NumberFormat {
    /// Whether the manual and the real implementation can spell a number differently.
    pub(crate) fn is_disputed(&self) -> bool {
        self.system == System::Roman
            || self.sign != Sign::NegativeOnly
            || !self.group_separator.is_empty()
    }

    /// A bound on the part of a spelling that can be long.
    pub(crate) fn longest(&self, number: &Value) -> usize {
        let size =
            number.as_float().filter(|size| size.is_finite() && self.system == System::Roman);
        ((size.unwrap_or(0.0).abs() / 1000.0) as usize)
            .saturating_add(self.group_separator.len() * 103)
    }

    pub(crate) fn spell(&self, number: &Value, side: Side) -> String {
        let real = number.as_float().unwrap_or_default();
        let (whole, bits) = match *number {
            Value::Integer(whole) => (whole, whole as u64),
            _ => (real as i64, real.to_bits()),
        };
        let (sign, whole_sign) = (self.sign(real, side), self.sign(whole as f64, side));
        let size = whole.unsigned_abs();
        match self.system {
            System::Hex | System::Binary => {
                note::depends_on(Open::Nan, || real.is_nan());
                self.bitwise(bits)
            }
            System::Alpha if whole == 0 => " ".to_owned(),
            System::Alpha => self.cased(whole_sign.to_owned() + &letters(size)),
            _ if real.is_nan() => "NaN".to_owned(),
            _ if real.is_infinite() => {
                let word = if self.infinity == Infinity::Keyword { "infinity" } else { "∞" };
                [if real < 0.0 { "-" } else { "" }, word].concat()
            }
            System::Octal => self.bitwise(bits),
            System::Babylonian => whole_sign.to_owned() + &self.wedges(size),
            System::Roman => {
                let is_lost = side == Side::Shipped && matches!(number, Value::Integer(..0));
                self.cased(sign.to_owned() + &roman(if is_lost { 0 } else { size }, side))
            }
            _ => sign.to_owned() + &self.decimal(number, side),
        }
    }

    fn sign(&self, number: f64, side: Side) -> &'static str {
        let signs_zero = if side == Side::Manual { Sign::Explicit } else { Sign::ExplicitNonZero };
        match self.sign {
            style if number.abs() < f64::EPSILON && style != signs_zero => "",
            _ if number <= -f64::EPSILON => "-",
            Sign::NegativeOnly => "",
            _ => "+",
        }
    }

    fn cased(&self, text: String) -> String {
        if self.is_upper { text.to_ascii_uppercase() } else { text }
    }

    fn decimal(&self, number: &Value, side: Side) -> String {
        let digits = match (number, number.as_float().unwrap_or_default().abs(), self.precision) {
            (Value::Integer(whole), ..) => whole.unsigned_abs().to_string(),
            (_, size, Some(precision)) => format!("{size:.0$}", usize::from(precision)),
            (_, size, None) => size.to_string(),
        };
        let zero = match self.system {
            System::EastArabic => '\u{660}',
            System::Persian => '\u{6f0}',
            _ => '0',
        };
        let native = |digit: u8| char::from_u32(u32::from(zero) + u32::from(digit - b'0'));
        let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
        let mut text: String = (whole.len()..self.padding.into()).map(|_| zero).collect();
        let is_misplaced = side == Side::Shipped && matches!(number, Value::Float(_));
        for (digit, place) in whole.bytes().zip((0..whole.len()).rev()) {
            let separator = if place > 0 && place % 3 == 0 { &*self.group_separator } else { "" };
            text += if is_misplaced && place > 3 { separator } else { "" };
            text.extend(native(digit));
            text += if is_misplaced { "" } else { separator };
        }
        if !fraction.is_empty() {
            text += if self.decimal_separator.is_empty() { "." } else { &self.decimal_separator };
            text.extend(fraction.bytes().filter_map(native));
        }
        text
    }

    fn bitwise(&self, bits: u64) -> String {
        let shown = if self.endian == Endian::Big { bits } else { bits.swap_bytes() };
        let (prefix, digits, highest) = match self.system {
            System::Hex => ("0x", self.cased(format!("{shown:x}")), "f"),
            System::Octal => ("0o", format!("{shown:o}"), "7"),
            _ => ("0b", format!("{shown:b}"), "1"),
        };
        let filler = if bits.cast_signed() < 0 { highest } else { "0" };
        let padding = filler.repeat(usize::from(self.padding).saturating_sub(digits.len()));
        let prefix = if self.is_alternate { prefix } else { "" };
        match self.endian {
            Endian::Big => [prefix, &padding, &digits].concat(),
            Endian::Little => [prefix, &digits, &padding].concat(),
        }
    }

    /// Base 60, in cuneiform.
    fn wedges(&self, size: u64) -> String {
        let high = if self.is_alternate { ["𒑩", "𒑪"] } else { ["𒐏", "𒐐"] };
        let tens = ["", "𒌋", "𒌋𒌋", "𒌍", high[0], high[1]][(size % 60 / 10) as usize];
        let ones =
            char::from_u32(0x12414 + (size % 10) as u32).filter(|_| !size.is_multiple_of(10));
        let mut text = if size < 60 { String::new() } else { self.wedges(size / 60) + " " };
        text += if size.is_multiple_of(60) { "␣" } else { tens };
        text.extend(ones);
        text
    }
}

/// `a` to `z`, then `aa`.
fn letters(size: u64) -> String {
    let Some(rest) = size.checked_sub(1) else { return String::new() };
    format!("{}{}", letters(rest / 26), char::from(b'a' + (rest % 26) as u8))
}

fn roman(size: u64, side: Side) -> String {
    const PATTERNS: [&str; 10] = ["", "0", "00", "000", "01", "1", "10", "100", "1000", "02"];
    let mut text = if size == 0 { "n".to_owned() } else { "m".repeat((size / 1000) as usize) };
    for (unit, letters) in [(100, b"cdm"), (10, b"xlc"), (1, b"ivx")] {
        let pattern = match (side, unit, size / unit % 10) {
            (Side::Shipped, 100, 5) => "0",
            (Side::Shipped, 100, 6) => "01",
            (Side::Shipped, 10, 9) => "12",
            (.., digit) => PATTERNS[digit as usize],
        };
        text.extend(pattern.bytes().map(|mark| char::from(letters[usize::from(mark - b'0')])));
    }
    text
}
