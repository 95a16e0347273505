//! Name resolution: where each variable lives.
//!
//! A function copies what it can see when it is declared, so all its variables, copied or its own,
//! fit in numbered slots. Outside functions `@use` and mixins add variables at run time, so there
//! they are found by name, in a chain of scopes.

use indexmap::IndexSet;
use la_arena::ArenaMap;
use lockstep_kernel::with_stack;
use rustc_hash::FxBuildHasher;

use super::body::{Body, FunctionId, Root, Site, VariableId};
use super::walk::Part;
use crate::value::Name;

/// A variable's place among those of the innermost function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot(pub(crate) u32);

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Names {
    /// The slot of each mention that stands in a function.
    pub(crate) slots: ArenaMap<VariableId, Slot>,
    pub(crate) layouts: ArenaMap<FunctionId, Layout>,
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Layout {
    /// The name in each slot.
    pub(crate) names: Vec<Name>,
    /// The variables that it may read before binding them. Only these need copying.
    pub(crate) captures: Vec<Capture>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Capture {
    pub(crate) into: Slot,
    /// The slot in the enclosing function; without one, the variable is found by name.
    pub(crate) from: Option<Slot>,
}

pub(super) fn resolve(body: &Body) -> Names {
    let mut resolver = Resolver { body, names: Names::default(), open: Vec::new() };
    match &body.root {
        Root::File(block) => block.iter().for_each(|stmt| resolver.walk(Site::Stmt(*stmt))),
        Root::Function(function) => resolver.function(*function),
        Root::Mixin(function) => resolver.walk(Site::Function(*function)),
    }
    resolver.names
}

/// A function whose body is being walked.
#[derive(Default)]
struct Open {
    slots: IndexSet<Name, FxBuildHasher>,
    /// The slots that are certainly bound here, in the order that they became so.
    bound: IndexSet<usize, FxBuildHasher>,
    captured: IndexSet<usize, FxBuildHasher>,
}

struct Resolver<'b> {
    body: &'b Body,
    names: Names,
    open: Vec<Open>,
}

impl Resolver<'_> {
    fn walk(&mut self, site: Site) {
        for part in self.body.parts(site) {
            with_stack(|| match part {
                Part::Read(variable) => {
                    let slot = self.read(&self.body.variables[variable]);
                    self.record(variable, slot);
                }
                Part::Bind(variable) => self.bind(variable),
                Part::Child(Site::Function(function)) => self.function(function),
                Part::Child(child) => self.walk(child),
                Part::Block(variables, block) => {
                    let bound_before = self.open.last().map_or(0, |open| open.bound.len());
                    variables.into_iter().flatten().for_each(|variable| self.bind(variable));
                    block.iter().for_each(|stmt| self.walk(Site::Stmt(*stmt)));
                    if let Some(open) = self.open.last_mut() {
                        open.bound.truncate(bound_before);
                    }
                }
            });
        }
    }

    fn function(&mut self, function: FunctionId) {
        self.open.push(Open::default());
        self.walk(Site::Function(function));
        let Open { slots, captured, .. } = self.open.pop().unwrap_or_default();
        let captures = captured
            .into_iter()
            .map(|slot| Capture { into: Slot(slot as u32), from: self.read(&slots[slot]) })
            .collect();
        self.names
            .layouts
            .insert(function, Layout { names: slots.into_iter().collect(), captures });
    }

    fn read(&mut self, name: &Name) -> Option<Slot> {
        let open = self.open.last_mut()?;
        let (slot, _) = open.slots.insert_full(name.clone());
        if !open.bound.contains(&slot) {
            open.captured.insert(slot);
        }
        Some(Slot(slot as u32))
    }

    fn bind(&mut self, variable: VariableId) {
        let slot = self.open.last_mut().map(|open| {
            let (slot, _) = open.slots.insert_full(self.body.variables[variable].clone());
            open.bound.insert(slot);
            Slot(slot as u32)
        });
        self.record(variable, slot);
    }

    fn record(&mut self, variable: VariableId, slot: Option<Slot>) {
        if let Some(slot) = slot {
            self.names.slots.insert(variable, slot);
        }
    }
}
