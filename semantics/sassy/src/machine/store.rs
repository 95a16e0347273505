//! Where variables are kept: in numbered slots within a function, and elsewhere in scopes. No rule
//! knows which.

use indexmap::IndexMap;
use lockstep_kernel::{Host, Limit};

use super::environment::{Environment, Variables};
use super::scope::Hints;
use crate::resolve::body::VariableId;
use crate::resolve::names::Layout;
use crate::value::{Name, Value};

#[derive(Default)]
pub(super) struct Store {
    /// The variables of every function call under way.
    slots: Vec<Option<Value>>,
    /// A cache, which no result depends on.
    hints: Hints,
}

impl Store {
    #[inline(always)]
    pub(super) fn read(&self, env: &Environment<'_>, variable: VariableId) -> Option<Value> {
        match &env.variables {
            Variables::Slots { base, .. } => {
                self.slots[base + env.unit.names.slots[variable].0 as usize].clone()
            }
            Variables::Scope(scope) => {
                scope.get_at(&env.unit.body.variables[variable], self.hints.of(variable))
            }
        }
    }

    /// Binds or removes a variable of the innermost function or scope.
    #[inline(always)]
    pub(super) fn write(
        &mut self,
        env: &Environment<'_>,
        variable: VariableId,
        value: Option<Value>,
    ) {
        match &env.variables {
            Variables::Slots { base, .. } => {
                self.slots[base + env.unit.names.slots[variable].0 as usize] = value;
            }
            Variables::Scope(scope) => {
                scope.set_at(&env.unit.body.variables[variable], self.hints.of(variable), value)
            }
        }
    }

    /// The copy of the variables that a function starts from. It has only those that it may read.
    pub(super) fn copy(&self, env: &Environment<'_>, layout: &Layout) -> Vec<Option<Value>> {
        let mut copy = vec![None; layout.names.len()];
        for capture in &layout.captures {
            let into = capture.into.0 as usize;
            copy[into] = match (&env.variables, capture.from) {
                (Variables::Slots { base, .. }, Some(slot)) => {
                    self.slots[base + slot.0 as usize].clone()
                }
                (Variables::Scope(scope), None) => scope.get(&layout.names[into]),
                _ => None,
            };
        }
        copy
    }

    /// The variables of a new call, which start as its function's `copy`.
    #[inline]
    pub(super) fn open<'c>(
        &mut self,
        layout: &'c Layout,
        copy: &[Option<Value>],
        host: &Host,
    ) -> Result<Variables<'c>, Limit> {
        let base = self.slots.len();
        host.reserve::<Value>(base + copy.len())?;
        self.slots.extend_from_slice(copy);
        Ok(Variables::Slots { base, layout })
    }

    /// Drops the variables of a call that ends.
    #[inline]
    pub(super) fn close(&mut self, variables: &Variables<'_>) {
        if let Variables::Slots { base, .. } = variables {
            self.slots.truncate(*base);
        }
    }

    pub(super) fn close_all(&mut self) {
        self.slots.clear();
    }

    /// Every variable that a read could find, under the name that lowering gave it.
    pub(super) fn visible(&self, variables: &Variables<'_>) -> IndexMap<Name, Value> {
        match variables {
            Variables::Scope(scope) => scope.visible(),
            Variables::Slots { base, layout } => {
                let slots = layout.names.iter().zip(self.slots.iter().skip(*base));
                slots.filter_map(|(name, value)| Some((name.clone(), value.clone()?))).collect()
            }
        }
    }
}
