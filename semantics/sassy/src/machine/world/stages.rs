//! Stages, and the order that their relations put them in.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use smol_str::format_smolstr;

use crate::resolve::body::StagePosition;
use crate::rule::{Fallible, Rule};
use crate::value::{Name, Text};

#[derive(Default)]
struct Relations {
    after: Vec<Name>,
    before: Vec<Name>,
}

#[derive(Default)]
pub(crate) struct Stages {
    mods: Vec<Name>,
    /// In the order of their first definitions.
    defined: IndexMap<Name, Relations>,
    last_implicit: FxHashMap<Name, Name>,
    last_global: Name,
    ranks: FxHashMap<Name, usize>,
}

impl Stages {
    /// The stages `mod` and `mod:post` of each mod, in a chain.
    pub(crate) fn new(mods: &[Name]) -> Self {
        let mut stages = Self { mods: mods.to_vec(), ..Self::default() };
        for id in mods {
            let previous = std::mem::replace(&mut stages.last_global, post(id));
            stages.follow(id.clone(), previous);
            stages.follow(post(id), id.clone());
        }
        stages
    }

    fn follow(&mut self, stage: Name, previous: Name) {
        self.defined.insert(stage, Relations { after: vec![previous], before: Vec::new() });
    }

    /// Defines the stage that `operands` begin with; the rest are its relations.
    pub(crate) fn define(&mut self, owner: &Name, position: StagePosition, operands: &[Name]) {
        let Some((name, related)) = operands.split_first() else { return };
        let name = format_smolstr!("{owner}:{name}");
        match position {
            StagePosition::Global => {
                let previous = std::mem::replace(&mut self.last_global, name.clone());
                self.follow(name, previous);
            }
            StagePosition::Implicit => {
                let previous = self.last_implicit.insert(owner.clone(), name.clone());
                self.defined.entry(post(owner)).or_default().after = vec![name.clone()];
                self.follow(name, previous.unwrap_or_else(|| owner.clone()));
            }
            StagePosition::Relative { after } => {
                let is_full = |name: &Name| name.contains(':') || self.mods.contains(name);
                let full = |name: &Name| {
                    if is_full(name) { name.clone() } else { format_smolstr!("{owner}:{name}") }
                };
                let mut related: Vec<_> = related.iter().map(full).collect();
                let before = related.split_off(after.min(related.len()));
                self.defined.insert(name, Relations { after: related, before });
            }
        }
    }

    /// Ranks the stages: always the first one defined that waits for no other.
    pub(crate) fn sort(&mut self) -> Fallible<()> {
        let (mut waits, mut frees) =
            (vec![0usize; self.defined.len()], vec![Vec::new(); self.defined.len()]);
        for (index, relations) in self.defined.values().enumerate() {
            let earlier = relations
                .after
                .iter()
                .filter_map(|it| Some((self.defined.get_index_of(it)?, index)));
            let later = relations
                .before
                .iter()
                .filter_map(|it| Some((index, self.defined.get_index_of(it)?)));
            for (first, second) in earlier.chain(later) {
                waits[second] += 1;
                frees[first].push(second);
            }
        }
        let mut ready: BTreeSet<_> = (0..waits.len()).filter(|index| waits[*index] == 0).collect();
        while let Some((index, name, _)) =
            ready.pop_first().and_then(|it| self.defined.get_index(it).map(|(k, v)| (it, k, v)))
        {
            self.ranks.insert(name.clone(), self.ranks.len());
            for &freed in &frees[index] {
                waits[freed] -= 1;
                ready.extend((waits[freed] == 0).then_some(freed));
            }
        }
        let stuck: Vec<_> = self.unranked().map(|name| format!("`{name}`")).collect();
        if stuck.is_empty() {
            Ok(())
        } else {
            Rule::StageCycle.fail(format!("these stages wait for each other: {}", stuck.join(", ")))
        }
    }

    /// The stages that sorting could not place.
    pub(crate) fn unranked(&self) -> impl Iterator<Item = &Name> {
        self.defined.keys().filter(|name| !self.ranks.contains_key(*name))
    }

    /// The stage of a block of `owner` that asks for this one, and when that runs.
    pub(crate) fn find(&self, asked: Option<&Text>, owner: &Name) -> Option<(&Name, &usize)> {
        asked.and_then(|it| self.named(it, owner)).or_else(|| self.ranks.get_key_value(owner))
    }

    pub(crate) fn has(&self, asked: &Text, owner: &Name) -> bool {
        self.named(asked, owner).is_some()
    }

    fn named(&self, asked: &Text, owner: &Name) -> Option<(&Name, &usize)> {
        let names = [asked.to_string().into(), format_smolstr!("{owner}:{asked}")];
        names.iter().find_map(|name: &Name| self.ranks.get_key_value(name))
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.defined.keys().map(Name::as_str)
    }
}

fn post(id: &str) -> Name {
    format_smolstr!("{id}:post")
}
