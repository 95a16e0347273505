//! Selectors, and branches of them, that never match.

use std::collections::HashMap;

use lockstep_kernel::{Diagnostic, closest};

use super::super::program::Unit;
use super::super::state::Machine;
use super::super::world::advice::{Search, Tested};
use super::UNMATCHED;
use super::installation::{Starved, Want};
use super::slips::slip_for;
use crate::library::rulesets::{Depth, NodeId, Vocabulary, WordKind};
use crate::resolve::body::{Selector, SelectorId, Site, Test};
use crate::value::Text;

/// By ruleset and label. Each is gathered when it is first needed, since that reads every asset.
type Vocabularies = HashMap<(&'static str, Option<Text>), Vocabulary>;

/// A selector, taken apart.
struct Parts<'a> {
    rulesets: Vec<&'a str>,
    /// The simple selectors that were tried and never passed, from left to right.
    failed: Vec<(SelectorId, &'a Search)>,
    /// The negations that never left anything out.
    idle: Vec<(SelectorId, &'a Search)>,
    /// Whether it looked into an object whose default fields are unknown.
    is_blind: bool,
}

impl<'c> Machine<'c> {
    pub(in crate::machine) fn note_matches(&mut self, has_any: bool) {
        if self.gives_advice() {
            let (blocks, unit) = (&mut self.world.advice.blocks, self.env.unit);
            blocks.entry((unit.id, self.focus)).or_insert((unit, false)).1 |= has_any;
        }
    }

    /// Notes whether `node` has passed the simple selector in focus.
    pub(in crate::machine) fn note_test(
        &mut self,
        test: &Test,
        word: &Text,
        node: NodeId,
        has_passed: bool,
    ) {
        let (Site::Selector(selector), Some((ruleset, root)), true) =
            (self.focus, self.world.edition.first, self.gives_advice())
        else {
            return;
        };
        let (kind, is_found) = match test {
            Test::Name => (WordKind::Name, has_passed),
            Test::WithoutName => (WordKind::Name, !has_passed),
            Test::Element => (WordKind::Element, has_passed),
            Test::Class | Test::Capture(_) => (WordKind::Class, has_passed),
            Test::WithoutClass => (WordKind::Class, !has_passed),
            Test::Add | Test::Ensure => return,
        };
        if kind == WordKind::Class && !is_found {
            self.note_look_into(node, selector);
        }
        let entry = self.world.advice.tests.entry((self.env.unit.id, selector));
        if is_found {
            entry.insert_entry(Tested::Found);
            return;
        }
        entry.or_insert_with(|| {
            let depth = if node == root { Depth::Root } else { Depth::Below };
            let label = (ruleset.name != "json").then(|| self.world.edition.id.label.clone());
            Tested::NotFound(Search { word: word.clone(), kind, depth, ruleset, label })
        });
    }

    /// Notes that a selector depends on the fields of `node`.
    pub(in crate::machine) fn note_look_into(&mut self, node: NodeId, selector: SelectorId) {
        if self.lacking_class_around(node).is_some() {
            self.world.advice.blind.insert((self.env.unit.id, selector));
        }
    }

    /// `apply/unmatched`, and the blocks that are not to blame because they had no assets.
    pub(super) fn unmatched_selectors(&self) -> (Vec<Diagnostic>, Starved) {
        let (mut found, mut starved, mut words) = (Vec::new(), Starved::new(), Vocabularies::new());
        let tried = &self.world.advice.blocks;
        let registered = self.world.patchers.iter().map(|it| (it.env.unit, it.site));
        let untried = registered.filter(|(unit, site)| !tried.contains_key(&(unit.id, *site)));
        let all = tried.iter().map(|((_, site), (unit, matched))| (*unit, *site, Some(*matched)));
        for (unit, site, has_matched) in all.chain(untried.map(|(unit, site)| (unit, site, None))) {
            let Some(selector) = unit.body.selector_of(site) else { continue };
            let parts = self.parts_of(unit, selector);
            let place = |selector| self.program.place(unit, Site::Selector(selector));
            let warning = |at, message, help: Option<String>| {
                Diagnostic::warning(UNMATCHED, message).at(place(at)).with_help(help)
            };
            for (id, search) in parts.idle.iter().filter(|_| !parts.is_blind) {
                if self.is_slip(search, &mut words) {
                    let help = self.hint(search, &mut words);
                    found.push(warning(*id, "this left nothing out", help));
                }
            }
            let wants = self
                .wants_of(&parts)
                .filter(|_| parts.failed.iter().all(|(_, it)| !self.is_slip(it, &mut words)));
            match (has_matched, wants, &parts.failed[..]) {
                (None | Some(false), Some(wants), _) => wants.into_iter().for_each(|want| {
                    starved.entry(want).or_default().push(place(selector));
                }),
                (None, ..) | (_, Some(_), _) => {}
                _ if parts.is_blind => {}
                (Some(true), _, failed) => found.extend(failed.iter().map(|(id, search)| {
                    let help = self.hint(search, &mut words).or_else(|| Some(search.lack()));
                    warning(*id, "this branch of the selector matched nothing", help)
                })),
                (Some(false), _, failed) => {
                    let hint = failed.iter().find_map(|(_, it)| self.hint(it, &mut words));
                    let help = hint.or_else(|| Some(failed.first()?.1.lack()));
                    let at = if let [(only, _)] = failed { *only } else { selector };
                    found.push(warning(at, "this selector matched nothing", help));
                }
            }
        }
        (found, starved)
    }

    fn parts_of<'a>(&'a self, unit: Unit<'c>, selector: SelectorId) -> Parts<'a> {
        let advice = &self.world.advice;
        let mut parts =
            Parts { rulesets: Vec::new(), failed: Vec::new(), idle: Vec::new(), is_blind: false };
        let mut pending = vec![selector];
        while let Some(id) = pending.pop() {
            parts.is_blind |= advice.blind.contains(&(unit.id, id));
            if let Some(Tested::NotFound(search)) = advice.tests.get(&(unit.id, id)) {
                match unit.body.selectors[id] {
                    Selector::Simple(Test::WithoutClass | Test::WithoutName, _) => &mut parts.idle,
                    _ => &mut parts.failed,
                }
                .push((id, search));
            }
            match &unit.body.selectors[id] {
                Selector::Ruleset(name) => parts.rulesets.push(name),
                Selector::Child(parents, children) => pending.extend([children, parents]),
                Selector::Intersection(all) | Selector::Combination(all) => {
                    pending.extend(all.iter().rev());
                }
                Selector::Everything | Selector::Simple(..) | Selector::LeadingClass(_) => {}
            }
        }
        parts
    }

    /// What a block lacks, if it chooses among assets of which none was given.
    fn wants_of(&self, parts: &Parts<'_>) -> Option<Vec<Want>> {
        let lacking =
            |label: &str| (!self.has_given_assets(label)).then(|| Want::Label(label.into()));
        let of_any_label = || match parts.failed.first().and_then(|(_, it)| it.label_asked()) {
            Some(label) => lacking(&label.to_string()),
            None => {
                let mut asked = self.world.advice.labels.keys();
                let none = self.program.layout.assets.is_empty().then_some(Want::AnyAsset);
                asked.find_map(|it| lacking(&it.to_string())).or(none)
            }
        };
        let of_ruleset = |name: &&str| match self.ruleset_named(name) {
            Ok((_, Some(label))) => lacking(label),
            Ok((_, None)) => of_any_label(),
            Err(_) => self.world.assets.is_empty().then(|| Want::Ruleset((*name).into())),
        };
        match (&parts.rulesets[..], parts.failed.first()) {
            ([], Some((_, Search { depth: Depth::Root, label, .. }))) => {
                Some(vec![label.as_ref().map_or_else(of_any_label, |it| lacking(&it.to_string()))?])
            }
            ([], _) => None,
            (rulesets, _) => rulesets.iter().map(of_ruleset).collect(),
        }
    }

    fn vocabulary<'v>(&self, search: &Search, all: &'v mut Vocabularies) -> &'v Vocabulary {
        let Search { ruleset, label, .. } = search;
        all.entry((ruleset.name, label.clone())).or_insert_with(|| {
            let assets = self.world.assets.kept.iter().filter_map(|(id, value)| {
                Some((id, value.as_ref()?))
                    .filter(|_| label.as_ref().is_none_or(|it| *it == id.label))
            });
            Vocabulary::of(ruleset, assets)
        })
    }

    /// Whether no asset has the word, but one so like it that missing assets are no excuse.
    fn is_slip(&self, search: &Search, all: &mut Vocabularies) -> bool {
        let (word, vocabulary) = (search.word.to_string(), self.vocabulary(search, all));
        let known = || vocabulary.words(search.depth, search.kind);
        slip_for(&word, known()).is_some() && known().all(|it| it != word)
    }

    fn hint(&self, search: &Search, all: &mut Vocabularies) -> Option<String> {
        let (word, vocabulary) = (search.word.to_string(), self.vocabulary(search, all));
        if search.label_asked().is_some() && self.has_given_assets(&word) && !self.is_patched(&word)
        {
            return Some(format!("that label is patched only if a file has `@patch \"{word}\";`"));
        }
        let has = |depth, kind| vocabulary.words(depth, kind).any(|it| it == word);
        if has(search.depth, search.kind) {
            return Some(format!(
                "there is a `{}{word}`, but not where this looks",
                sign(search.kind)
            ));
        }
        let kinds = [WordKind::Name, WordKind::Class, WordKind::Element];
        let other_kind = kinds.into_iter().find(|kind| has(search.depth, *kind));
        let meant = other_kind.map(|kind| (kind, &*word)).or_else(|| {
            Some((search.kind, closest(&word, vocabulary.words(search.depth, search.kind))?))
        });
        meant.map(|(kind, word)| format!("did you mean `{}{word}`?", sign(kind)))
    }
}

impl Search {
    /// What to say where nothing is like what it looks for.
    fn lack(&self) -> String {
        let label = self.label.as_ref().map(|it| format!(" of `{it}`")).unwrap_or_default();
        format!("no asset{label} that was given has `{}{}`", sign(self.kind), self.word)
    }

    /// The label that it asks for, if it is the element type of a `:json` root.
    fn label_asked(&self) -> Option<&Text> {
        let is_of_label = self.kind == WordKind::Element && self.depth == Depth::Root;
        (is_of_label && self.label.is_none()).then_some(&self.word)
    }
}

fn sign(kind: WordKind) -> &'static str {
    match kind {
        WordKind::Name => "#",
        WordKind::Class => ".",
        WordKind::Element => "",
    }
}
