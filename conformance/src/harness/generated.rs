//! Comparing an implementation with the reference on generated programs.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use lockstep_kernel::{Random, Status};

use super::round::{Round, add_rules};
use super::{Amount, OnFailure};
use crate::generate::Form;
use crate::oracle::Skip;
use crate::program::{LIMITS, Program};
use crate::report::{Coverage, Generated, Report};
use crate::test::{Failure, Test};
use crate::tester::{Finish, Tester};
use crate::triage::Origin;
use crate::workers::share_out;

/// Programs are run this many at a time, and then their failures are looked into.
const BATCH: usize = 200;
/// The same, if the first failure is to end the run.
const SMALL_BATCH: usize = 10;
/// A program that has a feature which is left out is drawn again, at most this often.
const MAX_DRAWS: usize = 20;

impl Round<'_> {
    pub(super) fn run_generated(&mut self, testers: &mut [Tester], report: &mut Report) {
        let (plan, language) = (self.plan, self.examiner.language);
        let mut indexes = plan.shard.indexes().take_while(|index| match plan.amount {
            Amount::Count(count) => *index < count,
            Amount::Time(_) => true,
        });
        let mut tally =
            Generated { language: language.name(), seed: plan.seed, ..Generated::default() };
        let (mut fired, start) = (vec![false; self.fired.len()], Instant::now());
        loop {
            let results = self.run_batch(testers, &mut indexes);
            if results.is_empty() {
                break;
            }
            let mut failures = Vec::new();
            for (index, result) in results {
                let Ok((form, test, finish)) = result else {
                    tally.skipped += 1;
                    continue;
                };
                add_rules(&mut fired, &test.observed);
                add_rules(&mut self.fired, &test.observed);
                tally.count(form, &test, &finish);
                match finish {
                    Finish::Passed => self.triage.evidence.add_pass(test.features()),
                    Finish::Failed(mismatch, _) => {
                        failures.push((Origin::Generated(index), Failure { test, mismatch }))
                    }
                    Finish::Interrupted => {}
                    unsteady => {
                        if !self.knows_unsteady(&unsteady) {
                            self.fail();
                        }
                        self.unsteady.add(None, test, unsteady)
                    }
                }
            }
            let may_be_new = !failures.is_empty() && plan.on_failure == OnFailure::Stop;
            self.shrink(failures, testers, self.end);
            if may_be_new && self.has_new_generated_fault() {
                self.fail();
            }
        }
        if tally.agreed + tally.disagreed + tally.skipped > 0 {
            tally.coverage = Coverage::of(language, Some(plan.profile.unwrap_or_default()), &fired);
            report.generated.push(Generated { time: start.elapsed(), ..tally });
        }
    }

    #[expect(clippy::type_complexity, reason = "it is taken apart at once")]
    fn run_batch(
        &self,
        testers: &mut [Tester],
        indexes: &mut (impl Iterator<Item = u64> + Send),
    ) -> Vec<(u64, Result<(Form, Test, Finish), Skip>)> {
        let size = if self.plan.on_failure == OnFailure::Stop { SMALL_BATCH } else { BATCH };
        let (failures, halfway) = (AtomicUsize::new(0), self.halfway());
        // Failures get the other half of the time, to be shrunk in.
        let end = || if failures.load(Ordering::Relaxed) > 0 { halfway } else { self.end };
        let has_time = || self.is_running() && end().is_none_or(|end| Instant::now() < end);
        let batch = std::iter::from_fn(|| has_time().then(|| indexes.next())?).take(size);
        share_out(testers, batch, |tester, index| {
            let result = self.draw(index).map(|(form, test)| {
                let finish = self.judge(tester, &test, None);
                failures.fetch_add(
                    usize::from(matches!(finish, Finish::Failed(..))),
                    Ordering::Relaxed,
                );
                (form, test, finish)
            });
            (index, result.inspect_err(|_| (self.progress)()))
        })
    }

    fn draw(&self, index: u64) -> Result<(Form, Test), Skip> {
        let (profile, mut seed, mut draws) =
            (self.plan.profile.unwrap_or_default(), self.plan.seed, 1..MAX_DRAWS);
        loop {
            let program = Program::nth(self.examiner.language, profile, None, seed, index);
            match self.examiner.program(&program.request.files, profile, LIMITS) {
                Err(Skip::Feature(_)) if draws.next().is_some() => seed = Random::new(seed).bits(),
                test => return Ok((program.form, test?)),
            }
        }
    }
}

impl Generated {
    fn count(&mut self, form: Form, test: &Test, finish: &Finish) {
        self.well_formed += u64::from(form == Form::WellFormed);
        self.finished += u64::from(form == Form::WellFormed && test.expected.status == Status::Ok);
        *match finish {
            Finish::Passed | Finish::Leaked(..) => &mut self.agreed,
            Finish::Failed(..) | Finish::Flaky(_) => &mut self.disagreed,
            Finish::Interrupted => &mut self.skipped,
        } += 1;
    }
}
