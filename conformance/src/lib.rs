//! Tests an implementation of Sassy, Wren, MiniScript, KRL or Rant against Lockstep's reference
//! semantics, from Rust.
//!
//! Implement [`Implementation`]. A [`Suite`] then gives libtest-mimic trials for the corpus, and
//! proptest strategies for generated programs.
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

mod case;
mod compare;
mod connection;
mod corpus;
mod features;
mod files;
mod generate;
mod harness;
mod json;
mod languages;
mod oracle;
mod process;
mod program;
mod protocol;
mod reduce;
mod reference;
mod report;
mod serve;
mod stop;
mod suite;
mod witness;

pub use languages::UnknownLanguage;
pub use lockstep_kernel::{Datum, Profile, Status};
pub use protocol::{Answer, Request};
pub use suite::{Disagreement, Implementation, Suite};
pub use {libtest_mimic, proptest};

/// What the `lockstep` binary and this crate's tests need. It is no part of the supported API, and
/// may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::case::{Case, CaseError, Expected, read_cases, write_cases};
    pub use crate::connection::Kind;
    pub use crate::connection::{Breakdown, Connection, InProcess};
    pub use crate::corpus::{CorpusError, built_in, spec_case, stored_at};
    pub use crate::features::Features;
    pub use crate::files::{Encoding, FileError, MAX_FILE_SIZE, TextFile, write_atomically};
    pub use crate::generate::Form;
    pub use crate::harness::{Amount, Baseline, Harness, HarnessError, Plan, Shard};
    pub use crate::languages::{LANGUAGES, Registered};
    pub use crate::oracle::{Oracle, Skip};
    pub use crate::process::{Adapter, ExitCodes, PlainCommand};
    pub use crate::program::{LIMITS as GENERATED_LIMITS, Program};
    pub use crate::reference::{Observed, ReferenceRun, answer_for};
    pub use crate::report::{Finding, Report, Standing, html, junit, summary};
    pub use crate::serve::serve;
    pub use crate::stop::Supervision;
    pub use crate::suite::run_on_reference;
    pub use crate::witness::{Search, WITNESSES};
}
