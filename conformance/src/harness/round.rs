//! The part of a run that is in one language.

use std::collections::HashSet;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use lockstep_kernel::Sources;

use super::unsteady::Unsteady;
use super::{Amount, OnFailure, Plan};
use crate::mismatch::Mismatch;
use crate::program::LIMITS;
use crate::reference::Observed;
use crate::report::{Coverage, Report, Stopped};
use crate::test::{Examiner, Failure, Test};
use crate::tester::{Finish, Tester};
use crate::triage::{Deadline, Origin, Triage};

pub(super) struct Round<'a> {
    pub(super) plan: &'a Plan,
    pub(super) examiner: Examiner<'a>,
    pub(super) progress: &'a (dyn Fn() + Sync),
    stopped: &'a OnceLock<Stopped>,
    /// For each rule, whether any program has fired it.
    pub(super) fired: Vec<bool>,
    pub(super) triage: Triage<'a>,
    pub(super) unsteady: Unsteady,
    /// The ids of the cases that fail as they are known to.
    pub(super) known_cases: HashSet<String>,
    /// The ids of the known causes whose programs no longer fail as they did.
    pub(super) outdated: Vec<String>,
    /// When the time for generating and shrinking is up, if the plan has one.
    pub(super) end: Option<Instant>,
    /// What is left of the time for shrinking.
    shrink_time: Duration,
}

impl<'a> Round<'a> {
    pub(super) fn new(
        plan: &'a Plan,
        examiner: Examiner<'a>,
        progress: &'a (dyn Fn() + Sync),
        stopped: &'a OnceLock<Stopped>,
    ) -> Self {
        let (language, profile) = (examiner.language, plan.profile.unwrap_or_default());
        Self {
            plan,
            examiner,
            progress,
            stopped,
            fired: vec![false; language.description().rules.len()],
            triage: Triage::new(examiner, profile, plan.baseline.causes_in(language.name())),
            unsteady: Unsteady::default(),
            known_cases: HashSet::new(),
            outdated: Vec::new(),
            end: None,
            shrink_time: plan.shrink_time,
        }
    }

    pub(super) fn run(mut self, testers: &mut [Tester], report: &mut Report) {
        let mut failures = self.run_cases(testers, report);
        if self.stopped.get() == Some(&Stopped::NoAnswer) {
            return self.report_no_answer(failures, report);
        }
        failures.extend(self.run_known_causes(testers, report));
        if let Amount::Time(time) = self.plan.amount {
            self.end = Instant::now().checked_add(time);
        }
        self.shrink(failures, testers, self.halfway());
        self.run_generated(testers, report);
        self.report_faults(report);
        self.report_unsteady(testers, report);
        report.unshrunk += self.triage.unshrunk;
        report.coverage.push(Coverage::of(self.examiner.language, self.plan.profile, &self.fired));
    }

    /// Runs the case with this id or else a generated program, and stops the run if the implementation answers nothing at all.
    pub(super) fn judge(&self, tester: &mut Tester, test: &Test, id: Option<&str>) -> Finish {
        let finish =
            if id.is_some() { tester.judge(test, id) } else { tester.judge_generated(test) };
        if matches!(finish, Finish::Failed(Mismatch::Broke(_), _)) && tester.usual_time().is_none()
        {
            let empty =
                Sources::from([(self.examiner.language.description().entry(), String::new())]);
            let empty = self.examiner.program(test.request.with_files(empty), LIMITS);
            if empty.is_ok_and(|it| matches!(tester.run(&it), Some(Mismatch::Broke(_))))
                && self.is_running()
            {
                let _ = self.stopped.set(Stopped::NoAnswer);
            }
        }
        (self.progress)();
        finish
    }

    /// Tells of a failure that the baseline does not know.
    pub(super) fn fail(&self) {
        if self.plan.on_failure == OnFailure::Stop {
            let _ = self.stopped.set(Stopped::FirstFailure);
        }
    }

    pub(super) fn is_running(&self) -> bool {
        self.stopped.get().is_none() && !self.plan.supervision.is_interrupted()
    }

    /// The middle of the time that is left.
    pub(super) fn halfway(&self) -> Option<Instant> {
        let now = Instant::now();
        self.end.map(|end| now + end.saturating_duration_since(now) / 2)
    }

    /// The deadline of shrinking that begins now, and may not go on after `end`.
    pub(super) fn deadline(&self, end: Option<Instant>) -> Deadline<'a> {
        let at = Instant::now().checked_add(self.shrink_time).into_iter().chain(end).min();
        Deadline { at, supervision: &self.plan.supervision }
    }

    pub(super) fn shrink(
        &mut self,
        failures: Vec<(Origin, Failure)>,
        testers: &mut [Tester],
        end: Option<Instant>,
    ) {
        let (start, deadline) = (Instant::now(), self.deadline(end));
        self.triage.add(failures, testers, deadline, self.progress);
        self.shrink_time = self.shrink_time.saturating_sub(start.elapsed());
    }
}

pub(super) fn add_rules(fired: &mut [bool], run: &Observed) {
    fired.iter_mut().zip(&run.fired).for_each(|(ever, now)| *ever |= now);
}
