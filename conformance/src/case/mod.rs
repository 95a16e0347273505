//! Cases, and the text format that stores them, which `docs/cases.md` describes.

mod body;
mod fields;
mod install;
mod mods;
mod notation;
mod read;
mod read_steps;
mod section;
mod steps;
mod write;
mod write_steps;

use std::collections::BTreeMap;

use indexmap::IndexMap;
use lockstep_kernel::{Datum, Hosting, ModFile, Options, Outcome, Profile, Sources, Status};
use serde::Serialize;
use serde_json::Value as Json;

pub(crate) use fields::{ExpectedField, FieldPath, PathStep};
pub(crate) use install::Shelf;
pub use mods::ModSet;
pub(crate) use read::{read_case, read_cases, read_cases_beside};
pub(crate) use section::CaseError;
pub(crate) use steps::{
    ExpectedDirective, ExpectedEntities, ExpectedReaction, ExpectedStep, action_line,
};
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
    /// Where it is written, if it is a user's test of a ruleset or a mod.
    pub(crate) origin: Option<Origin>,
    /// The program.
    pub(crate) files: Sources,
    /// Its host, its input and its scenario.
    pub(crate) hosting: Hosting,
    /// The result.
    pub(crate) expected: Expected,
}

/// The place of a case in a user's file.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    file: String,
    line: usize,
    step_lines: Vec<usize>,
    /// The path to show for each file whose key is not that.
    paths: BTreeMap<String, String>,
}

impl Origin {
    /// `file:line` of the step with this index, or else of the case.
    pub(crate) fn of(&self, step: Option<usize>) -> String {
        self.at(*step.and_then(|it| self.step_lines.get(it)).unwrap_or(&self.line))
    }

    pub(crate) fn at(&self, line: usize) -> String {
        format!("{}:{line}", self.file)
    }

    /// The path to show for a file of the case.
    pub(crate) fn path_of<'a>(&'a self, key: &'a str) -> &'a str {
        self.paths.get(key).map_or(key, String::as_str)
    }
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
    /// Parts of some of its assets. `assets` is then absent.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) fields: Vec<ExpectedField>,
    /// One for each step of its scenario, if it has one and the status is `ok`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) steps: Option<Vec<ExpectedStep>>,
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
    pub(crate) fn has_assets(&self) -> bool {
        self.assets.is_some() || !self.fields.is_empty()
    }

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
        let mut hosting = self.hosting.clone();
        // An implementation is not asked to work out the order of modules.
        if let Some(scenario) = hosting.scenario.as_mut().filter(|it| it.install.is_empty()) {
            let entry = [self.language.description().entry()];
            scenario.install = install::installation(self.language, &self.files, &entry);
        }
        Request::new(self.language, profile, self.files.clone()).hosted(hosting)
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
        let steps = outcome
            .steps
            .as_ref()
            .filter(|_| outcome.status == Status::Ok)
            .map(ExpectedStep::all_of);
        Self { status: outcome.status, output, bindings, assets, steps, ..Self::default() }
    }
}

/// Whether the path of a program's file stays in the program's folder, on every platform.
pub(crate) fn stays_inside(path: &str) -> bool {
    path.split(['/', '\\']).all(|part| !["", ".."].contains(&part) && !part.ends_with(':'))
}
