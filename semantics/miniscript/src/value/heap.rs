//! Lists and maps live in the store. A scope is a map like any other.

use std::cell::OnceCell;
use std::collections::VecDeque;

use indexmap::IndexMap;
use indexmap::map::RawEntryApiV1;
use indexmap::map::raw_entry_v1::RawEntryMut;
use lockstep_kernel::{Cell, Handle, Host, Limit, Store};

use super::bins::{Bin, Bins};
use super::{Function, Text, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ListRef(pub(super) Handle);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MapRef(pub(super) Handle);

/// Keys are hashed and compared through the heap, so the table has no hasher of its own.
pub(crate) type Table = IndexMap<Value, Value, ()>;

/// A value and its hash.
#[derive(Clone, Debug)]
pub(crate) struct Key {
    pub(crate) value: Value,
    pub(super) hash: u64,
}

#[derive(Debug)]
enum Object {
    List(VecDeque<Value>),
    /// Under [`Order::Bins`], the bins are made once they are needed, or once the table alone would
    /// no longer tell what they are.
    Map(Table, OnceCell<Box<Bins>>),
}

/// The order of a map's entries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Order {
    /// As they came. A removal moves the last one into the gap.
    #[default]
    Insertion,
    /// The real implementation's.
    Bins,
}

const ITEM_BYTES: usize = size_of::<Value>();
const ENTRY_BYTES: usize = 2 * size_of::<(Value, u64)>();

impl Default for Object {
    fn default() -> Self {
        Self::List(VecDeque::new())
    }
}

impl Cell for Object {
    fn trace(&self, handles: &mut Vec<Handle>) {
        match self {
            Self::List(items) => handles.extend(items.iter().filter_map(Value::handle)),
            Self::Map(table, _) => {
                handles.extend(table.keys().chain(table.values()).filter_map(Value::handle));
            }
        }
    }

    fn owned_bytes(&self) -> usize {
        match self {
            Self::List(items) => items.len() * ITEM_BYTES,
            Self::Map(table, _) => table.len() * ENTRY_BYTES,
        }
    }
}

