//! Finding, defining and assigning variables.

use lockstep_kernel::Side;

use super::environment::{GLOBAL, Variables};
use super::{Machine, Step};
use crate::resolve::code::{Mutability, Reach, Variable};
use crate::rule::{Fallible, Rule};
use crate::value::{Content, Grant, Object, Slot, Symbol, Value};

impl Machine<'_> {
    /// The position of the nearest variable within reach, in its stack.
    #[inline(always)]
    pub(super) fn find(&self, symbol: Symbol, reach: Reach) -> Option<usize> {
        let stack = self.variables.stack(symbol);
        match reach {
            Reach::HERE => stack.len().checked_sub(1),
            Reach::Global => stack.first().filter(|(height, _)| *height == GLOBAL).map(|_| 0),
            Reach::Out(scopes) => {
                let highest = self.frame.scope.saturating_sub(scopes);
                stack.iter().rposition(|(height, _)| *height <= highest)
            }
        }
    }

    /// The same, for a use that the program can tell the result of.
    #[inline(always)]
    pub(super) fn consult(&mut self, symbol: Symbol, reach: Reach) -> Option<usize> {
        let position = self.find(symbol, reach)?;
        if self.variables.stack(symbol)[position].1.grant.is_some() {
            self.note_grant(symbol, position);
        }
        Some(position)
    }

    #[inline(always)]
    pub(super) fn value_of<'s>(&'s self, slot: &'s Slot) -> Option<&'s Value> {
        slot.value(&self.world.store)
    }

    /// Makes an operand of a variable's value, if it has one.
    #[inline(always)]
    pub(super) fn fetch(&mut self, variable: Variable) -> Option<&Value> {
        let symbol = self.symbol(variable.name);
        let position = self.consult(symbol, variable.reach)?;
        let value = self.variables.stack(symbol)[position].1.value(&self.world.store)?;
        self.operands.extend_from_slice(std::slice::from_ref(value));
        Some(value)
    }

    #[inline(always)]
    pub(super) fn read(&mut self, variable: Variable) -> Option<Value> {
        let symbol = self.symbol(variable.name);
        let position = self.consult(symbol, variable.reach)?;
        self.value_of(&self.variables.stack(symbol)[position].1).cloned()
    }

    /// `variable/set`
    #[inline]
    pub(super) fn assign(&mut self, variable: Variable, value: Value) -> Step {
        let symbol = self.symbol(variable.name);
        let position =
            self.consult(symbol, variable.reach).ok_or_else(|| self.unknown(variable))?;
        if self.variables.stack(symbol)[position].1.mutability == Mutability::Constant {
            return Err(self.constant(symbol));
        }
        self.write(symbol, position, value);
        Ok(Rule::VariableSet)
    }

    #[inline]
    fn write(&mut self, symbol: Symbol, position: usize, value: Value) {
        match &mut self.variables.stack_mut(symbol)[position].1.content {
            Content::Shared(cell) => self.world.store[*cell] = Object::Shared(value),
            own => *own = Content::Own(value),
        }
    }

    /// `variable/define`
    pub(super) fn define_operand(&mut self, variable: Variable, mutability: Mutability) -> Step {
        let value = self.take()?;
        self.define(self.symbol(variable.name), variable.reach, value, mutability)?;
        Ok(Rule::VariableDefine)
    }

    #[inline(always)]
    pub(super) fn define(
        &mut self,
        symbol: Symbol,
        reach: Reach,
        value: Value,
        mutability: Mutability,
    ) -> Fallible<()> {
        let (top, scope) = (self.variables.stack(symbol).last(), self.frame.scope);
        if reach == Reach::HERE && top.is_none_or(|(height, _)| *height < scope) {
            self.variables.push(symbol, scope, Slot::new(value, mutability));
            return Ok(());
        }
        self.place_slot(symbol, reach, Slot::new(value, mutability))
    }

    pub(super) fn place_slot(&mut self, symbol: Symbol, reach: Reach, new: Slot) -> Fallible<()> {
        let height = match reach {
            Reach::Out(scopes) => self.frame.scope.saturating_sub(scopes).max(Variables::OUTERMOST),
            Reach::Global => GLOBAL,
        };
        let stack = self.variables.stack_mut(symbol);
        let position = stack.partition_point(|(own, _)| *own < height);
        let Some((_, old)) = stack.get_mut(position).filter(|(own, _)| *own == height) else {
            self.insert(symbol, position, height, new);
            return Ok(());
        };
        // A global variable stays the same one, and so does one that was declared for a function.
        let is_kept = old.grant == Some(Grant::Declared)
            || (height == GLOBAL && new.mutability == Mutability::Variable);
        match (old.mutability, old.grant.take(), new.content) {
            (Mutability::Constant, None, _) => return Err(self.constant(symbol)),
            (.., Content::Own(value)) if is_kept => self.write(symbol, position, value),
            (.., content) => *old = Slot { content, ..new },
        }
        Ok(())
    }

    /// `descoped/shadow`, `descoped/swap`
    fn insert(&mut self, symbol: Symbol, position: usize, height: u32, slot: Slot) {
        let stack = self.variables.stack_mut(symbol);
        stack.insert(position, (height, slot));
        let shadows = position > 0 && stack[position - 1].0 != GLOBAL && height < self.frame.scope;
        if shadows
            && self.world.decide(Rule::DescopedShadow, Rule::DescopedSwap) == Side::Shipped
            && let [.., (_, outer), (_, inner)] = &mut self.variables.stack_mut(symbol)[..=position]
        {
            std::mem::swap(outer, inner);
        }
        if height != GLOBAL {
            let trail = &mut self.variables.trail;
            trail.insert(trail.partition_point(|(own, _)| *own <= height), (height, symbol));
        }
    }
}
