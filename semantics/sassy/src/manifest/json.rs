//! A manifest's JSON, as the game fits it to its own classes.

use crate::json::{self, Mistake, Scalar, Tree};
use crate::value::Text;

/// A value, and the byte at which it begins.
pub(super) struct Json {
    at: usize,
    value: Value,
}

enum Value {
    Null,
    /// A string, or a number or truth as it is written, which will do for a string.
    Text(String),
    List(Vec<Json>),
    Object(Vec<(Text, Json)>),
}

pub(super) fn read(text: &str) -> Result<Json, Mistake> {
    json::read(text, json::GAME_DEPTH).map(|(json, _)| json)
}

impl Json {
    /// The last field with this name in any case, unless it is null.
    pub(super) fn field(&self, name: &str) -> Result<Option<&Self>, Mistake> {
        let Value::Object(fields) = &self.value else {
            return Err(self.is_not("an object is needed here"));
        };
        let field = fields.iter().rfind(|(key, _)| key.to_string().eq_ignore_ascii_case(name));
        Ok(field.map(|(_, json)| json).filter(|json| !matches!(json.value, Value::Null)))
    }

    pub(super) fn items(&self) -> Result<&[Self], Mistake> {
        match &self.value {
            Value::List(items) => Ok(items),
            _ => Err(self.is_not("a list is needed here")),
        }
    }

    pub(super) fn text(&self) -> Result<String, Mistake> {
        match &self.value {
            Value::Text(text) => Ok(text.clone()),
            _ => Err(self.is_not("a string is needed here")),
        }
    }

    fn is_not(&self, cause: &'static str) -> Mistake {
        Mistake { at: self.at, cause }
    }
}

impl Tree for Json {
    fn scalar(at: usize, scalar: Scalar, written: &str) -> Self {
        let value = match scalar {
            Scalar::Null => Value::Null,
            Scalar::String(text) => Value::Text(text.to_string()),
            _ => Value::Text(written.to_owned()),
        };
        Self { at, value }
    }

    fn list(at: usize, items: Vec<Self>) -> Self {
        Self { at, value: Value::List(items) }
    }

    fn object(at: usize, fields: Vec<(Text, Self)>) -> Self {
        Self { at, value: Value::Object(fields) }
    }
}
