//! Equality by content, and a hash that agrees with it. Both end on values that contain themselves.

use indexmap::map::RawEntryApiV1;
use lockstep_kernel::{Handle, with_stack};
use rustc_hash::FxHashSet;

use super::{Function, Heap, Key, Value, hash};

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

    /// The hash by which the real implementation files a key. It takes in all that the key reaches.
    pub(super) fn shipped_hash(&self, key: &Value) -> u32 {
        let own = |value: &Value| match value {
            Value::Null => 0,
            Value::Number(_) => hash::shipped_integer(value.integer()),
            Value::String(text) => hash::shipped_text(&text.read()),
            // There it comes from an address, which differs from run to run.
            Value::Function(_) => self.hash(value) as u32,
            _ => hash::shipped_integer(self.length(value).unwrap_or(0) as i64),
        };
        if !key.is_container() {
            return own(key);
        }
        let (mut pending, mut seen) = (vec![key], FxHashSet::from_iter([key.handle()]));
        let mut hash = 0_u32;
        while let Some(value) = pending.pop() {
            // A rotation, but for the sign, which stays once it is set.
            hash = (hash.rotate_right(1) | (hash & 1 << 31)) ^ own(value);
            let is_new = |part: &&Value| !part.is_container() || seen.insert(part.handle());
            match value {
                Value::List(list) => pending.extend(self.list(*list).iter().filter(is_new)),
                Value::Map(map) => {
                    let parts = self.ordered(*map).flat_map(|(key, value)| [key, value]);
                    pending.extend(parts.filter(is_new));
                }
                _ => {}
            }
        }
        hash
    }

    fn hash_to(&self, value: &Value, depth: u8) -> u64 {
        let part = |value| self.hash_to(value, depth - 1);
        match value {
            Value::Null => 0,
            Value::Number(number) => hash::number(*number),
            Value::String(text) => hash::text(&text.read()),
            Value::Function(Function::Intrinsic(intrinsic)) => hash::text(intrinsic.name()),
            Value::Function(Function::Hosted(hosted)) => hash::text(hosted.name()),
            Value::Function(Function::Literal(unit)) => hash::mix(2, (*unit).into()),
            // Not by its scope, whose address depends on when garbage was collected.
            Value::Function(Function::Closure { serial, .. }) => hash::mix(3, (*serial).into()),
            _ if depth == 0
                || (depth < Self::HASH_DEPTH && self.length(value) > Self::LONGEST_HASHED) =>
            {
                hash::mix(1, self.length(value).unwrap_or(0) as u64)
            }
            Value::List(list) => {
                let items = self.list(*list).iter();
                items.fold(1, |so_far, item| hash::mix(so_far, part(item)))
            }
            Value::Map(map) => {
                let entries = self.map(*map).iter();
                let hashes = entries.map(|(key, value)| hash::mix(part(key), part(value)));
                hashes.fold(2, u64::wrapping_add)
            }
        }
    }
}

#[inline]
fn are_containers(a: &Value, b: &Value) -> bool {
    matches!((a, b), (Value::List(_), Value::List(_)) | (Value::Map(_), Value::Map(_)))
}
