//! Functions of arrays.

use super::{Call, sort};
use crate::builtin::Builtin;
use crate::quirk::Quirk;
use crate::rule::Fallible;
use crate::value::{Array, Text, Value};

/// `library/array`
pub(super) fn apply(call: &mut Call<'_>) -> Fallible<Value> {
    Ok(match (call.builtin, call.get(0)) {
        (Builtin::Append, _) => {
            let mut all = Array::default();
            for argument in call.arguments.iter_mut().map(|it| std::mem::take(it).into_array()) {
                if all.is_empty() { all = argument } else { all.extend(&argument, call.host)? }
            }
            Value::Array(all)
        }
        (Builtin::Head, Value::Array(array)) => array.first().cloned().unwrap_or_default(),
        (Builtin::Tail, Value::Array(array)) => array.iter().skip(1).cloned().collect(),
        (Builtin::Join, Value::Array(array)) => Value::String(join(array, call)?),
        (Builtin::Sort, Value::Array(array)) => sort::by_mode(array, call.get(1)).into(),
        (Builtin::Head | Builtin::Sort, _) => call.take(0),
        (Builtin::Tail, _) => Vec::new().into(),
        (Builtin::Join, other) => Value::String(other.text()),
        (Builtin::Index, _) => {
            let position = call.array()?.iter().position(|it| it.equals(call.get(1)));
            position.map_or(Value::Number(-1.0), Value::from)
        }
        (Builtin::Reverse, _) => call.array()?.iter().rev().cloned().collect(),
        (Builtin::Slice, _) => slice(&call.array()?, call)?.to_vec().into(),
        _ => Value::Array(splice(&call.array()?, call)?),
    })
}

fn join(elements: &[Value], call: &Call<'_>) -> Fallible<Text> {
    let separator = if call.get(1).is_null() { ",".into() } else { call.text(1) };
    let mut joined = Text::default();
    for (index, element) in elements.iter().enumerate() {
        joined.push(if index == 0 { &[] } else { &separator }, call.host)?;
        joined.push(&element.text(), call.host)?;
    }
    Ok(joined)
}

fn slice<'v>(elements: &'v [Value], call: &Call<'_>) -> Fallible<&'v [Value]> {
    if elements.is_empty() || call.count() == 1 {
        return Ok(elements);
    }
    let (first, length) = (call.number(1)?, elements.len() as f64);
    if call.count() == 2 {
        let end = (first + 1.0).trunc();
        let end = if end < 0.0 { end + length } else { end.min(length) };
        return Ok(if first > length { &[] } else { &elements[..end as usize] });
    }
    let second = call.number(2)?;
    let (low, high) = (first.min(second), first.max(second));
    let is_inside = low >= 0.0 && high < length;
    Ok(if is_inside { &elements[low as usize..=high as usize] } else { &[] })
}

fn splice(elements: &[Value], call: &mut Call<'_>) -> Fallible<Array> {
    Quirk::SpliceAtEnd.note_if(|| match elements.len() {
        0 => call.count() == 4,
        length => call.get(1).number().is_some_and(|start| start >= length as f64),
    });
    if elements.is_empty() {
        return Ok(Array::default());
    }
    let length = elements.len() as f64;
    let (start, count) = (call.number(1)?.clamp(0.0, length - 1.0), call.number(2)?);
    let end = if count < 0.0 { length } else { length.min(start + count) };
    let mut result = Array::from(elements[..start as usize].to_vec());
    if call.count() == 4 {
        result.extend(&call.take(3).into_array(), call.host)?;
    }
    result.extend(&elements[end as usize..], call.host)?;
    Ok(result)
}
