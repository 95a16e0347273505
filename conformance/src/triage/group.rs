//! Telling which witnesses show the same fault, and what to blame for it.

use std::collections::BTreeMap;

use lockstep_kernel::{Feature, FeatureKind};

use super::Witness;
use super::evidence::Evidence;
use crate::baseline::Signature;
use crate::survey::Survey;

/// Witnesses of one fault.
pub(super) struct Group<'w> {
    /// What its cause is called, after the language.
    pub(super) name: String,
    /// What they are put down to. A program that has no features has none.
    pub(super) suspect: Option<&'w Feature>,
    /// Their indexes.
    pub(super) members: Vec<usize>,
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
        let (mut groups, mut remaining) = (Vec::<Group<'w>>::new(), BTreeMap::new());
        let mut add = |name: &str, suspect, members: Vec<usize>| match groups
            .iter_mut()
            .find(|it| it.name == name)
        {
            Some(group) => group.members.extend(members),
            None => groups.push(Group { name: name.to_owned(), suspect, members }),
        };
        for (index, witness) in self.witnesses.iter().enumerate() {
            let uncleared = self.evidence.uncleared(witness.features());
            match (witness.own_name(), self.known_cause(witness, &uncleared, known)) {
                (Some(name), _) => add(name, None, vec![index]),
                (None, Some((name, suspect))) => add(name, suspect, vec![index]),
                (None, None) if uncleared.is_empty() => add("no-feature", None, vec![index]),
                (None, None) => drop(remaining.insert(index, uncleared)),
            }
        }
        loop {
            let mut holders = BTreeMap::<_, Vec<_>>::new();
            for (index, uncleared) in &remaining {
                uncleared.iter().for_each(|it| holders.entry(*it).or_default().push(*index));
            }
            let best = holders.into_iter().min_by_key(|(it, holders)| self.rank(it, holders.len()));
            let Some((suspect, members)) = best else { return groups };
            remaining.retain(|index, _| !members.contains(index));
            add(&suspect.name, Some(suspect), members);
        }
    }

    fn known_cause<'k>(
        &self,
        witness: &'w Witness,
        uncleared: &[&'w Feature],
        known: &'k [(String, Signature)],
    ) -> Option<(&'k str, Option<&'w Feature>)> {
        let features = witness.features();
        let fits = known.iter().filter_map(|(name, cause)| {
            let first = cause.suspects.first()?;
            let suspect = features.iter().find(|it| it.name == *first)?;
            let has_all = cause.suspects.iter().all(|it| features.has(it));
            (has_all || uncleared.contains(&suspect)).then_some((name.as_str(), suspect))
        });
        fits.min_by_key(|(_, it)| self.rank(it, 1)).map(|(name, it)| (name, Some(it)))
    }

    /// The features of a group's witnesses, the most suspect first.
    pub(super) fn suspects(&self, group: &Group<'w>) -> Vec<&'w Feature> {
        let mut holders = BTreeMap::<_, usize>::new();
        let features = group.members.iter().flat_map(|it| self.witnesses[*it].features().iter());
        features.for_each(|it| *holders.entry(it).or_default() += 1);
        let mut suspects: Vec<_> = holders.into_iter().collect();
        suspects
            .sort_by_key(|(it, count)| (Some(*it) != group.suspect, self.rank(it, count * count)));
        suspects.into_iter().map(|(it, _)| it).collect()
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
