//! Comparing an implementation with the reference on generated programs.

use std::time::Instant;

use lockstep_kernel::{Options, STUCK, Status};

use super::triage::Triage;
use super::{Amount, Harness, add_rules};
use crate::case::Expected;
use crate::connection::Kind;
use crate::connection::{Breakdown, Connection, Mismatch, judge};
use crate::generate::Form;
use crate::languages::Registered;
use crate::program::{LIMITS, Program};
use crate::protocol::Request;
use crate::reference::{Observed, ReferenceRun};
use crate::report::{Coverage, Generated, Report};

/// Beyond this many, disagreements are counted but not looked into.
const MAX_KEPT: usize = 10_000;

/// Runs a generated program on the reference. Also gives the answer that every implementation
/// must share, if there is one.
pub(super) fn observe(language: &Registered, request: &Request) -> (Observed, Option<Expected>) {
    let options = Options { profile: request.profile, limits: LIMITS, seed: 0 };
    let run = ReferenceRun { language, files: &request.files, options };
    let observed = run.observe();
    let expected =
        crate::oracle::Oracle { run, observed: &observed, supervision: &Default::default() }
            .expectation()
            .ok();
    (observed, expected)
}

pub(super) fn compare(
    connection: &mut dyn Connection,
    request: &Request,
    observed: &Observed,
    expected: &Expected,
) -> Option<Mismatch> {
    match observed.outcome.diagnostics.iter().find(|it| it.name == STUCK) {
        Some(stuck) => Some(Mismatch::Broke(Breakdown::new(
            Kind::Crash,
            format!("in the reference, {}", stuck.message),
        ))),
        None => judge(connection, request, expected),
    }
}

impl Harness<'_> {
    pub(super) fn run_generated(
        &self,
        language: &'static Registered,
        connections: &mut [Box<dyn Connection>],
        fired: &mut [bool],
        report: &mut Report,
    ) {
        let (plan, start, shows_values) =
            (self.plan, Instant::now(), connections[0].shows_values());
        let nth = |index| {
            Program::nth(language, plan.profile.unwrap_or_default(), None, plan.seed, index)
        };
        let run = |connection: &mut dyn Connection, item| {
            let index = plan.shard.nth(item);
            let program = match plan.amount {
                Amount::Count(count) if index >= count => return None,
                Amount::Time(time) if start.elapsed() >= time => return None,
                _ => nth(index),
            };
            let (observed, expected) = observe(language, &program.request);
            let mismatch = expected
                .filter(|expected| shows_values || expected.assets.is_none())
                .map(|expected| compare(connection, &program.request, &observed, &expected));
            Some((index, program.form, observed, mismatch))
        };
        let mut tally =
            Generated { language: language.name(), seed: plan.seed, ..Generated::default() };
        let (mut fired_here, mut disagreements) = (vec![false; fired.len()], Vec::new());
        self.share_out(
            connections,
            run,
            |(index, form, observed, mismatch): (_, _, Observed, Option<Option<Mismatch>>)| {
                add_rules(&mut fired_here, &observed);
                add_rules(fired, &observed);
                tally.well_formed += u64::from(form == Form::WellFormed);
                tally.finished +=
                    u64::from(form == Form::WellFormed && observed.outcome.status == Status::Ok);
                match mismatch {
                    Some(None) => tally.agreed += 1,
                    Some(Some(mismatch)) if mismatch.kind() != Kind::Interrupted => {
                        tally.disagreed += 1;
                        disagreements
                            .extend((disagreements.len() < MAX_KEPT).then_some((index, mismatch)));
                    }
                    _ => tally.skipped += 1,
                }
            },
        );
        if tally.agreed + tally.disagreed + tally.skipped == 0 {
            return;
        }
        tally.coverage =
            Coverage::of(language, Some(plan.profile.unwrap_or_default()), &fired_here);
        report.generated.push(tally);
        disagreements.sort_by_key(|(index, _)| *index);
        let mut triage = Triage::new(language, &mut *connections[0], self.interrupted);
        for (index, mismatch) in disagreements {
            triage.add(nth(index), mismatch);
            (self.progress)();
        }
        report.findings.extend(triage.findings());
    }
}
