//! A tally of the bytes that terms hold. It is apart from the kernel's, so that a machine which
//! runs in lockstep on the same thread is not charged for them.

use std::cell::Cell;

thread_local! {
    static HELD: Cell<usize> = const { Cell::new(0) };
}

#[inline]
pub(crate) fn held() -> usize {
    HELD.get()
}

#[inline]
pub(crate) fn hold(bytes: usize) {
    HELD.set(HELD.get().wrapping_add(bytes));
}

#[inline]
pub(crate) fn free(bytes: usize) {
    HELD.set(HELD.get().wrapping_sub(bytes));
}
