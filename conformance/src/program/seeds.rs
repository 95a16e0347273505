//! The cases that are respelt or mutated, and their parts, which are grafted onto one another.

use std::collections::HashMap;
use std::ops::Range;

use indexmap::IndexSet;
use lockstep_kernel::syntax::{Role, TokenClass, Tree};
use lockstep_kernel::{Hosting, Profile, Status, with_stack};
use rowan::{GreenNodeData, NodeOrToken, SyntaxKind};

use super::LIMITS;
use crate::case::Case;
use crate::corpus;
use crate::generate::Choices;
use crate::languages::{PerLanguage, Registered};
use crate::specimen::Specimen;

/// Each case of this chapter shows a known fault, which its variations would only show again.
const FINDINGS: &str = "findings";
/// A longer case would mostly run as it did before.
const MAX_CASE: usize = 1500;
/// A longer part would seldom fit elsewhere.
const MAX_GRAFT: usize = 100;

pub(super) struct Seeds {
    cases: Vec<Case>,
    grafts: HashMap<Slot, IndexSet<String>>,
}

/// What can take the place of a part: whatever stands in the same slot anywhere.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Slot {
    parent: SyntaxKind,
    /// How many of the parent's children, up to two, come before it.
    rank: usize,
    /// Nothing for a node.
    pub(super) class: Option<TokenClass>,
}

/// A node or a token of code.
pub(super) struct Part {
    pub(super) slot: Slot,
    pub(super) range: Range<usize>,
}

/// They are read when they are first needed.
pub(super) fn of(language: &Registered) -> &'static Seeds {
    static SEEDS: PerLanguage<Seeds> = PerLanguage::new();
    SEEDS.get_or_init(language, || Seeds::new(language))
}

impl Seeds {
    fn new(language: &Registered) -> Self {
        let (mut cases, mut grafts) = (Vec::new(), HashMap::<_, IndexSet<_>>::new());
        for case in corpus::built_in(language).unwrap_or_default() {
            let scripts = case.files.iter().filter(|(path, _)| language.is_script(path));
            let parse = |(path, text): (&String, &String)| {
                (language.description().parse)(path, text, LIMITS.nesting)
            };
            let parses: Vec<_> = scripts.map(parse).collect();
            if !matches!(case.expected.status, Status::Ok | Status::RuntimeError)
                || case.chapter == FINDINGS
                || (Hosting { scenario: None, ..case.hosting.clone() }) != Hosting::default()
                || case.files.values().map(String::len).sum::<usize>() > MAX_CASE
                || parses.iter().any(|it| !it.errors.is_empty())
            {
                continue;
            }
            for tree in parses.iter().map(|it| &it.tree) {
                for part in
                    parts(language, tree).into_iter().filter(|it| it.range.len() <= MAX_GRAFT)
                {
                    grafts.entry(part.slot).or_default().insert(tree.text()[part.range].to_owned());
                }
            }
            cases.push(case);
        }
        // A tape shrinks toward the first.
        cases.sort_by_key(|it| it.files.values().map(String::len).sum::<usize>());
        Self { cases, grafts }
    }

    /// The program of a case that holds in a profile.
    pub(super) fn case(&self, choices: &mut Choices, profile: Profile) -> Option<Specimen> {
        let cases = self.cases.iter().filter(|it| it.profiles.contains(&profile));
        choices.any(cases).map(|it| it.request(profile).specimen())
    }

    /// What some case has in a slot.
    pub(super) fn graft(&self, choices: &mut Choices, slot: Slot) -> Option<&str> {
        let grafts = self.grafts.get(&slot)?;
        grafts.get_index(choices.below(grafts.len())).map(String::as_str)
    }
}

/// Every part of a tree but the root.
pub(super) fn parts(language: &Registered, tree: &Tree) -> Vec<Part> {
    let mut parts = Vec::new();
    add_parts(language, tree.green(), 0, &mut parts);
    parts
}

fn add_parts(language: &Registered, node: &GreenNodeData, mut start: usize, parts: &mut Vec<Part>) {
    let (kinds, mut rank) = (&language.description().kinds, 0);
    for child in node.children() {
        let range = start..start + usize::from(child.text_len());
        start = range.end;
        let class = match child {
            NodeOrToken::Node(inner) => {
                with_stack(|| add_parts(language, inner, range.start, parts));
                None
            }
            NodeOrToken::Token(it) if (kinds.role)(it.kind()) == Role::Code => {
                Some((kinds.class)(it.kind()))
            }
            NodeOrToken::Token(_) => continue,
        };
        parts.push(Part { slot: Slot { parent: node.kind(), rank, class }, range });
        rank = (rank + 1).min(2);
    }
}
