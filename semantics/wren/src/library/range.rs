//! `Range`.

use super::{Builtins, Call, compute};
use crate::heap::{Object, Range};
use crate::rule::Rule::{RangeInspect, RangeIterate};
use crate::rule::{Fallible, Stop};
use crate::value::Value;

pub(super) static RANGE: Builtins = Builtins {
    class: "Range",
    methods: &[
        compute("from", RangeInspect, |it| Ok(range(it)?.from.into())),
        compute("to", RangeInspect, |it| Ok(range(it)?.to.into())),
        compute("min", RangeInspect, |it| range(it).map(|it| it.from.min(it.to).into())),
        compute("max", RangeInspect, |it| range(it).map(|it| it.from.max(it.to).into())),
        compute("isInclusive", RangeInspect, |it| Ok(range(it)?.is_inclusive.into())),
        compute("iterate(_)", RangeIterate, iterate),
        compute("iteratorValue(_)", RangeIterate, |it| Ok(it.values[1])),
    ],
    statics: &[],
};

fn range(call: &Call<'_>) -> Fallible<Range> {
    match call.receiver() {
        Some(Object::Range(range)) => Ok(*range),
        _ => Err(Stop::Stuck),
    }
}

fn iterate(call: &mut Call<'_>) -> Fallible<Value> {
    let Range { from, to, is_inclusive } = range(call)?;
    let is_excluded = |number: f64| number == to && !is_inclusive;
    if is_excluded(from) {
        return Ok(Value::False);
    }
    if call.values[1].is_null() {
        return Ok(from.into());
    }
    let next = call.num(1, "Iterator")? + if from < to { 1.0 } else { -1.0 };
    let is_past = if from < to { next > to } else { next < to };
    Ok(if is_past || is_excluded(next) { Value::False } else { next.into() })
}
