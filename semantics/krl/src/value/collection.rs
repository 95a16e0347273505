//! Arrays and maps.

use std::rc::Rc;

use indexmap::IndexMap;
use lockstep_kernel::note::{self, Open};
use lockstep_kernel::{Host, Limit, Weight};
use rustc_hash::FxBuildHasher;

use super::{Text, Value};
use crate::quirk::Quirk;

#[derive(Clone, Debug, Default)]
pub(crate) struct Array(Rc<Items>);

#[derive(Clone, Debug, Default)]
struct Items {
    values: Vec<Value>,
    /// Whether an absent element may be one that JavaScript does not have at all.
    has_gap: bool,
    weight: Weight,
}

impl Items {
    fn weigh(&mut self) {
        self.weight.set(64 + self.values.capacity() * size_of::<Value>());
    }
}

impl Array {
    /// Changes the elements, in place if nothing else holds this array.
    pub(crate) fn edit(&mut self, change: impl FnOnce(&mut Vec<Value>)) {
        let items = Rc::make_mut(&mut self.0);
        change(&mut items.values);
        items.weigh();
    }

    pub(crate) fn push(&mut self, value: Value) {
        self.edit(|values| values.push(value));
    }

    pub(crate) fn extend(&mut self, more: &[Value], host: &Host) -> Result<(), Limit> {
        host.reserve::<Value>(self.len() + more.len())?;
        self.edit(|values| values.extend_from_slice(more));
        Ok(())
    }

    pub(crate) fn resize(&mut self, length: usize, host: &Host) -> Result<(), Limit> {
        host.reserve::<Value>(length)?;
        self.edit(|values| values.resize(length, Value::Absent));
        Ok(())
    }

    /// Records that an element was removed or passed over.
    pub(crate) fn mark_gap(&mut self) {
        Rc::make_mut(&mut self.0).has_gap = true;
    }

    pub(crate) fn may_be_gap(&self, index: usize) -> bool {
        self.0.has_gap && matches!(self.get(index), Some(Value::Absent))
    }

    pub(crate) fn elements_mut(&mut self) -> &mut [Value] {
        &mut Rc::make_mut(&mut self.0).values
    }
}

impl From<Vec<Value>> for Array {
    fn from(values: Vec<Value>) -> Self {
        let mut items = Items { values, has_gap: false, weight: Weight::default() };
        items.weigh();
        Self(Rc::new(items))
    }
}

impl std::ops::Deref for Array {
    type Target = [Value];

    #[inline]
    fn deref(&self) -> &[Value] {
        &self.0.values
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Map(Rc<Entries>);

#[derive(Clone, Debug)]
struct Entries {
    table: IndexMap<Text, Value, FxBuildHasher>,
    weight: Weight,
}

impl Map {
    const OVERHEAD: usize = 96;
    const BYTES_PER_ENTRY: usize = 64;

    pub(crate) fn new() -> Self {
        Self(Rc::new(Entries { table: IndexMap::default(), weight: Weight::new(Self::OVERHEAD) }))
    }

    pub(crate) fn len(&self) -> usize {
        self.0.table.len()
    }

    pub(crate) fn get(&self, key: &Text) -> Option<&Value> {
        self.0.table.get(key)
    }

    /// The entry for `key`, which is made if there is none.
    pub(crate) fn entry(&mut self, key: Text) -> &mut Value {
        let is_special = || key.is("__proto__") || key.is("hasOwnProperty");
        note::depends_on(Open::Other("a key that JavaScript's objects need"), is_special);
        let Entries { table, weight } = Rc::make_mut(&mut self.0);
        weight.set(Self::OVERHEAD + (table.len() + 1) * Self::BYTES_PER_ENTRY);
        table.entry(key).or_default()
    }

    pub(crate) fn remove(&mut self, key: &Text) {
        Rc::make_mut(&mut self.0).table.shift_remove(key);
    }

    /// The entries in the language's order: indices first and ascending, the others as inserted.
    pub(crate) fn entries(&self) -> Vec<(&Text, &Value)> {
        let mut entries = Vec::from_iter(&self.0.table);
        let rank = |(key, _): &(&Text, &Value)| key.index().unwrap_or(usize::MAX);
        Quirk::IndexKeysFirst.note_if(|| !entries.iter().is_sorted_by_key(rank));
        entries.sort_by_cached_key(rank);
        entries
    }

    pub(crate) fn unordered(&self) -> impl Iterator<Item = (&Text, &Value)> {
        self.0.table.iter()
    }

    /// Adds `value` to the array under `key`.
    pub(crate) fn group(&mut self, key: Text, value: Value) {
        match self.entry(key) {
            Value::Array(group) => group.push(value),
            fresh => *fresh = vec![value].into(),
        }
    }
}

impl FromIterator<(Text, Value)> for Map {
    fn from_iter<I: IntoIterator<Item = (Text, Value)>>(entries: I) -> Self {
        let mut map = Self::new();
        entries.into_iter().for_each(|(key, value)| *map.entry(key) = value);
        map
    }
}

impl Value {
    /// The address of a collection that has several owners. A walk that skips the addresses it has
    /// met takes time in proportion to memory, however much is shared.
    pub(crate) fn shared_address(&self) -> Option<usize> {
        match self {
            Self::Array(Array(it)) if Rc::strong_count(it) > 1 => Some(Rc::as_ptr(it).addr()),
            Self::Map(Map(it)) if Rc::strong_count(it) > 1 => Some(Rc::as_ptr(it).addr()),
            _ => None,
        }
    }
}

/// Drops values one level at a time, so that depth costs no stack.
fn dismantle(mut pending: Vec<Value>) {
    while let Some(mut value) = pending.pop() {
        match &mut value {
            Value::Array(Array(items)) => {
                pending.extend(Rc::get_mut(items).into_iter().flat_map(|it| it.values.drain(..)));
            }
            Value::Map(Map(entries)) => {
                let owned = Rc::get_mut(entries).into_iter().flat_map(|it| it.table.drain(..));
                pending.extend(owned.map(|(_, value)| value));
            }
            _ => {}
        }
    }
}

impl Drop for Items {
    fn drop(&mut self) {
        dismantle(std::mem::take(&mut self.values));
    }
}

impl Drop for Entries {
    fn drop(&mut self) {
        dismantle(self.table.drain(..).map(|it| it.1).filter(Value::is_collection).collect());
    }
}
