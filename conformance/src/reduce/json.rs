//! Smaller JSON, for the assets of a program and the data of its steps.

use serde_json::Value as Json;

/// The value with one key or item fewer, at any depth.
pub(super) fn smaller_json(json: &Json) -> Vec<Json> {
    let mut smaller = Vec::new();
    match json {
        Json::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                let with = |new: Option<Json>| {
                    items[..index]
                        .iter()
                        .cloned()
                        .chain(new)
                        .chain(items[index + 1..].iter().cloned())
                        .collect()
                };
                smaller.push(with(None));
                smaller.extend(smaller_json(item).into_iter().map(Some).map(with));
            }
        }
        Json::Object(fields) => {
            for (key, value) in fields {
                let with = |new: Option<Json>| {
                    fields
                        .iter()
                        .filter_map(|(k, v)| {
                            Some((k.clone(), if k == key { new.clone()? } else { v.clone() }))
                        })
                        .collect()
                };
                smaller.push(with(None));
                smaller.extend(smaller_json(value).into_iter().map(Some).map(with));
            }
        }
        _ => {}
    }
    smaller
}
