//! The simple selectors. Each evaluates its name once for every node that reaches it.

use lockstep_kernel::note::{self, Open};
use lockstep_kernel::{Deviation, Side, TakeSide};

use super::super::Step;
use super::super::state::Machine;
use super::super::world::Frame;
use super::super::world::selection::{Match, Sift};
use crate::deviation::{ELEMENT_TYPES, ENSURE, NAME_PATTERN, PART_CLASSES};
use crate::library::Patterns;
use crate::library::rulesets::{NodeId, Source};
use crate::resolve::body::{ExprId, StmtId, Test};
use crate::rule::{Fallible, Rule};
use crate::value::{Name, Text};

pub(super) const CURRENT: Name = Name::new_static("current");

impl<'c> Machine<'c> {
    /// `selector/begin`
    pub(super) fn begin_sift(
        &mut self,
        test: &'c Test,
        name: ExprId,
        input: Vec<Match>,
        rule: Rule,
    ) -> Rule {
        self.sift(Box::new(Sift { test, name, input, index: 0, kept: Vec::new() }), rule)
    }

    /// Ends a rule that goes on with the node at the sift's index, or after the last with those kept.
    fn sift(&mut self, sift: Box<Sift<'c>>, rule: Rule) -> Rule {
        let Some(next) = sift.input.get(sift.index) else {
            return self.yield_matches(sift.kept, rule);
        };
        self.set_scope(next.scope.clone());
        self.await_value(sift.name, Frame::Sift(sift).into(), rule)
    }

    pub(super) fn test(&mut self, mut sift: Box<Sift<'c>>, name: &Text) -> Step {
        let tested = sift.input[sift.index].clone();
        let keep_if = |is_kept: bool| is_kept.then_some(tested.node);
        let (kept, rule) = match sift.test {
            Test::Element => {
                self.has_element(tested.node, name).map(|(has, rule)| (keep_if(has), rule))?
            }
            Test::Class | Test::WithoutClass => {
                let (has, rule) = self.has_class(tested.node, name);
                (keep_if(has == (*sift.test == Test::Class)), rule)
            }
            Test::Name | Test::WithoutName => {
                let (has, rule) = self.has_name(tested.node, name)?;
                (keep_if(has == (*sift.test == Test::Name)), rule)
            }
            Test::Capture(block) => return self.begin_capture(sift, block, name),
            Test::Add => (Some(self.add(tested.node, name)?), Rule::SelectorAdd),
            Test::Ensure => match self.host.allows(&ENSURE, Side::Manual) {
                true => (Some(self.ensure(tested.node, name)?), Rule::EnsureChild),
                false => (keep_if(self.ensure_self(tested.node, name)?), Rule::EnsureSelf),
            },
        };
        self.note_test(sift.test, name, tested.node, kept.is_some());
        let scope =
            |node| if node == tested.node { tested.scope.clone() } else { tested.scope.inner() };
        sift.kept.extend(kept.map(|node| Match { node, scope: scope(node) }));
        sift.index += 1;
        if rule == Rule::EnsureSelf && sift.index == sift.input.len() && sift.kept.is_empty() {
            (sift.test, sift.index) = (&Test::Add, 0);
        }
        Ok(self.sift(sift, rule))
    }

    /// The answer to a test, given the game's and the manual's, and the rule that it comes from.
    fn ruled(
        &mut self,
        [shipped, manual]: [bool; 2],
        deviation: &Deviation,
        rules: [Rule; 3],
    ) -> (bool, Rule) {
        let [if_agreed, if_shipped, if_manual] = rules;
        match (shipped != manual).then(|| self.take_side(deviation)) {
            None => (shipped, if_agreed),
            Some(Side::Shipped) => {
                // Mods rely on what only the game matches.
                if manual {
                    self.note_trap(deviation);
                }
                (shipped, if_shipped)
            }
            Some(Side::Manual) => (manual, if_manual),
        }
    }

    /// `selector/element`, `selector/shipped-element`, `selector/manual-element`
    fn has_element(&mut self, node: NodeId, element: &Text) -> Fallible<(bool, Rule)> {
        let rules =
            [Rule::SelectorElement, Rule::SelectorShippedElement, Rule::SelectorManualElement];
        Ok(self.ruled(self.world.document.is_element(node, element)?, &ELEMENT_TYPES, rules))
    }

