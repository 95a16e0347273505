//! The part of the state that values live in: the store, the host, and the random streams.

use lockstep_kernel::{Handle, Host, Limit, Options, Store, Text};
use smol_str::SmolStr;

use super::graphemes::Measured;
use super::heap::entry_bytes;
use super::selector::Selector;
use super::{Closure, Entries, Object, Value};
use crate::rule::{Fallible, Stop};

pub(crate) struct World {
    pub(crate) host: Host,
    pub(crate) store: Store<Object>,
    /// The seed of the current random stream.
    pub(crate) seed: u64,
    /// For each open `[fork]`, the seed of the stream that it left and the state that resumes it.
    pub(crate) forks: Vec<(u64, u64)>,
    pub(super) measured: Measured,
}

impl World {
    pub(crate) fn new(options: &Options) -> Self {
        let (host, store, seed) = (Host::new(options), Store::default(), options.seed);
        Self { host, store, seed, forks: Vec::new(), measured: Measured::default() }
    }

    pub(crate) fn string(&mut self, text: impl Into<String>) -> Value {
        let text = text.into();
        // A string in an unreachable list is freed only by a collection, so it must hasten one.
        self.store.grew(text.len());
        Value::String(Text::new(text))
    }

    /// Checks that a string of this length can be made.
    pub(crate) fn reserve_text(&self, bytes: usize) -> Result<(), Limit> {
        self.host.reserve::<u8>(if bytes > Text::MAX_BYTES { usize::MAX } else { bytes })
    }

    pub(crate) fn list(&mut self, items: Vec<Value>) -> Value {
        Value::List(self.store.allocate(Object::Items(items)))
    }

    pub(crate) fn tuple(&mut self, items: Vec<Value>) -> Value {
        Value::Tuple(self.store.allocate(Object::Items(items)))
    }

    pub(crate) fn map(&mut self, entries: Entries) -> Handle {
        self.store.allocate(Object::Map { entries, prototype: None })
    }

    /// A list of `count` items that are made one by one, as long as there is room.
    pub(crate) fn build_list(
        &mut self,
        count: usize,
        mut item: impl FnMut(&mut Self, usize) -> Fallible<Value>,
    ) -> Fallible<Vec<Value>> {
        let checked = |position| {
            self.host.reserve::<Value>(count)?;
            item(self, position)
        };
        (0..count).map(checked).collect()
    }

    #[inline]
    pub(crate) fn items(&self, list: Handle) -> &[Value] {
        match &self.store[list] {
            Object::Items(items) => items,
            Object::Prefix { buffer, length } => &self.items(*buffer)[..*length],
            _ => &[],
        }
    }

    /// New items: those of `front`, and then `more`.
    pub(super) fn appended(&mut self, front: Handle, more: Vec<Value>) -> Handle {
        let buffer = match self.store[front] {
            Object::Prefix { buffer, length } if length == self.items(buffer).len() => buffer,
            _ => self.store.allocate(Object::Items(self.items(front).to_vec())),
        };
        self.edit_items(buffer, |_, items| items.extend(more));
        self.store.allocate(Object::Prefix { buffer, length: self.items(buffer).len() })
    }

    pub(crate) fn edit_items<T>(
        &mut self,
        list: Handle,
        edit: impl FnOnce(&mut Self, &mut Vec<Value>) -> T,
    ) -> T {
        let mut items = match &mut self.store[list] {
            Object::Items(items) => std::mem::take(items),
            _ => {
                self.store.grew(size_of_val(self.items(list)));
                self.items(list).to_vec()
            }
        };
        let before = items.len();
        let result = edit(self, &mut items);
        self.store.grew(items.len().saturating_sub(before) * size_of::<Value>());
        self.store[list] = Object::Items(items);
        result
    }

    pub(crate) fn entries(&self, map: Handle) -> &Entries {
        match &self.store[map] {
            Object::Map { entries, .. } => entries,
            _ => Entries::EMPTY,
        }
    }

    pub(crate) fn edit_entries<T>(
        &mut self,
        map: Handle,
        edit: impl FnOnce(&mut Entries) -> T,
    ) -> Option<T> {
        let Object::Map { entries, .. } = &mut self.store[map] else { return None };
        Some(edit(entries))
    }

    pub(crate) fn put(&mut self, map: Handle, key: SmolStr, value: Value) {
        let bytes = entry_bytes(&key);
        if self.edit_entries(map, |entries| entries.insert(key, value).is_none()) == Some(true) {
            self.store.grew(bytes);
        }
    }

    pub(crate) fn prototype(&self, map: Handle) -> Option<Handle> {
        let Object::Map { prototype, .. } = &self.store[map] else { return None };
        *prototype
    }

    /// What a map, or else the nearest of its prototypes, has under a key.
    pub(crate) fn inherited(&self, map: Handle, key: &str) -> Option<&Value> {
        // A chain of prototypes may be a cycle.
        let chain = std::iter::successors(Some(map), |map| self.prototype(*map));
        chain.take(self.store.live()).find_map(|map| self.entries(map).get(key))
    }

    pub(crate) fn has_endless_chain(&self, map: Handle) -> bool {
        let mut chain = std::iter::successors(Some(map), |map| self.prototype(*map));
        chain.nth(self.store.live()).is_some()
    }

    pub(crate) fn set_prototype(&mut self, map: Handle, new: Option<Handle>) {
        if let Object::Map { prototype, .. } = &mut self.store[map] {
            *prototype = new;
        }
    }

    pub(crate) fn closure(&mut self, handle: Handle) -> Fallible<&mut Closure> {
        let Object::Closure(closure) = &mut self.store[handle] else { return Err(Stop::stuck()) };
        Ok(closure)
    }

    pub(crate) fn selector(&mut self, handle: Handle) -> Option<&mut Selector> {
        let Object::Selector(selector) = &mut self.store[handle] else { return None };
        Some(selector)
    }

    /// The element that a selector picks among `count`.
    pub(crate) fn select(&mut self, handle: Handle, count: usize) -> Option<usize> {
        let Object::Selector(selector) = &mut self.store[handle] else { return None };
        selector.select(count, &mut self.host.random)
    }
}
