//! `Map`.

use super::iterators::Iterators;
use super::{Builtins, Call, compute};
use crate::heap::{Map, Object};
use crate::rule::Rule::{ArgumentValue, MapIterate, MapLookup, MapNew, MapRemove, MapUpdate};
use crate::rule::{Fallible, Stop};
use crate::value::Value;

pub(super) static MAP: Builtins = Builtins {
    class: "Map",
    methods: &[
        compute("[_]", MapLookup, |it| Ok(find(it)?.unwrap_or_default())),
        compute("containsKey(_)", MapLookup, |it| Ok(find(it)?.is_some().into())),
        compute("count", MapLookup, |it| Ok(map(it)?.count().into())),
        compute("[_]=(_)", MapUpdate, |it| {
            let entry @ [key, value] = [it.values[1], it.values[2]];
            let key = it.heap.key(key)?.to_stored();
            change(it, |map| map.insert(key, entry)).and(Ok(value))
        }),
        compute("remove(_)", MapRemove, |it| {
            let slot = slot(it)?;
            Ok(change(it, |map| map.remove(slot?))?.unwrap_or_default())
        }),
        compute("clear()", MapRemove, |it| change(it, Map::clear).and(Ok(Value::Null))),
        compute("iterate(_)", MapIterate, |it| match map(it)? {
            map if map.count() == 0 => Ok(Value::False),
            map => it.iterate(|start| Iterators::of(map).next(start)),
        }),
        compute("keyIteratorValue_(_)", MapIterate, |it| entry(it).map(|[key, _]| key)),
        compute("valueIteratorValue_(_)", MapIterate, |it| entry(it).map(|[_, value]| value)),
    ],
    statics: &[compute("new()", MapNew, |it| it.heap.map(&[]))],
};

fn map<'c>(call: &'c Call<'_>) -> Fallible<&'c Map> {
    match call.receiver() {
        Some(Object::Map(map)) => Ok(map),
        _ => Err(Stop::stuck()),
    }
}

fn change<T>(call: &mut Call<'_>, change: impl FnOnce(&mut Map) -> T) -> Fallible<T> {
    call.update(|receiver| if let Object::Map(map) = receiver { Some(change(map)) } else { None })
}

/// The slot of the first argument.
fn slot(call: &Call<'_>) -> Fallible<Option<usize>> {
    Ok(map(call)?.slot_of(call.heap.key(call.values[1])?))
}

fn find(call: &Call<'_>) -> Fallible<Option<Value>> {
    let map = map(call)?;
    Ok(slot(call)?.and_then(|slot| map.entry(slot)).map(|[_, value]| value))
}

fn entry(call: &Call<'_>) -> Fallible<[Value; 2]> {
    let map = map(call)?;
    let iterators = Iterators::of(map);
    let slot = iterators.slot(call.index(1, iterators.bound(), "Iterator")?);
    let entry = slot.and_then(|slot| map.entry(slot));
    entry.map_or_else(|| ArgumentValue.fail("Invalid map iterator."), Ok)
}
