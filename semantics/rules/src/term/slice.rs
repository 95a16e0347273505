//! Stretches of a shared buffer, and texts.

use std::fmt;
use std::ops::{Deref, Range};
use std::rc::Rc;

use super::tally;

#[derive(Debug)]
struct Buffer<T>(Vec<T>);

impl<T> Buffer<T> {
    fn bytes(&self) -> usize {
        const OVERHEAD: usize = 96;
        OVERHEAD + self.0.capacity() * size_of::<T>()
    }
}

impl<T> Drop for Buffer<T> {
    fn drop(&mut self) {
        tally::free(self.bytes());
    }
}

#[derive(Debug)]
pub(super) struct Slice<T> {
    buffer: Rc<Buffer<T>>,
    range: Range<usize>,
}

impl<T> Slice<T> {
    pub(super) fn new(items: Vec<T>) -> Self {
        let (range, buffer) = (0..items.len(), Buffer(items));
        tally::hold(buffer.bytes());
        Self { buffer: Rc::new(buffer), range }
    }

    /// The range must be within it.
    pub(super) fn part(&self, Range { start, end }: Range<usize>) -> Self {
        let range = self.range.start + start..self.range.start + end;
        Self { buffer: self.buffer.clone(), range }
    }
}

impl<T> Deref for Slice<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.buffer.0[self.range.clone()]
    }
}

/// A sequence of code points or code units.
#[derive(Clone, Debug)]
pub struct Text(Rc<Slice<u32>>);

impl Text {
    /// The range must be within it.
    pub(crate) fn part(&self, range: Range<usize>) -> Self {
        Self(Rc::new(self.0.part(range)))
    }

    /// Its units as UTF-16.
    pub fn utf16(&self) -> Vec<u16> {
        let mut units = Vec::with_capacity(self.len());
        for &unit in self.iter() {
            match (u16::try_from(unit), char::from_u32(unit)) {
                (Ok(unit), _) => units.push(unit),
                (_, wide) => units.extend_from_slice(
                    wide.unwrap_or(char::REPLACEMENT_CHARACTER).encode_utf16(&mut [0; 2]),
                ),
            }
        }
        units
    }
}

impl Deref for Text {
    type Target = [u32];

    #[inline]
    fn deref(&self) -> &[u32] {
        &self.0
    }
}

impl FromIterator<u32> for Text {
    fn from_iter<I: IntoIterator<Item = u32>>(units: I) -> Self {
        Self(Rc::new(Slice::new(units.into_iter().collect())))
    }
}

/// A pair of surrogates is one character, and what is no character is replaced.
impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&String::from_utf16_lossy(&self.utf16()))
    }
}
