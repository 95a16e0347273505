//! What an implementation can be held to on a program, if anything.

use std::collections::BTreeSet;

use lockstep_kernel::note::{Open, Variation};
use lockstep_kernel::{Status, Unlistable};

use crate::case::Expected;
use crate::compare::difference;
use crate::reference::{Observed, ReferenceRun};
use crate::stop::{Stop, Supervision};

/// Why a program is not held against an implementation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Skip {
    /// It ends as `limit` or `unsupported`.
    #[error("it ends as `{0}`, which tests only the reference")]
    OnlyReference(Status),
    /// Its result is implementation-defined, by way of at least one of these.
    #[error("its result depends on {}", Vec::from_iter(.0.iter().map(Open::to_string)).join(" or "))]
    Open(BTreeSet<Open>),
    /// It has a feature that the user left out.
    #[error("it uses `{0}`")]
    Feature(String),
    /// It needs a host that the implementation does not say that it has.
    #[error("it needs the host `{0}`")]
    Host(String),
    /// It ends with an exit status of its own, which a plain command cannot tell from an error.
    #[error("it sets its exit status, which needs an adapter")]
    Exits,
    /// Its result is in its assets, which a plain command does not show.
    #[error("its result is in assets, which need an adapter")]
    Unseen,
    /// It has a scenario, which a plain command cannot be sent.
    #[error("it has events or queries, which need an adapter")]
    Steps,
    /// It fires a rule about the outside or has a module there, and the greeting does not have `outside`.
    #[error("it reaches outside the pico, and the greeting does not have `outside`")]
    LeavesPico,
    /// Its scenario does not fit it.
    #[error("it is not a valid request: {0}")]
    Invalid(String),
    /// It needs a file outside its own folder, which a plain command is not given.
    #[error("its file `{0}` lies outside its folder, which needs an adapter")]
    Outside(String),
    /// Its result is nested more deeply than an answer may be.
    #[error("its result is nested too deeply for an answer")]
    TooDeep,
    /// The reference did not finish it.
    #[error("on the reference, {0}")]
    Stopped(#[from] Stop),
}

/// The reference, as the judge of one program.
pub(crate) struct Oracle<'a> {
    /// The program.
    pub(crate) run: ReferenceRun<'a>,
    /// Its usual run.
    pub(crate) observed: &'a Observed,
    /// When to give up on a further run.
    pub(crate) supervision: &'a Supervision,
}

impl Oracle<'_> {
    /// What every implementation must answer.
    pub(crate) fn expectation(&self) -> Result<Expected, Skip> {
        let outcome = &self.observed.outcome;
        comparable(outcome.status)?;
        let expected = match outcome.is_random.then(|| self.run.possible_outcomes()) {
            Some(Err(Unlistable::TooMany(_))) => return Err(Skip::Open([Open::Random].into())),
            // Only outputs can be listed, so steps must be the same however the choices fall.
            Some(Ok(all))
                if all
                    .iter()
                    .any(|it| it.status != outcome.status || it.steps != outcome.steps) =>
            {
                return Err(Skip::Open([Open::Random].into()));
            }
            Some(Ok(all)) if all.len() > 1 && outcome.steps.is_none() => {
                let outputs = all.into_iter().map(|it| it.output).collect();
                Expected { status: outcome.status, outputs, ..Expected::default() }
            }
            _ => outcome.into(),
        };
        fits_an_answer(&expected)?;
        // A case may rest on the odds, since its author has weighed them. No other program may.
        for bits in [u64::MIN, u64::MAX].into_iter().filter(|_| outcome.is_random) {
            if difference(&expected, &self.bounded().pinned_answer(bits, self.supervision)?)
                .is_some()
            {
                return Err(Skip::Open([Open::Random].into()));
            }
        }
        self.is_settled(&expected).map(|()| expected)
    }

    /// Checks that what a case expects is not implementation-defined.
    pub(crate) fn admits(&self, expected: &Expected) -> Result<(), Skip> {
        comparable(expected.status)?;
        let outcome = &self.observed.outcome;
        if self.observed.notes.varied.is_empty()
            || difference(expected, &self.run.answer_from(outcome.clone())).is_none()
        {
            self.is_settled(expected)
        } else {
            // The case may have been written for an implementation that settles things otherwise.
            self.is_settled(&outcome.into())
        }
    }

    /// Checks that the answer is `expected` however what is open is settled.
    fn is_settled(&self, expected: &Expected) -> Result<(), Skip> {
        let notes = &self.observed.notes;
        if !notes.depends_on.is_empty() {
            return Err(Skip::Open(notes.depends_on.clone()));
        }
        if notes.varied.is_empty() {
            return Ok(());
        }
        let run = self.bounded();
        for variation in Variation::OTHERS {
            if difference(expected, &run.varied_answer(variation, self.supervision)?).is_some() {
                return Err(Skip::Open(notes.varied.clone()));
            }
        }
        Ok(())
    }

    /// A variation can make a loop endless, which is a difference too.
    fn bounded(&self) -> ReferenceRun<'_> {
        let (mut options, steps) = (self.run.options, self.observed.steps.saturating_mul(4));
        options.limits.steps = options.limits.steps.min(steps.saturating_add(100_000));
        ReferenceRun { options, ..self.run.clone() }
    }
}

/// The reader of answers takes only so many levels of JSON, and would call a right one garbage.
fn fits_an_answer(expected: &Expected) -> Result<(), Skip> {
    if expected.bindings.is_empty() && !expected.has_assets() && expected.steps.is_none() {
        return Ok(());
    }
    let text = serde_json::to_vec(expected).unwrap_or_default();
    serde_json::from_slice::<serde_json::Value>(&text).map(drop).map_err(|_| Skip::TooDeep)
}

/// Checks that a run which ends so says something of an implementation.
pub(crate) fn comparable(status: Status) -> Result<(), Skip> {
    match status {
        Status::Limit | Status::Unsupported => Err(Skip::OnlyReference(status)),
        _ => Ok(()),
    }
}
