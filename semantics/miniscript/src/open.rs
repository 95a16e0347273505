//! The rows of the overview's two tables for which the kernel has no name.

use lockstep_kernel::note::Open;

pub(crate) const SORT_ORDER: Open = Open::Other("the order that `sort` gives");
pub(crate) const NO_CHARACTER: Open = Open::Other("`char` of what is no character");
pub(crate) const CHANGED_KEY: Open = Open::Other("a key that has changed");
pub(crate) const LINE: Open = Open::Other("a line number");
pub(crate) const SIZE: Open = Open::Other("a limit on size");
pub(crate) const WIDE_BITS: Open = Open::Other("the bits of a number beyond 64");
pub(crate) const LONG_WAIT: Open = Open::Other("how long a run may wait");
pub(crate) const ACCIDENT: Open = Open::Other("an accident of the real implementation");
