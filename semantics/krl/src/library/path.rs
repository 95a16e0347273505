//! Hash paths: reading, testing and changing what lies deep in a collection.

use lockstep_kernel::Host;
use lockstep_kernel::note::{self, Open};

use super::Call;
use crate::builtin::Builtin;
use crate::quirk::Quirk;
use crate::rule::{Fallible, Rule};
use crate::sort::Sort;
use crate::value::{Map, Text, Value, number};

const GAP: Open = Open::Other("whether a gap in an array has a key");

/// `library/path`
pub(super) fn apply(call: &mut Call<'_>) -> Fallible<Value> {
    let (mut whole, path) = (call.take(0), call.take(1));
    match call.builtin {
        Builtin::Get => whole = get(&whole, &keys(&path)),
        Builtin::Set => set(&mut whole, &keys(&path), call.take(2), call.host)?,
        Builtin::Put if !whole.is_collection() || call.count() < 2 => {}
        Builtin::Put if call.count() == 2 => merge(&mut whole, path),
        Builtin::Put => put(&mut whole, &keys(&path), call.take(2), call.host)?,
        Builtin::Delete => delete(&mut whole, &keys(&path), call.host)?,
        _ if !whole.is_collection() => whole = Vec::new().into(),
        builtin => {
            let part = if path.is_truthy() { get(&whole, &keys(&path)) } else { whole };
            note::depends_on(GAP, || builtin == Builtin::Keys && has_gap(&part));
            let pick = |(key, it)| if builtin == Builtin::Keys { Value::String(key) } else { it };
            whole = entries(&part, call.host)?.into_iter().map(pick).collect();
        }
    }
    Ok(whole)
}

fn has_gap(value: &Value) -> bool {
    matches!(value, Value::Array(array) if (0..array.len()).any(|it| array.may_be_gap(it)))
}

/// The keys that a value stands for as a path.
pub(crate) fn keys(path: &Value) -> Vec<Text> {
    match path {
        Value::Array(steps) => steps.iter().map(Value::text).collect(),
        step => vec![step.text()],
    }
}

pub(crate) fn get(whole: &Value, path: &[Text]) -> Value {
    if !whole.is_collection() || path.is_empty() {
        return Value::Null;
    }
    match path.iter().fold(whole.clone(), |part, key| part.property(key)) {
        Value::Absent => Value::Null,
        found => found,
    }
}

/// Whether `><` finds `path` in a map. A string that is no key is cut at its dots and brackets.
pub(crate) fn has(map: &Map, path: &Value, host: &Host) -> Fallible<bool> {
    let key = |step: &Value| match step {
        Value::Number(zero @ 0.0) if zero.is_sign_negative() => Ok("-0".into()),
        other => other.key(host),
    };
    let steps = match path {
        // The marker is a key of its own kind, which no map has.
        Value::Pending => return Ok(false),
        Value::Array(steps) if steps.iter().any(|it| matches!(it, Value::Pending)) => {
            return Ok(false);
        }
        Value::Array(steps) => steps.iter().map(key).collect::<Fallible<_>>()?,
        Value::String(text) if map.get(text).is_none() => dotted(&text.to_string()),
        step => vec![key(step)?],
    };
    let step = |part: Value, key: &Text| {
        let is_there = match &part {
            Value::Map(map) => map.get(key).is_some(),
            Value::Array(array) if let Some(index) = key.index() => {
                note::depends_on(GAP, || array.may_be_gap(index));
                index < array.len()
            }
            other => !matches!(other.property(key), Value::Absent),
        };
        is_there.then(|| part.property(key))
    };
    let is_found =
        !steps.is_empty() && steps.iter().try_fold(Value::Map(map.clone()), step).is_some();
    Quirk::DottedMembership
        .note_if(|| is_found && matches!(path, Value::String(key) if map.get(key).is_none()));
    Ok(is_found)
}

fn dotted(path: &str) -> Vec<Text> {
    let steps = path.split('.').flat_map(|step| match step.split_once('[') {
        Some((name, rest)) if rest.ends_with(']') => {
            let inner = rest[..rest.len() - 1].split("][").map(|it| it.trim_matches(['"', '\'']));
            (!name.is_empty()).then_some(name).into_iter().chain(inner).collect()
        }
        // Among dots, a bracket that is never closed only parts two keys.
        Some(_) if path.contains('.') => step.split('[').filter(|it| !it.is_empty()).collect(),
        _ => vec![step],
    });
    steps.map(Text::from).collect()
}

pub(crate) fn entries(value: &Value, host: &Host) -> Fallible<Vec<(Text, Value)>> {
    const BYTES_PER_ENTRY: usize = 160;
    if !matches!(value, Value::Map(_)) {
        host.reserve::<[u8; BYTES_PER_ENTRY]>(value.size() as usize)?;
    }
    let indexed = |(index, it): (usize, Value)| (Value::from(index).text(), it);
    Ok(match value {
        Value::Map(map) => map.entries().into_iter().map(|(k, v)| (k.clone(), v.clone())).collect(),
        Value::Array(array) => array.iter().cloned().enumerate().map(indexed).collect(),
        Value::String(text) => text.chunks(1).map(Value::from).enumerate().map(indexed).collect(),
        _ => Vec::new(),
    })
}

