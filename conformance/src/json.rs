//! Comparing assets.

use lockstep_kernel::{Datum, with_stack};
use serde_json::Value as Json;

/// Equality that minds the order of keys, and tells `1` from `1.0`.
pub(crate) fn same_json(a: &Json, b: &Json) -> bool {
    with_stack(|| match (a, b) {
        (Json::Number(a), Json::Number(b)) if a.is_f64() && b.is_f64() => {
            a.as_f64().zip(b.as_f64()).is_some_and(|(a, b)| Datum::same_real(a, b))
        }
        (Json::Array(a), Json::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same_json(a, b))
        }
        (Json::Object(a), Json::Object(b)) => {
            a.keys().eq(b.keys()) && a.values().zip(b.values()).all(|(a, b)| same_json(a, b))
        }
        _ => a == b,
    })
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::same_json;

    #[test]
    fn assets_compare_with_key_order_and_number_types() {
        assert!(same_json(&json!({"a": [0.3], "b": 1}), &json!({"a": [0.1 + 0.2], "b": 1})));
        assert!(!same_json(&json!({"a": 1, "b": 1}), &json!({"b": 1, "a": 1})));
        assert!(!same_json(&json!(1), &json!(1.0)));
    }
}
