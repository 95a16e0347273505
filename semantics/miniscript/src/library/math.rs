//! Intrinsics on numbers. Any other argument counts as 0.

use super::World;
use crate::intrinsic::Intrinsic;
use crate::quirk::Quirk;
use crate::rule::{Fallible, Rule};
use crate::value::Value;

pub(super) fn real(intrinsic: Intrinsic, first: &Value, second: &Value) -> f64 {
    let (x, y) = (first.number(), second.number());
    match intrinsic {
        Intrinsic::Abs => x.abs(),
        Intrinsic::Acos => x.acos(),
        Intrinsic::Asin => x.asin(),
        Intrinsic::Atan => x.atan2(y),
        Intrinsic::Ceil => x.ceil(),
        Intrinsic::Cos => x.cos(),
        Intrinsic::Floor => x.floor(),
        Intrinsic::Log if (y - std::f64::consts::E).abs() < 1e-6 => x.ln(),
        Intrinsic::Log => x.ln() / y.ln(),
        Intrinsic::Round => {
            let scale = 10f64.powf(second.integer() as f64);
            (x * scale).round() / scale
        }
        Intrinsic::Sign => f64::from(x > 0.0) - f64::from(x < 0.0),
        Intrinsic::Sin => x.sin(),
        Intrinsic::Sqrt => x.sqrt(),
        Intrinsic::Tan => x.tan(),
        _ => std::f64::consts::PI,
    }
}

/// Sign and magnitude are combined separately: there is no two's complement.
pub(super) fn bits(intrinsic: Intrinsic, first: &Value, second: &Value) -> f64 {
    let combine = |a: u64, b: u64| match intrinsic {
        Intrinsic::BitAnd => a & b,
        Intrinsic::BitOr => a | b,
        _ => a ^ b,
    };
    let (i, j) = (first.number(), second.number());
    let magnitude = combine(i.abs() as u64, j.abs() as u64) as f64;
    let sign = combine(i.is_sign_negative().into(), j.is_sign_negative().into());
    if sign == 0 { magnitude } else { -magnitude }
}

impl World {
    pub(super) fn range(&mut self, from: &Value, to: &Value, step: &Value) -> Fallible<Value> {
        let (from, to) = (from.number(), to.number());
        let step = match step {
            Value::Number(step) => *step,
            _ if to >= from => 1.0,
            _ => -1.0,
        };
        let steps = (to - from) / step;
        if step == 0.0 {
            return Rule::LibraryBadArgument.fail("the step of `range` is 0");
        }
        if steps <= -2.0 || steps.is_nan() {
            Quirk::RangeLeadsAway.note_if(|| true);
            return Rule::LibraryBadArgument.fail("the step of `range` leads away from its end");
        }
        self.host.reserve::<Value>(steps as usize)?;
        let (mut items, mut next) = (Vec::with_capacity(steps as usize + 1), from);
        while if step > 0.0 { next <= to } else { next >= to } {
            // A step too small to change `next` would never end.
            self.host.reserve::<Value>(if next + step == next {
                usize::MAX
            } else {
                items.len()
            })?;
            items.push(Value::Number(next));
            next += step;
        }
        Ok(self.heap.new_list(items))
    }
}
