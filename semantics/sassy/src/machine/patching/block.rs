//! Running a selection block: its selector first, then its body on each match.

use super::super::environment::Variables;
use super::super::scope::Scope;
use super::super::state::Machine;
use super::super::world::Frame;
use super::super::world::selection::{Level, Match, Matches, Opening, Selection};
use super::sift::CURRENT;
use crate::resolve::body::SelectionBlock;
use crate::rule::Rule;
use crate::value::Name;

impl<'c> Machine<'c> {
    pub(super) fn begin_selecting(
        &mut self,
        block: &'c SelectionBlock,
        level: Level,
        rule: Rule,
    ) -> Rule {
        let outer = self.env.clone();
        let input = match self.env.subject.take() {
            Some(subject) => {
                Selection::Nodes(vec![Match { node: subject.node(), scope: outer.scope().inner() }])
            }
            None => Selection::Asset(outer.scope()),
        };
        self.await_matches(
            block.selector,
            input,
            Frame::Block(Box::new(Opening { block, level, outer })),
            rule,
        )
    }

    pub(super) fn set_scope(&mut self, scope: Scope) {
        self.env.variables = Variables::Scope(scope);
    }

    pub(super) fn open_block(&mut self, opening: Opening<'c>, found: Vec<Match>) -> Rule {
        self.note_matches(!found.is_empty());
        self.world.edition.has_matched |= !found.is_empty();
        let parent =
            opening.outer.subject.and_then(|it| self.world.document.editable_value(it)).cloned();
        self.next_match(Box::new(Matches { opening, rest: found.into_iter(), parent }))
    }

    /// `block/enter`, `block/end`
    pub(super) fn next_match(&mut self, mut matches: Box<Matches<'c>>) -> Rule {
        let Some(Match { node, scope }) = matches.rest.next() else {
            self.env = matches.opening.outer;
            return Rule::BlockEnd;
        };
        let (scope, document) = (scope.inner_of_settled(), &mut self.world.document);
        let subject = document.subject(node);
        let current = match matches.opening.level {
            Level::Top => document.editable_value(subject).cloned(),
            Level::Nested => Some(document.nested_value(subject)),
        };
        scope.set(&CURRENT, current);
        if matches.parent.is_some() {
            scope.set(&Name::new_static("parent"), matches.parent.clone());
        }
        self.set_scope(scope);
        self.env.subject = Some(subject);
        let body = &matches.opening.block.body;
        self.push(Frame::Matches(matches).into());
        self.run(body, Rule::BlockEnter)
    }
}
