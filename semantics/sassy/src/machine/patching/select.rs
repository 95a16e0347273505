//! The selectors that are made of others: child, intersection and combination.

use lockstep_kernel::{Side, TakeSide};
use rustc_hash::FxHashSet;

use super::super::Step;
use super::super::state::{Control, Machine};
use super::super::world::Frame;
use super::super::world::selection::{
    Children, Combination, Intersection, Match, Selection, Union,
};
use crate::deviation::{INTERSECTION, QUOTED_CLASS};
use crate::library::rulesets::Identity;
use crate::resolve::body::{ExprId, Selector, SelectorId, Site, Test};
use crate::rule::Rule;

impl<'c> Machine<'c> {
    /// `selector/everything`, `selector/misplaced`, `child/parents`
    pub(in crate::machine) fn select(&mut self, selector: SelectorId) -> Step {
        self.focus = Site::Selector(selector);
        let input = std::mem::take(&mut self.world.selection);
        match (&self.env.unit.body.selectors[selector], input) {
            (Selector::Child(parents, children), input) => Ok(self.await_matches(
                *parents,
                input,
                Frame::Parents(*children),
                Rule::ChildParents,
            )),
            (Selector::Intersection(all), input) => Ok(self
                .next_filter(Box::new(Intersection { rest: all, input }), Rule::IntersectionNext)),
            (Selector::Combination(all), input) => Ok(self.combine(
                Box::new(Combination { rest: all, input, found: Union::default() }),
                Vec::new(),
            )),
            (Selector::Ruleset(name), Selection::Asset(scope)) => {
                self.set_scope(scope);
                self.select_ruleset(name)
            }
            (Selector::Everything, Selection::Nodes(nodes)) => {
                Ok(self.yield_matches(nodes, Rule::SelectorEverything))
            }
            (Selector::Simple(test, name), Selection::Nodes(nodes)) => {
                Ok(self.begin_sift(test, *name, nodes, Rule::SelectorBegin))
            }
            (Selector::LeadingClass(name), input) => self.leading_class(*name, input),
            _ => Ok(self.yield_matches(Vec::new(), Rule::SelectorMisplaced)),
        }
    }

    /// `selector/quoted-class`, `selector/quoted-class-refused`
    fn leading_class(&mut self, name: ExprId, input: Selection) -> Step {
        if self.take_side(&QUOTED_CLASS) == Side::Shipped {
            return Rule::SelectorQuotedClassRefused
                .fail("a selector cannot begin with a quoted class");
        }
        let nodes = if let Selection::Nodes(nodes) = input { nodes } else { Vec::new() };
        Ok(self.begin_sift(&Test::Class, name, nodes, Rule::SelectorQuotedClass))
    }

    /// Ends a rule that passes `input` through `selector` for `frame`.
    pub(super) fn await_matches(
        &mut self,
        selector: SelectorId,
        input: Selection,
        frame: Frame<'c>,
        rule: Rule,
    ) -> Rule {
        self.push(frame.into());
        (self.world.selection, self.control) = (input, Control::Select(selector));
        rule
    }

    /// Ends a rule whose result is a selection.
    pub(super) fn yield_matches(&mut self, matches: Vec<Match>, rule: Rule) -> Rule {
        (self.world.selection, self.control) = (Selection::Nodes(matches), Control::Selected);
        rule
    }

    pub(super) fn take_matches(&mut self) -> Vec<Match> {
        if let Selection::Nodes(matches) = std::mem::take(&mut self.world.selection) {
            matches
        } else {
            Vec::new()
        }
    }

    pub(super) fn begin_children(&mut self, selector: SelectorId, parents: Vec<Match>) -> Rule {
        self.next_children(
            Box::new(Children { selector, parents: parents.into_iter(), found: Union::default() }),
            Vec::new(),
        )
    }

    /// `child/next`, `child/end`
    pub(super) fn next_children(&mut self, mut frame: Box<Children>, found: Vec<Match>) -> Rule {
        self.unite(&mut frame.found, found);
        let Some(parent) = frame.parents.next() else {
            return self.yield_matches(frame.found.into_values().collect(), Rule::ChildEnd);
        };
        self.note_look_into(parent.node, frame.selector);
        let children = self.world.document.children(parent.node).iter();
        let input = Selection::Nodes(
            children.map(|&node| Match { node, scope: parent.scope.inner() }).collect(),
        );
        self.await_matches(frame.selector, input, Frame::Children(frame), Rule::ChildNext)
    }

    /// `combination/next`, `combination/end`
    pub(super) fn combine(&mut self, mut frame: Box<Combination<'c>>, found: Vec<Match>) -> Rule {
        self.unite(&mut frame.found, found);
        match frame.rest.split_off_first() {
            Some(next) => self.await_matches(
                *next,
                frame.input.clone(),
                Frame::Combination(frame),
                Rule::CombinationNext,
            ),
            None => self.yield_matches(frame.found.into_values().collect(), Rule::CombinationEnd),
        }
    }

    fn unite(&mut self, union: &mut Union, more: Vec<Match>) {
        for found in more {
            let identity = match self.world.document.identity(found.node) {
                again @ Identity::Unequal(_) if union.contains_key(&again) => {
                    match self.take_side(&INTERSECTION) {
                        Side::Manual => again,
                        Side::Shipped => Identity::Nth(union.len()),
                    }
                }
                identity => identity,
            };
            union.entry(identity).or_insert(found);
        }
    }

    /// `intersection/nest`, `intersection/drop`
    pub(super) fn intersect(
        &mut self,
        mut frame: Box<Intersection<'c>>,
        found: Vec<Match>,
    ) -> Rule {
        let Selection::Nodes(mut input) = std::mem::replace(&mut frame.input, Selection::Taken)
        else {
            frame.input = Selection::Nodes(found);
            return self.next_filter(frame, Rule::IntersectionNext);
        };
        let identity = |it: &Match| {
            Some(self.world.document.identity(it.node))
                .filter(|it| !matches!(it, Identity::Unequal(_)))
        };
        let passed: FxHashSet<_> = found.iter().filter_map(identity).collect();
        input.retain(|it| identity(it).is_some_and(|it| passed.contains(&it)));
        let (kept, rule) = match (input.len() < found.len()).then(|| self.take_side(&INTERSECTION))
        {
            None => (input, Rule::IntersectionNext),
            Some(Side::Manual) => (found, Rule::IntersectionNest),
            Some(Side::Shipped) => (input, Rule::IntersectionDrop),
        };
        frame.input = Selection::Nodes(kept);
        self.next_filter(frame, rule)
    }

    /// `intersection/next`
    fn next_filter(&mut self, mut frame: Box<Intersection<'c>>, rule: Rule) -> Rule {
        match (frame.rest.split_off_first(), &mut frame.input) {
            (Some(next), input) => {
                self.await_matches(*next, input.clone(), Frame::Intersection(frame), rule)
            }
            (None, Selection::Nodes(kept)) => self.yield_matches(std::mem::take(kept), rule),
            (None, _) => self.yield_matches(Vec::new(), rule),
        }
    }
}
