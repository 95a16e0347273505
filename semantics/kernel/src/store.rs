//! A store of mutable cells, collected between steps.

use std::ops::{Index, IndexMut};

use crate::Weight;

/// The address of a cell in a [`Store`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Handle(u32);

impl std::fmt::Display for Handle {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "#{}", self.0)
    }
}

/// What a [`Store`] holds. A collected cell is replaced by the default, which should be cheap.
pub trait Cell: Default {
    /// Pushes every handle that this cell refers to.
    fn trace(&self, handles: &mut Vec<Handle>);

    /// The bytes that it owns outside the store's own table.
    fn owned_bytes(&self) -> usize;
}

/// Cells that may refer to each other, cycles included.
#[derive(Debug)]
pub struct Store<T> {
    cells: Vec<T>,
    free: Vec<Handle>,
    weight: Weight,
    collect_at: usize,
}

impl<T: Cell> Default for Store<T> {
    fn default() -> Self {
        let weight = Weight::default();
        Self { cells: Vec::new(), free: Vec::new(), weight, collect_at: Self::SMALLEST_HEAP }
    }
}

impl<T: Cell> Store<T> {
    const SMALLEST_HEAP: usize = 1 << 20;

    /// Adds a cell.
    #[inline]
    pub fn allocate(&mut self, cell: T) -> Handle {
        self.grew(size_of::<T>() + cell.owned_bytes());
        if let Some(handle) = self.free.pop() {
            self[handle] = cell;
            return handle;
        }
        self.cells.push(cell);
        Handle((self.cells.len() - 1) as u32)
    }

    /// Notes that some cell now owns `bytes` more.
    #[inline]
    pub fn grew(&mut self, bytes: usize) {
        self.weight.set(self.weight.bytes().saturating_add(bytes));
    }

    /// Whether enough has been allocated to make a collection worth its cost.
    #[inline]
    pub fn wants_collection(&self) -> bool {
        self.weight.bytes() > self.collect_at
    }

    /// Frees every cell that `roots` cannot reach. Call it between steps only, when the state
    /// holds every live handle.
    pub fn collect(&mut self, roots: Vec<Handle>) {
        let root_bytes = size_of_val(roots.as_slice());
        let (mut pending, mut reached) = (roots, vec![false; self.cells.len()]);
        let mut live_bytes = 0;
        while let Some(handle) = pending.pop() {
            if !std::mem::replace(&mut reached[handle.0 as usize], true) {
                live_bytes += size_of::<T>() + self[handle].owned_bytes();
                self[handle].trace(&mut pending);
            }
        }
        self.cells.truncate(reached.iter().rposition(|live| *live).map_or(0, |last| last + 1));
        self.free.clear();
        for index in (0..self.cells.len()).rev().filter(|index| !reached[*index]) {
            self.cells[index] = T::default();
            self.free.push(Handle(index as u32));
        }
        self.weight.set(live_bytes);
        // The next collection waits for as much allocation as this one did work.
        let work = live_bytes + root_bytes + self.free.len() * size_of::<T>() / 2;
        self.collect_at = live_bytes + work.max(Self::SMALLEST_HEAP);
    }

    /// Puts off the next collection, to pay for having searched `bytes` for the last one's roots.
    pub fn postpone(&mut self, bytes: usize) {
        self.collect_at = self.collect_at.saturating_add(bytes);
    }

    /// The number of cells in use.
    pub fn live(&self) -> usize {
        self.cells.len() - self.free.len()
    }
}

impl<T> Index<Handle> for Store<T> {
    type Output = T;

    #[inline]
    fn index(&self, handle: Handle) -> &T {
        &self.cells[handle.0 as usize]
    }
}

impl<T> IndexMut<Handle> for Store<T> {
    #[inline]
    fn index_mut(&mut self, handle: Handle) -> &mut T {
        &mut self.cells[handle.0 as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Default)]
    struct Link(Option<Handle>);

    impl Cell for Link {
        fn trace(&self, handles: &mut Vec<Handle>) {
            handles.extend(self.0);
        }

        fn owned_bytes(&self) -> usize {
            0
        }
    }

    #[test]
    fn cycles_go_and_what_is_reached_stays() {
        let mut store = Store::default();
        let cycle = store.allocate(Link(None));
        store[cycle] = Link(Some(cycle));
        let leaf = store.allocate(Link(None));
        let root = store.allocate(Link(Some(leaf)));
        store.collect(vec![root]);
        assert_eq!((store.live(), store[root].0), (2, Some(leaf)));
        assert_eq!(store.allocate(Link(None)), cycle);
    }
}
