//! Finding, defining and assigning variables.

use lockstep_kernel::{Side, TakeSide};

use super::environment::{Found, GLOBAL, Variables};
use super::{Machine, Step};
use crate::deviation::DESCOPED_DEFINITION;
use crate::resolve::code::{Mutability, Reach, Variable};
use crate::rule::{Fallible, Rule};
use crate::value::{Grant, Slot, Symbol, Value};

impl Machine<'_> {
    /// The nearest variable within reach.
    #[inline(always)]
    pub(super) fn find(&self, variable: Variable) -> Option<Found> {
        let symbol = self.symbol(variable.name);
        match variable.reach {
            Reach::HERE => self.variables.nearest(symbol),
            Reach::Global => self.variables.up_to(symbol, GLOBAL),
            Reach::Out(scopes) => {
                self.variables.up_to(symbol, self.frame.scope.saturating_sub(scopes))
            }
        }
    }

    /// The same, for a use that the program can tell the result of.
    #[inline(always)]
    fn consult(&mut self, variable: Variable) -> Option<Found> {
        self.find(variable).inspect(|found| self.note_use(*found))
    }

    #[inline(always)]
    pub(super) fn value_of<'s>(&'s self, slot: &'s Slot) -> Option<&'s Value> {
        slot.value(&self.world.store)
    }

    /// Makes an operand of a variable's value, if it has one.
    #[inline(always)]
    pub(super) fn fetch(&mut self, variable: Variable) -> Option<&Value> {
        let found = self.consult(variable)?;
        let value = self.variables[found].value(&self.world.store)?;
        self.operands.extend_from_slice(std::slice::from_ref(value));
        Some(value)
    }

    #[inline(always)]
    pub(super) fn read(&mut self, variable: Variable) -> Option<Value> {
        let found = self.consult(variable)?;
        self.value_of(&self.variables[found]).cloned()
    }

    /// `variable/set`
    #[inline]
    pub(super) fn assign(&mut self, variable: Variable, value: Value) -> Step {
        let found = self.consult(variable).ok_or_else(|| self.unknown(variable))?;
        if self.variables[found].mutability == Mutability::Constant {
            return Err(self.constant(found.symbol));
        }
        self.variables[found].set(value, &mut self.world.store);
        Ok(Rule::VariableSet)
    }

    /// The height of the scope that a definition goes to.
    #[inline(always)]
    pub(super) fn home(&self, reach: Reach) -> u32 {
        match reach {
            Reach::Out(scopes) => self.frame.scope.saturating_sub(scopes).max(Variables::OUTERMOST),
            Reach::Global => GLOBAL,
        }
    }

    pub(super) fn define_operand(
        &mut self,
        symbol: Symbol,
        reach: Reach,
        mutability: Mutability,
    ) -> Step {
        let value = self.take()?;
        self.define(symbol, self.home(reach), value, mutability)
    }

    /// Defines a constant of the innermost scope, as part of another rule.
    #[inline(always)]
    pub(super) fn bind(&mut self, symbol: Symbol, value: Value) -> Fallible<()> {
        self.define(symbol, self.frame.scope, value, Mutability::Constant).map(drop)
    }

    /// `variable/define`, `variable/constant`, and the `descoped/` rules.
    #[inline(always)]
    fn define(&mut self, symbol: Symbol, home: u32, value: Value, mutability: Mutability) -> Step {
        match self.variables.up_to(symbol, home).map(|it| (it, self.variables.height(it))) {
            Some((old, height)) if height == home => self.redefine(old, value, mutability),
            Some((outer, height)) if home < self.frame.scope && height != GLOBAL => {
                Ok(self.shadow(outer, home, Slot::new(value, mutability)))
            }
            _ => {
                self.variables.insert(symbol, home, Slot::new(value, mutability));
                Ok(Rule::VariableDefine)
            }
        }
    }

    /// A global variable stays the same one, and so does one that was declared for a function.
    #[inline(never)]
    fn redefine(&mut self, found: Found, value: Value, mutability: Mutability) -> Step {
        let is_global = self.variables.height(found) == GLOBAL;
        let old = &mut self.variables[found];
        match (old.mutability, old.grant.take()) {
            (Mutability::Constant, None) => return Err(self.constant(found.symbol)),
            (_, Some(Grant::Declared)) => old.set(value, &mut self.world.store),
            _ if is_global && mutability == Mutability::Variable => {
                old.set(value, &mut self.world.store);
            }
            _ => *old = Slot::new(value, mutability),
        }
        Ok(Rule::VariableDefine)
    }

    /// `descoped/shadow`, `descoped/swap`
    #[cold]
    fn shadow(&mut self, outer: Found, home: u32, new: Slot) -> Rule {
        let (inner, rule) = match self.take_side(&DESCOPED_DEFINITION) {
            Side::Manual => (new, Rule::DescopedShadow),
            Side::Shipped => {
                (std::mem::replace(&mut self.variables[outer], new), Rule::DescopedSwap)
            }
        };
        self.variables.insert(outer.symbol, home, inner);
        rule
    }
}
