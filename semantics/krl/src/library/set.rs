//! Arrays as sets.

use lockstep_kernel::{Host, Limit, with_stack};

use super::Call;
use crate::builtin::Builtin;
use crate::quirk::Quirk;
use crate::rule::Fallible;
use crate::value::{Map, Value, ValueSet};

/// `library/set`
pub(super) fn apply(call: &mut Call<'_>) -> Fallible<Value> {
    let has_operands = match call.builtin {
        Builtin::Unique | Builtin::Once | Builtin::Duplicates => {
            matches!(call.get(0), Value::Array(_))
        }
        Builtin::Has => true,
        _ => call.count() == 2,
    };
    if !has_operands {
        let is_empty = matches!(call.builtin, Builtin::Intersection | Builtin::Duplicates);
        return Ok(if is_empty { Vec::new().into() } else { call.take(0) });
    }
    let (a, b) = (call.take(0).into_array(), call.take(1).into_array());
    let (mut met, in_b) = (ValueSet::default(), ValueSet::of(&b));
    Ok(match call.builtin {
        Builtin::Unique => a.iter().filter(|it| met.insert(it)).cloned().collect(),
        Builtin::Union => a.iter().chain(b.iter()).filter(|it| met.insert(it)).cloned().collect(),
        Builtin::Intersection => {
            a.iter().filter(|it| in_b.contains(it) && met.insert(it)).cloned().collect()
        }
        Builtin::Difference => a.iter().filter(|it| !in_b.contains(it)).cloned().collect(),
        Builtin::Has => {
            let in_a = ValueSet::of(&a);
            b.iter().all(|it| in_a.contains(it)).into()
        }
        _ => by_frequency(&a, call)?,
    })
}

/// `once` and `duplicates`, which tell elements apart by their `key`. The marker is left out.
fn by_frequency(elements: &[Value], call: &Call<'_>) -> Fallible<Value> {
    let mut groups = Map::new();
    for element in elements.iter().filter(|it| !matches!(it, Value::Pending)) {
        let element = with_one_null(element, call.host.limits.nesting, call.host)?;
        groups.group(element.visible_key(call.host)?, element);
    }
    Quirk::OnceByKey.note_if(|| {
        let mut met = ValueSet::default();
        elements.iter().filter(|it| met.insert(it)).count() != groups.len()
    });
    let groups = groups.entries().into_iter().map(|(_, group)| group.clone().into_array());
    let wanted = groups.filter(|group| (group.len() == 1) == (call.builtin == Builtin::Once));
    Ok(wanted.map(|group| group[0].clone()).collect())
}

/// A copy in which no null is the absent one.
fn with_one_null(value: &Value, nesting: usize, host: &Host) -> Result<Value, Limit> {
    host.reserve::<Value>(1)?;
    let part =
        |it| with_stack(|| with_one_null(it, nesting.checked_sub(1).ok_or(Limit::Nesting)?, host));
    match value {
        Value::Array(array) => array.iter().map(part).collect(),
        Value::Map(map) => {
            let entries = map.unordered().map(|(key, it)| Ok((key.clone(), part(it)?)));
            entries.collect::<Result<_, _>>().map(Value::Map)
        }
        _ => Ok(if value.is_null() { Value::Null } else { value.clone() }),
    }
}