impl Value {
    /// The cell that this value keeps alive.
    pub(crate) fn handle(&self) -> Option<Handle> {
        match *self {
            Self::List(ListRef(handle))
            | Self::Map(MapRef(handle))
            | Self::Function(Function::Closure { outer: MapRef(handle), .. }) => Some(handle),
            _ => None,
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Heap {
    store: Store<Object>,
    order: Order,
    /// How each of the program's function literals prints.
    pub(crate) signatures: Vec<String>,
}

impl Heap {
    pub(crate) fn new(order: Order) -> Self {
        Self { order, ..Self::default() }
    }

    pub(crate) fn new_list(&mut self, items: impl Into<VecDeque<Value>>) -> Value {
        Value::List(ListRef(self.store.allocate(Object::List(items.into()))))
    }

    pub(crate) fn new_map(&mut self) -> MapRef {
        MapRef(self.store.allocate(Object::Map(Table::default(), OnceCell::new())))
    }

    /// A string is not in the store, but an unreachable list may hold it, so it too brings the next
    /// collection nearer.
    pub(crate) fn new_string(&mut self, text: String) -> Value {
        self.store.grew(text.len());
        Value::String(Text::new(text))
    }

    pub(crate) fn concatenate(&mut self, a: &Text, b: &Text, host: &Host) -> Result<Value, Limit> {
        reserve_text(host, a.bytes() + b.bytes())?;
        let (joined, written) = a.append(b);
        self.store.grew(written);
        Ok(Value::String(joined))
    }

    #[inline]
    pub(crate) fn list(&self, list: ListRef) -> &VecDeque<Value> {
        let Object::List(items) = &self.store[list.0] else { unreachable!("made by `new_list`") };
        items
    }

    /// The items, for any change but growth.
    pub(crate) fn list_mut(&mut self, list: ListRef) -> &mut VecDeque<Value> {
        let Object::List(items) = &mut self.store[list.0] else {
            unreachable!("made by `new_list`")
        };
        items
    }

    pub(crate) fn insert(&mut self, list: ListRef, position: usize, item: Value) {
        self.store.grew(ITEM_BYTES);
        self.list_mut(list).insert(position, item);
    }

    #[inline]
    pub(crate) fn map(&self, map: MapRef) -> &Table {
        self.parts(map).0
    }

    #[inline]
    fn parts(&self, map: MapRef) -> (&Table, &OnceCell<Box<Bins>>) {
        let Object::Map(table, bins) = &self.store[map.0] else {
            unreachable!("made by `new_map`")
        };
        (table, bins)
    }

    #[inline]
    fn parts_mut(&mut self, map: MapRef) -> (&mut Table, &mut OnceCell<Box<Bins>>) {
        let Object::Map(table, bins) = &mut self.store[map.0] else {
            unreachable!("made by `new_map`")
        };
        (table, bins)
    }

    /// A map's bins, if they give its order. No key is a list or a map until they are made.
    fn bins(&self, map: MapRef) -> Option<&Bins> {
        let (table, bins) = self.parts(map);
        let file = || Box::new(table.keys().map(|key| Bin::of(self.shipped_hash(key))).collect());
        (self.order == Order::Bins).then(|| &**bins.get_or_init(file))
    }

    /// The index in a map's table of the entry at a position in its [`Order`].
    #[inline]
    pub(super) fn index_at(&self, map: MapRef, position: usize) -> Option<usize> {
        match self.bins(map) {
            Some(bins) => bins.at(position),
            None => (position < self.map(map).len()).then_some(position),
        }
    }

    /// The entries in their [`Order`], for a use that does not show it to the program.
    pub(crate) fn ordered(&self, map: MapRef) -> impl Iterator<Item = (&Value, &Value)> {
        let table = self.map(map);
        (0..table.len()).filter_map(move |it| table.get_index(self.index_at(map, it)?))
    }

    /// The value at an index in a map's table.
    #[inline]
    pub(crate) fn value_mut(&mut self, map: MapRef, index: usize) -> &mut Value {
        &mut self.parts_mut(map).0[index]
    }

    /// Removes the entry at an index in a map's table, and gives its key.
    pub(crate) fn remove(&mut self, map: MapRef, index: usize) -> Option<Value> {
        // The table is about to forget which entry came when.
        self.bins(map);
        let (table, bins) = self.parts_mut(map);
        bins.get_mut().into_iter().for_each(|bins| bins.swap_remove(index));
        table.swap_remove_index(index).map(|(key, _)| key)
    }

    #[inline]
    pub(crate) fn clear(&mut self, map: MapRef) {
        let (table, bins) = self.parts_mut(map);
        table.clear();
        bins.take();
    }

    /// Orders a map as a copy of itself. The real implementation copies entries in their order, which
    /// turns each bin round.
    pub(crate) fn order_as_copy(&mut self, map: MapRef) {
        if self.order == Order::Bins {
            let (table, bins) = self.parts_mut(map);
            bins.get_mut().map_or_else(|| table.reverse(), |bins| bins.reverse());
        }
    }

    /// The index of `key` in a map's table.
    #[inline]
    pub(crate) fn find(&self, map: MapRef, key: &Key) -> Option<usize> {
        let table = self.map(map).raw_entry_v1();
        table.index_from_hash(key.hash, |other| self.equal(other, &key.value))
    }

    /// The same, for a key that may be any value.
    #[inline]
    pub(crate) fn locate(&self, map: MapRef, key: &Key) -> Option<usize> {
        let found = self.find(map, key);
        if found.is_none() {
            self.note_lost_key(map, &key.value);
        }
        found
    }

    #[inline]
    pub(crate) fn get(&self, map: MapRef, key: &Key) -> Option<&Value> {
        self.find(map, key).map(|index| &self.map(map)[index])
    }

    #[inline]
    pub(crate) fn set(&mut self, map: MapRef, key: &Key, value: Value) {
        match self.find(map, key) {
            Some(index) => *self.value_mut(map, index) = value,
            None => self.add(map, key, value),
        }
    }

    fn add(&mut self, map: MapRef, key: &Key, value: Value) {
        self.store.grew(ENTRY_BYTES);
        if self.order == Order::Bins {
            self.file(map, &key.value);
        }
        let table = self.parts_mut(map).0.raw_entry_mut_v1();
        if let RawEntryMut::Vacant(entry) = table.from_hash(key.hash, |_| false) {
            entry.insert_hashed_nocheck(key.hash, key.value.clone(), value);
        }
    }

    /// Gives a new key its place. That of a list or a map cannot wait, since the key may change.
    #[inline(never)]
    fn file(&mut self, map: MapRef, key: &Value) {
        if key.is_container() || self.parts(map).1.get().is_some() {
            self.bins(map);
            let bin = Bin::of(self.shipped_hash(key));
            self.parts_mut(map).1.get_mut().into_iter().for_each(|bins| bins.push(bin));
        }
    }

    /// Sets a key whose hash is not known yet.
    pub(crate) fn put(&mut self, map: MapRef, key: impl Into<Value>, value: Value) {
        let key = self.key(key.into());
        match self.locate(map, &key) {
            Some(index) => *self.value_mut(map, index) = value,
            None => self.add(map, &key, value),
        }
    }

    #[inline]
    pub(crate) fn is_true(&self, value: &Value) -> bool {
        match value {
            Value::Number(number) => *number != 0.0,
            Value::Function(_) => true,
            _ => self.length(value).is_some_and(|length| length > 0),
        }
    }

    pub(crate) fn length(&self, value: &Value) -> Option<usize> {
        match value {
            Value::String(text) => Some(text.characters()),
            Value::List(list) => Some(self.list(*list).len()),
            Value::Map(map) => Some(self.map(*map).len()),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn wants_collection(&self) -> bool {
        self.store.wants_collection()
    }

    pub(crate) fn collect(&mut self, roots: impl Iterator<Item = Value>) {
        self.store.collect(roots.filter_map(|root| root.handle()).collect());
    }
}

/// Checks that a string of this many bytes could be built.
pub(crate) fn reserve_text(host: &Host, bytes: usize) -> Result<(), Limit> {
    if bytes > Text::MAX_BYTES { Err(Limit::Memory) } else { host.reserve::<u8>(bytes) }
}
