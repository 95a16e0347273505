//! Comparing an implementation with the reference on generated programs.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use lockstep_kernel::Status;

use super::round::{Round, add_rules};
use super::{Amount, OnFailure};
use crate::generate::{Form, Shape};
use crate::oracle::Skip;
use crate::program::{Mix, Program};
use crate::report::{Coverage, GENERATED, Generated, Report};
use crate::steering::{Drawn, Steering};
use crate::test::{Failure, Test};
use crate::tester::{Finish, Tester};
use crate::triage::Origin;
use crate::workers::share_out;

/// If the first failure is to end the run, failures are looked into after this many programs.
const SMALL_BATCH: usize = 10;

impl Round<'_> {
    pub(super) fn run_generated(&mut self, testers: &mut [Tester], report: &mut Report) {
        let (plan, language) = (self.plan, self.examiner.language);
        let mut indexes = plan.shard.indexes().take_while(|index| match plan.amount {
            Amount::Count(count) => *index < count,
            Amount::Time(_) => true,
        });
        // Such entries excuse a fault only in the programs that they were written for.
        let entries = format!("{}/{GENERATED}/", language.name());
        let is_pinned = plan.shapes.is_empty()
            && plan.baseline.failures.keys().any(|id| id.starts_with(&entries));
        let mut tally = Generated {
            language: language.name(),
            seed: plan.seed,
            is_pinned,
            ..Generated::default()
        };
        let (mut fired, start) = (vec![false; self.fired.len()], Instant::now());
        let shapes = if is_pinned { &[Shape::Small] } else { &plan.shapes[..] };
        let has_host = language.hosted.is_some_and(|it| self.examiner.has_host(it.host).is_ok());
        let mix = if has_host { Mix::with_host } else { Mix::new };
        let mix = mix(language, plan.profile.unwrap_or_default(), shapes);
        let mut steering = Steering::new(mix, plan.seed);
        loop {
            if !is_pinned {
                steering.avoided = self.triage.to_avoid(tally.agreed + tally.disagreed);
            }
            let results = self.run_batch(testers, &steering, &mut indexes);
            if results.is_empty() {
                break;
            }
            tally.avoided.extend(steering.avoided.iter().map(|it| it.name.to_string()));
            let mut failures = Vec::new();
            for (index, result) in results {
                if !is_pinned {
                    steering.record(result.as_ref().ok().map(|(drawn, _)| drawn));
                }
                let Ok((Drawn { program, test }, finish)) = result else {
                    tally.skipped += 1;
                    continue;
                };
                add_rules(&mut fired, &test.observed);
                add_rules(&mut self.fired, &test.observed);
                tally.count(&program, &test, &finish);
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
        steering: &Steering,
        indexes: &mut (impl Iterator<Item = u64> + Send),
    ) -> Vec<(u64, Result<(Drawn, Finish), Skip>)> {
        let size = match self.plan.on_failure {
            OnFailure::Stop => steering.left_in_batch().min(SMALL_BATCH),
            OnFailure::GoOn => steering.left_in_batch(),
        };
        let (failures, halfway) = (AtomicUsize::new(0), self.halfway());
        // Failures get the other half of the time, to be shrunk in.
        let end = || if failures.load(Ordering::Relaxed) > 0 { halfway } else { self.end };
        let has_time = || self.is_running() && end().is_none_or(|end| Instant::now() < end);
        let batch = std::iter::from_fn(|| has_time().then(|| indexes.next())?).take(size);
        share_out(testers, batch, |tester, index| {
            let result = steering.draw(self.examiner, index).map(|drawn| {
                let finish = self.judge(tester, &drawn.test, None);
                failures.fetch_add(
                    usize::from(matches!(finish, Finish::Failed(..))),
                    Ordering::Relaxed,
                );
                (drawn, finish)
            });
            (index, result.inspect_err(|_| (self.progress)()))
        })
    }
}

impl Generated {
    fn count(&mut self, program: &Program, test: &Test, finish: &Finish) {
        let form = program.form;
        *self.shapes.entry(program.shape).or_default() += 1;
        self.well_formed += u64::from(form == Form::WellFormed);
        self.finished += u64::from(form == Form::WellFormed && test.expected.status == Status::Ok);
        *match finish {
            Finish::Passed | Finish::Leaked(..) => &mut self.agreed,
            Finish::Failed(..) | Finish::Flaky(_) => &mut self.disagreed,
            Finish::Interrupted => &mut self.skipped,
        } += 1;
    }
}
