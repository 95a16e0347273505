//! Shrinking disagreements, and grouping those that have the same cause.

use std::sync::atomic::{AtomicBool, Ordering};

use indexmap::IndexMap;
use lockstep_kernel::{Options, RuleId, Status};

use super::differential::{compare, observe};
use crate::case::{Case, Expected};
use crate::connection::Kind;
use crate::connection::{Connection, Mismatch};
use crate::corpus;
use crate::languages::Registered;
use crate::program::{Program, Shrinking};
use crate::protocol::Request;
use crate::reduce::reduce;
use crate::reference::{Observed, ReferenceRun};
use crate::report::{Finding, GENERATED};

/// After this many in a row have shrunk to known causes, only one that fits none is shrunk.
const PATIENCE: usize = 25;
/// No run shrinks more disagreements than this.
const MAX_SHRUNK: usize = 300;
/// The runs of the implementation for shrinking one program; first its tape, then its text.
const TAPE_BUDGET: usize = 150;
const TEXT_BUDGET: usize = 1500;
/// What a run that timed out or flooded counts for.
const SLOW_RUN: usize = 150;

pub(super) struct Triage<'a> {
    language: &'static Registered,
    connection: &'a mut dyn Connection,
    interrupted: &'a AtomicBool,
    /// For each rule, how many built-in cases fire it. It is counted when first needed.
    commonness: Option<Vec<usize>>,
    /// By cause.
    groups: IndexMap<String, Group>,
    shrunk: usize,
    shrunk_in_vain: usize,
}

struct Group {
    symptom: String,
    witness: Witness,
    count: u64,
}

/// A program on which the implementation disagrees.
struct Witness {
    request: Request,
    observed: Observed,
    expected: Expected,
    mismatch: Mismatch,
}

impl<'a> Triage<'a> {
    pub(super) fn new(
        language: &'static Registered,
        connection: &'a mut dyn Connection,
        interrupted: &'a AtomicBool,
    ) -> Self {
        Self {
            language,
            connection,
            interrupted,
            commonness: None,
            groups: IndexMap::new(),
            shrunk: 0,
            shrunk_in_vain: 0,
        }
    }

    pub(super) fn add(&mut self, program: Program, mismatch: Mismatch) {
        let (request, symptom) = (program.request.clone(), mismatch.symptom());
        let (observed, Some(expected)) = observe(self.language, &request) else { return };
        let mut witness = Witness { request, observed, expected, mismatch };
        let is_slow =
            matches!(witness.mismatch.kind(), Kind::Timeout | Kind::Flood | Kind::StrayProcess);
        let is_spent = self.shrunk >= MAX_SHRUNK || self.interrupted.load(Ordering::Relaxed);
        let fits = |group: &Group| {
            group.witness.observed.rules().all(|rule| witness.observed.fired[usize::from(rule.0)])
        };
        let known = self
            .groups
            .values_mut()
            .find(|group| group.symptom == symptom && (is_spent || is_slow || fits(group)));
        if let Some(group) =
            known.filter(|_| is_spent || is_slow || self.shrunk_in_vain >= PATIENCE)
        {
            group.count += 1;
            return;
        }
        self.shrink(program, &mut witness);
        let cause = format!("{symptom}/{}", self.cause(&witness.observed));
        self.shrunk += 1;
        self.shrunk_in_vain =
            if self.groups.contains_key(&cause) { self.shrunk_in_vain + 1 } else { 0 };
        match self.groups.get_mut(&cause) {
            Some(group) if witness.request.size() < group.witness.request.size() => {
                (group.witness, group.count) = (witness, group.count + 1)
            }
            Some(group) => group.count += 1,
            None => drop(self.groups.insert(cause, Group { symptom, witness, count: 1 })),
        }
    }

    fn shrink(&mut self, program: Program, best: &mut Witness) {
        let mut budget = TAPE_BUDGET;
        Shrinking::from(program).search(|it| self.attempt(it.request.clone(), best, &mut budget));
        let (language, original, mut budget) = (self.language, best.request.clone(), TEXT_BUDGET);
        reduce(language, original.files.clone(), &mut |files| {
            self.attempt(Request::new(language, original.profile, files.clone()), best, &mut budget)
        });
    }

    /// Whether a candidate shows the same symptom, in which case it becomes the best. Nothing, once
    /// it is time to stop.
    fn attempt(
        &mut self,
        request: Request,
        best: &mut Witness,
        budget: &mut usize,
    ) -> Option<bool> {
        if *budget == 0 || self.interrupted.load(Ordering::Relaxed) {
            return None;
        }
        let (observed, Some(expected)) = observe(self.language, &request) else {
            return Some(false);
        };
        let is_rejected = |it: &Observed| it.outcome.status == Status::SyntaxError;
        if is_rejected(&observed) != is_rejected(&best.observed) {
            return Some(false);
        }
        let mismatch = compare(self.connection, &request, &observed, &expected);
        let is_slow = mismatch.as_ref().is_some_and(|it| {
            matches!(it.kind(), Kind::Timeout | Kind::Flood | Kind::StrayProcess)
        });
        *budget = budget.saturating_sub(if is_slow { SLOW_RUN } else { 1 });
        let same = mismatch.filter(|it| it.symptom() == best.mismatch.symptom());
        Some(
            same.map(|mismatch| *best = Witness { request, observed, expected, mismatch })
                .is_some(),
        )
    }

    /// The deviation that a shrunk program meets, or the error that it ends in, or else its most
    /// unusual rule.
    fn cause(&mut self, observed: &Observed) -> &'static str {
        let language = self.language;
        let commonness = self.commonness.get_or_insert_with(|| commonness(language));
        let rarest = observed.rules().min_by_key(|rule: &RuleId| commonness[usize::from(rule.0)]);
        let named = observed
            .deviations()
            .first()
            .copied()
            .or(observed.outcome.error().map(|error| error.name));
        named.or(rarest.map(|rule| language.description().rule_name(rule))).unwrap_or("no-rule")
    }

    pub(super) fn findings(self) -> impl Iterator<Item = Finding> {
        let language = self.language;
        self.groups.into_iter().map(move |(name, Group { witness, count, .. })| {
            let Witness { request, observed, expected, mismatch } = witness;
            let profile = request.profile;
            let case = Case {
                language,
                chapter: GENERATED.to_owned(),
                name,
                profiles: vec![profile],
                cites: None,
                files: request.files,
                expected,
            };
            Finding { programs: count, ..Finding::new(case, profile, &mismatch, &observed) }
        })
    }
}

fn commonness(language: &Registered) -> Vec<usize> {
    let mut counts = vec![0; language.description().rules.len()];
    for case in corpus::built_in(language).unwrap_or_default() {
        let options = Options {
            profile: case.profiles.last().copied().unwrap_or_default(),
            ..Options::default()
        };
        let observed = ReferenceRun { language, files: &case.files, options }.observe();
        observed.rules().for_each(|rule| counts[usize::from(rule.0)] += 1);
    }
    counts
}
