//! From failures to their causes.
//!
//! Each failure is shrunk to a *witness*. What is left of the program without that witness's most
//! suspect feature is run too, and gives another witness if it still fails. Witnesses are then
//! grouped by the features that programs which pass seldom have.

mod diagnose;
mod evidence;
mod group;
mod merge;
mod plain;
mod shrink;

use std::collections::{BTreeSet, HashSet};
use std::time::{Duration, Instant};

use indexmap::IndexMap;
use lockstep_kernel::{Feature, Profile};

use diagnose::{Blame, Diagnosis, Lead, Strength};
pub(crate) use evidence::Evidence;
use group::Grouping;
use shrink::{Cache, Shrinker};

use crate::baseline::Signature;
use crate::features::Features;
use crate::protocol::Request;
use crate::stop::Supervision;
use crate::survey::Survey;
use crate::test::{Examiner, Failure};
use crate::tester::{Ran, Tester};
use crate::workers::share_out;

/// Failures are taken this many at a time, whatever the number of jobs, so that a run repeats.
const WAVE: usize = 12;
/// After this many witnesses from generated programs, a common feature can explain one too.
const MAX_GENERATED: usize = 80;
/// A fault is frequent once this many generated programs have met it, and one in a hundred.
const FREQUENT: u64 = 5;
/// A suspicion is tested on this many built-in cases,
const PROBES: usize = 12;
/// unless one takes longer than this.
const CHEAP: Duration = Duration::from_millis(50);

/// When shrinking is to stop.
#[derive(Clone, Copy)]
pub(crate) struct Deadline<'a> {
    pub(crate) at: Option<Instant>,
    pub(crate) supervision: &'a Supervision,
}

impl Deadline<'_> {
    pub(crate) fn has_passed(&self) -> bool {
        self.supervision.is_interrupted() || self.at.is_some_and(|at| Instant::now() >= at)
    }
}

/// Where a failure comes from.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Origin {
    /// The case with this id.
    Case(String),
    /// The generated program with this index.
    Generated(u64),
    /// The program of a known cause, which now fails in another way.
    Baseline(String),
}

/// A program that shows one fault.
struct Witness {
    failure: Failure,
    origins: BTreeSet<Origin>,
    /// How many failures have shrunk to it.
    finds: usize,
    state: State,
}

/// How far a witness has been shrunk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum State {
    Shrunk,
    /// Not to the end, since there was no time.
    Whole,
    /// Not at all: it is a case that the reference fails too, and so cannot judge.
    Alone,
}

impl Witness {
    fn features(&self) -> &Features {
        self.failure.test.features()
    }

    /// The name of the cause that it is by itself, if it is one.
    fn own_name(&self) -> Option<&str> {
        match (self.state, self.origins.first()?) {
            (State::Alone, Origin::Case(id)) => id.split_once('/').map(|(_, name)| name),
            _ => None,
        }
    }
}

/// One fault of the implementation.
pub(crate) struct Fault<'t> {
    /// What it is called, after the language.
    pub(crate) name: String,
    /// The most suspect first.
    pub(crate) suspects: Vec<&'t Feature>,
    /// The best example first.
    pub(crate) witnesses: Vec<&'t Failure>,
    /// That of the first witness.
    pub(crate) state: State,
    pub(crate) origins: BTreeSet<&'t Origin>,
}

pub(crate) struct Triage<'a> {
    examiner: Examiner<'a>,
    profile: Profile,
    /// The causes of the baseline, by name.
    known: Vec<(String, Signature)>,
    pub(crate) evidence: Evidence,
    witnesses: IndexMap<Request, Witness>,
    cache: Cache,
    probed: HashSet<Feature>,
    generated_witnesses: usize,
    /// The failures that there was no time to shrink.
    pub(crate) unshrunk: u64,
}

