//! Reading and writing variables, and how a call replaces and restores the environment.

use indexmap::IndexMap;

use super::environment::{Callee, Caller, Environment, Variables};
use super::state::{Control, Frame, Machine};
use crate::resolve::body::{VariableId, visible_name};
use crate::resolve::names::Slot;
use crate::rule::{Fallible, Rule, Stop};
use crate::value::{Name, Value};

impl<'c> Machine<'c> {
    #[inline]
    pub(super) fn name_of(&self, variable: VariableId) -> &'c Name {
        &self.env.unit.body.variables[variable]
    }

    #[inline(always)]
    pub(super) fn read(&self, variable: VariableId) -> Option<Value> {
        match &self.env.variables {
            Variables::Slots { .. } => self.read_slot(self.env.unit.names.slots[variable]),
            Variables::Scope(scope) => {
                scope.get_at(self.name_of(variable), self.hints.of(variable))
            }
        }
    }

    #[inline(always)]
    pub(super) fn read_slot(&self, slot: Slot) -> Option<Value> {
        let Variables::Slots { base, .. } = self.env.variables else { return None };
        self.slots[base + slot.0 as usize].clone()
    }

    /// Binds or removes a variable of the innermost function or scope.
    #[inline(always)]
    pub(super) fn write(&mut self, variable: VariableId, value: Option<Value>) {
        match &self.env.variables {
            Variables::Slots { base, .. } => {
                self.slots[base + self.env.unit.names.slots[variable].0 as usize] = value;
            }
            Variables::Scope(scope) => {
                scope.set_at(self.name_of(variable), self.hints.of(variable), value)
            }
        }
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
        let all = match &self.env.variables {
            Variables::Scope(scope) => scope.visible(),
            Variables::Slots { base, layout } => {
                let slots = layout.names.iter().zip(self.slots.iter().skip(*base));
                slots.filter_map(|(name, value)| Some((name.clone(), value.clone()?))).collect()
            }
        };
        all.into_iter()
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
        if let Variables::Slots { base, .. } = self.env.variables {
            self.slots.truncate(base);
        }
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
pub(super) fn holds_deletion(name: &str) -> Stop {
    Rule::VariableDeletion
        .failure(format!("`${}` cannot hold `@delete`", visible_name(name).unwrap_or("value")))
}
