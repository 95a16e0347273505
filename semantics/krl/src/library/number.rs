//! Functions of numbers.

use super::Call;
use crate::builtin::Builtin;
use crate::quirk::Quirk;
use crate::rule::Fallible;
use crate::value::Value;
use crate::value::number::low_bits;

/// `library/number`
pub(super) fn apply(call: &Call<'_>) -> Fallible<Value> {
    let bits = |index| call.number(index).map(low_bits);
    let result = match call.builtin {
        Builtin::Band => bits(0)? & bits(1)?,
        Builtin::Bor => bits(0)? | bits(1)?,
        Builtin::Bxor => bits(0)? ^ bits(1)?,
        Builtin::Bnot => !bits(0)?,
        Builtin::ShiftLeft => bits(0)?.wrapping_shl(bits(1)? as u32),
        Builtin::ShiftRight => bits(0)?.wrapping_shr(bits(1)? as u32),
        Builtin::Chr => return Ok(bits(0).map_or(Value::Null, |code| [code as u16][..].into())),
        _ => return range(call),
    };
    Ok(Value::Number(result.into()))
}

fn range(call: &Call<'_>) -> Fallible<Value> {
    let (2, Some(first), Some(last)) = (call.count(), call.get(0).number(), call.get(1).number())
    else {
        return Ok(Vec::new().into());
    };
    let step = if first < last { 1.0 } else { -1.0 };
    let length = ((last + step - first) / step).ceil() as usize;
    Quirk::RangeOvershoots.note_if(|| (last - first).fract() != 0.0);
    call.host.reserve::<Value>(length)?;
    let mut next = first;
    let take_next = |_| {
        let following = next + step;
        Value::Number(std::mem::replace(&mut next, following))
    };
    Ok((0..length).map(take_next).collect())
}
