//! The environment. Scopes follow the continuation, so each name has one stack of variables, and
//! a lookup reads its top.

use indexmap::IndexSet;
use lockstep_kernel::{Handle, Stack};
use rustc_hash::FxBuildHasher;
use smol_str::SmolStr;

use crate::library::globals;
use crate::resolve::code::{Mutability, PIPE_VALUE};
use crate::value::{Slot, Symbol};

/// The height of the globals' scope. The scope around the top level is the next.
pub(super) const GLOBAL: u32 = 0;

pub(super) struct Variables {
    pub(super) names: IndexSet<SmolStr, FxBuildHasher>,
    /// For each symbol its variables, with the heights of their scopes, which rise.
    pub(super) stacks: Vec<Vec<(u32, Slot)>>,
    /// Every variable that is not global, by rising height.
    pub(super) trail: Vec<(u32, Symbol)>,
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
