//! The whole harness, for callers in Rust.

use std::fmt;
use std::num::NonZero;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use libtest_mimic::{Completion, Failed, Trial};

use crate::baseline::Baseline;
use crate::corpus;
use crate::generate::Shape;
use crate::harness::{Amount, Harness, Plan, Triaged};
use crate::implementation::Implementation;
use crate::in_process::Threaded;
use crate::report::{self, Catalogue, Cause, Score, Standing, summary};
use crate::suite::Suite;

/// What `lockstep test` does, for an implementation in this process.
///
/// The implementation runs on threads of its own, each of which stands for a process: a panic is a
/// crash, and a failure is confirmed on a new thread, with a new value from `start`. Rust cannot end
/// a thread, so one that times out runs on until the test does.
#[derive(Clone)]
pub struct Runner {
    suite: Suite,
    plan: Plan,
}

/// Why a run could not be set up or could not begin, or why its files could not be read or written.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct RunnerError(String);

impl RunnerError {
    pub(crate) fn of(error: impl fmt::Display) -> Self {
        Self(error.to_string())
    }
}

/// How an implementation fared. It displays as `lockstep test` prints it, without colours.
#[derive(Debug)]
pub struct Report(pub(crate) report::Report);

impl Runner {
    /// A run of the suite's corpus.
    pub fn new(suite: Suite) -> Self {
        Self {
            suite,
            plan: Plan {
                languages: vec![suite.language],
                profile: Some(suite.profile),
                ..Plan::default()
            },
        }
    }

    /// Leaves out the programs that have a feature: a rule, a builtin, a kind of syntax, or `quirk`.
    pub fn skip(mut self, feature: &str) -> Result<Self, RunnerError> {
        self.plan.skipping.add(feature, &self.plan.languages).map_err(RunnerError::of)?;
        Ok(self)
    }

    /// Takes the failures in this file as known.
    pub fn baseline(mut self, path: impl AsRef<Path>) -> Result<Self, RunnerError> {
        self.plan.baseline = Baseline::read(path.as_ref()).map_err(RunnerError::of)?;
        Ok(self)
    }

    /// Also compares with the reference on `count` generated programs, which `seed` picks.
    pub fn generate(mut self, count: u64, seed: u64) -> Self {
        (self.plan.amount, self.plan.seed) = (Amount::Count(count), seed);
        self
    }

    /// Generates only programs of these shapes, and not of all.
    pub fn shapes(mut self, shapes: &[Shape]) -> Self {
        self.plan.shapes = shapes.to_vec();
        self
    }

    /// Sets the time for one program, which is 10 seconds otherwise.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.plan.supervision.timeout = timeout;
        self
    }

    /// Sets how many copies run at once, which is one for each processor otherwise.
    pub fn jobs(mut self, jobs: NonZero<usize>) -> Self {
        self.plan.jobs = jobs.get();
        self
    }

    /// Runs everything, and finds the causes of what fails.
    pub fn run<I: Implementation>(
        &self,
        start: impl Fn() -> I + Clone + Send + 'static,
    ) -> Result<Report, RunnerError> {
        let plan = self.whole_plan()?;
        let mut report = run(&plan, start)?;
        report.apply(&plan.baseline);
        report.gone = Catalogue::of(plan.cases.iter())
            .gone_from(&plan.baseline, &[self.suite.language.name()]);
        Ok(Report(report))
    }

    /// Runs everything, and makes a baseline file match, keeping its reasons.
    pub fn update_baseline<I: Implementation>(
        &self,
        start: impl Fn() -> I + Clone + Send + 'static,
        path: impl AsRef<Path>,
    ) -> Result<Report, RunnerError> {
        let baseline = Baseline::read_if_there(path.as_ref()).map_err(RunnerError::of)?;
        let plan = Plan { baseline, ..self.whole_plan()? };
        let (mut report, catalogue) = (run(&plan, start)?, Catalogue::of(plan.cases.iter()));
        let baseline = report.update_file(path.as_ref(), &catalogue).map_err(RunnerError::of)?;
        report.apply(&baseline);
        Ok(Report(report))
    }

    /// A trial for each case, and one named `<language>/generated` for any generated programs. A
    /// trial passes if its case does or fails as the baseline says, and otherwise shows the causes.
    pub fn trials<I: Implementation>(
        &self,
        start: impl Fn() -> I + Clone + Send + 'static,
    ) -> Result<Vec<Trial>, RunnerError> {
        let (whole, start) = (self.whole_plan()?, move |plan: &Plan| run(plan, start.clone()));
        // A case needs only its own entry, and a known failure needs no shrinking.
        let mut baseline = self.plan.baseline.clone();
        baseline.causes.clear();
        let for_cases =
            Arc::new(Plan { amount: Amount::Count(0), jobs: 1, baseline, ..self.plan.clone() });
        let mut trials = Vec::new();
        for case in whole.cases {
            let (start, plan) = (start.clone(), for_cases.clone());
            trials.push(Trial::ignorable_test(case.id(), move || {
                let plan = Plan { cases: vec![case], triage: Triaged::New, ..Plan::clone(&plan) };
                completion(start(&plan)?, &plan.baseline)
            }));
        }
        if !matches!(self.plan.amount, Amount::Count(0)) {
            let (name, plan) =
                (format!("{}/generated", self.suite.language.name()), self.plan.clone());
            trials.push(Trial::ignorable_test(name, move || {
                completion(start(&plan)?, &plan.baseline)
            }));
        }
        Ok(trials)
    }

    fn whole_plan(&self) -> Result<Plan, RunnerError> {
        let mut cases = corpus::built_in(self.suite.language).map_err(RunnerError::of)?;
        cases.retain(|case| case.profiles.contains(&self.suite.profile));
        Ok(Plan { cases, ..self.plan.clone() })
    }
}

fn run<I: Implementation>(
    plan: &Plan,
    start: impl Fn() -> I + Clone + Send + 'static,
) -> Result<report::Report, RunnerError> {
    let connect = || Box::new(Threaded::new(start.clone(), plan.supervision.clone())) as Box<_>;
    Harness { plan, connect: &connect, progress: &|| () }.run().map_err(RunnerError::of)
}

fn completion(mut report: report::Report, baseline: &Baseline) -> Result<Completion, Failed> {
    report.apply(baseline);
    match report.skipped.first() {
        Some(skipped) => Ok(Completion::ignored_with(&skipped.reason)),
        None if report.is_success() => Ok(Completion::Completed),
        None if report.cases.iter().any(|it| it.standing == Standing::Fixed) => {
            Err("it passes now: take it out of the baseline".into())
        }
        None => Err(Report(report).into()),
    }
}

impl Report {
    /// Whether anything was tested, every failure is known, and nothing that is known passes.
    pub fn is_success(&self) -> bool {
        self.0.is_success()
    }

    /// The cases that pass.
    pub fn score(&self) -> Score {
        self.0.score
    }

    /// The same, of those that meet no quirk.
    pub fn score_without_quirks(&self) -> Score {
        self.0.score_without_quirks
    }

    /// The implementation's faults. Those whose fix gains most come first.
    pub fn causes(&self) -> &[Cause] {
        &self.0.causes
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", anstream::adapter::strip_str(&summary(&self.0).to_string()))
    }
}
