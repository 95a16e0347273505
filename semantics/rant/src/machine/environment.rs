//! The environment. Scopes follow the continuation, so each name has one stack of variables, and
//! a lookup reads its top.

use std::ops::{Index, IndexMut};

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
    names: IndexSet<SmolStr, FxBuildHasher>,
    /// For each symbol its variables, with the heights of their scopes, which rise.
    stacks: Vec<Vec<(u32, Slot)>>,
    /// Every variable that is not global, by rising height.
    trail: Vec<(u32, Symbol)>,
    pub(super) pipe: Symbol,
}

/// A variable. It is good until the next one of its name comes or goes.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub(super) symbol: Symbol,
    position: usize,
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

    /// The names that have a variable.
    pub(super) fn bound(&self) -> impl Iterator<Item = &str> {
        let all = self.names.iter().zip(&self.stacks);
        all.filter(|(_, stack)| !stack.is_empty()).map(|(name, _)| name.as_str())
    }

    pub(super) fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.0 as usize]
    }

    #[inline(always)]
    fn stack(&self, symbol: Symbol) -> &[(u32, Slot)] {
        &self.stacks[symbol.0 as usize]
    }

    #[inline(always)]
    fn stack_mut(&mut self, symbol: Symbol) -> &mut Vec<(u32, Slot)> {
        &mut self.stacks[symbol.0 as usize]
    }

    /// The nearest variable of a name.
    #[inline(always)]
    pub(super) fn nearest(&self, symbol: Symbol) -> Option<Found> {
        Some(Found { symbol, position: self.stack(symbol).len().checked_sub(1)? })
    }

    /// The nearest one in the scope of this height, or further out.
    #[inline(always)]
    pub(super) fn up_to(&self, symbol: Symbol, height: u32) -> Option<Found> {
        let stack = self.stack(symbol);
        let within = match stack.last()? {
            (own, _) if *own <= height => stack.len(),
            _ => stack.partition_point(|(own, _)| *own <= height),
        };
        Some(Found { symbol, position: within.checked_sub(1)? })
    }

    /// The height of its scope.
    #[inline(always)]
    pub(super) fn height(&self, found: Found) -> u32 {
        self.stack(found.symbol)[found.position].0
    }

    /// The variables that it hides, nearest first.
    pub(super) fn further(&self, found: Found) -> impl Iterator<Item = &Slot> {
        self.stack(found.symbol)[..found.position].iter().rev().map(|(_, slot)| slot)
    }

    /// Adds a variable to a scope that has none of that name.
    #[inline(always)]
    pub(super) fn insert(&mut self, symbol: Symbol, height: u32, slot: Slot) {
        if self.trail.last().is_some_and(|(own, _)| *own > height) || height == GLOBAL {
            return self.insert_further_out(symbol, height, slot);
        }
        self.stack_mut(symbol).put((height, slot));
        self.trail.put((height, symbol));
    }

    #[inline(never)]
    fn insert_further_out(&mut self, symbol: Symbol, height: u32, slot: Slot) {
        let stack = self.stack_mut(symbol);
        stack.insert(stack.partition_point(|(own, _)| *own < height), (height, slot));
        if height != GLOBAL {
            let position = self.trail.partition_point(|(own, _)| *own <= height);
            self.trail.insert(position, (height, symbol));
        }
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

impl Index<Found> for Variables {
    type Output = Slot;

    #[inline(always)]
    fn index(&self, found: Found) -> &Slot {
        &self.stack(found.symbol)[found.position].1
    }
}

impl IndexMut<Found> for Variables {
    #[inline(always)]
    fn index_mut(&mut self, found: Found) -> &mut Slot {
        &mut self.stack_mut(found.symbol)[found.position].1
    }
}
