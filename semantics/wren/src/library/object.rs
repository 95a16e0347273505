//! `Object`, `Class` and `Fn`, and the checks that `core.wren` makes.

use super::Operation::{CallFunction, CallGetter};
use super::call::must_be;
use super::{Builtins, Call, compute, control};
use crate::heap::{Class, Object};
use crate::rule::Rule::{
    ArgumentValue, ClassInspect, FunctionInspect, FunctionNew, ObjectEquality, ObjectNot,
    ObjectToString, ObjectType, SequenceCheck,
};
use crate::rule::{Fallible, Stop};
use crate::value::Value;

pub(super) static OBJECT: Builtins = Builtins {
    class: "Object",
    methods: &[
        compute("!", ObjectNot, |it| Ok((!it.values[0].is_truthy()).into())),
        compute("==(_)", ObjectEquality, |it| Ok(same(it, 0).into())),
        compute("!=(_)", ObjectEquality, |it| Ok((!same(it, 0)).into())),
        compute("is(_)", ObjectType, is),
        compute("type", ObjectType, |it| Ok(it.heap.class_of(it.values[0]).into())),
        compute("toString", ObjectToString, to_string),
    ],
    statics: &[compute("same(_,_)", ObjectEquality, |it| Ok(same(it, 1).into()))],
};

pub(super) static CLASS: Builtins = Builtins {
    class: "Class",
    methods: &[
        compute("name", ClassInspect, to_string),
        compute("attributes", ClassInspect, |it| Ok(class(it)?.attributes)),
        compute("supertype", ClassInspect, |it| {
            Ok(class(it)?.superclass.map_or(Value::Null, Value::from))
        }),
    ],
    statics: &[],
};

pub(super) static FN: Builtins = Builtins {
    class: "Fn",
    methods: &[
        compute("arity", FunctionInspect, |it| match it.receiver() {
            Some(Object::Closure(closure)) => Ok(usize::from(closure.arity).into()),
            _ => Err(Stop::Stuck),
        }),
        control("call", CallGetter),
        control("call()", CallFunction),
        control("call(_)", CallFunction),
        control("call(_,_)", CallFunction),
        control("call(_,_,_)", CallFunction),
        control("call(_,_,_,_)", CallFunction),
        control("call(_,_,_,_,_)", CallFunction),
        control("call(_,_,_,_,_,_)", CallFunction),
        control("call(_,_,_,_,_,_,_)", CallFunction),
        control("call(_,_,_,_,_,_,_,_)", CallFunction),
        control("call(_,_,_,_,_,_,_,_,_)", CallFunction),
        control("call(_,_,_,_,_,_,_,_,_,_)", CallFunction),
        control("call(_,_,_,_,_,_,_,_,_,_,_)", CallFunction),
        control("call(_,_,_,_,_,_,_,_,_,_,_,_)", CallFunction),
        control("call(_,_,_,_,_,_,_,_,_,_,_,_,_)", CallFunction),
        control("call(_,_,_,_,_,_,_,_,_,_,_,_,_,_)", CallFunction),
        control("call(_,_,_,_,_,_,_,_,_,_,_,_,_,_,_)", CallFunction),
        control("call(_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,_)", CallFunction),
    ],
    statics: &[compute("new(_)", FunctionNew, |it| Ok(it.function(1, "Argument")?.0.into()))],
};

pub(super) static CHECK: Builtins = Builtins {
    class: "Check",
    methods: &[],
    statics: &[
        compute("count(_)", SequenceCheck, |it| it.count().map(|_| it.values[1])),
        compute("comparer(_)", SequenceCheck, |it| Ok(it.function(1, "Comparer")?.0.into())),
        compute("empty()", SequenceCheck, |_| {
            ArgumentValue.fail("Can't reduce an empty sequence.")
        }),
    ],
};

/// Whether the value at `position` and the next are the same.
fn same(call: &Call<'_>, position: usize) -> bool {
    call.heap.same(call.values[position], call.values[position + 1])
}

fn is(call: &mut Call<'_>) -> Fallible<Value> {
    let Some(wanted) = call.values[1].handle().filter(|it| call.heap.class(*it).is_some()) else {
        return must_be("Right operand", "a class");
    };
    Ok(call.heap.lineage(call.heap.class_of(call.values[0])).any(|it| it == wanted).into())
}

pub(super) fn to_string(call: &mut Call<'_>) -> Fallible<Value> {
    match call.values[0] {
        string if call.heap.bytes(string).is_some() => Ok(string),
        other => Ok(call.heap.string(call.heap.plain_text(other))),
    }
}

fn class<'c>(call: &'c Call<'_>) -> Fallible<&'c Class> {
    match call.receiver() {
        Some(Object::Class(class)) => Ok(class),
        _ => must_be("Receiver", "a class"),
    }
}
