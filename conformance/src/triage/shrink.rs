//! Taking one failing program apart, to a few lines for each fault that it meets.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use lockstep_kernel::{Feature, Limits, Status};

use super::Deadline;
use crate::mismatch::Mismatch;
use crate::program::LIMITS;
use crate::protocol::Request;
use crate::reduce::{edits, reduce};
use crate::specimen::Specimen;
use crate::survey::Survey;
use crate::test::{Examiner, Failure, Test};
use crate::tester::{Ran, Tester};

/// The candidates for one witness. Most never reach the implementation.
const MAX_CANDIDATES: usize = 30_000;
/// The runs of the implementation for one witness.
const MAX_RUNS: usize = 1500;
/// What a run counts for if it needs a new process,
const FRESH_RUN: usize = 25;
/// or times out.
const SLOW_RUN: usize = 200;
/// The edits that may be tried to rid a program of some features.
const MAX_STRIPPING: usize = 1000;

/// What small programs gave. Many failures shrink by way of the same ones.
#[derive(Default)]
pub(super) struct Cache(Mutex<HashMap<(Request, Process), Option<Mismatch>>>);

/// The process that a program is run on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Process {
    Any,
    Fresh,
}

/// What a failing program shrinks to.
pub(super) struct Witnesses {
    /// A part of it.
    pub(super) own: Failure,
    /// That, or a plainer program with the same wrong answer. It fails on a fresh process.
    pub(super) plain: Failure,
}

pub(super) struct Shrinker<'a> {
    pub(super) examiner: Examiner<'a>,
    pub(super) survey: &'a Survey,
    pub(super) cache: &'a Cache,
    pub(super) deadline: Deadline<'a>,
    pub(super) tester: &'a mut Tester,
}

