//! Maps. No program may rely on their order.

use std::ops::Range;

use indexmap::{Equivalent, IndexMap};
use lockstep_kernel::{Handle, Profile};
use rustc_hash::FxBuildHasher;

use super::table::{Table, hash_bits, hash_bytes};
use crate::value::Value;

/// The order of a run's maps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Order {
    /// That in which their keys were first added.
    #[default]
    Insertion,
    /// The C VM's.
    Hashed,
}

impl From<Profile> for Order {
    fn from(profile: Profile) -> Self {
        if profile == Profile::Shipped { Self::Hashed } else { Self::Insertion }
    }
}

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
    Num(Bits),
    Range(Bits, Bits, bool),
    /// With the hash of its name.
    Class(Handle, u32),
}

/// Those of a number, with their bytes swapped: whole numbers differ in their high bits, and the
/// map's own hash is best on low ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bits(u64);

impl Bits {
    pub(super) fn of(number: f64) -> Self {
        Self(number.to_bits().swap_bytes())
    }

    fn table_hash(self) -> u32 {
        hash_bits(self.0.swap_bytes())
    }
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

/// Its slots are in the order of insertion. A removed entry leaves a hole, so that a loop can remove
/// the entry that it is at.
#[derive(Debug, Default)]
pub(crate) struct Map {
    slots: IndexMap<StoredKey, Option<[Value; 2]>, FxBuildHasher>,
    count: usize,
    /// No entry lies outside these slots.
    used: Range<usize>,
    key_bytes: usize,
    /// Present if its order is [`Order::Hashed`].
    table: Option<Table>,
}

impl Map {
    const SLOT_BYTES: usize = 80;

    pub(super) fn new(order: Order) -> Self {
        Self { table: (order == Order::Hashed).then(Table::default), ..Self::default() }
    }

    pub(crate) fn order(&self) -> Order {
        if self.table.is_some() { Order::Hashed } else { Order::Insertion }
    }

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

    /// Its entries, in its order.
    pub(crate) fn entries(&self) -> impl Iterator<Item = [Value; 2]> {
        (0..self.position_count()).filter_map(|it| self.entry(self.slot_at(it)?))
    }

    /// A position is a place in its order: in its table, or else a slot.
    pub(crate) fn position_count(&self) -> usize {
        self.table.as_ref().map_or(self.slots.len(), Table::len)
    }

    pub(crate) fn slot_at(&self, position: usize) -> Option<usize> {
        self.table.as_ref().map_or(Some(position), |it| it.slot_at(position))
    }

    /// The first position from `start` on that holds an entry.
    pub(crate) fn next_position(&self, start: usize) -> Option<usize> {
        self.table.as_ref().map_or_else(|| self.next_slot(start), |it| it.next(start))
    }

    fn next_slot(&self, start: usize) -> Option<usize> {
        (start.max(self.used.start)..self.used.end).find(|slot| self.entry(*slot).is_some())
    }

    /// The last slot before `end` that holds an entry.
    pub(crate) fn previous_slot(&self, end: usize) -> Option<usize> {
        (self.used.start..end.min(self.used.end)).rfind(|slot| self.entry(*slot).is_some())
    }

    pub(crate) fn insert(&mut self, key: StoredKey, entry: [Value; 2]) {
        if self.slots.len() > 2 * self.count + 8 {
            self.close_holes();
        }
        let length = key.length();
        let (slot, before) = self.slots.insert_full(key, Some(entry));
        self.key_bytes += if before.is_none() { length } else { 0 };
        let is_new = before.flatten().is_none();
        if let Some(table) = &mut self.table {
            table.make_room(self.count);
            if let Some((key, _)) = self.slots.get_index(slot).filter(|_| is_new) {
                table.add(key.table_hash(), slot);
            }
        }
        self.count += usize::from(is_new);
        self.used = match self.count {
            1 => slot..slot + 1,
            _ => self.used.start.min(slot)..self.used.end.max(slot + 1),
        };
    }

    pub(crate) fn remove(&mut self, slot: usize) -> Option<Value> {
        let (key, entry) = self.slots.get_index_mut(slot)?;
        let [_, value] = entry.take()?;
        self.count -= 1;
        if let Some(table) = &mut self.table {
            table.remove(key.table_hash(), slot, self.count);
        }
        let ends = self.next_slot(0).zip(self.previous_slot(usize::MAX));
        self.used = ends.map_or(0..0, |(first, last)| first..last + 1);
        Some(value)
    }

    pub(crate) fn clear(&mut self) {
        *self = Self::new(self.order());
    }

    pub(crate) fn bytes(&self) -> usize {
        let table = self.table.as_ref().map_or(0, Table::bytes);
        size_of::<Self>() + self.slots.capacity() * Self::SLOT_BYTES + self.key_bytes + table
    }

    fn close_holes(&mut self) {
        if let Some(table) = &mut self.table {
            let kept = self.slots.values().enumerate().filter(|(_, entry)| entry.is_some());
            let kept = Vec::from_iter(kept.map(|(slot, _)| slot));
            table.renumber(|slot| kept.partition_point(|it| *it < slot));
        }
        self.slots.retain(|_, entry| entry.is_some());
        self.slots.shrink_to_fit();
        (self.used, self.key_bytes) = (0..self.count, self.slots.keys().map(Key::length).sum());
    }
}

impl StoredKey {
    /// The C VM's hash. It keeps `null`, `false` and `true` as these NaNs.
    fn table_hash(&self) -> u32 {
        const NULL: u64 = 0x7ffc_0000_0000_0001;
        match self {
            Self::Plain(Plain::Null) => hash_bits(NULL),
            Self::Plain(Plain::Bool(truth)) => hash_bits(NULL + 1 + u64::from(*truth)),
            Self::Plain(Plain::Num(bits)) => bits.table_hash(),
            Self::Plain(Plain::Range(from, to, _)) => from.table_hash() ^ to.table_hash(),
            Self::Plain(Plain::Class(_, hash)) => *hash,
            Self::String(bytes) => hash_bytes(bytes),
        }
    }

    fn length(&self) -> usize {
        match self {
            Self::Plain(_) => 0,
            Self::String(bytes) => bytes.len(),
        }
    }
}
