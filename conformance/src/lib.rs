//! Tests an implementation of Sassy, Wren, MiniScript, KRL or Rant against Lockstep's reference
//! semantics, from Rust.
//!
//! Implement [`Implementation`]. A [`Suite`] then gives the cases, verdicts on single programs, and
//! proptest strategies for generated ones. Its [`Runner`] does what `lockstep test` does, with
//! baselines, skipping and causes, and gives libtest-mimic trials. [`serve`] makes an adapter.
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

mod baseline;
mod case;
mod compare;
mod connection;
mod corpus;
mod features;
mod files;
mod generate;
mod harness;
mod implementation;
mod in_process;
mod json;
mod languages;
mod mismatch;
mod oracle;
mod process;
mod program;
mod protocol;
mod reduce;
mod reference;
mod report;
mod runner;
mod serve;
mod skipping;
mod steering;
mod stop;
mod suite;
mod survey;
mod test;
mod tester;
mod triage;
mod verdict;
mod witness;
mod workers;

pub use generate::Shape;
pub use implementation::Implementation;
pub use languages::UnknownLanguage;
pub use lockstep_kernel::{Datum, Profile, Status};
pub use protocol::{Answer, Greeting, Request};
pub use report::{Cause, Score};
pub use runner::{Report, Runner, RunnerError};
pub use serve::serve;
pub use suite::{Case, Suite};
pub use verdict::{Disagreement, Verdict};
pub use {libtest_mimic, proptest};

/// What the `lockstep` binary and this crate's tests need. It is no part of the supported API, and
/// may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::baseline::Baseline;
    pub use crate::case::{Case, CaseError, Expected, read_cases, stays_inside, write_cases};
    pub use crate::connection::{Breakdown, Connection, Kind};
    pub use crate::corpus::{CorpusError, built_in, spec_case, stored_at};
    pub use crate::features::Features;
    pub use crate::files::{
        Encoding, FileError, MAX_FILE_SIZE, TextFile, check_writable, write_atomically,
    };
    pub use crate::generate::Form;
    pub use crate::harness::{
        Amount, Harness, HarnessError, OnFailure, OwnProgram, Plan, Shard, Triaged,
    };
    pub use crate::in_process::{Reference, Threaded};
    pub use crate::languages::{LANGUAGES, Registered};
    pub use crate::oracle::{Oracle, Skip};
    pub use crate::process::{Adapter, ErrorPatterns, ExitCodes, PlainCommand};
    pub use crate::program::{LIMITS as GENERATED_LIMITS, Mix, Program};
    pub use crate::reference::{Observed, ReferenceRun, answer_for};
    pub use crate::report::{
        Catalogue, Finding, Report, Source, Standing, StoredReport, badge, html, json, junit,
        summary,
    };
    pub use crate::serve::serve_on;
    pub use crate::skipping::Skipping;
    pub use crate::steering::generated_cases;
    pub use crate::stop::Supervision;
    pub use crate::suite::run_on_reference;
    pub use crate::witness::{Search, WITNESSES, Witnesses};
}
