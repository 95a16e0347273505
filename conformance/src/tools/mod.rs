//! The API that `lockstep test`, `export` and `generate` are made of.

mod book;
mod cases;
mod generated;
mod options;
mod reports;
mod rerun;
mod target;
mod test_run;

pub use book::BookReport;
pub use cases::{Selection, read_cases, write_cases};
pub use generated::Witnesses;
pub use options::{BaselineUse, TestOptions};
pub use reports::{Format, Reproduction};
pub use target::{Interpreter, Target};
pub use test_run::TestRun;

pub use crate::case::ModSet;
pub use crate::harness::{Amount, OnFailure, Shard};
