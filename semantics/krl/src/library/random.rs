//! The domain `random`.

use super::math::half_up;
use super::{Call, time};
use crate::builtin::Builtin;
use crate::quirk::Quirk;
use crate::value::Value;

#[rustfmt::skip]
const WORDS: [&str; 16] = [
    "as", "bee", "coal", "dance", "engine", "factory", "greatest", "herd", "important", "jar",
    "kitchen", "lamp", "mountain", "no", "orbit", "temperature",
];

/// `library/random`
pub(super) fn apply(call: &mut Call<'_>) -> Value {
    match call.builtin {
        Builtin::RandomUuid => {
            let time = base_36(time::now(call));
            let digits = String::from_iter((0..16).map(|_| base_36(position(call, 36) as i64)));
            format!("c{time}{digits}").as_str().into()
        }
        Builtin::RandomWord => WORDS[position(call, WORDS.len())].into(),
        Builtin::RandomInteger => {
            let [low, high] = bounds(call).map(half_up);
            let (count, random) = (high - low + 1.0, &mut call.host.random);
            // A walk through all choices can follow `below`.
            Value::Number(match count < 2f64.powi(53) {
                true => low + random.below(count as u64) as f64,
                false => low + (random.fraction() * count).floor(),
            })
        }
        _ => {
            let [low, high] = bounds(call);
            Value::Number((low + call.host.random.fraction() * (high - low)).min(high))
        }
    }
}

/// Not by `below`, since the options are Lockstep's own and a walk would take them for all.
fn position(call: &mut Call<'_>, count: usize) -> usize {
    (call.host.random.fraction() * count as f64) as usize
}

/// The lesser comes first.
fn bounds(call: &Call<'_>) -> [f64; 2] {
    Quirk::RandomWithoutBounds.note_if(|| call.get(0).is_null() && call.get(1).is_null());
    let [upper, lower] = match [0, 1].map(|index| call.get(index).number()) {
        [None, None] => [1.0, 0.0],
        given => given.map(|it| it.unwrap_or(0.0).min(f64::MAX)),
    };
    if lower > upper { [upper, lower] } else { [lower, upper] }
}

fn base_36(number: i64) -> String {
    let rests =
        std::iter::successors(Some(number.unsigned_abs()), |it| (*it >= 36).then(|| it / 36));
    let digits = Vec::from_iter(rests.filter_map(|it| char::from_digit((it % 36) as u32, 36)));
    (number < 0).then_some('-').into_iter().chain(digits.into_iter().rev()).collect()
}
