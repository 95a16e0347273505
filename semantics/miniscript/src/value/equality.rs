//! Equality by content, and a hash that agrees with it. Both end on values that contain themselves.

use std::hash::BuildHasher;

use indexmap::map::RawEntryApiV1;
use lockstep_kernel::{Handle, with_stack};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Heap, Key, Value};

type Pairs = FxHashSet<(Option<Handle>, Option<Handle>)>;

impl Heap {
    /// How many levels of lists and maps a hash looks into.
    const HASH_DEPTH: u8 = 2;
    /// A longer list or map inside another is hashed by its length alone, which bounds the cost.
    const LONGEST_HASHED: Option<usize> = Some(64);

    #[inline]
    pub(crate) fn equal(&self, a: &Value, b: &Value) -> bool {
        a.is_same(b) || (are_containers(a, b) && self.same_content(a, b, &mut Pairs::default()))
    }

    /// `assumed` holds the comparisons of keys that are under way. One that needs itself holds.
    #[inline(never)]
    fn same_content(&self, a: &Value, b: &Value, assumed: &mut Pairs) -> bool {
        let (mut pending, mut seen) = (vec![(a, b)], Pairs::default());
        while let Some((a, b)) = pending.pop() {
            if a.is_same(b) || (are_containers(a, b) && !seen.insert((a.handle(), b.handle()))) {
                continue;
            }
            match (a, b) {
                _ if self.length(a) != self.length(b) => return false,
                (Value::List(a), Value::List(b)) => {
                    pending.extend(self.list(*a).iter().zip(self.list(*b)));
                }
                (Value::Map(a), Value::Map(b)) => {
                    for (key, value) in self.map(*a) {
                        let is_match = |other: &Value| self.same_key(key, other, assumed);
                        match self.map(*b).raw_entry_v1().from_hash(self.hash(key), is_match) {
                            Some((_, other)) => pending.push((value, other)),
                            None => return false,
                        }
                    }
                }
                _ => return false,
            }
        }
        true
    }

    fn same_key(&self, a: &Value, b: &Value, assumed: &mut Pairs) -> bool {
        if !are_containers(a, b) {
            return a.is_same(b);
        }
        let pair = (a.handle(), b.handle());
        if !assumed.insert(pair) {
            return true;
        }
        let is_same = with_stack(|| self.same_content(a, b, assumed));
        assumed.remove(&pair);
        is_same
    }

    pub(crate) fn key(&self, value: Value) -> Key {
        Key { hash: self.hash(&value), value }
    }

    pub(crate) fn hash(&self, value: &Value) -> u64 {
        self.hash_to(value, Self::HASH_DEPTH)
    }

    fn hash_to(&self, value: &Value, depth: u8) -> u64 {
        let part = |value| self.hash_to(value, depth - 1);
        match value {
            Value::Null => 0,
            // Adding zero makes -0 positive. The swap moves a whole number's bits to the low end.
            Value::Number(number) => FxBuildHasher.hash_one((number + 0.0).to_bits().swap_bytes()),
            Value::String(text) => FxBuildHasher.hash_one(&*text.read()),
            Value::Function(function) => FxBuildHasher.hash_one(function),
            _ if depth == 0
                || (depth < Self::HASH_DEPTH && self.length(value) > Self::LONGEST_HASHED) =>
            {
                FxBuildHasher.hash_one(self.length(value))
            }
            Value::List(list) => {
                let items = self.list(*list).iter();
                items.fold(1, |hash, item| FxBuildHasher.hash_one((hash, part(item))))
            }
            Value::Map(map) => {
                let entries = self.map(*map).iter();
                let hashes =
                    entries.map(|(key, value)| FxBuildHasher.hash_one((part(key), part(value))));
                hashes.fold(2, u64::wrapping_add)
            }
        }
    }
}

#[inline]
fn are_containers(a: &Value, b: &Value) -> bool {
    matches!((a, b), (Value::List(_), Value::List(_)) | (Value::Map(_), Value::Map(_)))
}
