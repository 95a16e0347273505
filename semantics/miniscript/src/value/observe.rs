//! Maps as a program sees them, with what an observed run notes of that.

use lockstep_kernel::note;

use super::{Heap, MapRef, Value};
use crate::open;
use crate::quirk::{Quirk, is_loop_counter};

impl Heap {
    /// A search of the keys ends here, or one step would cost as much as its map.
    const MOST_KEYS_SEARCHED: usize = 256;

    /// The index in a map's table of the entry at a position in this run's order.
    #[inline]
    pub(crate) fn index_in_run(&self, map: MapRef, position: usize) -> Option<usize> {
        self.index_at(map, note::map_order(position, self.map(map).len()))
    }

    /// The entry at a position in this run's order.
    #[inline]
    pub(crate) fn entry(&self, map: MapRef, position: usize) -> Option<(&Value, &Value)> {
        let entry = self.map(map).get_index(self.index_in_run(map, position)?)?;
        Quirk::LoopCounter.note_if(|| is_counter(entry.0));
        Some(entry)
    }

    /// The entries in this run's order.
    pub(crate) fn entries(&self, map: MapRef) -> impl Iterator<Item = (&Value, &Value)> {
        (0..self.map(map).len()).filter_map(move |position| self.entry(map, position))
    }

    /// Notes that a program counts the entries of `map`, which may be a scope.
    pub(crate) fn note_counters(&self, map: MapRef) {
        Quirk::LoopCounter
            .note_if(|| self.map(map).keys().take(Self::MOST_KEYS_SEARCHED).any(is_counter));
    }

    /// Notes if `key`, which was not found, is there all the same under an older hash.
    #[inline]
    pub(crate) fn note_lost_key(&self, map: MapRef, key: &Value) {
        if key.is_container() {
            let mut keys = self.map(map).keys().take(Self::MOST_KEYS_SEARCHED);
            note::depends_on(open::CHANGED_KEY, || keys.any(|other| self.equal(other, key)));
        }
    }
}

fn is_counter(key: &Value) -> bool {
    matches!(key, Value::String(text) if is_loop_counter(&text.read()))
}
