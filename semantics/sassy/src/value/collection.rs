//! Lists and dictionaries: shared buffers that are copied when edited, unless unshared.

use std::ops::Deref;
use std::rc::Rc;

use indexmap::IndexMap;
use lockstep_kernel::note::{self, Open, Variation};
use lockstep_kernel::{Weight, with_stack};
use rustc_hash::FxBuildHasher;

use super::{Text, Value};

pub(crate) type Entries = IndexMap<Text, Value, FxBuildHasher>;
pub(crate) type List = Shared<Vec<Value>>;
pub(crate) type Dictionary = Shared<Entries>;

/// One of the tables that hold a label's configs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TableId(pub(crate) u32);

pub(crate) trait Contents: Clone + Default {
    fn bytes(&self) -> usize;
}

impl Contents for Vec<Value> {
    fn bytes(&self) -> usize {
        size_of_val(self.as_slice())
    }
}

impl Contents for Entries {
    fn bytes(&self) -> usize {
        self.len() * size_of::<(u64, usize, Text, Value)>()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Shared<T: Contents>(Rc<Buffer<T>>);

#[derive(Clone, Debug, Default)]
struct Buffer<T: Contents> {
    contents: T,
    weight: Weight,
    /// The config table that this is a view of. In the game such a view sees later updates.
    view_of: Option<TableId>,
    /// Whether a key was removed. The game gives its place to a later one.
    has_gap: bool,
}

impl<T: Contents> Shared<T> {
    pub(crate) fn edit<R>(&mut self, edit: impl FnOnce(&mut T) -> R) -> R {
        let buffer = Rc::make_mut(&mut self.0);
        let result = edit(&mut buffer.contents);
        buffer.weight.set(size_of::<Buffer<T>>() + buffer.contents.bytes());
        buffer.view_of = None;
        result
    }

    /// The contents, if nobody shares them, for an edit that keeps their size.
    pub(crate) fn unshared(&mut self) -> Option<&mut T> {
        Some(&mut Rc::get_mut(&mut self.0)?.contents)
    }

    /// Like [`Self::edit`], for a value in hand.
    pub(crate) fn edited(mut self, edit: impl FnOnce(&mut T)) -> Self {
        self.edit(edit);
        self
    }
}

impl Dictionary {
    /// Adds or replaces an entry.
    pub(crate) fn set(&mut self, key: Text, value: Value) {
        let has_gap = self.0.has_gap;
        self.edit(|entries| {
            if let (last, None) = entries.insert_full(key, value)
                && has_gap
            {
                match note::vary(Open::Other("the place of a key that is added after a removal")) {
                    Variation::Usual | Variation::High => {}
                    Variation::Low => entries.move_index(last, 0),
                    Variation::Middle => entries.move_index(last, last.div_ceil(2)),
                }
            }
        });
    }

    pub(crate) fn remove(&mut self, key: &Text) {
        if self.edit(|entries| entries.shift_remove(key)).is_some() {
            Rc::make_mut(&mut self.0).has_gap = true;
        }
    }

    pub(crate) fn view_of(&self) -> Option<TableId> {
        self.0.view_of
    }

    pub(crate) fn mark_as_view_of(&mut self, table: TableId) {
        Rc::make_mut(&mut self.0).view_of = Some(table);
    }
}

impl<T: Contents> From<T> for Shared<T> {
    fn from(contents: T) -> Self {
        let weight = Weight::new(size_of::<Buffer<T>>() + contents.bytes());
        Self(Rc::new(Buffer { contents, weight, view_of: None, has_gap: false }))
    }
}

impl<T: Contents> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0.contents
    }
}

impl<T: Contents> Drop for Buffer<T> {
    fn drop(&mut self) {
        with_stack(|| drop(std::mem::take(&mut self.contents)));
    }
}
