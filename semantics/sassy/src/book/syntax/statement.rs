//! Statements.

use lockstep_kernel::with_stack;
use lockstep_rules::Term;

use super::Translation;
use crate::book::{spelt, text};
use crate::resolve::body::{
    Branch, Directive, Indexer, Reach, Root, Site, StagePosition, Stmt, StmtId, Update,
};

impl Translation<'_, '_, '_> {
    pub(super) fn block(&mut self, statements: &[StmtId]) -> Term {
        let statement = |&id| with_stack(|| self.statement(&self.body.stmts[id], Site::Stmt(id)));
        statements.iter().map(statement).collect()
    }

    fn statement(&mut self, stmt: &Stmt, at: Site) -> Term {
        match stmt {
            Stmt::Assign(it) => {
                let parts = [self.name(it.target), self.update(&it.update, at)];
                self.node("assign", parts, at)
            }
            Stmt::If(branches) => self.branches(branches, at),
            Stmt::For(it) => {
                let reach = self.atom(if it.reach == Reach::To { "to" } else { "through" });
                let parts = [self.name(it.variable), reach, self.block(&it.body)];
                let operation = self.node("for", parts, at);
                self.strict(operation, &it.bounds, at)
            }
            Stmt::Each(it) => {
                let parts = [
                    self.or_nothing(it.key.map(|key| self.name(key))),
                    self.name(it.item),
                    self.expression(it.collection),
                    self.block(&it.body),
                ];
                self.node("each", parts, at)
            }
            Stmt::While(it) => {
                let parts = [self.expression(it.condition), self.block(&it.body)];
                self.node("while", parts, at)
            }
            Stmt::Return(value) => self.over("return", [*value], at),
            Stmt::Declare(index) => self.declaration(*index, at),
            Stmt::Directive(directive, operands) => {
                let operation = self.directive(*directive, at);
                self.strict(operation, operands, at)
            }
            Stmt::UpdateConfig(it) => {
                let parts = [
                    self.expression(it.priority),
                    self.expressions(&it.keys),
                    text(it.raw_keys.last().map_or(&[], |key| key.units())),
                    self.expression(it.update.value),
                ];
                self.node("update-config", parts, at)
            }
            Stmt::Select(block) => self.selection_block(block, at),
            Stmt::Field(it) => {
                let (name, interpolated) = (text(it.name.units()), self.optional(it.interpolated));
                let parts = [name, interpolated, self.update(&it.update, at)];
                self.node("field", parts, at)
            }
            Stmt::Set(update) => self.over("set", [update.value], at),
            Stmt::Merge(update) => self.over("merge", [update.value], at),
            Stmt::Delete => self.node("delete", [], at),
            Stmt::Include { call, slot } => {
                let [name, labels, operands] = self.call(call);
                let slot = match slot.as_ref().map(|it| self.block(it)) {
                    Some(block) => self.node("given-block", [block], at),
                    None => self.atom("no-slot"),
                };
                self.node("include", [name, labels, operands, slot], at)
            }
            Stmt::Slot => self.node("mixin-slot", [], at),
        }
    }

    fn branches(&mut self, all: &[Branch], at: Site) -> Term {
        let tested = all.iter().filter_map(|it| {
            Some(Term::tuple([self.expression(it.condition?), self.block(&it.body)]))
        });
        let last = all.iter().find(|it| it.condition.is_none());
        let parts = [tested.collect(), self.block(last.map_or(&[], |it| &it.body))];
        self.node("branches", parts, at)
    }

    fn declaration(&mut self, index: u32, at: Site) -> Term {
        let mut inner = Translation::of(self.db, self.items, index as usize + 1, self.builder);
        let item = inner.item;
        let (constructor, function) = match inner.body.root {
            Root::Function(function) => ("declare-function", function),
            Root::Mixin(mixin) => ("declare-mixin", mixin),
            Root::File(_) => return self.node("invalid", [], at),
        };
        let [parameters, body] = inner.function(function);
        self.node(constructor, [spelt(item.name(self.db)), parameters, body], at)
    }

    fn directive(&mut self, directive: Directive, at: Site) -> Term {
        let placement = match directive {
            Directive::Use => return self.node("use", [], at),
            Directive::PatchLabels => return self.node("patch-labels", [], at),
            Directive::CreateConfig => return self.node("create-config", [], at),
            Directive::DefineStage(StagePosition::Implicit) => self.atom("implicit"),
            Directive::DefineStage(StagePosition::Global) => self.atom("global"),
            Directive::DefineStage(StagePosition::Relative { after }) => {
                self.node("relative", [after.into()], at)
            }
        };
        self.node("define-stage", [placement], at)
    }

    fn update(&mut self, update: &Update, at: Site) -> Term {
        let value = self.expression(update.value);
        let last = match update.operator.map(|it| self.operator(it)) {
            Some(operator) => self.node("combined", [operator, value], at),
            None => self.node("becomes", [value], at),
        };
        update.indexers.iter().rfold(last, |rest, indexer| match *indexer {
            Indexer::One(index) => {
                let index = self.expression(index);
                self.node("at", [index, rest], at)
            }
            Indexer::Every => self.node("every", [rest], at),
        })
    }
}
