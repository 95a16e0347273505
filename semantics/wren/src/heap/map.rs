//! Maps. They iterate in the order of insertion, which no program may rely on.

use indexmap::{Equivalent, IndexMap};
use lockstep_kernel::Handle;
use rustc_hash::FxBuildHasher;

use crate::value::Value;

/// What a key is compared by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key<Bytes> {
    Plain(Plain),
    String(Bytes),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Plain {
    Null,
    Bool(bool),
    Num(u64),
    Range(u64, u64, bool),
    Class(Handle),
}

type StoredKey = Key<Box<[u8]>>;

impl Key<&[u8]> {
    pub(crate) fn to_stored(self) -> StoredKey {
        match self {
            Self::Plain(plain) => Key::Plain(plain),
            Self::String(bytes) => Key::String(bytes.into()),
        }
    }
}

impl Equivalent<StoredKey> for Key<&[u8]> {
    fn equivalent(&self, stored: &StoredKey) -> bool {
        match stored {
            Key::Plain(plain) => *self == Key::Plain(*plain),
            Key::String(bytes) => *self == Key::String(bytes),
        }
    }
}

/// A removed entry leaves a hole, so that a loop can remove the entry that it is at.
#[derive(Debug, Default)]
pub(crate) struct Map {
    slots: IndexMap<StoredKey, Option<[Value; 2]>, FxBuildHasher>,
    count: usize,
    /// No entry lies before this slot.
    first: usize,
    key_bytes: usize,
}

impl Map {
    const SLOT_BYTES: usize = 80;

    pub(crate) fn count(&self) -> usize {
        self.count
    }

    pub(crate) fn slot_count(&self) -> usize {
        self.slots.len()
    }

    pub(crate) fn slot_of(&self, key: Key<&[u8]>) -> Option<usize> {
        self.slots.get_index_of(&key)
    }

    /// The key and the value in a slot.
    pub(crate) fn entry(&self, slot: usize) -> Option<[Value; 2]> {
        *self.slots.get_index(slot)?.1
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = &[Value; 2]> {
        self.slots.values().flatten()
    }

    /// The first slot from `start` on that holds an entry.
    pub(crate) fn next_slot(&self, start: usize) -> Option<usize> {
        (start.max(self.first)..self.slots.len()).find(|slot| self.entry(*slot).is_some())
    }

    pub(crate) fn insert(&mut self, key: StoredKey, entry: [Value; 2]) {
        if self.slots.len() > 2 * self.count + 8 {
            self.close_holes();
        }
        let length = key.length();
        let (slot, before) = self.slots.insert_full(key, Some(entry));
        self.key_bytes += if before.is_none() { length } else { 0 };
        self.count += usize::from(before.flatten().is_none());
        self.first = self.first.min(slot);
    }

    pub(crate) fn remove(&mut self, slot: usize) -> Option<Value> {
        let [_, value] = self.slots.get_index_mut(slot)?.1.take()?;
        self.count -= 1;
        self.first = self.next_slot(0).unwrap_or(self.slots.len());
        Some(value)
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>() + self.slots.capacity() * Self::SLOT_BYTES + self.key_bytes
    }

    fn close_holes(&mut self) {
        self.slots.retain(|_, entry| entry.is_some());
        self.slots.shrink_to_fit();
        (self.first, self.key_bytes) = (0, self.slots.keys().map(Key::length).sum());
    }
}

impl StoredKey {
    fn length(&self) -> usize {
        match self {
            Self::Plain(_) => 0,
            Self::String(bytes) => bytes.len(),
        }
    }
}
