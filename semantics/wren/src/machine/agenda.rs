//! What a host has been asked to call later, on a clock that only waiting moves.

use std::collections::BTreeMap;

use lockstep_kernel::Handle;

#[derive(Default)]
pub(super) struct Agenda {
    /// In milliseconds.
    now: u64,
    /// Each function, by when it is due and how many came before it.
    pending: BTreeMap<(u64, u64), Handle>,
    added: u64,
}

impl Agenda {
    pub(super) fn add(&mut self, milliseconds: f64, function: Handle) {
        let delay = u64::try_from(milliseconds as i32).unwrap_or(0);
        self.pending.insert((self.now.saturating_add(delay), self.added), function);
        self.added += 1;
    }

    /// Waits for the function that is due first.
    pub(super) fn take(&mut self) -> Option<Handle> {
        let ((due, _), function) = self.pending.pop_first()?;
        self.now = due;
        Some(function)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.pending.is_empty()
    }

    pub(super) fn functions(&self) -> impl Iterator<Item = Handle> {
        self.pending.values().copied()
    }
}
