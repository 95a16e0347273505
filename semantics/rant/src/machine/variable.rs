//! The environment. Scopes follow the continuation, so each name has one stack of variables, and
//! a lookup reads its top.

use indexmap::IndexSet;
use lockstep_kernel::{Handle, Side, Stack};
use rustc_hash::FxBuildHasher;
use smol_str::SmolStr;

use super::{Machine, Step};
use crate::library::globals;
use crate::resolve::code::{Mutability, PIPE_VALUE, Reach, Variable};
use crate::rule::{Fallible, Rule};
use crate::value::{Content, Grant, Object, Slot, Symbol, Value};

/// The height of the globals' scope. The scope around the top level is the next.
const GLOBAL: u32 = 0;

pub(super) struct Variables {
    names: IndexSet<SmolStr, FxBuildHasher>,
    /// For each symbol its variables, with the heights of their scopes, which rise.
    stacks: Vec<Vec<(u32, Slot)>>,
    /// Every variable that is not global, by rising height.
    trail: Vec<(u32, Symbol)>,
    pub(super) pipe: Symbol,
}

impl Variables {
    /// The height of the scope that a run begins in.
    pub(super) const OUTERMOST: u32 = GLOBAL + 1;

    pub(super) fn new() -> Self {
        let (names, stacks, trail) = Default::default();
        let mut variables = Self { names, stacks, trail, pipe: Symbol(0) };
        variables.pipe = variables.intern(PIPE_VALUE);
        for (name, value) in globals() {
            let symbol = variables.intern(name);
            variables.stack_mut(symbol).push((GLOBAL, Slot::new(value, Mutability::Constant)));
        }
        variables
    }

    pub(super) fn intern(&mut self, name: &str) -> Symbol {
        let symbol = Symbol(self.names.insert_full(name.into()).0 as u32);
        self.stacks.resize_with(self.names.len(), Vec::new);
        symbol
    }

    pub(super) fn symbols(&self) -> impl Iterator<Item = Symbol> {
        (0..self.names.len() as u32).map(Symbol)
    }

    pub(super) fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.0 as usize]
    }

    #[inline(always)]
    pub(super) fn stack(&self, symbol: Symbol) -> &[(u32, Slot)] {
        &self.stacks[symbol.0 as usize]
    }

    #[inline(always)]
    pub(super) fn stack_mut(&mut self, symbol: Symbol) -> &mut Vec<(u32, Slot)> {
        &mut self.stacks[symbol.0 as usize]
    }

    /// Adds a variable to the innermost scope, which has none of that name.
    #[inline(always)]
    pub(super) fn push(&mut self, symbol: Symbol, height: u32, slot: Slot) {
        self.stack_mut(symbol).put((height, slot));
        self.trail.put((height, symbol));
    }

    #[inline(always)]
    pub(super) fn leave_above(&mut self, height: u32) {
        while let Some((_, symbol)) = self.trail.pop_if(|(own, _)| *own > height) {
            self.stack_mut(symbol).pop();
        }
    }

    /// The names that have a variable which is not global, innermost first, with repeats.
    pub(super) fn locals(&self) -> impl Iterator<Item = Symbol> {
        self.trail.iter().rev().map(|(_, symbol)| *symbol)
    }

    pub(super) fn handles(&self) -> impl Iterator<Item = Handle> {
        self.stacks.iter().flatten().filter_map(|(_, slot)| slot.handle())
    }

    pub(super) fn bytes(&self) -> usize {
        self.trail.len() * size_of::<(u32, Symbol, u32, Slot)>()
    }
}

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
        let value = self.take();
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