impl Shrinker<'_> {
    /// The smallest program to be found in a failing one that fails in the same way. It has none of
    /// `avoided`. Nothing, if not even the whole fails on a fresh process.
    pub(super) fn witness(&mut self, failure: &Failure, avoided: &[Feature]) -> Option<Witnesses> {
        let own = self.shrink(failure, avoided, Process::Any);
        let plain = self.plainest(own.clone());
        if let Some(plain) = self.failure_like(&plain, plain.test.clone(), Process::Fresh) {
            return Some(Witnesses { own, plain });
        }
        // One candidate has spoilt the process for the others.
        let whole = self.failure_like(failure, failure.test.clone(), Process::Fresh)?;
        let own = self.shrink(&whole, avoided, Process::Fresh);
        Some(Witnesses { plain: own.clone(), own })
    }

    /// How a test fails, if it has the symptom of `model`.
    pub(super) fn failure_like(
        &mut self,
        model: &Failure,
        test: Test,
        process: Process,
    ) -> Option<Failure> {
        let mismatch =
            self.run(&test, process).filter(|it| it.symptom() == model.mismatch.symptom())?;
        Some(Failure { test, mismatch })
    }

    pub(super) fn shrink(
        &mut self,
        failure: &Failure,
        avoided: &[Feature],
        process: Process,
    ) -> Failure {
        let (mut best, mut candidates, mut runs) = (failure.clone(), 0..MAX_CANDIDATES, MAX_RUNS);
        let (language, symptom) = (self.examiner.language, failure.mismatch.symptom());
        let mut still_fails = |part: &Specimen| {
            candidates.next().filter(|_| runs > 0 && !self.deadline.has_passed())?;
            let is_avoided = |it: &Feature| avoided.contains(it);
            let Some(test) = self.part_of(&failure.test, part, is_avoided) else {
                return Some(false);
            };
            let is_same = |it: &Mismatch| it.symptom() == symptom;
            let mut mismatch = self.run(&test, Process::Any);
            let mut cost =
                if mismatch.as_ref().is_some_and(Mismatch::is_slow) { SLOW_RUN } else { 1 };
            if process == Process::Fresh && mismatch.as_ref().is_some_and(is_same) {
                (mismatch, cost) = (self.run(&test, Process::Fresh), cost + FRESH_RUN);
            }
            runs = runs.saturating_sub(cost);
            Some(
                mismatch
                    .filter(is_same)
                    .map(|mismatch| best = Failure { test, mismatch })
                    .is_some(),
            )
        };
        // A case may expect less than the reference does.
        still_fails(&failure.test.request.specimen());
        reduce(language, failure.test.request.specimen(), still_fails);
        best
    }

    /// The test that `part` is, if it can stand for a part of `whole`: it ends as that does or
    /// better, and has no unusual feature that the whole lacks, which could lead to another fault.
    pub(super) fn part_of(
        &self,
        whole: &Test,
        part: &Specimen,
        is_avoided: impl Fn(&Feature) -> bool,
    ) -> Option<Test> {
        let (request, limits) = (whole.request.with_specimen(part.clone()), limits_for(whole));
        let observed = self.examiner.observe(&request, limits).ok()?;
        let is_allowed = |it: &Feature| {
            !is_avoided(it) && (whole.features().contains(it) || self.survey.is_common(it))
        };
        ([Status::Ok, whole.observed.outcome.status].contains(&observed.outcome.status)
            && observed.features.iter().all(is_allowed))
        .then(|| self.examiner.observed_program(request, limits, observed).ok())?
    }

    /// As much of a program as can be kept without these features, if any can.
    pub(super) fn without(&self, whole: &Test, features: &[Feature]) -> Option<Test> {
        let (mut rest, mut tries) = (whole.clone(), 0..MAX_STRIPPING);
        while features.iter().any(|it| rest.features().contains(it)) {
            let files = &rest.request.files;
            let run = self.examiner.run(&rest.request, limits_for(whole)).ok()?;
            let place = run.locate(&|it| features.contains(it), self.examiner.supervision)?;
            let (path, text) = files.get_key_value(&*place.file)?;
            let edits = edits(self.examiner.language, path, text).into_iter().rev();
            let mut edits = edits.filter(|it| it.breaks(&place.range.into()));
            rest = loop {
                tries.next().filter(|_| !self.deadline.has_passed())?;
                let mut part = rest.request.specimen();
                part.files.insert(path.clone(), edits.next()?.applied_to(text));
                if let Some(smaller) = self.part_of(whole, &part, |_| false) {
                    break smaller;
                }
            };
        }
        Some(rest)
    }

    /// How a test fails, if it does.
    pub(super) fn failure(&mut self, test: Test) -> Option<Failure> {
        Some(Failure { mismatch: self.run(&test, Process::Any)?, test })
    }

    /// Shrinks a program that spoils a process, and then the one that fails after it.
    pub(super) fn leak(&mut self, spoiler: &mut Ran, victim: &mut Failure) {
        let (examiner, mut runs) = (self.examiner, 0..MAX_RUNS / FRESH_RUN);
        let Ok(whole) = examiner.program(spoiler.request.clone(), LIMITS) else { return };
        if self.tester.run_after([&whole.request], &victim.test).is_none() {
            return;
        }
        reduce(examiner.language, whole.request.specimen(), |smaller| {
            let Some(part) = self.part_of(&whole, smaller, |_| false) else { return Some(false) };
            runs.next().filter(|_| !self.deadline.has_passed())?;
            let mismatch = self.tester.run_after([&part.request], &victim.test);
            Some(
                mismatch
                    .map(|it| (spoiler.request, victim.mismatch) = (part.request, it))
                    .is_some(),
            )
        });
        let (whole, mut runs) = (victim.test.clone(), 0..MAX_RUNS / FRESH_RUN);
        reduce(examiner.language, whole.request.specimen(), |smaller| {
            let Some(test) = self.part_of(&whole, smaller, |_| false) else { return Some(false) };
            runs.next().filter(|_| !self.deadline.has_passed())?;
            let mismatch = self.tester.run_after([&spoiler.request], &test);
            let mismatch = mismatch.filter(|_| self.tester.run_afresh(&test).is_none());
            Some(mismatch.map(|mismatch| *victim = Failure { test, mismatch }).is_some())
        });
        self.tester.restart();
    }

    fn run(&mut self, test: &Test, process: Process) -> Option<Mismatch> {
        const MAX_CACHED: usize = 200;
        let cache = || self.cache.0.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (test.request.size() <= MAX_CACHED).then(|| (test.request.clone(), process));
        if let Some(known) = key.as_ref().and_then(|key| cache().get(key).cloned()) {
            return known;
        }
        let run = |tester: &mut Tester| match process {
            Process::Any => tester.run(test),
            Process::Fresh => tester.run_afresh(test),
        };
        let mismatch = if test.is_light() { self.tester.in_a_hurry(run) } else { run(self.tester) };
        cache().extend(key.map(|key| (key, mismatch.clone())));
        mismatch
    }
}

/// A part of a program may cost about as much as the whole, so that an endless one soon stops.
fn limits_for(whole: &Test) -> Limits {
    let steps = whole.observed.steps.saturating_mul(2).saturating_add(5000);
    if steps <= LIMITS.steps {
        Limits { steps, ..LIMITS }
    } else {
        Limits { steps, ..Limits::DEFAULT }
    }
}
