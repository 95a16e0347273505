//! `List`.

use super::call::{Selection, require};
use super::{Builtins, Call, compute};
use crate::heap::Object;
use crate::rule::Rule::{
    ListAdd, ListInspect, ListIterate, ListNew, ListRemove, ListSubscript, ListUpdate,
};
use crate::rule::{Fallible, Stop};
use crate::value::Value;

pub(super) static LIST: Builtins = Builtins {
    class: "List",
    methods: &[
        compute("[_]", ListSubscript, subscript),
        compute("[_]=(_)", ListUpdate, |it| {
            let (at, value) = (index(it, 1, "Subscript")?, it.values[2]);
            change(it, |list| list[at] = value).and(Ok(value))
        }),
        compute("swap(_,_)", ListUpdate, |it| {
            let (a, b) = (index(it, 1, "Index 0")?, index(it, 2, "Index 1")?);
            change(it, |list| list.swap(a, b)).and(Ok(Value::Null))
        }),
        compute("add(_)", ListAdd, |it| {
            let value = it.values[1];
            change(it, |list| list.push(value)).and(Ok(value))
        }),
        compute("insert(_,_)", ListAdd, |it| {
            let (at, value) = (it.index(1, elements(it)?.len() + 1, "Index")?, it.values[2]);
            change(it, |list| list.insert(at, value)).and(Ok(value))
        }),
        compute("removeAt(_)", ListRemove, |it| {
            let at = index(it, 1, "Index")?;
            change(it, |list| list.remove(at))
        }),
        compute("remove(_)", ListRemove, |it| match position(it)? {
            Some(at) => change(it, |list| list.remove(at)),
            None => Ok(Value::Null),
        }),
        compute("clear()", ListRemove, |it| change(it, std::mem::take).and(Ok(Value::Null))),
        compute("count", ListInspect, |it| Ok(elements(it)?.len().into())),
        compute("indexOf(_)", ListInspect, |it| {
            Ok(position(it)?.map_or(Value::Num(-1.0), Value::from))
        }),
        compute("iterate(_)", ListIterate, |it| {
            let length = elements(it)?.len();
            it.iterate(|at| (at < length).then_some(at))
        }),
        compute("iteratorValue(_)", ListIterate, |it| Ok(elements(it)?[index(it, 1, "Iterator")?])),
        compute("*(_)", ListNew, repeat),
    ],
    statics: &[
        compute("new()", ListNew, |it| Ok(it.heap.add(Object::List(Vec::new())))),
        compute("filled(_,_)", ListNew, filled),
    ],
};

fn elements<'c>(call: &'c Call<'_>) -> Fallible<&'c [Value]> {
    match call.receiver() {
        Some(Object::List(elements)) => Ok(elements),
        _ => Err(Stop::Stuck),
    }
}

fn change<T>(call: &mut Call<'_>, change: impl FnOnce(&mut Vec<Value>) -> T) -> Fallible<T> {
    call.update(|receiver| match receiver {
        Object::List(elements) => Some(change(elements)),
        _ => None,
    })
}

fn index(call: &Call<'_>, position: usize, what: &str) -> Fallible<usize> {
    call.index(position, elements(call)?.len(), what)
}

/// Where the first argument first occurs.
fn position(call: &Call<'_>) -> Fallible<Option<usize>> {
    Ok(elements(call)?.iter().position(|element| call.heap.same(*element, call.values[1])))
}

fn subscript(call: &mut Call<'_>) -> Fallible<Value> {
    let elements = elements(call)?;
    let selected = match call.subscript(elements.len())? {
        Selection::One(at) => return Ok(elements[at]),
        Selection::Many(slice) => slice.positions().map(|at| elements[at]).collect(),
    };
    Ok(call.heap.add(Object::List(selected)))
}

fn repeat(call: &mut Call<'_>) -> Fallible<Value> {
    let elements = elements(call)?;
    let count = call.copies(elements.len())?;
    call.host.reserve::<Value>(elements.len().saturating_mul(count))?;
    let repeated = elements.repeat(count);
    Ok(call.heap.add(Object::List(repeated)))
}

fn filled(call: &mut Call<'_>) -> Fallible<Value> {
    let size = call.integer(1, "Size")?;
    require(size >= 0.0, "Size cannot be negative.")?;
    call.host.reserve::<Value>(size as usize)?;
    Ok(call.heap.add(Object::List(vec![call.values[2]; size as usize])))
}
