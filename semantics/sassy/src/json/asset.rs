//! The text of an asset as a value.

use lockstep_kernel::note::{self, Open};
use serde_json::Value as Json;

use super::{GAME_DEPTH, Mistake, Scalar, Tree, read};
use crate::value::{Entries, Text, Value};

pub(crate) struct Asset {
    pub(crate) value: Value,
    pub(crate) has_non_finite: bool,
    /// The asset as it was given, if it has an integer beyond 64 bits, which no value can hold.
    pub(crate) oversized: Option<Json>,
}

impl Asset {
    pub(crate) const ODD: Open = Open::Other("an asset that is not ordinary JSON");

    pub(crate) fn read(text: &str, max_depth: usize) -> Result<Self, Mistake> {
        let found = read(text, max_depth);
        note::depends_on(Self::ODD, || {
            !found.as_ref().is_ok_and(|(_, it)| !it.has_foreign_node && it.depth <= GAME_DEPTH)
        });
        let (value, oddities) = found?;
        let oversized = oddities.has_oversized.then(|| read(text, max_depth)).transpose()?;
        let oversized = oversized.map(|(json, _)| json);
        Ok(Self { value, has_non_finite: oddities.has_non_finite, oversized })
    }
}

impl Tree for Value {
    fn scalar(_: usize, scalar: Scalar, _: &str) -> Self {
        match scalar {
            Scalar::Null => Self::None,
            Scalar::Boolean(truth) => truth.into(),
            Scalar::Integer(integer) => integer.into(),
            Scalar::Oversized(real) | Scalar::Real(real) => real.into(),
            Scalar::String(text) => text.into(),
        }
    }

    fn list(_: usize, items: Vec<Self>) -> Self {
        items.into()
    }

    fn object(_: usize, fields: Vec<(Text, Self)>) -> Self {
        Entries::from_iter(fields).into()
    }
}

impl Tree for Json {
    fn scalar(_: usize, scalar: Scalar, written: &str) -> Self {
        match scalar {
            Scalar::Null => Self::Null,
            Scalar::Boolean(truth) => truth.into(),
            Scalar::Integer(integer) => integer.into(),
            Scalar::Oversized(real) => written.parse::<u64>().map_or(real.into(), Self::from),
            Scalar::Real(real) => Value::json_of_real(real),
            Scalar::String(text) => text.to_string().into(),
        }
    }

    fn list(_: usize, items: Vec<Self>) -> Self {
        items.into()
    }

    fn object(_: usize, fields: Vec<(Text, Self)>) -> Self {
        fields.into_iter().map(|(key, it)| (key.to_string(), it)).collect()
    }
}
