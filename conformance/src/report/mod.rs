//! The result of testing one implementation. As JSON it is the report that `--json` writes.

#[cfg(feature = "full")]
mod badge;
mod cause;
mod finding;
#[cfg(feature = "full")]
mod html;
#[cfg(feature = "full")]
mod junit;
mod known;
mod rows;
mod site;
mod spec_text;
mod stored;
mod summary;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::time::Duration;

use indexmap::IndexMap;
use lockstep_kernel::Profile;
use serde::{Deserialize, Serialize};

#[cfg(feature = "full")]
pub(crate) use badge::badge;
pub use cause::Cause;
pub(crate) use cause::Other;
pub(crate) use finding::Victim;
pub(crate) use finding::{Finding, Source};
#[cfg(feature = "full")]
pub(crate) use html::html;
#[cfg(feature = "full")]
pub(crate) use junit::junit;
pub(crate) use known::Catalogue;
pub(crate) use site::Site;
pub(crate) use stored::{StoredReport, json};
pub(crate) use summary::summary;

use crate::generate::Shape;
use crate::languages::Registered;

/// The chapter of shrunk programs.
pub(crate) const GENERATED: &str = "generated";

/// How one implementation fared.
#[derive(Debug, Default, Serialize)]
pub(crate) struct Report {
    /// Its name and version.
    pub(crate) implementation: String,
    /// The profile that it was judged by, if only one.
    pub(crate) profile: Option<Profile>,
    /// The cases that pass.
    pub(crate) score: Score,
    /// The same, of those that meet no quirk.
    pub(crate) score_without_quirks: Score,
    /// Its faults. Those whose fix gains most come first.
    pub(crate) causes: Vec<Cause>,
    /// Every case that was run.
    pub(crate) cases: Vec<CaseResult>,
    /// The cases that were not.
    pub(crate) skipped: Vec<Skipped>,
    /// For each language, its generated programs.
    pub(crate) generated: Vec<Generated>,
    /// For each language, the rules that cases and programs fired.
    pub(crate) coverage: Vec<Coverage>,
    /// Each failed case, and each cause among generated programs.
    pub(crate) findings: Vec<Finding>,
    /// Whether the user stopped the run.
    #[serde(rename = "interrupted")]
    pub(crate) is_interrupted: bool,
    /// Why else it ended early.
    pub(crate) stopped: Option<Stopped>,
    /// How many failures there was no time to shrink.
    pub(crate) unshrunk: u64,
    /// The baseline's causes whose programs now pass.
    pub(crate) fixed_causes: Vec<String>,
    /// The baseline's entries that name no case.
    pub(crate) gone: Vec<String>,
    /// What is otherwise than in the run that it was compared with.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) changes: Option<stored::Changes>,
}

/// How many cases pass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Score {
    /// Those that pass.
    pub passed: u64,
    /// Those that were run.
    pub total: u64,
}

/// Why a run ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, strum::Display)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Stopped {
    #[strum(to_string = "stopped at the first new failure")]
    FirstFailure,
    #[strum(to_string = "stopped, since it does not even answer an empty program")]
    NoAnswer,
}

#[derive(Debug, Serialize)]
pub(crate) struct Skipped {
    pub(crate) id: String,
    pub(crate) reason: String,
}

#[derive(Debug, Serialize)]
pub(crate) struct CaseResult {
    pub(crate) id: String,
    pub(crate) language: &'static str,
    pub(crate) chapter: String,
    pub(crate) standing: Standing,
    #[serde(rename = "quirk")]
    pub(crate) has_quirk: bool,
    #[serde(skip)]
    pub(crate) time: Duration,
}

/// What became of a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Standing {
    /// It passed.
    Passed,
    /// It failed.
    Failed,
    /// It failed, as the baseline says.
    Known,
    /// It passed, but the baseline lists it.
    Fixed,
}

