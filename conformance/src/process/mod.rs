//! Implementations that are other programs, and what keeps them from harming a run.

mod adapter;
mod child;
mod command;
mod signs;
mod surrogates;

pub(crate) use adapter::Adapter;
pub(crate) use command::PlainCommand;
pub(crate) use signs::{ErrorPatterns, ExitCodes};

use crate::connection::{Breakdown, Kind};

/// The most that one answer may take.
const MAX_ANSWER: u64 = 16 << 20;

fn flood() -> Breakdown {
    Breakdown::new(Kind::Flood, format!("more than {MAX_ANSWER} bytes of output"))
}
