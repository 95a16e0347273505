//! The natives of the module `random`.

use super::{Builtin, Call, compute};
use crate::heap::Object;
use crate::quirk::Quirk;
use crate::rule::Rule::{RandomAdvance, RandomDraw, RandomLoad, RandomSeed};
use crate::rule::{Fallible, Stop};
use crate::value::Value;

/// WELL512a's words, the latest first.
type Words = [u32; 16];

pub(super) static NATIVES: &[Builtin] = &[
    compute("loadRandom()", RandomLoad, |_| Ok(Value::Null)),
    compute("expand(_)", RandomSeed, |it| {
        Quirk::GlibcSeed.note_if(|| true);
        let words = expand(it.num(1, "Seed")? as u32);
        Ok(it.heap.add(Object::List(words.map(number).into())))
    }),
    compute("advance(_)", RandomAdvance, advance),
    compute("fraction()", RandomDraw, |it| Ok(it.host.random.fraction().into())),
    compute("below(_)", RandomDraw, |it| {
        let bound = it.num(1, "Bound")? as i64;
        Ok((it.host.random.below(bound.try_into().unwrap_or(0)) as f64).into())
    }),
];

fn number(word: u32) -> Value {
    f64::from(word).into()
}

/// What glibc's `rand` gives first after `srand(seed)`.
fn expand(seed: u32) -> Words {
    let (mut terms, mut latest) = (Vec::new(), i64::from(seed.max(1).cast_signed()));
    for _ in 0..31 {
        terms.push(latest as u32);
        latest = (latest * 16807).rem_euclid(i32::MAX.into());
    }
    terms.extend_from_within(..3);
    for at in terms.len()..360 {
        terms.push(terms[at - 31].wrapping_add(terms[at - 3]));
    }
    std::array::from_fn(|at| terms[344 + at] >> 1)
}

fn advance(call: &mut Call<'_>) -> Fallible<Value> {
    let state = call.values[1].handle().ok_or_else(Stop::stuck)?;
    let Object::List(list) = &mut call.heap.store[state] else { return Err(Stop::stuck()) };
    let list: &mut [Value; 16] = list.as_mut_slice().try_into().map_err(|_| Stop::stuck())?;
    let word = |at: usize| match list[at] {
        Value::Num(word) => Ok(word as u32),
        _ => Err(Stop::stuck()),
    };
    let (first, middle, late, last) = (word(0)?, word(9)?, word(13)?, word(15)?);
    let left = first ^ (first << 16) ^ late ^ (late << 15);
    let right = middle ^ (middle >> 11);
    let both = left ^ right;
    let drawn =
        last ^ (last << 2) ^ right ^ (right << 28) ^ (left << 18) ^ (both << 5 & 0xda44_2d24);
    list.rotate_right(1);
    (list[0], list[1]) = (number(drawn), number(both));
    Ok(list[0])
}
