//! How a run ended.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::{Datum, Diagnostic, Limit, Sources, Transcript};

/// The phase in which a run ended.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Serialize,
    Deserialize,
    strum::Display,
    strum::EnumString,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It finished.
    #[default]
    Ok,
    /// It was rejected before running.
    SyntaxError,
    /// It failed while running.
    RuntimeError,
    /// It ran out of steps, depth, size or memory.
    Limit,
    /// It needs something that the implementation lacks.
    Unsupported,
}

/// Everything observable about a finished run.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outcome {
    /// The phase in which it ended.
    pub status: Status,
    /// What it printed.
    pub output: String,
    /// Its top-level variables, in languages that report them.
    pub bindings: Option<IndexMap<String, Datum>>,
    /// The documents that it edited, in languages that edit any; `null` if deleted.
    pub assets: Option<IndexMap<String, serde_json::Value>>,
    /// What came of each step of its scenario, if it has one, as far as it got.
    pub steps: Option<Transcript>,
    /// Errors, warnings and notes, in order.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether it drew from its seed, so that another seed may end otherwise.
    pub is_random: bool,
    /// The exit status that it asked for.
    pub exit: Option<i32>,
    /// The texts that it has compiled while running, by the keys that their places have.
    pub sources: Sources,
}

impl Outcome {
    /// A run that ended in `status` for this reason.
    pub fn failed(status: Status, error: Diagnostic) -> Self {
        Self { status, diagnostics: vec![error], ..Self::default() }
    }

    /// A program that these diagnostics kept from running.
    pub fn rejected(diagnostics: Vec<Diagnostic>) -> Self {
        let too_deep = diagnostics.iter().any(|found| found.name == Limit::Nesting.name());
        let status = if too_deep { Status::Limit } else { Status::SyntaxError };
        Self { status, diagnostics, ..Self::default() }
    }

    /// The first error.
    pub fn error(&self) -> Option<&Diagnostic> {
        self.diagnostics.iter().find(|diagnostic| diagnostic.is_error())
    }
}
