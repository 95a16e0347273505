//! Values as the protocol reports them.

use lockstep_kernel::{Datum, Glimpse, Host, Limit, json_number, with_stack};
use serde_json::Value as Json;

use super::{Text, Value};
use crate::sort::Sort;

impl Value {
    pub(crate) fn glimpse(&self) -> Glimpse {
        let kind = match self {
            Self::Boolean(truth) => return Glimpse::Boolean(*truth),
            Self::Number(number) => return Glimpse::Real(*number),
            Self::String(text) => {
                return Glimpse::Text(text.iter().map(|it| (*it).into()).collect());
            }
            Self::Array(array) => return Glimpse::Sized("array".into(), array.len()),
            Self::Map(map) => return Glimpse::Sized("map".into(), map.len()),
            Self::Absent => "absent",
            Self::Null => "null",
            Self::Pending => "pending",
            Self::Vacant => "vacant",
            Self::Regex(_) => "regex",
            Self::Builtin(builtin) => builtin.name(),
            Self::Closure(closure) if closure.sort == Sort::Function => "closure",
            Self::Closure(_) => "action",
            Self::Outside(outside) => &outside.name,
        };
        Glimpse::Some(kind.into())
    }
}

/// A report spells out what values share, so it counts its own bytes.
pub(crate) struct Reporter {
    room: usize,
    nesting: usize,
}

impl Reporter {
    pub(crate) fn new(host: &Host) -> Self {
        Self { room: host.room(), nesting: host.limits.nesting }
    }

    /// The protocol has no tag for a regular expression, so one is reported as its text.
    pub(crate) fn datum(&mut self, value: &Value) -> Result<Datum, Limit> {
        self.spend(size_of::<Datum>())?;
        Ok(match value {
            Value::Absent | Value::Null | Value::Pending | Value::Vacant => Datum::None(()),
            Value::Boolean(truth) => Datum::Boolean(*truth),
            Value::Number(number) => Datum::Real(*number),
            Value::String(_) | Value::Regex(_) => Datum::String(self.string(&value.text())?),
            Value::Builtin(_) | Value::Closure(_) | Value::Outside(_) => Datum::Closure(()),
            Value::Array(array) => Datum::List(self.parts(array.iter(), Self::datum)?),
            Value::Map(map) => {
                Datum::Dictionary(self.parts(map.entries(), |this, (key, it)| {
                    Ok((this.string(key)?, this.datum(it)?))
                })?)
            }
        })
    }

    /// The JSON of a plain value.
    pub(crate) fn json(&mut self, value: &Value) -> Result<Json, Limit> {
        self.spend(size_of::<Json>())?;
        Ok(match value {
            Value::Boolean(truth) => (*truth).into(),
            Value::Number(number) => json_number(*number),
            Value::String(text) => self.string(text)?.into(),
            Value::Array(array) => self.parts(array.iter(), Self::json)?.into(),
            Value::Map(map) => {
                Json::from_iter(self.parts(map.entries(), |this, (key, it)| {
                    Ok((this.string(key)?, this.json(it)?))
                })?)
            }
            _ => Json::Null,
        })
    }

    /// The bytes that are left.
    pub(crate) fn room(&self) -> usize {
        self.room
    }

    fn parts<P, T>(
        &mut self,
        parts: impl IntoIterator<Item = P>,
        report: impl Fn(&mut Self, P) -> Result<T, Limit>,
    ) -> Result<Vec<T>, Limit> {
        self.nesting = self.nesting.checked_sub(1).ok_or(Limit::Nesting)?;
        let parts = parts.into_iter();
        let mut reported = Vec::with_capacity(parts.size_hint().0);
        for part in parts {
            reported.push(with_stack(|| report(self, part))?);
        }
        self.nesting += 1;
        Ok(reported)
    }

    fn string(&mut self, text: &Text) -> Result<String, Limit> {
        self.spend(size_of::<String>() + 2 * text.len())?;
        Ok(text.to_string())
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Limit> {
        // Whoever takes the report copies it at least once.
        self.room = self.room.checked_sub(2 * bytes).ok_or(Limit::Memory)?;
        Ok(())
    }
}
