//! Operators and subscripts. The checker has seen to the sorts, so other terms are stuck.

use std::cmp::Ordering;

use lockstep_kernel::Stop;

use crate::context::{Computed, Context, UNDEFINED};
use crate::read::tree::Operator;
use crate::term::Term::{self, Bool, Int, List, Map, Real, Text};

pub(super) fn apply(operator: Operator, a: Term, b: Term, context: &Context<'_>) -> Computed {
    use Operator::*;
    Ok(match (operator, a, b) {
        (Equal, a, b) => Bool(a == b),
        (Unequal, a, b) => Bool(a != b),
        (Less, a, b) => Bool(order(&a, &b)?.is_some_and(Ordering::is_lt)),
        (AtMost, a, b) => Bool(order(&a, &b)?.is_some_and(Ordering::is_le)),
        (Greater, a, b) => Bool(order(&a, &b)?.is_some_and(Ordering::is_gt)),
        (AtLeast, a, b) => Bool(order(&a, &b)?.is_some_and(Ordering::is_ge)),
        (Member | NotMember, a, List(b)) => {
            Bool(b.iter().any(|it| *it == a) == (operator == Member))
        }
        (Member | NotMember, a, Map(b)) => Bool(b.get(&a).is_some() == (operator == Member)),
        (Cons, first, List(rest)) => List(rest.after(first)),
        (Join, List(empty), other) | (Join, other, List(empty)) if empty.is_empty() => other,
        (Join, List(a), List(b)) => {
            context.reserve::<Term>(a.len() + b.len())?;
            let mut all = Vec::with_capacity(a.len() + b.len());
            a.iter().chain(b.iter()).for_each(|it| all.push(it.clone()));
            List(all.into())
        }
        (Join, Text(a), Text(b)) => {
            context.reserve::<u32>(a.len() + b.len())?;
            Text(a.iter().chain(b.iter()).copied().collect())
        }
        (Add, Int(a), Int(b)) => Int(a.wrapping_add(b)),
        (Subtract, Int(a), Int(b)) => Int(a.wrapping_sub(b)),
        (Multiply, Int(a), Int(b)) => Int(a.wrapping_mul(b)),
        (Divide | Remainder, Int(_), Int(0)) => return Err(UNDEFINED),
        (Divide, Int(a), Int(b)) => Int(a.wrapping_div(b)),
        (Remainder, Int(a), Int(b)) => Int(a.wrapping_rem(b)),
        (Add, Real(a), Real(b)) => Real(a + b),
        (Subtract, Real(a), Real(b)) => Real(a - b),
        (Multiply, Real(a), Real(b)) => Real(a * b),
        (Divide, Real(a), Real(b)) => Real(a / b),
        (Remainder, Real(a), Real(b)) => Real(a % b),
        _ => return Err(Stop::Stuck),
    })
}

fn order(a: &Term, b: &Term) -> Computed<Option<Ordering>> {
    match (a, b) {
        (Int(a), Int(b)) => Ok(Some(a.cmp(b))),
        (Real(a), Real(b)) => Ok(a.partial_cmp(b)),
        (Text(a), Text(b)) => Ok(Some(a[..].cmp(b))),
        _ => Err(Stop::Stuck),
    }
}

pub(super) fn negate(operand: &Term) -> Computed {
    match operand {
        Int(it) => Ok(Int(it.wrapping_neg())),
        Real(it) => Ok(Real(-it)),
        _ => Err(Stop::Stuck),
    }
}

fn position(index: &Term) -> Computed<usize> {
    match index {
        Int(index) => usize::try_from(*index).or(Err(UNDEFINED)),
        _ => Err(Stop::Stuck),
    }
}

pub(super) fn index(whole: &Term, key: &Term) -> Computed {
    let found = match whole {
        Map(map) => map.get(key).cloned(),
        List(list) => list.get(position(key)?).cloned(),
        Text(text) => text.get(position(key)?).map(|unit| Int((*unit).into())),
        _ => return Err(Stop::Stuck),
    };
    found.ok_or(UNDEFINED)
}

pub(super) fn update(whole: &Term, key: Term, value: Term) -> Computed {
    match whole {
        Map(map) => Ok(Map(map.with(key, value))),
        List(list) => {
            let mut items = Vec::with_capacity(list.len());
            list.iter().for_each(|it| items.push(it.clone()));
            *items.get_mut(position(&key)?).ok_or(UNDEFINED)? = value;
            Ok(List(items.into()))
        }
        _ => Err(Stop::Stuck),
    }
}

pub(super) fn slice(whole: &Term, from: Option<Term>, to: Option<Term>) -> Computed {
    let within = |length: usize| {
        let start = from.as_ref().map_or(Ok(0), position)?;
        let end = to.as_ref().map_or(Ok(length), position)?;
        if start <= end && end <= length { Ok(start..end) } else { Err(UNDEFINED) }
    };
    match whole {
        List(list) => Ok(List(list.part(within(list.len())?))),
        Text(text) => Ok(Text(text.part(within(text.len())?))),
        _ => Err(Stop::Stuck),
    }
}
