//! Telling which witnesses show the same fault, and what to blame for it.

use std::collections::{BTreeMap, HashMap};

use lockstep_kernel::{Feature, FeatureKind};

use super::Witness;
use super::evidence::Evidence;
use crate::baseline::Signature;
use crate::features::word_of;
use crate::survey::Survey;

/// A suspect is strong if one in this many of the programs that have it fail for it,
const STRONG: usize = 5;
/// and at least this many do.
const LEAST_FAILURES: usize = 4;

/// Witnesses of one fault.
pub(super) struct Group<'w> {
    /// What its cause is called, after the language.
    pub(super) name: String,
    /// What they are put down to. A program that has no features has none.
    pub(super) suspect: Option<&'w Feature>,
    /// Their indexes.
    pub(super) members: Vec<usize>,
    /// Whether the baseline has its cause.
    pub(super) is_known: bool,
}

pub(super) struct Grouping<'w> {
    pub(super) witnesses: Vec<&'w Witness>,
    pub(super) evidence: &'w Evidence,
    pub(super) survey: &'w Survey,
}

impl<'w> Grouping<'w> {
    /// Gives each known cause its witnesses, and then again and again takes the feature that best
    /// tells the remaining ones from the programs that pass.
    pub(super) fn groups(&self, known: &[(String, Signature)]) -> Vec<Group<'w>> {
        let (mut groups, mut alone, mut remaining) = (Vec::new(), Vec::new(), BTreeMap::new());
        let group = |name: &str, suspect, members| {
            let is_known = known.iter().any(|it| it.0 == name);
            Group { name: name.to_owned(), suspect, members, is_known }
        };
        for (index, witness) in self.witnesses.iter().enumerate() {
            if let Some(name) = witness.own_name() {
                alone.push(group(name, None, vec![index]));
                continue;
            }
            let uncleared = self.uncleared(witness);
            match self.known_cause(witness, &uncleared, known) {
                Some((name, suspect)) => groups.push(group(name, Some(suspect), vec![index])),
                None if uncleared.is_empty() => groups.push(group("no-feature", None, vec![index])),
                None => drop(remaining.insert(index, uncleared)),
            }
        }
        loop {
            let mut holders = BTreeMap::<_, Vec<_>>::new();
            for (index, uncleared) in &remaining {
                uncleared.iter().for_each(|it| holders.entry(*it).or_default().push(*index));
            }
            let best = holders.into_iter().min_by_key(|(it, holders)| self.rank(it, holders.len()));
            let Some((suspect, members)) = best else {
                return self.merged(groups).into_iter().chain(alone).collect();
            };
            remaining.retain(|index, _| !members.contains(index));
            groups.push(group(&suspect.name, Some(suspect), members));
        }
    }

    /// The features that passing programs do not clear; only those that the implementation names
    /// as it fails, if it names any.
    fn uncleared(&self, witness: &'w Witness) -> Vec<&'w Feature> {
        let (all, complaint) =
            (self.evidence.uncleared(witness.features()), witness.failure.mismatch.complaint());
        let named: Vec<_> =
            all.iter().copied().filter(|it| is_named(it, complaint.as_deref())).collect();
        if named.is_empty() { all } else { named }
    }

    /// How many cases and programs a group explains, or seems to.
    pub(super) fn failures(&self, group: &Group<'w>) -> usize {
        let own: usize = group.members.iter().map(|it| self.witnesses[*it].origins.len()).sum();
        own + group.suspect.map_or(0, |it| self.evidence.failed_probes(it))
    }

    /// Whether a good part of the programs that have a group's suspect fail for it.
    pub(super) fn is_strong(&self, group: &Group<'w>) -> bool {
        let failures = self.failures(group);
        group.suspect.is_some_and(|it| {
            !matches!(it.kind, FeatureKind::Literal | FeatureKind::Syntax)
                && failures >= LEAST_FAILURES
                && failures * STRONG >= failures + self.evidence.passes(it)
        })
    }

    fn known_cause<'k>(
        &self,
        witness: &'w Witness,
        uncleared: &[&'w Feature],
        known: &'k [(String, Signature)],
    ) -> Option<(&'k str, &'w Feature)> {
        let features = witness.features();
        let fits = known.iter().filter_map(|(name, cause)| {
            let first = cause.suspects.first()?;
            let suspect = features.iter().find(|it| it.name == *first)?;
            let has_all = cause.suspects.iter().all(|it| features.has(it));
            (has_all || uncleared.contains(&suspect) || self.is_specific(suspect))
                .then_some((name.as_str(), suspect))
        });
        fits.min_by_key(|(_, it)| self.rank(it, 1))
    }

    /// Whether a shrunk program has a feature only where that matters to its failure.
    pub(super) fn is_specific(&self, feature: &Feature) -> bool {
        match feature.kind {
            FeatureKind::Builtin | FeatureKind::Word => !self.survey.is_everywhere(feature),
            FeatureKind::Literal | FeatureKind::Syntax => false,
            _ => !self.survey.is_common(feature),
        }
    }

    /// The features of one of a group's witnesses, the most suspect first.
    pub(super) fn suspects(&self, group: &Group<'w>, witness: &'w Witness) -> Vec<&'w Feature> {
        let holders = |feature| {
            group
                .members
                .iter()
                .filter(|it| self.witnesses[**it].features().contains(feature))
                .count()
        };
        let mut suspects: Vec<_> = witness.features().iter().collect();
        suspects.sort_by_cached_key(|it| {
            (Some(*it) != group.suspect, self.rank(it, holders(it).pow(2)))
        });
        suspects
    }

    /// A group's witnesses. The best is short, has its suspect, and is of a sort that is often found.
    pub(super) fn ordered(&self, group: &Group<'w>) -> Vec<&'w Witness> {
        let mut members: Vec<_> = group.members.iter().map(|it| self.witnesses[*it]).collect();
        let mut weights = HashMap::<_, usize>::new();
        members.iter().for_each(|it| *weights.entry(it.features()).or_default() += it.finds);
        members.sort_by_key(|it| {
            let lacks_suspect =
                group.suspect.is_some_and(|suspect| !it.features().contains(suspect));
            let size = it.failure.test.request.size();
            (it.state, lacks_suspect, size * size * 100 / (weights[it.features()] + 1))
        });
        members
    }

    /// Lower for a feature that more witnesses and fewer passing programs have.
    fn rank(&self, feature: &'w Feature, witnesses: usize) -> impl Ord + use<'w> {
        // A kind of node only ever says roughly what is wrong.
        let vagueness = if feature.kind == FeatureKind::Syntax { 3 } else { 2 };
        let passes = ((self.evidence.passes(feature) + 1) * vagueness) as u128;
        (
            passes * passes * 1000 / witnesses as u128,
            feature.kind,
            self.survey.count(feature),
            feature,
        )
    }
}

/// Whether a complaint has a feature's word at the start of a quotation.
pub(super) fn is_named(feature: &Feature, complaint: Option<&str>) -> bool {
    let mut words =
        quotations(complaint.unwrap_or_default()).map(|it| it.split('(').next().unwrap_or(it));
    words.any(|it| !it.is_empty() && it == word_of(&feature.name))
}

pub(super) fn quotations(complaint: &str) -> impl Iterator<Item = &str> {
    // An apostrophe opens nothing.
    let closed = complaint.rfind(['\'', '"']).map_or("", |last| &complaint[..last]);
    closed.split(['\'', '"']).skip(1).step_by(2)
}
