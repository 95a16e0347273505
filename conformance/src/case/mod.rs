//! Cases, and the text format that stores them, which `docs/cases.md` describes.

mod notation;
mod read;
mod write;

use indexmap::IndexMap;
use lockstep_kernel::{Datum, Outcome, Profile, Sources, Status};
use serde::Serialize;
use serde_json::Value as Json;

pub(crate) use read::read_case;
pub use read::{CaseError, read_cases};
pub use write::write_cases;

use crate::languages::Registered;
use crate::protocol::Request;

const MAGIC: &str = "lockstep-cases";
const VERSION: &str = "1";
/// Where a case's program goes when the case has assets.
const MOD_FOLDER: &str = "mods/test/";

/// A program, and what an implementation must make of it.
#[derive(Clone, Debug)]
pub struct Case {
    /// Its language.
    pub language: &'static Registered,
    /// The chapter of the spec that it belongs to.
    pub chapter: String,
    /// Its name in that chapter.
    pub name: String,
    /// The profiles in which it holds.
    pub profiles: Vec<Profile>,
    /// The section of the manual that it is about.
    pub cites: Option<String>,
    /// The program.
    pub files: Sources,
    /// The result.
    pub expected: Expected,
}

/// The parts of an answer that must match.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Expected {
    /// The phase in which the run ends.
    pub status: Status,
    /// What it prints, unless anything will do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<String>,
    /// If its random choices matter, all that it may print. `output` is then absent.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub outputs: Vec<String>,
    /// Whether the output needs its last line end.
    #[serde(skip)]
    pub last_line_end: LastLineEnd,
    /// Some of its top-level variables.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub bindings: IndexMap<String, Datum>,
    /// All its assets.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub assets: Option<IndexMap<String, Json>>,
}

/// Whether an output needs the line end that the expected one ends with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LastLineEnd {
    #[default]
    Needed,
    /// As in suites that list lines.
    Optional,
}

impl Expected {
    pub(crate) fn allows_output(&self, output: &str) -> bool {
        let is_same = |whole: &String| {
            whole == output
                || (self.last_line_end == LastLineEnd::Optional
                    && !output.is_empty()
                    && !output.ends_with('\n')
                    && whole.strip_suffix('\n') == Some(output))
        };
        self.output.as_ref().is_none_or(is_same)
            && (self.outputs.is_empty() || self.outputs.iter().any(is_same))
    }
}

impl Case {
    /// Its name among all cases.
    pub fn id(&self) -> String {
        format!("{}/{}/{}", self.language.name(), self.chapter, self.name)
    }

    /// Its program, to be judged by `profile`.
    pub fn request(&self, profile: Profile) -> Request {
        Request::new(self.language, profile, self.files.clone())
    }
}

impl From<&Outcome> for Expected {
    fn from(outcome: &Outcome) -> Self {
        let (output, bindings) =
            (Some(outcome.output.clone()), outcome.bindings.clone().unwrap_or_default());
        // The reference also shows what a lone file makes, which no answer of the protocol has.
        let assets = outcome.assets.clone().filter(|_| outcome.bindings.is_none());
        Self { status: outcome.status, output, bindings, assets, ..Self::default() }
    }
}

/// Whether the path of a program's file stays in the program's folder, on every platform.
pub fn stays_inside(path: &str) -> bool {
    path.split(['/', '\\']).all(|part| !["", ".."].contains(&part) && !part.ends_with(':'))
}

/// The `label/name` of the asset that a file is, if it is one.
fn asset_name(path: &str) -> Option<&str> {
    path.strip_prefix("assets/")?.strip_suffix(".json")
}