impl<'a> Triage<'a> {
    pub(crate) fn new(
        examiner: Examiner<'a>,
        profile: Profile,
        known: Vec<(String, Signature)>,
    ) -> Self {
        let (evidence, witnesses, cache, probed) = Default::default();
        Self {
            examiner,
            profile,
            known,
            evidence,
            witnesses,
            cache,
            probed,
            generated_witnesses: 0,
            unshrunk: 0,
        }
    }

    /// Looks into some failures, the shortest first.
    pub(crate) fn add(
        &mut self,
        mut failures: Vec<(Origin, Failure)>,
        testers: &mut [Tester],
        deadline: Deadline<'_>,
        progress: &(dyn Fn() + Sync),
    ) {
        failures.sort_by_key(|(_, it)| it.test.request.size());
        for wave in failures.chunks(WAVE) {
            let leads = self.leads();
            let blames = share_out(testers, wave.iter(), |tester, (origin, failure)| {
                progress();
                let shrinker = self.shrinker(tester, deadline);
                let diagnosis = Diagnosis {
                    shrinker,
                    evidence: &self.evidence,
                    leads: &leads,
                    enough: self.enough(origin, failure),
                };
                let blames = diagnosis.of(failure);
                (origin, blames, deadline.has_passed())
            });
            for (origin, blames, is_late) in blames {
                self.unshrunk += u64::from(is_late);
                blames.into_iter().for_each(|blame| self.record(origin, blame));
            }
            self.probe(testers, deadline);
        }
    }

