//! Pushing onto the stacks that a machine uses in every step.

use std::mem::ManuallyDrop;

/// A stack whose top is read again at once.
pub trait Stack<T> {
    /// Pushes an item.
    fn put(&mut self, item: T);
}

impl<T> Stack<T> for Vec<T> {
    /// `Vec::push` first builds the item in memory, to drop it if growing fails, and the copy from
    /// there stalls the processor. This writes its fields straight into place.
    #[inline(always)]
    fn put(&mut self, item: T) {
        self.extend(std::iter::once(ManuallyDrop::new(item)).map(ManuallyDrop::into_inner));
    }
}
