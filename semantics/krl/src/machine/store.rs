//! What the store holds, and when it is collected.

use lockstep_kernel::{Cell, Handle, Host};

use crate::value::Value;

/// The variables of one call.
#[derive(Default)]
pub(super) struct Scope {
    pub(super) variables: Box<[Value]>,
    pub(super) parent: Option<Handle>,
}

impl Cell for Scope {
    /// The scopes that its values hold are found by `Machine::reachable`, which walks a
    /// collection once however many scopes share it.
    fn trace(&self, handles: &mut Vec<Handle>) {
        handles.extend(self.parent);
    }

    fn owned_bytes(&self) -> usize {
        size_of_val(&*self.variables)
    }
}

/// A collection walks all values, so the next waits until they have doubled, if there is room.
pub(super) fn next_collection(host: &Host) -> usize {
    const SMALLEST_HEAP: usize = 1 << 20;
    let (room, limit) = (host.room(), host.limits.memory);
    let held = limit - room;
    room.saturating_sub(held.max(SMALLEST_HEAP).min(room / 2).max(held / 8))
}
