//! Values as the protocol reports them, apart from any machine.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use crate::with_stack;

/// The value of a top-level variable. Its JSON form is the protocol's tagged value; it displays
/// in the notation of case files.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Datum {
    /// The absent value.
    None(()),
    /// A truth value.
    Boolean(bool),
    /// A 64-bit integer.
    #[serde(serialize_with = "as_text", deserialize_with = "from_text")]
    Integer(i64),
    /// A double.
    #[serde(serialize_with = "real_as_text", deserialize_with = "from_text")]
    Real(f64),
    /// Text.
    String(String),
    /// A sequence.
    List(Vec<Datum>),
    /// Keys and values, in order.
    Dictionary(Vec<(String, Datum)>),
    /// Any function.
    Closure(()),
    /// The marker that deletes what it is assigned to.
    Deletion(()),
}

impl Datum {
    /// Whether two reals are the same but for their last bits, which mathematical libraries do not
    /// agree on. NaN is the same as NaN.
    #[doc(hidden)]
    pub fn same_real(a: f64, b: f64) -> bool {
        let close = (a - b).is_finite() && (a - b).abs() <= 1e-14 * a.abs().max(b.abs());
        a == b || close || (a.is_nan() && b.is_nan())
    }
}

impl PartialEq for Datum {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Boolean(a), Self::Boolean(b)) => a == b,
            (Self::Integer(a), Self::Integer(b)) => a == b,
            (Self::Real(a), Self::Real(b)) => Self::same_real(*a, *b),
            (Self::String(a), Self::String(b)) => a == b,
            (Self::List(a), Self::List(b)) => with_stack(|| a == b),
            (Self::Dictionary(a), Self::Dictionary(b)) => with_stack(|| a == b),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quoted = |text: &str| serde_json::Value::from(text);
        let comma = |index: usize| if index == 0 { "" } else { ", " };
        with_stack(|| match self {
            Self::None(()) => f.write_str("null"),
            Self::Boolean(value) => write!(f, "{value}"),
            Self::Integer(value) => write!(f, "{value}"),
            Self::Real(value) => f.write_str(&real_text(*value)),
            Self::String(text) => write!(f, "{}", quoted(text)),
            Self::List(items) => {
                f.write_str("[")?;
                for (index, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", comma(index))?;
                }
                f.write_str("]")
            }
            Self::Dictionary(entries) => {
                f.write_str("{")?;
                for (index, (key, value)) in entries.iter().enumerate() {
                    write!(f, "{}{}: {value}", comma(index), quoted(key))?;
                }
                f.write_str("}")
            }
            Self::Closure(()) => f.write_str("<closure>"),
            Self::Deletion(()) => f.write_str("<deletion>"),
        })
    }
}

fn real_text(value: f64) -> String {
    if value.is_nan() { "nan".to_owned() } else { format!("{value:?}") }
}

fn as_text<S: Serializer>(value: &i64, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

fn real_as_text<S: Serializer>(value: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&real_text(*value))
}

fn from_text<'de, D, T>(deserializer: D) -> Result<T, D::Error>
where
    D: Deserializer<'de>,
    T: std::str::FromStr<Err: fmt::Display>,
{
    String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
}

#[cfg(test)]
mod tests {
    use super::Datum;

    #[test]
    fn json_form_is_the_tagged_value() {
        let json =
            r#"{"dictionary":[["a",{"list":[{"integer":"5"},{"real":"-inf"},{"none":null}]}]]}"#;
        let datum: Datum = serde_json::from_str(json).unwrap();
        assert_eq!(datum.to_string(), r#"{"a": [5, -inf, null]}"#);
        assert_eq!(serde_json::to_string(&datum).unwrap(), json);
    }

    #[test]
    fn equality_tells_types_and_infinities_apart() {
        assert_ne!(Datum::Integer(1), Datum::Real(1.0));
        assert_ne!(Datum::Real(f64::INFINITY), Datum::Real(1.0));
        assert_eq!(Datum::Real(0.1 + 0.2), Datum::Real(0.3));
        assert_eq!(Datum::Real(f64::NAN), Datum::Real(f64::NAN));
    }
}
