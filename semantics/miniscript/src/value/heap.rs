//! Lists and maps live in the store. A scope is a map like any other.

use std::collections::VecDeque;

use indexmap::IndexMap;
use indexmap::map::RawEntryApiV1;
use indexmap::map::raw_entry_v1::RawEntryMut;
use lockstep_kernel::{Cell, Handle, Host, Limit, Store};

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
    Map(Table),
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
            Self::Map(table) => {
                handles.extend(table.keys().chain(table.values()).filter_map(Value::handle));
            }
        }
    }

    fn owned_bytes(&self) -> usize {
        match self {
            Self::List(items) => items.len() * ITEM_BYTES,
            Self::Map(table) => table.len() * ENTRY_BYTES,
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
    /// How each of the program's function literals prints.
    pub(crate) signatures: Vec<String>,
}

impl Heap {
    pub(crate) fn new_list(&mut self, items: impl Into<VecDeque<Value>>) -> Value {
        Value::List(ListRef(self.store.allocate(Object::List(items.into()))))
    }

    pub(crate) fn new_map(&mut self) -> MapRef {
        MapRef(self.store.allocate(Object::Map(Table::default())))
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
        let Object::Map(table) = &self.store[map.0] else { unreachable!("made by `new_map`") };
        table
    }

    /// The entries, for any change but growth.
    #[inline]
    pub(crate) fn map_mut(&mut self, map: MapRef) -> &mut Table {
        let Object::Map(table) = &mut self.store[map.0] else { unreachable!("made by `new_map`") };
        table
    }

    /// The position of `key` among a map's own entries.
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
        self.find(map, key).map(|position| &self.map(map)[position])
    }

    #[inline]
    pub(crate) fn set(&mut self, map: MapRef, key: &Key, value: Value) {
        match self.find(map, key) {
            Some(position) => self.map_mut(map)[position] = value,
            None => self.add(map, key, value),
        }
    }

    fn add(&mut self, map: MapRef, key: &Key, value: Value) {
        self.store.grew(ENTRY_BYTES);
        let table = self.map_mut(map).raw_entry_mut_v1();
        if let RawEntryMut::Vacant(entry) = table.from_hash(key.hash, |_| false) {
            entry.insert_hashed_nocheck(key.hash, key.value.clone(), value);
        }
    }

    /// Sets a key whose hash is not known yet.
    pub(crate) fn put(&mut self, map: MapRef, key: impl Into<Value>, value: Value) {
        let key = self.key(key.into());
        match self.locate(map, &key) {
            Some(position) => self.map_mut(map)[position] = value,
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
