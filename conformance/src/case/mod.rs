//! Cases, and the text format that stores them, which `docs/cases.md` describes.

mod notation;
mod read;
mod write;

use indexmap::IndexMap;
use lockstep_kernel::{Datum, Hosting, ModFile, Options, Outcome, Profile, Sources, Status};
use serde::Serialize;
use serde_json::Value as Json;

pub(crate) use read::read_case;
pub(crate) use read::{CaseError, read_cases};
pub(crate) use write::write_cases;

use crate::languages::Registered;
use crate::protocol::Request;
use crate::reference::ReferenceRun;

const MAGIC: &str = "lockstep-cases";
const VERSION: &str = "1";
/// The mod that a case's program is in when the case has assets.
const MOD: &str = "test";

/// A program, and what an implementation must make of it.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// Its language.
    pub(crate) language: &'static Registered,
    /// The chapter of the spec that it belongs to.
    pub(crate) chapter: String,
    /// Its name in that chapter.
    pub(crate) name: String,
    /// The profiles in which it holds.
    pub(crate) profiles: Vec<Profile>,
    /// The section of the manual that it is about.
    pub(crate) cites: Option<String>,
    /// The program.
    pub(crate) files: Sources,
    /// Its host and its input.
    pub(crate) hosting: Hosting,
    /// The result.
    pub(crate) expected: Expected,
}

/// The parts of an answer that must match.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Expected {
    /// The phase in which the run ends.
    pub(crate) status: Status,
    /// What it prints, unless anything will do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) output: Option<String>,
    /// If its random choices matter, all that it may print. `output` is then absent.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) outputs: Vec<String>,
    /// Whether the output needs its last line end.
    #[serde(skip)]
    pub(crate) last_line_end: LastLineEnd,
    /// Some of its top-level variables.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub(crate) bindings: IndexMap<String, Datum>,
    /// All its assets.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) assets: Option<IndexMap<String, Json>>,
}

/// Whether an output needs the line end that the expected one ends with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum LastLineEnd {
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
    pub(crate) fn id(&self) -> String {
        format!("{}/{}/{}", self.language.name(), self.chapter, self.name)
    }

    /// The key of its program if it is a set of mods.
    fn entry_in_mod(&self) -> Option<String> {
        self.language.key_of(ModFile::Script(MOD, &self.language.description().entry()))
    }

    /// Its program, to be judged by `profile`.
    pub(crate) fn request(&self, profile: Profile) -> Request {
        Request::new(self.language, profile, self.files.clone()).hosted(self.hosting.clone())
    }

    /// Its program on the reference.
    pub(crate) fn run(&self, options: Options) -> ReferenceRun<'_> {
        let Self { language, files, hosting, .. } = self;
        ReferenceRun { language, files, hosting: hosting.clone(), options }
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
pub(crate) fn stays_inside(path: &str) -> bool {
    path.split(['/', '\\']).all(|part| !["", ".."].contains(&part) && !part.ends_with(':'))
}
