//! Merging groups that have different suspects and yet one fault.

use std::cmp::Reverse;

use indexmap::IndexMap;
use lockstep_kernel::{Feature, FeatureKind};

use super::Witness;
use super::group::{Group, Grouping, is_named, quotations};

/// Tokens that are parts of many constructs.
const PUNCTUATION: [&str; 13] = ["(", ")", "[", "]", "{", "}", ",", ".", ":", ";", "=", "|", "$"];

impl<'w> Grouping<'w> {
    /// A group that the baseline knows keeps its own name.
    pub(super) fn merged(&self, groups: Vec<Group<'w>>) -> Vec<Group<'w>> {
        let groups = self.by_operator(self.by_complaint(by_name(groups)));
        self.by_example(self.by_suspect(by_name(groups)))
    }

    /// Merges the groups whose best witnesses draw the same complaint from the implementation, if
    /// that quotes a name or they share an unusual feature. The one that stays is known, or has a
    /// suspect that the complaint names, or is the largest.
    fn by_complaint(&self, groups: Vec<Group<'w>>) -> Vec<Group<'w>> {
        let complaint =
            |it: &Group<'w>| it.suspect.and(self.ordered(it).first()?.failure.mismatch.complaint());
        let mut groups: Vec<_> = groups.into_iter().map(|it| (complaint(&it), it)).collect();
        groups.sort_by_cached_key(|(complaint, group)| {
            let is_named = group.suspect.is_some_and(|it| is_named(it, complaint.as_deref()));
            Reverse((group.is_known, is_named, self.failures(group)))
        });
        let mut merged = Vec::<(Option<String>, Group<'w>)>::new();
        for (complaint, group) in groups {
            let is_telling = |words: &String, other: &Group<'w>| {
                let witness =
                    self.ordered(other).into_iter().take(1).flat_map(|it| it.features().iter());
                quotations(words).any(|it| it.contains(char::is_alphabetic))
                    || witness
                        .filter(|it| !self.survey.is_common(it))
                        .any(|it| self.all_have(&group, it))
            };
            let is_same = |(words, other): &&mut (Option<String>, Group<'w>)| {
                *words == complaint && words.as_ref().is_some_and(|it| is_telling(it, other))
            };
            match merged.iter_mut().find(is_same).filter(|_| !group.is_known) {
                Some((_, kept)) => kept.members.extend(group.members),
                None => merged.push((complaint, group)),
            }
        }
        merged.into_iter().map(|(_, group)| group).collect()
    }

    /// Merges the groups of different rules that all suspect one operator or keyword, since a fault
    /// in that shows under each of its rules.
    fn by_operator(&self, groups: Vec<Group<'w>>) -> Vec<Group<'w>> {
        let operator = |group: &Group<'w>| {
            group.suspect.filter(|it| {
                matches!(it.kind, FeatureKind::Rule | FeatureKind::Token | FeatureKind::Syntax)
            })?;
            let mut suspects =
                self.suspects(group, self.ordered(group).first()?).into_iter().take(3);
            let is_operator = |it: &&Feature| {
                it.kind == FeatureKind::Token && !PUNCTUATION.contains(&it.name.as_str())
            };
            suspects.find(is_operator).filter(|it| self.all_have(group, it))
        };
        let mut groups: Vec<_> = groups.into_iter().map(|it| (operator(&it), it)).collect();
        groups.sort_by_key(|(_, group)| !group.is_known);
        let mut merged = Vec::<(Option<&Feature>, Group<'w>)>::new();
        for (operator, group) in groups {
            let kept = merged.iter_mut().find(|it| it.0 == operator && !group.is_known);
            let (Some((_, kept)), Some(operator)) = (kept, operator) else {
                merged.push((operator, group));
                continue;
            };
            kept.members.extend(group.members);
            if !kept.is_known {
                (kept.name, kept.suspect) = (operator.name.to_string(), Some(operator));
            }
        }
        merged.into_iter().map(|(_, group)| group).collect()
    }

    fn all_have(&self, group: &Group<'w>, feature: &Feature) -> bool {
        group.members.iter().all(|it| self.witnesses[*it].features().mentions(feature))
    }

    /// Gives a group to a larger one if all its witnesses need that one's strong suspect. What is
    /// rarer in them is then only the setting of that fault.
    fn by_suspect(&self, mut groups: Vec<Group<'w>>) -> Vec<Group<'w>> {
        groups.sort_by_key(|it| Reverse(self.failures(it)));
        let mut merged = Vec::<Group<'w>>::new();
        for group in groups {
            let takes = |larger: &&mut Group<'w>| {
                self.is_strong(larger) && larger.suspect.is_some_and(|it| self.all_have(&group, it))
            };
            match merged
                .iter_mut()
                .find(takes)
                .filter(|_| group.suspect.is_some() && !group.is_known)
            {
                Some(larger) => larger.members.extend(group.members),
                None => merged.push(group),
            }
        }
        merged
    }

    /// Gives a group to one with a shorter witness, if all its own fail as that one does and have
    /// that one's first two suspects.
    fn by_example(&self, groups: Vec<Group<'w>>) -> Vec<Group<'w>> {
        let groups = groups.into_iter().filter_map(|it| Some((*self.ordered(&it).first()?, it)));
        let mut groups: Vec<_> = groups.collect();
        groups.sort_by_key(|(witness, _)| witness.features().iter().count());
        let mut merged = Vec::<(&Witness, Group<'w>)>::new();
        for (witness, group) in groups {
            let takes = |(example, simpler): &&mut (&'w Witness, Group<'w>)| {
                let suspects = self.suspects(simpler, example);
                let is_like = |it: &Witness| {
                    it.failure.mismatch.symptom() == example.failure.mismatch.symptom()
                        && suspects.iter().take(2).all(|suspect| it.features().contains(suspect))
                };
                simpler
                    .suspect
                    .is_some_and(|it| self.is_specific(it) && witness.features().contains(it))
                    && group.members.iter().all(|it| is_like(self.witnesses[*it]))
            };
            match merged
                .iter_mut()
                .find(takes)
                .filter(|_| group.suspect.is_some() && !group.is_known)
            {
                Some((_, simpler)) => simpler.members.extend(group.members),
                None => merged.push((witness, group)),
            }
        }
        merged.into_iter().map(|(_, group)| group).collect()
    }
}

/// A name is a cause's id, so there is one group for each.
fn by_name(groups: Vec<Group<'_>>) -> Vec<Group<'_>> {
    let mut merged = IndexMap::<_, Group<'_>>::new();
    for group in groups {
        match merged.get_mut(&group.name) {
            Some(kept) => kept.members.extend(group.members),
            None => drop(merged.insert(group.name.clone(), group)),
        }
    }
    merged.into_values().collect()
}
