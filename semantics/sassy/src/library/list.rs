//! `builtin:list`

use lockstep_kernel::Limit;

use super::builtin::Kind::{self, Any, Closure, Integer, Positionals};
use super::builtin::{Arguments, Builtin, Intrinsic, Parameter, intrinsic, pure, rest, takes};
use crate::rule::{Fallible, Rule};
use crate::value::{List, Value};

const LIST: Parameter = takes("list", Kind::List);
const CLOSURE: Parameter = takes("closure", Closure);

pub(super) const BUILTINS: &[Builtin] = &[
    pure("list.create", &[rest(Positionals)], Rule::ListCreate, |given| Ok(given.any())),
    pure("list.length", &[LIST], Rule::ListLength, |given| Ok((given.list()?.len() as i64).into())),
    pure("list.append", &[LIST, takes("value", Any)], Rule::ListAppend, append),
    pure("list.append-all", &[LIST, takes("values", Kind::List)], Rule::ListAppend, append_all),
    pure("list.remove", &[LIST, takes("to-remove", Any).or("toRemove")], Rule::ListRemove, remove),
    pure(
        "list.remove-all",
        &[LIST, takes("to-remove", Kind::List).or("toRemove")],
        Rule::ListRemove,
        remove_all,
    ),
    pure(
        "list.slice",
        &[LIST, takes("start", Integer), takes("end", Integer)],
        Rule::ListSlice,
        slice,
    ),
    intrinsic("list.join", &[LIST, takes("separator", Kind::String).optional()], Intrinsic::Join),
    intrinsic("list.sort", &[LIST, takes("comparator", Closure).optional()], Intrinsic::Sort),
    intrinsic("list.map", &[LIST, CLOSURE], Intrinsic::Map),
    intrinsic("list.filter", &[LIST, CLOSURE], Intrinsic::Filter),
    intrinsic(
        "list.reduce",
        &[LIST, takes("initial-value", Any).or("initialValue"), CLOSURE],
        Intrinsic::Reduce,
    ),
];

fn append(given: &mut Arguments) -> Fallible<Value> {
    Ok(given.list()?.edited(|items| items.push(given.any())).into())
}

fn append_all(given: &mut Arguments) -> Fallible<Value> {
    let (list, more) = (given.list()?, given.list()?);
    given.reserve(list.len() + more.len())?;
    Ok(list.edited(|items| items.extend_from_slice(&more)).into())
}

fn remove(given: &mut Arguments) -> Fallible<Value> {
    Ok(without(&given.list()?, &[given.any()], given.room)?)
}

fn remove_all(given: &mut Arguments) -> Fallible<Value> {
    Ok(without(&given.list()?, &given.list()?, given.room)?)
}

/// The items of `list` that equal none of `unwanted`.
pub(crate) fn without(list: &List, unwanted: &[Value], room: usize) -> Result<Value, Limit> {
    let mut kept = Vec::new();
    'items: for item in list.iter() {
        for other in unwanted {
            if item.equals(other, room)? {
                continue 'items;
            }
        }
        kept.push(item.clone());
    }
    Ok(kept.into())
}

/// The game computes the bounds and their difference in 32 bits.
fn slice(given: &mut Arguments) -> Fallible<Value> {
    let (list, start, end) = (given.list()?, given.integer()? as i32, given.integer()? as i32);
    let at_least_zero = |count: i32| usize::try_from(count).unwrap_or(0);
    let items = list.iter().skip(at_least_zero(start)).take(at_least_zero(end.wrapping_sub(start)));
    Ok(items.cloned().collect::<Vec<_>>().into())
}