    /// `selector/class`, `selector/field-is-no-class`, `selector/field-is-class`
    fn has_class(&mut self, node: NodeId, class: &Text) -> (bool, Rule) {
        let rules = [Rule::SelectorClass, Rule::SelectorFieldIsNoClass, Rule::SelectorFieldIsClass];
        self.ruled(self.world.document.has_class(node, class), &PART_CLASSES, rules)
    }

    /// `selector/name`, `selector/regex`, `selector/wildcards`, `selector/bad-regex`
    fn has_name(&mut self, node: NodeId, pattern: &Text) -> Fallible<(bool, Rule)> {
        let name = self.world.document.name(node)?;
        if Patterns::is_plain(pattern) {
            return Ok((name == *pattern, Rule::SelectorName));
        }
        let shipped = self.world.patterns.matches(pattern, &name, Side::Shipped);
        if self.host.allows(&NAME_PATTERN, Side::Shipped) {
            note::depends_on(Open::Other("an uncommon feature of regular expressions"), || {
                Patterns::is_uncommon(pattern, shipped.is_some())
            });
            if self.tells_traps()
                && self.world.patterns.matches(pattern, &name, Side::Manual) != shipped
            {
                self.note_trap(&NAME_PATTERN);
            }
            let invalid = || {
                Rule::SelectorBadRegex.failure(format!("{pattern:?} is not a regular expression"))
            };
            return Ok((shipped.ok_or_else(invalid)?, Rule::SelectorRegex));
        }
        let manual = self.world.patterns.matches(pattern, &name, Side::Manual);
        if manual != shipped {
            self.take_side(&NAME_PATTERN);
        }
        Ok((manual.unwrap_or(false), Rule::SelectorWildcards))
    }

    /// `selector/add`
    fn add(&mut self, node: NodeId, element: &Text) -> Fallible<NodeId> {
        self.world.edition.is_touched = true;
        let (added, source) =
            self.world.document.add_element(node, element, &self.world.assets.catalogue)?;
        self.note_built(added, &source);
        self.world.edition.additions_lack_defaults |= source != Source::PatchManager;
        self.note_change(added)?;
        Ok(added)
    }

    /// `ensure/child`
    fn ensure(&mut self, node: NodeId, element: &Text) -> Fallible<NodeId> {
        for child in self.world.document.children(node).to_vec() {
            let is_element = self.world.document.is_element(child, element);
            if !matches!(is_element, Ok([false, false])) {
                self.take_side(&ENSURE);
                return is_element.map(|_| child);
            }
        }
        // The game would keep the node itself, or fail for want of its element type.
        if !matches!(self.world.document.is_element(node, element), Ok([false, _])) {
            self.take_side(&ENSURE);
        }
        self.add(node, element)
    }

    /// `ensure/self`
    fn ensure_self(&mut self, node: NodeId, element: &Text) -> Fallible<bool> {
        let [is_element, _] = self.world.document.is_element(node, element)?;
        if self.tells_traps() && !is_element {
            let children = self.world.document.children(node).to_vec();
            let document = &self.world.document;
            let is_there =
                |it| matches!(document.is_element(it, element), Ok([true, _] | [_, true]));
            if children.into_iter().any(is_there) {
                self.note_trap(&ENSURE);
            }
        }
        Ok(is_element)
    }

    /// `capture/begin`, `capture/miss`
    fn begin_capture(
        &mut self,
        mut sift: Box<Sift<'c>>,
        block: &'c [StmtId],
        class: &Text,
    ) -> Step {
        let tested = sift.input[sift.index].clone();
        let captured = self.world.document.capture(tested.node, class)?;
        self.note_test(sift.test, class, tested.node, captured.is_some());
        let Some(value) = captured else {
            sift.index += 1;
            return Ok(self.sift(sift, Rule::CaptureMiss));
        };
        tested.scope.set(&CURRENT, Some(value));
        self.push(Frame::Capture(sift).into());
        Ok(self.run(block, Rule::CaptureBegin))
    }

    /// `capture/end`
    pub(super) fn end_capture(&mut self, mut sift: Box<Sift<'c>>) -> Rule {
        let tested = sift.input[sift.index].clone();
        tested.scope.set(&CURRENT, None);
        sift.kept.push(tested);
        sift.index += 1;
        self.sift(sift, Rule::CaptureEnd)
    }
}