#[derive(Debug, Default, Serialize)]
pub(crate) struct Generated {
    pub(crate) language: &'static str,
    pub(crate) seed: u64,
    pub(crate) agreed: u64,
    pub(crate) disagreed: u64,
    /// Those on which the implementation cannot be judged.
    pub(crate) skipped: u64,
    pub(crate) well_formed: u64,
    /// The well-formed ones that ended without an error.
    pub(crate) finished: u64,
    /// How many of each shape were judged.
    pub(crate) shapes: BTreeMap<Shape, u64>,
    /// The suspects of known causes that later programs were steered away from.
    pub(crate) avoided: BTreeSet<String>,
    /// Whether they were only small and not steered, since the baseline lists such by name.
    pub(crate) is_pinned: bool,
    pub(crate) coverage: Coverage,
    #[serde(skip)]
    pub(crate) time: Duration,
}

#[derive(Debug, Default, Serialize)]
pub(crate) struct Coverage {
    pub(crate) language: &'static str,
    pub(crate) rules: usize,
    pub(crate) missed: Vec<&'static str>,
}

/// The standings in one chapter.
#[derive(Clone, Copy, Debug, Default, Serialize)]
struct Tally {
    passed: u64,
    known: u64,
    failed: u64,
}

impl Standing {
    fn is_pass(self) -> bool {
        matches!(self, Self::Passed | Self::Fixed)
    }
}

impl Score {
    fn of<'c>(cases: impl Iterator<Item = &'c CaseResult> + Clone) -> Self {
        let passed = cases.clone().filter(|it| it.standing.is_pass()).count() as u64;
        Self { passed, total: cases.count() as u64 }
    }

    /// Rounded down, so that only a full score is 100.
    fn percent(self) -> u64 {
        self.passed * 100 / self.total.max(1)
    }
}

impl Report {
    /// Counts the scores, and orders the causes.
    pub(crate) fn conclude(&mut self) {
        /// Divisible by any likely number of causes that one case has.
        const WHOLE: usize = 720;
        self.score = Score::of(self.cases.iter());
        self.score_without_quirks = Score::of(self.cases.iter().filter(|it| !it.has_quirk));
        let mut gains = HashMap::<_, usize>::new();
        for finding in self.findings.iter().filter(|it| it.source != Source::Generated) {
            for id in &finding.causes {
                *gains.entry(id).or_default() += WHOLE / finding.causes.len();
            }
        }
        self.causes.sort_by_key(|it| Reverse((gains.get(&it.id).copied(), it.programs)));
    }

    /// Whether anything was tested, and all of it is as expected.
    pub(crate) fn is_success(&self) -> bool {
        !self.is_empty()
            && !self.is_interrupted
            && self.stopped.is_none()
            && self.fixed_causes.is_empty()
            && self.findings.iter().all(|finding| finding.known_reason.is_some())
            && self.cases.iter().all(|case| case.standing != Standing::Fixed)
    }

    fn is_empty(&self) -> bool {
        self.cases.is_empty() && self.generated.iter().all(|it| it.agreed + it.disagreed == 0)
    }

    /// By `language/chapter`.
    fn tallies(&self) -> IndexMap<String, Tally> {
        let mut tallies = IndexMap::<_, Tally>::new();
        for case in &self.cases {
            let tally = tallies.entry(format!("{}/{}", case.language, case.chapter)).or_default();
            match case.standing {
                Standing::Passed | Standing::Fixed => tally.passed += 1,
                Standing::Known => tally.known += 1,
                Standing::Failed => tally.failed += 1,
            }
        }
        for it in &self.generated {
            let chapter = format!("{}/{GENERATED}", it.language);
            let is_new = |it: &&Finding| it.known_reason.is_none() && it.chapter() == chapter;
            // A program that meets two causes is counted under each.
            let new: u64 = self.findings.iter().filter(is_new).map(|it| it.programs.max(1)).sum();
            let failed = new.min(it.disagreed);
            tallies
                .insert(chapter, Tally { passed: it.agreed, known: it.disagreed - failed, failed });
        }
        tallies
    }
}

impl Coverage {
    /// Over the rules that `profile` has, or else over all.
    pub(crate) fn of(language: &Registered, profile: Option<Profile>, fired: &[bool]) -> Self {
        let rules = language.description().rules.iter().zip(fired);
        let rules: Vec<_> =
            rules.filter(|(rule, _)| profile.is_none_or(|it| rule.belongs_to(it))).collect();
        let missed =
            rules.iter().filter(|(_, fired)| !**fired).map(|(rule, _)| rule.name).collect();
        Self { language: language.name(), rules: rules.len(), missed }
    }
}
