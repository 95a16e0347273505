//! Functions of any value.

use std::cmp::Ordering;

use super::{Answer, Call};
use crate::builtin::Builtin;
use crate::resolve::body::Flags;
use crate::rule::{Fallible, Rule};
use crate::sort::Sort;
use crate::value::{Type, Value, number};

/// `library/value`
pub(super) fn apply(call: &mut Call<'_>) -> Fallible<Value> {
    let value = call.get(0);
    Ok(match call.builtin {
        Builtin::As => convert(call)?,
        Builtin::Isnull => value.is_null().into(),
        Builtin::Typeof => value.type_of().to_string().as_str().into(),
        Builtin::Length => Value::Number(value.size()),
        Builtin::IsEmpty => Value::Boolean(match value {
            Value::String(text) => text.is_empty(),
            Value::Array(array) => array.is_empty(),
            Value::Map(map) => map.len() == 0,
            other => other.sort() == Sort::Data,
        }),
        Builtin::Cmp => Value::Number((compare_text(value, call.get(1)) as i8).into()),
        _ => Value::Null,
    })
}

fn convert(call: &mut Call<'_>) -> Fallible<Value> {
    let (value, wanted) = (call.get(0), call.text(1).to_string().parse::<Type>().ok());
    let actual = value.type_of();
    if call.count() < 2 || wanted == Some(actual) {
        return Ok(call.take(0));
    }
    Ok(match (wanted, value) {
        (Some(Type::Boolean), Value::String(text)) if text.is("false") => false.into(),
        (Some(Type::Boolean), _) => value.is_truthy().into(),
        (Some(Type::String), _) | (Some(Type::Hex), Value::String(_) | Value::Boolean(_)) => {
            Value::String(value.text())
        }
        (Some(Type::Number), _) => value.number().map_or(Value::Null, Value::Number),
        (Some(Type::Hex), Value::Number(it)) if it.is_finite() => {
            number::hexadecimal(*it).as_str().into()
        }
        (Some(Type::Hex), _) if value.is_null() => return call.refuse(0, "a value"),
        (Some(Type::Hex), _) => Value::Null,
        (Some(Type::RegExp), _) => {
            let pattern = match actual {
                Type::String | Type::Hex | Type::Null | Type::Boolean | Type::Number => {
                    value.text()
                }
                bracketed => format!("\\[{bracketed}\\]").as_str().into(),
            };
            Value::Regex(call.patterns.regex(pattern, Flags::default())?)
        }
        _ => return call.refuse(1, "\"Boolean\", \"Number\", \"String\", \"Hex\" or \"RegExp\""),
    })
}

/// `klog` and `defaultsTo`, which may log.
pub(super) fn log(call: &mut Call<'_>) -> Answer {
    let value = call.take(0);
    match call.builtin {
        Builtin::Klog => {
            let label = if call.get(1).is_null() { "klog".into() } else { call.text(1) };
            let line = format!("{label} {}", value.brief());
            Answer::Logged(value, line)
        }
        _ if !value.is_null() => Answer::Value(Rule::LibraryValue, value),
        _ if call.get(2).is_null() => Answer::Value(Rule::LibraryValue, call.take(1)),
        _ => Answer::Logged(call.take(1), call.text(2).to_string()),
    }
}

/// The order of `cmp`.
pub(crate) fn compare_text(left: &Value, right: &Value) -> Ordering {
    left.text()[..].cmp(&right.text())
}

/// The order of `<=>`: as numbers if both can be, else as text.
#[inline]
pub(crate) fn order(left: &Value, right: &Value) -> Ordering {
    let numeric = left.number().zip(right.number()).and_then(|(a, b)| a.partial_cmp(&b));
    numeric.unwrap_or_else(|| compare_text(left, right))
}
