//! Numbers to text as C's `%.14g` writes them, and back as its `strtod` reads them.

const DIGITS: usize = 14;

pub(crate) fn show(number: f64) -> String {
    if number.is_nan() {
        return "nan".to_owned();
    }
    if number.is_infinite() {
        return if number > 0.0 { "infinity" } else { "-infinity" }.to_owned();
    }
    if number != 0.0 && number.abs() < 1e14 && (number as i64) as f64 == number {
        return (number as i64).to_string();
    }
    let scientific = format!("{number:.*e}", DIGITS - 1);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    match exponent.parse::<isize>().unwrap_or_default() {
        exponent @ -4..14 => {
            let decimals = (DIGITS - 1).saturating_add_signed(-exponent);
            without_final_zeros(&format!("{number:.decimals$}")).to_owned()
        }
        exponent => format!("{}e{exponent:+03}", without_final_zeros(mantissa)),
    }
}

fn without_final_zeros(text: &str) -> &str {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
}

/// A numeral that overflows, or is too close to zero for full precision.
#[derive(Debug, PartialEq)]
pub(crate) struct OutOfRange;

/// The number that `text` spells, with white space on either side. White space alone is zero.
pub(crate) fn parse(text: &[u8]) -> Result<Option<f64>, OutOfRange> {
    let lowercase = String::from_utf8_lossy(text).to_ascii_lowercase();
    let trimmed = lowercase.trim_matches([' ', '\t', '\n', '\x0b', '\x0c', '\r']);
    let unsigned = trimmed.strip_prefix(['+', '-']).unwrap_or(trimmed);
    let magnitude = match unsigned {
        _ if trimmed.is_empty() => (!text.is_empty()).then_some(0.0),
        "inf" | "infinity" => Some(f64::INFINITY),
        "nan" => Some(f64::NAN),
        _ => match unsigned.strip_prefix("0x") {
            Some(digits) => Numeral::scan(digits, 16, 'p').value(Numeral::hexadecimal)?,
            None => Numeral::scan(unsigned, 10, 'e').value(Numeral::decimal)?,
        },
    };
    Ok(magnitude.map(|it| if trimmed.starts_with('-') { -it } else { it }))
}

/// The longest numeral that a text begins with.
struct Numeral<'t> {
    whole: &'t str,
    fraction: &'t str,
    exponent: i32,
    rest: &'t str,
}

impl<'t> Numeral<'t> {
    fn scan(text: &'t str, radix: u32, marker: char) -> Self {
        let digits = |text: &'t str, radix| {
            text.split_at(text.find(|c: char| !c.is_digit(radix)).unwrap_or(text.len()))
        };
        let (whole, rest) = digits(text, radix);
        let (fraction, rest) = rest.strip_prefix('.').map_or(("", rest), |it| digits(it, radix));
        let signed = rest.strip_prefix(marker).unwrap_or_default();
        match digits(signed.strip_prefix(['+', '-']).unwrap_or(signed), 10) {
            ("", _) => Self { whole, fraction, exponent: 0, rest },
            (power, rest) => {
                let power = power.parse().unwrap_or(i32::MAX);
                let exponent = if signed.starts_with('-') { -power } else { power };
                Self { whole, fraction, exponent, rest }
            }
        }
    }

    fn digits(&self) -> impl Iterator<Item = u32> {
        self.whole.chars().chain(self.fraction.chars()).filter_map(|digit| digit.to_digit(16))
    }

    fn decimal(&self) -> f64 {
        format!("0{}.{}e{}", self.whole, self.fraction, self.exponent).parse().unwrap_or_default()
    }

    fn hexadecimal(&self) -> f64 {
        let mantissa = self.digits().fold(0.0, |sum, digit| sum * 16.0 + f64::from(digit));
        mantissa * (f64::from(self.exponent) - 4.0 * self.fraction.len() as f64).exp2()
    }

    fn value(&self, convert: fn(&Self) -> f64) -> Result<Option<f64>, OutOfRange> {
        let value = match self.digits().max() {
            None => return Ok(None),
            Some(0) => 0.0,
            Some(_) => Some(convert(self)).filter(|it| it.is_normal()).ok_or(OutOfRange)?,
        };
        Ok(self.rest.is_empty().then_some(value))
    }
}
