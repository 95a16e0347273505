//! Which slot of a map each of its iterators stands for. The spec leaves that open.

use lockstep_kernel::note::{self, Open, Variation};

use crate::heap::{Map, Order};

/// The iterators of one map in this run.
pub(super) struct Iterators<'m> {
    map: &'m Map,
    variation: Variation,
}

impl<'m> Iterators<'m> {
    const SMALLEST_TABLE: usize = 64;
    const SPREAD: usize = 3;
    /// The C VM keeps so many entries in a table that a removal never shrinks.
    const SMALL_MAP: usize = 12;

    pub(super) fn of(map: &'m Map) -> Self {
        Self { map, variation: note::vary(Open::MapOrder) }
    }

    /// Every iterator is less than this.
    pub(super) fn bound(&self) -> usize {
        let slots = self.map.slot_count();
        match self.variation {
            Variation::Usual => self.map.position_count(),
            Variation::Middle => slots,
            Variation::Low => slots.next_power_of_two().max(Self::SMALLEST_TABLE),
            Variation::High => slots * Self::SPREAD,
        }
    }

    /// The slot of an iterator below the bound, if it has one.
    pub(super) fn slot(&self, iterator: usize) -> Option<usize> {
        let in_order = |position| note::map_order(position, self.map.slot_count());
        match self.variation {
            Variation::Usual => self.map.slot_at(in_order(iterator)),
            // A new entry comes before the others, so a loop that is under way misses it.
            Variation::Low => Some(self.bound() - 1 - iterator),
            Variation::High => (iterator + 1)
                .is_multiple_of(Self::SPREAD)
                .then(|| in_order(iterator / Self::SPREAD)),
            // Each removal moves the other entries.
            Variation::Middle if self.map.slot_count() > Self::SMALL_MAP => {
                Some(in_order((iterator + self.map.count()) % self.map.slot_count()))
            }
            // The order of insertion is then one of the others.
            Variation::Middle if self.map.order() == Order::Hashed => Some(iterator),
            Variation::Middle => Some(in_order(iterator)),
        }
    }

    /// The first from `start` on that has an entry.
    pub(super) fn next(&self, start: usize) -> Option<usize> {
        let slots = self.map.slot_count();
        match self.variation {
            Variation::Usual if note::map_order(0, slots) == 0 => self.map.next_position(start),
            // The run has been turned round, to see whether that shows.
            Variation::Usual => {
                Some(slots - 1 - self.map.previous_slot(slots.checked_sub(start)?)?)
            }
            _ => (start..self.bound())
                .find(|it| self.slot(*it).and_then(|it| self.map.entry(it)).is_some()),
        }
    }
}
