//! Reading and writing variables, and how a call replaces and restores the environment.

use indexmap::IndexMap;

use super::Step;
use super::environment::{Callee, Caller, Environment};
use super::state::{Control, Frame, Machine};
use crate::resolve::body::{Assignment, VariableId, visible_name};
use crate::rule::{Fallible, Rule, Stop};
use crate::value::{Name, Value};

impl<'c> Machine<'c> {
    #[inline]
    pub(super) fn name_of(&self, variable: VariableId) -> &'c Name {
        &self.env.unit.body.variables[variable]
    }

    /// A variable's value. What `get-configs` gave follows its table.
    #[inline(always)]
    pub(super) fn read(&self, variable: VariableId) -> Option<Value> {
        match self.store.read(&self.env, variable) {
            Some(view @ Value::Dictionary(_)) => Some(self.world.configs.refreshed(view)),
            other => other,
        }
    }

    /// Binds or removes a variable of the innermost function or scope.
    #[inline(always)]
    pub(super) fn write(&mut self, variable: VariableId, value: Option<Value>) {
        self.store.write(&self.env, variable, value);
    }

    /// The value that an assignment starts from. One that never looks at it gets `null`, which
    /// saves a read.
    #[inline(always)]
    pub(super) fn old_value(&self, assignment: &Assignment) -> Value {
        let old = match &assignment.source {
            _ if assignment.update.ignores_old() => None,
            Some(chain) => chain.iter().find_map(|(_, variable)| self.read(*variable)),
            None => self.read(assignment.target),
        };
        old.unwrap_or_default()
    }

    /// Ends a rule whose result is made from values in hand, in place if nothing else holds them.
    ///
    /// If the result goes straight into a variable, no program can read that variable first. So it
    /// lets go of its old value now, and `$list +: [x]` copies nothing. A trace would show that.
    #[inline]
    pub(super) fn give_edited<T: Into<Value>>(
        &mut self,
        rule: Rule,
        edit: impl FnOnce() -> Fallible<T>,
    ) -> Step {
        if let Some(&(_, Frame::Assign(assignment))) = self.continuation.last()
            && !self.host.is_traced
        {
            self.end_update(&assignment.update);
            self.write(assignment.target, None);
        }
        self.give(edit()?, rule)
    }

    /// Binds a parameter or a loop's variable.
    #[inline]
    pub(super) fn bind(&mut self, variable: VariableId, value: Value) -> Fallible<()> {
        if value.is_deletion() {
            return Err(holds_deletion(self.name_of(variable)));
        }
        self.write(variable, Some(value));
        Ok(())
    }

    /// The variables that the program could name here.
    pub(super) fn visible_variables(&self) -> IndexMap<Name, Value> {
        self.store
            .visible(&self.env.variables)
            .into_iter()
            .filter_map(|(name, value)| Some((visible_name(&name)?.into(), value)))
            .collect()
    }

    /// Goes on in `env`, until the frame that this pushes is reached.
    #[inline]
    pub(super) fn enter(&mut self, callee: Callee<'c>, env: Environment<'c>) {
        let env = std::mem::replace(&mut self.env, env);
        self.push(Frame::Leave(Box::new(Caller { env, callee })));
        self.depth += 1;
    }

    #[inline]
    pub(super) fn restore(&mut self, caller: Environment<'c>) {
        self.store.close(&self.env.variables);
        self.env = caller;
        self.depth -= 1;
    }

    /// `call/end`, `statements/leave`
    pub(super) fn leave(&mut self, caller: Caller<'c>) -> Rule {
        self.restore(caller.env);
        match caller.callee {
            Callee::Function(_) => {
                self.go(Control::Value(Value::None));
                Rule::CallEnd
            }
            Callee::Mixin(_) | Callee::Slot | Callee::Library => Rule::StatementsLeave,
        }
    }
}

/// `variable/deletion`
pub(super) fn holds_deletion(name: &str) -> Box<Stop> {
    Rule::VariableDeletion
        .failure(format!("`${}` cannot hold `@delete`", visible_name(name).unwrap_or("value")))
}
