//! Plain values: those that JSON holds. A pico stores and sends no others.

use lockstep_kernel::{Host, Limit, with_stack};
use serde_json::Value as Json;

use super::{Map, Text, Value};
use crate::quirk::Quirk;

impl Value {
    /// The spec's `plain`: what comes back from JSON, if anything. Parts that are plain are shared.
    pub(crate) fn plain(&self, host: &Host) -> Result<Option<Self>, Limit> {
        Ok(match self.flattened(host.limits.nesting, host)? {
            Flattened::Same => Some(self.clone()),
            Flattened::Other(value) => Some(value),
            Flattened::Lost => None,
        })
    }

    fn flattened(&self, nesting: usize, host: &Host) -> Result<Flattened, Limit> {
        // A part that is shared is walked each time.
        host.labour(1)?;
        let part = |it: &Self| {
            let nesting = nesting.checked_sub(1).ok_or(Limit::Nesting)?;
            with_stack(|| it.flattened(nesting, host))
        };
        let mut changed = None;
        match self {
            Self::Null | Self::Boolean(_) | Self::String(_) => {}
            Self::Number(zero @ 0.0) if zero.is_sign_negative() => {
                changed = Some(Self::Number(0.0))
            }
            Self::Number(number) => changed = (!number.is_finite()).then_some(Self::Null),
            Self::Regex(_) => {
                Quirk::ThroughJson.note_if(|| true);
                changed = Some(Self::Map(Map::new()));
            }
            Self::Array(array) => {
                let mut copy = None;
                for (index, element) in array.iter().enumerate() {
                    let new = match part(element)? {
                        Flattened::Same => continue,
                        Flattened::Other(value) => value,
                        Flattened::Lost => Self::Null,
                    };
                    host.reserve::<Self>(array.len())?;
                    copy.get_or_insert_with(|| array.to_vec())[index] = new;
                }
                changed = copy.map(Self::from);
            }
            Self::Map(map) => {
                let parts =
                    map.unordered().map(|(_, it)| part(it)).collect::<Result<Vec<_>, _>>()?;
                if parts.iter().any(|it| !matches!(it, Flattened::Same)) {
                    host.reserve::<Self>(map.len())?;
                    let kept =
                        map.unordered().zip(parts).filter_map(|((key, old), part)| match part {
                            Flattened::Same => Some((key.clone(), old.clone())),
                            Flattened::Other(value) => Some((key.clone(), value)),
                            Flattened::Lost => None,
                        });
                    changed = Some(Self::Map(kept.collect()));
                }
            }
            _ => {
                Quirk::ThroughJson.note_if(|| !self.is_null());
                return Ok(Flattened::Lost);
            }
        }
        Ok(changed.map_or(Flattened::Same, Flattened::Other))
    }
}

enum Flattened {
    Same,
    Other(Value),
    Lost,
}

impl From<&Json> for Value {
    fn from(json: &Json) -> Self {
        with_stack(|| match json {
            Json::Null => Self::Null,
            Json::Bool(truth) => Self::Boolean(*truth),
            Json::Number(number) => Self::Number(number.as_f64().unwrap_or_default() + 0.0),
            Json::String(text) => text.as_str().into(),
            Json::Array(elements) => elements.iter().map(Self::from).collect(),
            Json::Object(entries) => Self::Map(entries.into()),
        })
    }
}

impl From<&serde_json::Map<String, Json>> for Map {
    fn from(entries: &serde_json::Map<String, Json>) -> Self {
        entries.iter().map(|(key, it)| (Text::from(key.as_str()), it.into())).collect()
    }
}
