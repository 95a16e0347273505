//! Values as text.

use lockstep_kernel::{Glimpse, Limit, StateView, with_stack};

use super::{Text, Value};
use crate::quirk::Quirk;

/// How integers are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Integers {
    Digits,
    Unknown,
}

/// Text under construction.
pub(crate) struct Shown {
    pub(crate) units: Vec<u16>,
    /// Whether an integer was written.
    pub(crate) has_integer: bool,
    integers: Integers,
    max_units: usize,
}

impl Shown {
    pub(crate) fn new(integers: Integers, room: usize) -> Self {
        Self { units: Vec::new(), has_integer: false, integers, max_units: room / size_of::<u16>() }
    }

    /// Writes a string as it is, and anything else as [`Self::quoted`] does.
    pub(crate) fn plain(&mut self, value: &Value) -> Result<(), Limit> {
        match value {
            Value::String(text) => self.text(text),
            other => self.quoted(other),
        }
    }

    pub(crate) fn text(&mut self, text: &Text) -> Result<(), Limit> {
        self.units.extend_from_slice(text.units());
        self.write("")
    }

    pub(crate) fn quoted(&mut self, value: &Value) -> Result<(), Limit> {
        match value {
            Value::None => self.write("null"),
            Value::Boolean(truth) => {
                Quirk::CapitalBooleans.note_if(|| true);
                self.write(if *truth { "True" } else { "False" })
            }
            Value::Integer(integer) => {
                self.has_integer = true;
                match self.integers {
                    Integers::Digits => self.write(&integer.to_string()),
                    Integers::Unknown => self.write("<unknown>"),
                }
            }
            Value::Real(real) => self.write(&real_text(*real)),
            Value::String(text) => self.escaped(text),
            Value::List(items) => self.sequence("[", items.iter().map(|item| (None, item)), "]"),
            Value::Dictionary(entries) => {
                self.sequence("{", entries.iter().map(|(key, value)| (Some(key), value)), "}")
            }
            Value::Deletion => self.write("@delete"),
            Value::Closure(_) => self.write("<closure>"),
        }
    }

    fn sequence<'v>(
        &mut self,
        open: &str,
        items: impl Iterator<Item = (Option<&'v Text>, &'v Value)>,
        close: &str,
    ) -> Result<(), Limit> {
        self.write(open)?;
        for (index, (key, value)) in items.enumerate() {
            self.write(if index == 0 { "" } else { "," })?;
            if let Some(key) = key {
                self.escaped(key)?;
                self.write(":")?;
            }
            with_stack(|| self.quoted(value))?;
        }
        self.write(close)
    }

    fn escaped(&mut self, text: &Text) -> Result<(), Limit> {
        self.write("\"")?;
        for &unit in text.units() {
            match unit {
                0x08 => self.write("\\b")?,
                0x09 => self.write("\\t")?,
                0x0a => self.write("\\n")?,
                0x0c => self.write("\\f")?,
                0x0d => self.write("\\r")?,
                0x22 => self.write("\\\"")?,
                0x5c => self.write("\\\\")?,
                ..0x20 | 0x85 | 0x2028 | 0x2029 => self.write(&format!("\\u{unit:04x}"))?,
                _ => self.units.push(unit),
            }
        }
        self.write("\"")
    }

    fn write(&mut self, text: &str) -> Result<(), Limit> {
        self.units.extend(text.encode_utf16());
        if self.units.len() > self.max_units { Err(Limit::Memory) } else { Ok(()) }
    }
}

/// Fifteen significant digits, with an exponent outside 0.0001 to 10¹⁵.
pub(crate) fn real_text(real: f64) -> String {
    if !real.is_finite() {
        return Value::non_finite_name(real).to_owned();
    }
    let scientific = format!("{:.14e}", past_a_tie(real + 0.0));
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    let exponent: i32 = exponent.parse().unwrap_or_default();
    if (-4..15).contains(&exponent) {
        // Fifteen digits survive the trip through a double, which prints without trailing zeros.
        return scientific.parse::<f64>().unwrap_or(real).to_string();
    }
    format!("{}E{exponent:+03}", mantissa.trim_end_matches('0').trim_end_matches('.'))
}

/// Rust takes a tie in the fifteenth digit to the even one, and the game away from zero.
fn past_a_tie(real: f64) -> f64 {
    // No double comes within forty digits of a tie without being one.
    let is_tie = format!("{real:.15e}").contains("5e")
        && format!("{real:.40e}").contains("50000000000000000000000000e");
    if is_tie { real.abs().next_up().copysign(real) } else { real }
}

impl Value {
    pub(crate) fn non_finite_name(real: f64) -> &'static str {
        match real {
            f64::INFINITY => "Infinity",
            f64::NEG_INFINITY => "-Infinity",
            _ => "NaN",
        }
    }

    pub(crate) fn glimpse(&self) -> Glimpse {
        let kind = || <&str>::from(self.type_of()).into();
        match self {
            Self::Boolean(truth) => Glimpse::Boolean(*truth),
            Self::Integer(integer) => Glimpse::Integer(*integer),
            Self::Real(real) => Glimpse::Real(*real),
            Self::String(text) => {
                Glimpse::Text(text.units().iter().map(|it| (*it).into()).collect())
            }
            Self::List(items) => Glimpse::Sized(kind(), items.len()),
            Self::Dictionary(entries) => Glimpse::Sized(kind(), entries.len()),
            Self::None | Self::Deletion | Self::Closure(_) => Glimpse::Some(kind()),
        }
    }

    /// The value as a program would write it, cut short: for traces and messages.
    pub(crate) fn brief(&self) -> String {
        let mut text = String::new();
        self.write_brief(&mut text);
        text
    }

    fn write_brief(&self, out: &mut String) {
        let mut sequence =
            |open, items: &mut dyn Iterator<Item = (Option<&Text>, &Self)>, close| {
                out.push(open);
                for (index, (key, value)) in items.enumerate() {
                    out.push_str(if index == 0 { "" } else { ", " });
                    if out.len() > StateView::MAX_VALUE {
                        out.push('…');
                        break;
                    }
                    out.extend(key.map(|key| format!("{key}: ")));
                    value.write_brief(out);
                }
                out.push(close);
            };
        let scalar = match self {
            Self::List(items) => return sequence('[', &mut items.iter().map(|v| (None, v)), ']'),
            Self::Dictionary(entries) => {
                return sequence('{', &mut entries.iter().map(|(k, v)| (Some(k), v)), '}');
            }
            Self::String(text) => match text.units().split_at_checked(StateView::MAX_VALUE) {
                Some((start, _)) => format!("{:?}…", String::from_utf16_lossy(start)),
                None => format!("{text:?}"),
            },
            Self::None => "null".to_owned(),
            Self::Boolean(boolean) => boolean.to_string(),
            Self::Integer(integer) => integer.to_string(),
            Self::Real(real) => format!("{real:?}"),
            Self::Deletion => "@delete".to_owned(),
            Self::Closure(_) => "<closure>".to_owned(),
        };
        out.push_str(&scalar);
    }
}

#[cfg(test)]
mod tests {
    use super::real_text;

    #[test]
    fn reals_have_fifteen_digits() {
        let reals = [2.0, 1.0 / 3.0, 0.0001, 0.00001, 1e15, -1.5e300, 999_999_999_999_999.9, -0.0];
        let texts =
            ["2", "0.333333333333333", "0.0001", "1E-05", "1E+15", "-1.5E+300", "1E+15", "0"];
        assert_eq!(reals.map(real_text), texts);
    }
}
