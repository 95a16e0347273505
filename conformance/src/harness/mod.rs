//! Putting an implementation through the corpus and through generated programs.

mod baseline;
mod differential;
mod triage;
mod workers;

use std::sync::atomic::AtomicBool;
use std::time::Duration;

use lockstep_kernel::{Options, Profile};

pub use baseline::Baseline;

use crate::case::Case;
use crate::connection::{Breakdown, Connection, Identity, Kind, judge};
use crate::languages::Registered;
use crate::reference::{Observed, ReferenceRun};
use crate::report::{CaseResult, Coverage, Finding, Report, Standing};

/// What to test.
pub struct Plan {
    /// The languages, of those that the implementation has.
    pub languages: Vec<&'static Registered>,
    /// The profile to judge by. Without one, each case runs under every profile that it names.
    pub profile: Option<Profile>,
    /// The cases.
    pub cases: Vec<Case>,
    /// How many programs to generate for each language.
    pub amount: Amount,
    /// Which programs those are.
    pub seed: u64,
    /// The part of the cases and programs to take.
    pub shard: Shard,
    /// How many copies of the implementation run at once.
    pub jobs: usize,
}

/// An amount of generated programs.
#[derive(Clone, Copy, Debug)]
pub enum Amount {
    /// This many.
    Count(u64),
    /// As many as there is time for.
    Time(Duration),
}

/// One of several equal parts of a run.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    /// Which, from 0.
    pub index: u64,
    /// Of how many.
    pub count: u64,
}

impl Shard {
    /// The whole run.
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// The index in the whole run of this part's item.
    fn nth(self, item: u64) -> u64 {
        item.saturating_mul(self.count).saturating_add(self.index)
    }
}

/// Why a run could not begin.
#[derive(Debug, thiserror::Error)]
pub enum HarnessError {
    /// The implementation did not start, or did not greet.
    #[error("{}", .0.detail)]
    Start(Breakdown),
    /// It has none of the languages that were asked for.
    #[error("it implements {0:?}, and none of the languages to test")]
    NoLanguage(Vec<String>),
}

/// One implementation under one plan.
pub struct Harness<'a> {
    /// What to test.
    pub plan: &'a Plan,
    /// Makes one more copy of the implementation.
    pub connect: &'a dyn Fn() -> Box<dyn Connection>,
    /// Is told of each case and program that is done.
    pub progress: &'a (dyn Fn() + Sync),
    /// Set when the user asks to stop.
    pub interrupted: &'a AtomicBool,
}

impl Harness<'_> {
    /// Runs the plan.
    pub fn run(&self) -> Result<Report, HarnessError> {
        let mut connections: Vec<_> =
            (0..self.plan.jobs.max(1)).map(|_| (self.connect)()).collect();
        let Identity { name, languages: known } =
            connections[0].identify().map_err(HarnessError::Start)?;
        let is_known = |it: &&Registered| {
            known.as_ref().is_none_or(|known| known.iter().any(|name| name == it.name()))
        };
        let languages: Vec<_> = self.plan.languages.iter().copied().filter(is_known).collect();
        if languages.is_empty() {
            return Err(HarnessError::NoLanguage(known.unwrap_or_default()));
        }
        let mut report =
            Report { implementation: name, profile: self.plan.profile, ..Report::default() };
        for language in languages {
            let mut fired = vec![false; language.description().rules.len()];
            self.run_cases(language, &mut connections, &mut fired, &mut report);
            self.run_generated(language, &mut connections, &mut fired, &mut report);
            report.coverage.push(Coverage::of(language, self.plan.profile, &fired));
        }
        let untidy =
            connections.iter_mut().filter_map(|connection| connection.close().err()).last();
        report.findings.extend(untidy.map(Finding::at_shutdown));
        report.is_interrupted = self.is_interrupted();
        Ok(report)
    }

    fn run_cases(
        &self,
        language: &Registered,
        connections: &mut [Box<dyn Connection>],
        fired: &mut [bool],
        report: &mut Report,
    ) {
        let profiles = |case: &Case| {
            case.profiles
                .iter()
                .copied()
                .filter(|it| self.plan.profile.is_none_or(|only| only == *it))
                .collect::<Vec<_>>()
        };
        let shows_values = connections[0].shows_values();
        let can_run = |case: &&Case| {
            case.language.name() == language.name()
                && !profiles(case).is_empty()
                && (shows_values || case.expected.assets.is_none())
        };
        let cases: Vec<_> = self.plan.cases.iter().filter(can_run).collect();
        let mut results = Vec::new();
        let run = |connection: &mut dyn Connection, item| {
            let case = *cases.get(usize::try_from(self.plan.shard.nth(item)).ok()?)?;
            Some((item, case, run_case(connection, case, &profiles(case))))
        };
        self.share_out(connections, run, |(item, case, (runs, finding))| {
            runs.iter().for_each(|run| add_rules(fired, run));
            results.push((item, case, finding));
        });
        results.sort_by_key(|(item, ..)| *item);
        for (_, case, finding) in results
            .into_iter()
            .filter(|(.., it)| it.as_ref().is_none_or(|it| it.kind != Kind::Interrupted))
        {
            let standing = if finding.is_some() { Standing::Failed } else { Standing::Passed };
            report.cases.push(CaseResult {
                id: case.id(),
                language: language.name(),
                chapter: case.chapter.clone(),
                standing,
            });
            report.findings.extend(finding);
        }
    }
}

/// The reference's runs of a case, and the first profile in which the implementation fails it.
fn run_case(
    connection: &mut dyn Connection,
    case: &Case,
    profiles: &[Profile],
) -> (Vec<Observed>, Option<Finding>) {
    let (mut runs, mut finding) = (Vec::new(), None);
    for &profile in profiles {
        let options = Options { profile, ..Options::default() };
        let observed =
            ReferenceRun { language: case.language, files: &case.files, options }.observe();
        finding = finding.or_else(|| {
            let mismatch = judge(connection, &case.request(profile), &case.expected)?;
            Some(Finding::new(case.clone(), profile, &mismatch, &observed))
        });
        runs.push(observed);
    }
    (runs, finding)
}

fn add_rules(fired: &mut [bool], run: &Observed) {
    fired.iter_mut().zip(&run.fired).for_each(|(ever, now)| *ever |= now);
}
