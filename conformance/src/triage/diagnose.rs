//! Finding every fault that one failing program meets.

use lockstep_kernel::Feature;

use super::State;
use super::evidence::Evidence;
use super::shrink::{Shrinker, Witnesses};
use crate::compare::difference;
use crate::test::Failure;

/// The most faults that are looked for in one program.
const MAX_FAULTS: usize = 6;

/// What a failure is put down to.
pub(super) enum Blame {
    /// The witness with this index, whose suspect it has.
    Known(usize),
    New(Box<Failure>, State),
}

/// The suspect of a fault that has been found.
pub(super) struct Lead {
    pub(super) suspect: Feature,
    pub(super) witness: usize,
    pub(super) strength: Strength,
}

/// How well it explains a failing program to have a suspect.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Strength {
    /// Many programs have it and pass.
    Weak,
    Likely,
    /// None does, and several have failed for it.
    Certain,
}

pub(super) struct Diagnosis<'a> {
    pub(super) shrinker: Shrinker<'a>,
    pub(super) evidence: &'a Evidence,
    /// The most suspect first.
    pub(super) leads: &'a [Lead],
    /// How strong a lead must be to be tried before any shrinking.
    pub(super) enough: Strength,
}

impl Diagnosis<'_> {
    pub(super) fn of(mut self, failure: &Failure) -> Vec<Blame> {
        if !self.reference_passes(failure) {
            return vec![Blame::New(failure.clone().into(), State::Alone)];
        }
        let (mut blames, mut avoided) = (Vec::new(), Vec::new());
        let mut rest = self.follow_leads(failure, &mut blames, &mut avoided);
        for _ in 0..MAX_FAULTS {
            let Some(failure) = rest.take().filter(|_| !self.shrinker.deadline.has_passed()) else {
                break;
            };
            let Some(Witnesses { own, plain }) = self.shrinker.witness(&failure, &avoided) else {
                break;
            };
            if self.shrinker.deadline.has_passed() {
                blames.push(self.guess(&plain));
                break;
            }
            blames.push(Blame::New(plain.into(), State::Shrunk));
            if let Some(suspect) =
                self.evidence.ranked(self.shrinker.survey, own.test.features()).first()
            {
                avoided.push((*suspect).clone());
                rest = self
                    .shrinker
                    .without(&failure.test, &avoided)
                    .and_then(|it| self.shrinker.failure(it));
            }
        }
        if blames.is_empty() {
            blames.push(self.guess(failure));
        }
        blames
    }

    /// Takes the suspects of known faults out of a program, one by one. One is to blame if that
    /// makes the program pass, or if it never passes. Gives what is left, if that still fails.
    fn follow_leads(
        &mut self,
        failure: &Failure,
        blames: &mut Vec<Blame>,
        avoided: &mut Vec<Feature>,
    ) -> Option<Failure> {
        let mut rest = failure.clone();
        let certain = self.leads.iter().filter(|it| it.strength == Strength::Certain);
        let certain = certain.filter(|it| failure.test.features().contains(&it.suspect));
        blames.extend(certain.map(|it| Blame::Known(it.witness)));
        for lead in self.leads.iter().filter(|it| it.strength >= self.enough) {
            if rest.test.features().contains(&lead.suspect)
                && let Some(test) =
                    self.shrinker.without(&rest.test, std::slice::from_ref(&lead.suspect))
            {
                avoided.push(lead.suspect.clone());
                let Some(smaller) = self.shrinker.failure(test) else {
                    blames.push(Blame::Known(lead.witness));
                    return None;
                };
                rest = smaller;
            }
        }
        Some(rest)
    }

    /// A program that is not shrunk has too many features to be grouped by them.
    fn guess(&self, failure: &Failure) -> Blame {
        match self.leads.iter().find(|it| failure.test.features().contains(&it.suspect)) {
            Some(lead) => Blame::Known(lead.witness),
            None => Blame::New(failure.clone().into(), State::Whole),
        }
    }

    fn reference_passes(&self, Failure { test, .. }: &Failure) -> bool {
        let Ok(run) = self.shrinker.examiner.run(&test.request, Default::default()) else {
            return false;
        };
        !test.observed.fired.is_empty()
            && difference(&test.expected, &run.answer_from(test.observed.outcome.clone())).is_none()
    }
}
