//! Values for what lies outside the machine: JSON, and the protocol's data.

use lockstep_kernel::{Datum, Limit, with_stack};
use serde_json::Value as Json;

use super::{Entries, Value};
use crate::quirk::Quirk;

impl Value {
    pub(crate) fn json_of_real(real: f64) -> Json {
        if real.is_finite() { real.into() } else { Self::non_finite_name(real).into() }
    }

    /// The value after a trip through JSON text, which has no negative zero, infinity or NaN.
    pub(crate) fn as_written(&self) -> Self {
        with_stack(|| match self {
            Self::Real(real) if real.is_finite() => Self::Real(real + 0.0),
            Self::Real(real) => {
                Quirk::NonFiniteAsString.note_if(|| true);
                Self::non_finite_name(*real).into()
            }
            Self::List(items) => items.iter().map(Self::as_written).collect::<Vec<_>>().into(),
            Self::Dictionary(entries) => entries
                .iter()
                .map(|(key, value)| (key.clone(), value.as_written()))
                .collect::<Entries>()
                .into(),
            other => other.clone(),
        })
    }

    /// Whether it holds a string that the game's JSON reader takes for a date.
    pub(crate) fn holds_date(&self) -> bool {
        with_stack(|| match self {
            Self::String(text) => looks_like_date(&text.to_string()),
            Self::List(items) => items.iter().any(Self::holds_date),
            Self::Dictionary(entries) => entries.values().any(Self::holds_date),
            _ => false,
        })
    }
}

fn looks_like_date(text: &str) -> bool {
    const SHAPE: &str = "0000-00-00T00:00:00";
    let shape = text.bytes().map(|byte| if byte.is_ascii_digit() { b'0' } else { byte });
    shape.take(SHAPE.len()).eq(SHAPE.bytes())
        || (text.starts_with("/Date(") && text.ends_with(")/"))
}

/// Copies values out of the machine. The copy shares nothing, so it is held to the limits afresh.
pub(crate) struct Reporter {
    room: usize,
    nesting: usize,
}

impl Reporter {
    pub(crate) fn new(room: usize, nesting: usize) -> Self {
        Self { room, nesting }
    }

    pub(crate) fn datum(&mut self, value: &Value) -> Result<Datum, Limit> {
        self.within(value, |this| {
            Ok(match value {
                Value::None => Datum::None(()),
                Value::Boolean(boolean) => Datum::Boolean(*boolean),
                Value::Integer(integer) => Datum::Integer(*integer),
                Value::Real(real) => Datum::Real(*real),
                Value::String(text) => Datum::String(text.to_string()),
                Value::List(items) => Datum::List(
                    items.iter().map(|item| this.datum(item)).collect::<Result<_, _>>()?,
                ),
                Value::Dictionary(entries) => {
                    let entries = entries.iter().map(|(k, v)| Ok((k.to_string(), this.datum(v)?)));
                    Datum::Dictionary(entries.collect::<Result<_, _>>()?)
                }
                Value::Deletion => Datum::Deletion(()),
                Value::Closure(_) => Datum::Closure(()),
            })
        })
    }

    pub(crate) fn json(&mut self, value: &Value) -> Result<Json, Limit> {
        self.within(value, |this| {
            Ok(match value {
                Value::None | Value::Deletion | Value::Closure(_) => Json::Null,
                Value::Boolean(boolean) => (*boolean).into(),
                Value::Integer(integer) => (*integer).into(),
                Value::Real(real) => Value::json_of_real(*real),
                Value::String(text) => text.to_string().into(),
                Value::List(items) => {
                    Json::Array(items.iter().map(|item| this.json(item)).collect::<Result<_, _>>()?)
                }
                Value::Dictionary(entries) => {
                    let entries = entries.iter().map(|(k, v)| Ok((k.to_string(), this.json(v)?)));
                    Json::Object(entries.collect::<Result<_, _>>()?)
                }
            })
        })
    }

    /// A copy for an asset, in which closures and `@delete` are `null`. Notes whether it holds a
    /// real that [`Value::as_written`] would change.
    pub(crate) fn storable(
        &mut self,
        value: &Value,
        has_odd_real: &mut bool,
    ) -> Result<Value, Limit> {
        self.within(value, |this| {
            Ok(match value {
                Value::Deletion | Value::Closure(_) => Value::None,
                Value::Real(real) => {
                    *has_odd_real |= !real.is_finite() || (*real == 0.0 && real.is_sign_negative());
                    value.clone()
                }
                Value::List(items) => items
                    .iter()
                    .map(|item| this.storable(item, has_odd_real))
                    .collect::<Result<Vec<_>, _>>()?
                    .into(),
                Value::Dictionary(entries) => {
                    let entries = entries
                        .iter()
                        .map(|(k, v)| Ok((k.clone(), this.storable(v, has_odd_real)?)));
                    entries.collect::<Result<Entries, _>>()?.into()
                }
                other => other.clone(),
            })
        })
    }

    /// Accounts for one node of a copy, and makes it.
    fn within<T>(
        &mut self,
        value: &Value,
        copy: impl FnOnce(&mut Self) -> Result<T, Limit>,
    ) -> Result<T, Limit> {
        let text_bytes = match value {
            Value::String(text) => text.len(),
            Value::Dictionary(entries) => entries.keys().map(|key| key.len() + 32).sum(),
            _ => 0,
        };
        self.room = self.room.checked_sub(size_of::<Json>() + text_bytes).ok_or(Limit::Memory)?;
        self.nesting = self.nesting.checked_sub(1).ok_or(Limit::Nesting)?;
        let copied = with_stack(|| copy(self));
        self.nesting += 1;
        copied
    }
}
