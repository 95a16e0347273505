//! The rows of the overview's two tables for which the kernel has no name.

use lockstep_kernel::note::Open;

pub(crate) const MESSAGE: Open = Open::Other("the words of an error");
pub(crate) const SORT_ORDER: Open = Open::Other("the order that `sort` gives");
pub(crate) const DATA_SOURCES: Open = Open::Other("the host's data sources");
pub(crate) const DEPTH: Open = Open::Other("a limit on depth");
pub(crate) const ACCIDENT: Open = Open::Other("an accident of the real implementation");
