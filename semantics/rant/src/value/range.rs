//! Ranges of integers.

use lockstep_kernel::Side;

/// No stride and no length is greater, so each is an int.
const MOST: u64 = i64::MAX as u64;

/// From `start` towards `end`, which it does not include.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Range {
    start: i64,
    end: i64,
    /// Never 0.
    stride: u64,
}

impl Range {
    pub(crate) fn new(start: i64, end: i64, stride: u64) -> Self {
        Self { start, end, stride: stride.clamp(1, MOST) }
    }

    pub(crate) fn len(self) -> usize {
        let length = self.start.abs_diff(self.end).div_ceil(self.stride).min(MOST);
        usize::try_from(length).unwrap_or(usize::MAX)
    }

    pub(crate) fn is_shorter_than_stride(self) -> bool {
        self.start.abs_diff(self.end) < self.stride
    }

    /// Whether its text leaves out a stride that is not 1.
    pub(super) fn hides_stride(self) -> bool {
        self.stride > 1 && self.start > self.end
    }

    /// An element, or the end for the position after the last.
    pub(crate) fn at(self, position: usize) -> i64 {
        match (position as u64).checked_mul(self.stride).filter(|_| position < self.len()) {
            Some(offset) if self.start < self.end => self.start.wrapping_add_unsigned(offset),
            Some(offset) => self.start.wrapping_sub_unsigned(offset),
            None => self.end,
        }
    }

    pub(crate) fn slice(self, from: usize, to: usize) -> Self {
        Self { start: self.at(from), end: self.at(to), ..self }
    }

    /// Its reverse, as that side of `deviation/reversed-range` has it.
    pub(crate) fn backwards(self, side: Side) -> Self {
        let first = self.len().checked_sub(1).filter(|_| side == Side::Manual);
        let back = self.start.cmp(&self.end) as i64;
        Self {
            start: first.map_or(self.end + back, |last| self.at(last)),
            end: self.start.saturating_add(back),
            ..self
        }
    }
}

impl std::fmt::Display for Range {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { start, end, stride } = *self;
        let factor =
            if stride > 1 && !self.hides_stride() { stride.to_string() } else { String::new() };
        let (sign, relation) = if start < end { ('+', '<') } else { ('-', '>') };
        write!(f, "[range({start} {sign} {factor}x {relation} {end})]")
    }
}
