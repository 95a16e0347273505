//! Putting an implementation through the corpus and through generated programs.

mod cases;
mod causes;
mod generated;
mod leaks;
mod plan;
mod round;
mod unsteady;

use std::sync::OnceLock;

pub use plan::{Amount, OnFailure, Shard};
pub(crate) use plan::{OwnProgram, Plan, Triaged};
use round::Round;

use crate::connection::{Breakdown, Connection, Identity};
use crate::languages::Registered;
use crate::report::{Finding, Report};
use crate::test::Examiner;
use crate::tester::Tester;

/// Why a run could not begin.
#[derive(Debug, thiserror::Error)]
pub(crate) enum HarnessError {
    /// The implementation did not start, or did not greet.
    #[error("{}", .0.detail)]
    Start(Breakdown),
    /// It has none of the languages that were asked for.
    #[error("it implements {0:?}, and none of the languages to test")]
    NoLanguage(Vec<String>),
}

/// One implementation under one plan.
pub(crate) struct Harness<'a> {
    /// What to test.
    pub(crate) plan: &'a Plan,
    /// Makes one more copy of the implementation.
    pub(crate) connect: &'a dyn Fn() -> Box<dyn Connection>,
    /// Is told of each program that is done, or is being shrunk.
    pub(crate) progress: &'a (dyn Fn() + Sync),
}

impl Harness<'_> {
    /// Runs the plan. The baseline has yet to be applied to the report.
    pub(crate) fn run(&self) -> Result<Report, HarnessError> {
        let (plan, mut first) = (self.plan, (self.connect)());
        let Identity { name, languages: known, mut hosts, has_outside } =
            first.identify().map_err(HarnessError::Start)?;
        hosts.extend(plan.hosts.iter().cloned());
        let is_known = |it: &&Registered| {
            known.as_ref().is_none_or(|known| known.iter().any(|name| name == it.name()))
        };
        let languages: Vec<_> = plan.languages.iter().copied().filter(is_known).collect();
        if languages.is_empty() {
            return Err(HarnessError::NoLanguage(known.unwrap_or_default()));
        }
        let (nature, others) = (first.nature(), (1..plan.jobs).map(|_| (self.connect)()));
        let tester = |connection| Tester::new(connection, plan.supervision.timeout);
        let mut testers: Vec<_> = [first].into_iter().chain(others).map(tester).collect();
        let mut report =
            Report { implementation: name, profile: plan.profile, ..Report::default() };
        let stopped = OnceLock::new();
        for language in languages.into_iter().take_while(|_| stopped.get().is_none()) {
            let examiner = Examiner {
                language,
                nature,
                hosts: &hosts,
                has_outside,
                skipping: &plan.skipping,
                supervision: &plan.supervision,
            };
            Round::new(plan, examiner, self.progress, &stopped).run(&mut testers, &mut report);
        }
        let untidy = testers.iter_mut().filter_map(|tester| tester.close().cloned()).last();
        report.findings.extend(untidy.map(Finding::at_shutdown));
        (report.is_interrupted, report.stopped) =
            (plan.supervision.is_interrupted(), stopped.into_inner());
        report.conclude();
        Ok(report)
    }
}
