//! The rules that begin a statement, and sequences and branches.

use std::rc::Rc;

use lockstep_kernel::Stack;

use super::Step;
use super::pending::Gatherer;
use super::state::{Control, Frame, Machine};
use crate::resolve::body::{Branch, FunctionId, Root, Site, Stmt, StmtId};
use crate::rule::{Rule, Stop};
use crate::value::Value;

impl<'c> Machine<'c> {
    #[inline(always)]
    pub(super) fn execute(&mut self, stmt: StmtId) -> Step {
        self.focus = Site::Stmt(stmt);
        match &self.env.unit.body.stmts[stmt] {
            Stmt::Assign(assignment) => self.assign(assignment),
            Stmt::If(branches) => Ok(self.try_branches(branches, Rule::IfTest)),
            Stmt::While(repeat) => Ok(self.while_test(repeat)),
            Stmt::For(count) => self.gather(Gatherer::For(count)),
            Stmt::Each(each) => {
                Ok(self.await_value(each.collection, Frame::Collection(each), Rule::EachCollection))
            }
            Stmt::Return(value) => Ok(self.await_value(*value, Frame::Return, Rule::ReturnValue)),
            Stmt::Declare(index) => self.declare(*index),
            Stmt::Directive(directive, operands) => {
                self.gather(Gatherer::Directive(*directive, operands))
            }
            Stmt::UpdateConfig(update) => Ok(self.config_priority(update)),
            Stmt::Select(block) => self.begin_block(block),
            Stmt::Field(field) => self.begin_field(field),
            Stmt::Set(update) => self.begin_set(update),
            Stmt::Merge(update) => self.begin_merge(update),
            Stmt::Delete => self.replace_subject(Value::Deletion),
            Stmt::Include { call, slot } => self.include(call, slot.as_deref()),
            Stmt::Slot => self.fill_slot(),
        }
    }

    /// Ends a rule that runs these statements.
    #[inline(always)]
    pub(super) fn run(&mut self, statements: &'c [StmtId], rule: Rule) -> Rule {
        if let Some((first, rest)) = statements.split_first() {
            if let Some(next) = rest.first() {
                self.continuation.put((Site::Stmt(*next), Frame::Rest(rest)));
            }
            self.go(Control::Execute((*first).into()));
        }
        rule
    }

    /// `if/then`, `if/else`
    #[inline]
    pub(super) fn branch(&mut self, branches: &'c [Branch], condition: &Value) -> Rule {
        match branches {
            [first, ..] if condition.is_truthy() => self.run(&first.body, Rule::IfThen),
            _ => self.try_branches(branches.get(1..).unwrap_or_default(), Rule::IfElse),
        }
    }

    /// `if/test`
    #[inline]
    fn try_branches(&mut self, branches: &'c [Branch], rule: Rule) -> Rule {
        match branches.first() {
            Some(Branch { condition: Some(condition), .. }) => {
                self.await_value(*condition, Frame::Branch(branches), rule)
            }
            Some(Branch { condition: None, body }) => self.run(body, rule),
            None => rule,
        }
    }

    /// `function/declare`, `mixin/declare`
    fn declare(&mut self, index: u32) -> Step {
        let Some(file) = self.program.file(self.env.unit) else { return Err(Stop::Stuck) };
        let (id, unit) = self.program.unit_in(file, index as usize + 1);
        let name =
            |function: FunctionId| unit.body.functions[function].name.clone().unwrap_or_default();
        match unit.body.root {
            Root::Function(function) => {
                let value = Rc::new(self.close(unit, function));
                self.realm_mut().functions.insert(name(function), value);
                Ok(Rule::FunctionDeclare)
            }
            Root::Mixin(mixin) => {
                self.realm_mut().mixins.insert(name(mixin), id);
                Ok(Rule::MixinDeclare)
            }
            Root::File(_) => Err(Stop::Stuck),
        }
    }
}
