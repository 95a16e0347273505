//! A tally of the bytes that values hold.
//!
//! Values are built and dropped far from any machine, so the tally belongs to the thread. A run
//! notes where it stood at the start and answers for the growth.

use std::cell::Cell;

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
}

#[inline]
pub(crate) fn held() -> isize {
    HELD.get()
}

/// A number of bytes that counts towards [`crate::Limit::Memory`] until it is dropped. Keep one
/// beside each buffer whose size a program controls.
#[derive(Debug, Default)]
pub struct Weight(usize);

impl Weight {
    /// Counts `bytes`.
    #[inline]
    pub fn new(bytes: usize) -> Self {
        let mut weight = Self(0);
        weight.set(bytes);
        weight
    }

    /// The bytes counted.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.0
    }

    /// Counts `bytes` instead.
    #[inline]
    pub fn set(&mut self, bytes: usize) {
        HELD.set(HELD.get().wrapping_add_unsigned(bytes).wrapping_sub_unsigned(self.0));
        self.0 = bytes;
    }
}

impl Clone for Weight {
    fn clone(&self) -> Self {
        Self::new(self.0)
    }
}

impl Drop for Weight {
    #[inline]
    fn drop(&mut self) {
        self.set(0);
    }
}
