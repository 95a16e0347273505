//! Deep equality, and sets under it.

use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Value;

impl Value {
    pub(crate) fn equals(&self, other: &Self) -> bool {
        let (mut pending, mut met) = (Vec::new(), FxHashSet::default());
        let mut pair = (self, other);
        loop {
            let addresses = pair.0.shared_address().zip(pair.1.shared_address());
            let is_settled = addresses.is_some_and(|(a, b)| a == b || !met.insert((a, b)));
            if !is_settled && !alike(pair, &mut pending) {
                return false;
            }
            let Some(next) = pending.pop() else { return true };
            pair = next;
        }
    }

    /// A hash of the first `depth` levels, the same for equal values.
    fn digest(&self, depth: usize) -> u64 {
        const WIDTH: usize = 32;
        match self {
            _ if self.is_null() => 0,
            Self::Number(number) => FxBuildHasher.hash_one((number + 0.0).to_bits().swap_bytes()),
            Self::String(text) => FxBuildHasher.hash_one(text),
            Self::Array(array) if depth > 0 => array
                .iter()
                .take(WIDTH)
                .fold(1, |digest, it| FxBuildHasher.hash_one((digest, it.digest(depth - 1)))),
            Self::Map(map) if depth > 0 && map.len() <= WIDTH => {
                let entries = map.unordered().map(|(key, it)| (key, it.digest(depth - 1)));
                entries.fold(2, |digest, entry| digest ^ FxBuildHasher.hash_one(entry))
            }
            _ => 3,
        }
    }
}

/// Compares the top level of two values, and leaves their parts in `pending`.
fn alike<'v>(pair: (&'v Value, &'v Value), pending: &mut Vec<(&'v Value, &'v Value)>) -> bool {
    use Value::*;
    match pair {
        (Number(a), Number(b)) if a == b => true,
        (Boolean(a), Boolean(b)) => a == b,
        (String(a), String(b)) => a == b,
        (Regex(a), Regex(b)) => a.source == b.source && a.flags == b.flags,
        (Builtin(a), Builtin(b)) => a == b,
        (Closure(a), Closure(b)) => Rc::ptr_eq(a, b),
        (Pending, Pending) => true,
        (Array(a), Array(b)) if a.len() == b.len() => {
            pending.extend(a.iter().zip(b.iter()));
            true
        }
        (Map(a), Map(b)) if a.len() == b.len() => {
            a.unordered().all(|(key, a)| b.get(key).map(|b| pending.push((a, b))).is_some())
        }
        (a, b) => a.is_null() && b.is_null(),
    }
}

#[derive(Default)]
pub(crate) struct ValueSet<'v>(FxHashMap<u64, Vec<&'v Value>>);

impl<'v> ValueSet<'v> {
    const DEPTH: usize = 3;

    pub(crate) fn of(values: &'v [Value]) -> Self {
        let mut set = Self::default();
        for value in values {
            set.insert(value);
        }
        set
    }

    pub(crate) fn contains(&self, value: &Value) -> bool {
        self.0.get(&value.digest(Self::DEPTH)).into_iter().flatten().any(|it| it.equals(value))
    }

    /// Adds a value, and tells whether it was new.
    pub(crate) fn insert(&mut self, value: &'v Value) -> bool {
        let bucket = self.0.entry(value.digest(Self::DEPTH)).or_default();
        let is_new = !bucket.iter().any(|it| it.equals(value));
        bucket.extend(is_new.then_some(value));
        is_new
    }
}
