//! Comparing an implementation with the reference on generated programs.

use std::time::Instant;

use lockstep_kernel::{Options, STUCK, Status};

use super::triage::Triage;
use super::{Amount, Breakdown, Connection, Harness, Mismatch, add_rules, judge};
use crate::generate::{Form, LIMITS, Program};
use crate::languages::Registered;
use crate::protocol::Request;
use crate::reference::{Observed, ReferenceRun};
use crate::report::{Coverage, Generated, Kind, Report};

/// Beyond this many, disagreements are counted but not looked into.
const MAX_KEPT: usize = 10_000;

/// Runs a generated program on the reference.
pub(super) fn observe(language: &Registered, request: &Request) -> Observed {
    let options = Options { profile: request.profile, limits: LIMITS, seed: 0 };
    ReferenceRun { language, files: &request.files, options }.observe()
}

/// Whether the reference's outcome is one that every implementation must share.
pub(super) fn is_binding(observed: &Observed) -> bool {
    !matches!(observed.outcome.status, Status::Limit | Status::Unsupported)
}

pub(super) fn compare(
    connection: &mut dyn Connection,
    request: &Request,
    observed: &Observed,
) -> Option<Mismatch> {
    match observed.outcome.diagnostics.iter().find(|it| it.name == STUCK) {
        Some(stuck) => Some(Mismatch::Broke(Breakdown::new(
            Kind::Crash,
            format!("in the reference, {}", stuck.message),
        ))),
        None => judge(connection, request, &(&observed.outcome).into()),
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
            let observed = observe(language, &program.request);
            let is_comparable =
                is_binding(&observed) && (shows_values || observed.outcome.assets.is_none());
            let mismatch = is_comparable.then(|| compare(connection, &program.request, &observed));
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