    fn shrinker<'s>(&'s self, tester: &'s mut Tester, deadline: Deadline<'s>) -> Shrinker<'s> {
        let (examiner, survey) = (self.examiner, self.survey());
        Shrinker { examiner, survey, cache: &self.cache, deadline, tester }
    }

    fn survey(&self) -> &'static Survey {
        Survey::of(self.examiner.language)
    }

    /// How strong a suspect must be to explain a failure without shrinking.
    fn enough(&self, origin: &Origin, failure: &Failure) -> Strength {
        match origin {
            Origin::Generated(_) if self.generated_witnesses >= MAX_GENERATED => Strength::Weak,
            Origin::Generated(_) => Strength::Likely,
            _ if failure.mismatch.is_slow() => Strength::Likely,
            _ => Strength::Certain,
        }
    }

    fn record(&mut self, origin: &Origin, blame: Blame) {
        let witness = match blame {
            Blame::Known(index) => &mut self.witnesses[index],
            Blame::New(failure, state) => {
                self.generated_witnesses += usize::from(matches!(origin, Origin::Generated(_)));
                let witness = self.witness(*failure, state);
                witness.finds += 1;
                witness
            }
        };
        witness.origins.insert(origin.clone());
    }

    fn witness(&mut self, failure: Failure, state: State) -> &mut Witness {
        let entry = self.witnesses.entry(failure.test.request.clone());
        entry.or_insert(Witness { failure, origins: BTreeSet::new(), finds: 0, state })
    }

    /// Adds the program of a known cause, so that programs with its suspect need no shrinking.
    pub(crate) fn add_known(&mut self, failure: Failure) {
        self.witness(failure, State::Shrunk);
    }

    /// Runs the simplest built-in cases that have the witnesses' features, if the plan has not.
    fn probe(&mut self, testers: &mut [Tester], deadline: Deadline<'_>) {
        if testers.iter().filter_map(Tester::usual_time).min().is_none_or(|it| it > CHEAP) {
            return;
        }
        let (survey, mut cases) = (self.survey(), Vec::new());
        let witnesses = self.witnesses.values().filter(|it| it.state != State::Alone);
        for feature in witnesses.flat_map(|it| it.features().iter()) {
            if self.probed.insert(feature.clone()) {
                let simplest =
                    survey.cases_with(feature).filter(|it| it.profiles.contains(&self.profile));
                cases.extend(simplest.take(PROBES).filter(|it| self.evidence.add_case(it.id())));
            }
        }
        let cases = cases.into_iter().take_while(|_| !deadline.has_passed());
        let results = share_out(testers, cases, |tester, case| {
            let test = self.examiner.case(case, self.profile).ok()?;
            Some((tester.in_a_hurry(|tester| tester.run(&test)), test))
        });
        for (mismatch, test) in results.into_iter().flatten() {
            match mismatch {
                Some(_) => self.evidence.add_failed_probe(test.features()),
                None => self.evidence.add_pass(test.features()),
            }
        }
    }

    fn grouping(&self) -> Grouping<'_> {
        Grouping {
            witnesses: self.witnesses.values().collect(),
            evidence: &self.evidence,
            survey: self.survey(),
        }
    }

    /// The most suspect first.
    fn leads(&self) -> Vec<Lead> {
        let grouping = self.grouping();
        let lead = |group: group::Group<'_>| {
            let suspect = group.suspect?.clone();
            let strength = match (grouping.is_strong(&group), self.evidence.passes(&suspect)) {
                (true, 0) => Strength::Certain,
                (false, _) if self.survey().is_common(&suspect) => Strength::Weak,
                _ => Strength::Likely,
            };
            Some(Lead { suspect, witness: *group.members.first()?, strength })
        };
        let mut leads: Vec<_> = grouping.groups(&self.known).into_iter().filter_map(lead).collect();
        leads.sort_by_key(|it| self.evidence.passes(&it.suspect));
        leads
    }

    /// The suspects that generated programs had better do without, once `judged` have been run:
    /// those that never pass, and those whose faults keep being met.
    pub(crate) fn to_avoid(&self, judged: u64) -> Vec<Feature> {
        if self.witnesses.is_empty() {
            return Vec::new();
        }
        let grouping = self.grouping();
        let suspect = |group: group::Group<'_>| {
            let suspect = group.suspect?;
            let origins = group.members.iter().flat_map(|it| &self.witnesses[*it].origins);
            let met = origins.filter(|it| matches!(it, Origin::Generated(_))).count() as u64;
            let passes = self.evidence.passes(suspect) as u64;
            // Doing without what most programs have and pass with would leave little to test.
            let is_frequent = met >= FREQUENT
                && met * 100 >= judged
                && (met >= passes || !self.survey().is_everywhere(suspect));
            (is_frequent || (passes == 0 && grouping.is_strong(&group))).then(|| suspect.clone())
        };
        grouping.groups(&self.known).into_iter().filter_map(suspect).collect()
    }

    /// The faults that have been found. One that has both `known` and new cases is shown by a new one.
    pub(crate) fn faults(&self, known: &HashSet<String>) -> Vec<Fault<'_>> {
        if self.witnesses.is_empty() {
            return Vec::new();
        }
        let grouping = self.grouping();
        let faults = grouping.groups(&self.known).into_iter().filter_map(|group| {
            let mut members = grouping.ordered(&group);
            let has_case = |it: &Witness, is_known| {
                it.origins
                    .iter()
                    .any(|it| matches!(it, Origin::Case(id) if known.contains(id) == is_known))
            };
            if members.iter().any(|it| has_case(it, true)) {
                members.sort_by_key(|it| !has_case(it, false));
            }
            Some(Fault {
                suspects: grouping.suspects(&group, members.first()?),
                name: group.name,
                witnesses: members.iter().map(|it| &it.failure).collect(),
                state: members.first()?.state,
                origins: members.iter().flat_map(|it| &it.origins).collect(),
            })
        });
        faults.filter(|it| !it.origins.is_empty()).collect()
    }

    /// The features of one program, the most suspect first.
    pub(crate) fn suspects_in<'f>(&self, features: &'f Features) -> Vec<&'f Feature> {
        self.evidence.ranked(self.survey(), features)
    }

    /// Shrinks a program that spoils a process, and the one that fails after it.
    pub(crate) fn shrink_leak(
        &self,
        tester: &mut Tester,
        deadline: Deadline<'_>,
        spoiler: &mut Ran,
        victim: &mut Failure,
    ) {
        self.shrinker(tester, deadline).leak(spoiler, victim);
    }
}
