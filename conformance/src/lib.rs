//! Tests an implementation of Sassy, Wren, MiniScript, KRL or Rant against Lockstep's reference
//! semantics, from Rust.
//!
//! Implement [`Implementation`]. A [`Suite`] then gives the cases, verdicts on single programs, and
//! proptest strategies for generated ones. Its [`Runner`] does what `lockstep test` does, with
//! baselines, skipping and causes, and gives libtest-mimic trials. [`serve`] makes an adapter.
//!
//! Each language is a cargo feature, and so is `full`, which has the rest of what the `lockstep`
//! command is made of. All are on by default.
//!
//! ```
//! use lockstep_conformance::{Answer, Implementation, Request, Status, Suite};
//!
//! struct RejectsEverything;
//!
//! impl Implementation for RejectsEverything {
//!     fn run(&mut self, _: &Request) -> Answer {
//!         Answer::new(Status::SyntaxError)
//!     }
//! }
//!
//! let suite = Suite::new("sassy")?;
//! let verdict = suite.check(&mut RejectsEverything, &suite.request("$r: 1 + 2;"));
//! assert!(verdict.is_err());
//! # Ok::<(), lockstep_conformance::UnknownLanguage>(())
//! ```

// What the languages and the tools share is more than any one of them uses.
#![cfg_attr(
    not(all(
        feature = "sassy",
        feature = "wren",
        feature = "miniscript",
        feature = "krl",
        feature = "rant",
        feature = "full"
    )),
    allow(dead_code, unreachable_pub, unused_imports)
)]

mod baseline;
mod book;
mod case;
mod compare;
mod connection;
mod corpus;
mod features;
mod generate;
mod harness;
mod implementation;
mod in_process;
mod json;
mod languages;
mod mismatch;
mod oracle;
#[cfg(feature = "full")]
mod process;
mod program;
mod protocol;
mod reduce;
mod reference;
mod report;
mod runner;
mod serve;
mod skipping;
mod specimen;
mod steering;
mod stop;
mod suite;
mod survey;
mod test;
mod tester;
#[cfg(test)]
mod tests;
#[cfg(feature = "full")]
mod tools;
mod triage;
mod verdict;
#[cfg(feature = "full")]
mod witness;
mod workers;

pub use book::{Book, BookError};
pub use generate::Shape;
pub use implementation::Implementation;
pub use in_process::Reference;
pub use lockstep_kernel::{Datum, Profile, Scenario, Status, Step};
pub use lockstep_workspace::languages::UnknownLanguage;
pub use protocol::{Answer, Greeting, Request};
pub use report::{Cause, Score};
pub use runner::{Report, Runner, RunnerError};
pub use serve::{serve, serve_on};
pub use suite::{Case, Suite};
#[cfg(feature = "full")]
pub use tools::{
    Amount, BaselineUse, BookReport, Format, Interpreter, ModSet, OnFailure, Reproduction,
    Selection, Shard, Target, TestOptions, TestRun, Witnesses, read_cases, write_cases,
};
pub use verdict::{Disagreement, Verdict};
pub use {libtest_mimic, proptest, serde_json};