/// The place for `key` in a collection, which is made if need be. An array has places for indices
/// only.
fn place<'v>(whole: &'v mut Value, key: &Text, host: &Host) -> Fallible<Option<&'v mut Value>> {
    Ok(match (whole, key.index()) {
        (Value::Map(map), _) => Some(map.entry(key.clone())),
        (Value::Array(array), Some(index)) => {
            if index > array.len() {
                array.mark_gap();
            }
            array.resize(array.len().max(index + 1), host)?;
            array.elements_mut().get_mut(index)
        }
        (other, _) => {
            note::depends_on(Open::Other("a named property of an array"), || other.is_collection());
            None
        }
    })
}

/// Stores `value` at the end of `path`. `prepare` sees each part on the way, with the key that comes
/// next, and makes it fit to go on through.
fn store(
    mut whole: &mut Value,
    path: &[Text],
    mut value: Option<Value>,
    prepare: impl Fn(&mut Value, &Text) -> Fallible<()>,
    host: &Host,
) -> Fallible<()> {
    for (depth, key) in path.iter().enumerate() {
        let next = path.get(depth + 1);
        if next.is_none() && value.is_none() {
            break;
        }
        if let Value::Array(array) = whole
            && key.is("length")
        {
            Quirk::JavascriptProperties.note_if(|| true);
            if let Some(next) = next {
                // What would hold the next key is stored instead, and an empty array counts as 0.
                prepare(value.insert(Value::Absent), next)?;
            }
            return match value.map(|it| it.loose_number(host)).transpose()? {
                Some(length @ 0.0..4294967296.0) if length.fract() == 0.0 => {
                    array.mark_gap();
                    Ok(array.resize(length as usize, host)?)
                }
                _ => Rule::LibraryBadArgument.fail("an array's `length` must be a whole number"),
            };
        }
        let Some(part) = place(whole, key, host)? else { break };
        match next {
            Some(next) => prepare(part, next)?,
            None => *part = value.take().unwrap_or_default(),
        }
        whole = part;
    }
    Ok(())
}

/// `set` stops short of the keys that lead to JavaScript's prototypes.
pub(crate) fn set(whole: &mut Value, path: &[Text], value: Value, host: &Host) -> Fallible<()> {
    if !whole.is_collection() {
        *whole = Value::Map(Map::new());
    }
    let prepare = |part: &mut Value, next: &Text| {
        if !part.is_collection() && !matches!(part, Value::Regex(_)) && part.sort() == Sort::Data {
            *part = if next.index().is_some() { Vec::new().into() } else { Value::Map(Map::new()) };
        }
        Ok(())
    };
    match path.iter().position(is_guarded) {
        Some(guarded) => store(whole, &path[..=guarded], None, prepare, host),
        None => store(whole, path, Some(value), prepare, host),
    }
}

pub(crate) fn is_guarded(key: &Text) -> bool {
    ["__proto__", "constructor", "prototype"].iter().any(|it| key.is(it))
}

pub(crate) fn put(whole: &mut Value, path: &[Text], value: Value, host: &Host) -> Fallible<()> {
    if path.is_empty() {
        merge(whole, value);
        return Ok(());
    }
    let prepare = |part: &mut Value, next: &Text| {
        let index = number::leading_integer(next);
        match part {
            Value::Map(_) => {}
            Value::Array(it) if index.is_some_and(|at| (0.0..=it.len() as f64).contains(&at)) => {}
            Value::Array(_) => *part = Value::Map(entries(part, host)?.into_iter().collect()),
            _ => *part = Value::Map(Map::new()),
        }
        Ok(())
    };
    store(whole, path, Some(value), prepare, host)
}

fn merge(whole: &mut Value, other: Value) {
    match (whole, other) {
        (Value::Map(map), Value::Map(other)) => {
            other.unordered().for_each(|(key, it)| *map.entry(key.clone()) = it.clone());
        }
        (Value::Array(array), Value::Array(other)) => array.edit(|elements| {
            elements.splice(..other.len().min(elements.len()), other.iter().cloned());
        }),
        (whole, other) => *whole = other,
    }
}

pub(crate) fn delete(whole: &mut Value, path: &[Text], host: &Host) -> Fallible<()> {
    note::depends_on(Open::Other("the marks on a function"), || whole.sort() != Sort::Data);
    let Some((last, way)) = path.split_last() else { return Ok(()) };
    let mut part = whole;
    for key in way {
        if is_guarded(key) || !part.property(key).is_collection() {
            return Ok(());
        }
        let Some(inner) = place(part, key, host)? else { return Ok(()) };
        part = inner;
    }
    match (part, last.index()) {
        (Value::Map(map), _) => map.remove(last),
        (Value::Array(array), Some(index)) if index < array.len() => {
            Quirk::DeleteLeavesGap.note_if(|| true);
            array.mark_gap();
            array.elements_mut()[index] = Value::Absent;
        }
        _ => {}
    }
    Ok(())
}
