//! Selection blocks and their selectors.

use lockstep_kernel::with_stack;
use lockstep_rules::Term;

use super::Translation;
use crate::book::spelt;
use crate::resolve::body::{SelectionBlock, Selector, SelectorId, Site, Test};

impl Translation<'_, '_, '_> {
    pub(super) fn selection_block(&mut self, block: &SelectionBlock, at: Site) -> Term {
        let new = block.new.as_ref().map(|arguments| {
            let arguments = self.expressions(arguments);
            self.node("new", [arguments], at)
        });
        let parts = [
            self.optional(block.stage),
            self.or_nothing(new),
            self.selector(block.selector),
            self.block(&block.body),
        ];
        let statement = self.node("block", parts, at);
        match block.requirement.map(|it| self.expression(it)) {
            Some(requirement) => self.node("require", [requirement, statement], at),
            None => statement,
        }
    }

    fn selector(&mut self, id: SelectorId) -> Term {
        let at = Site::Selector(id);
        with_stack(|| match &self.body.selectors[id] {
            Selector::Ruleset(name) => self.node("ruleset", [spelt(name)], at),
            Selector::Everything => self.node("everything", [], at),
            Selector::Simple(test, name) => {
                let parts = [self.test(test, at), self.expression(*name)];
                self.node("simple", parts, at)
            }
            Selector::LeadingClass(name) => self.over("leading-class", [*name], at),
            &Selector::Child(parents, children) => {
                let parts = [parents, children].map(|it| self.selector(it));
                self.node("child", parts, at)
            }
            Selector::Intersection(all) => self.compound("intersection", all, at),
            Selector::Combination(all) => self.compound("combination", all, at),
        })
    }

    fn compound(&mut self, name: &str, all: &[SelectorId], at: Site) -> Term {
        let all = all.iter().map(|it| self.selector(*it)).collect();
        self.node(name, [all], at)
    }

    fn test(&mut self, test: &Test, at: Site) -> Term {
        match test {
            Test::Element => self.node("by-element", [], at),
            Test::Class => self.node("by-class", [true.into()], at),
            Test::WithoutClass => self.node("by-class", [false.into()], at),
            Test::Name => self.node("by-name", [true.into()], at),
            Test::WithoutName => self.node("by-name", [false.into()], at),
            Test::Capture(block) => {
                let block = self.block(block);
                self.node("capture", [block], at)
            }
            Test::Add => self.node("adding", [], at),
            Test::Ensure => self.node("ensuring", [], at),
        }
    }
}
