//! What a name can be known to mean. Scopes are maps that a program can write to, so this is what
//! the text shows; the machine's lookup stays the definition.

use indexmap::IndexMap;
use lockstep_kernel::{Db, SourceFile};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::code::{Address, Capture, Instruction, Scope};
use super::{Item, body, items};
use crate::intrinsic::Intrinsic;

/// The variables of one item.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Names {
    pub(crate) variables: IndexMap<SmolStr, Variable>,
    /// Whether its scope can outlive a call, through `locals` or a function that captures it.
    pub(crate) escapes: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Variable {
    pub(crate) origin: Origin,
    /// The item's function literal that it holds, if that is all it is ever assigned.
    pub(crate) function: Option<u32>,
}

/// Where a variable first gets a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Parameter(usize),
    Assignment(Address),
}

#[salsa::tracked]
pub(crate) fn resolve_names<'db>(db: &'db dyn Db, item: Item<'db>) -> Names {
    let (body, mut names) = (body(db, item), Names::default());
    for (position, parameter) in body.parameters.iter().enumerate() {
        let variable = Variable { origin: Origin::Parameter(position), function: None };
        names.variables.entry(body.text(parameter.name).clone()).or_insert(variable);
    }
    let mut function = None;
    for (address, instruction) in body.instructions() {
        if let Instruction::Assign(name) | Instruction::ForStart(name) = instruction {
            let variable = Variable { origin: Origin::Assignment(address), function };
            let entry = names.variables.entry(body.text(name).clone());
            entry.and_modify(|known| known.function = None).or_insert(variable);
        }
        function = match instruction {
            Instruction::Function(number, Capture::Scope) => Some(number),
            _ => None,
        };
        names.escapes |= function.is_some() || instruction == Instruction::Scope(Scope::Locals);
    }
    names
}

/// How the function literals of a file lie in each other.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Nesting {
    /// For each of the file's items, the positions of its own literals among them.
    pub(crate) functions: Vec<Vec<usize>>,
    /// For each item, the position of its parent and whether it captures the parent's scope.
    pub(crate) parents: Vec<Option<(usize, Capture)>>,
}

#[salsa::tracked]
pub(crate) fn nesting(db: &dyn Db, file: SourceFile) -> Nesting {
    let items = items(db, file);
    let positions: FxHashMap<_, _> = items.iter().copied().zip(0..).collect();
    let mut functions = vec![Vec::new(); items.len()];
    let mut parents = vec![None; items.len()];
    for (position, item) in items.iter().enumerate() {
        if let Some(&parent) = item.parent(db).and_then(|parent| positions.get(&parent)) {
            let siblings: &mut Vec<usize> = &mut functions[parent];
            siblings.push(position);
            parents[position] = Some((parent, Capture::Nothing));
        }
    }
    for (parent, item) in items.iter().enumerate() {
        for instruction in &body(db, *item).code {
            if let Instruction::Function(number, capture) = *instruction
                && let Some(&position) = functions[parent].get(number as usize)
            {
                parents[position] = Some((parent, capture));
            }
        }
    }
    Nesting { functions, parents }
}

/// What a name means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// A variable of the item at this position.
    Variable(usize, Variable),
    Intrinsic(Intrinsic),
}

/// The scopes of a file, for looking names up as the machine would.
#[derive(Clone, Copy)]
pub(crate) struct Scopes<'db> {
    pub(crate) db: &'db dyn Db,
    pub(crate) items: &'db [Item<'db>],
    pub(crate) nesting: &'db Nesting,
}

impl<'db> Scopes<'db> {
    /// The position of the top level among the items.
    pub(crate) const GLOBAL: usize = 0;

    pub(crate) fn of(db: &'db dyn Db, file: SourceFile) -> Self {
        Self { db, items: items(db, file), nesting: nesting(db, file) }
    }

    pub(crate) fn names(self, item: usize) -> &'db Names {
        resolve_names(self.db, self.items[item])
    }

    /// The items whose variables `item` sees, in the order of lookup.
    pub(crate) fn visible(self, item: usize) -> impl Iterator<Item = usize> {
        let parent = self.nesting.parents[item];
        let outer = parent.filter(|parent| parent.0 != Self::GLOBAL && parent.1 == Capture::Scope);
        let global = parent.map(|_| Self::GLOBAL);
        [Some(item), outer.map(|(parent, _)| parent), global].into_iter().flatten()
    }

    /// The items that `item` is written in, innermost first.
    pub(crate) fn ancestors(self, item: usize) -> impl Iterator<Item = usize> {
        let parent = move |item: &usize| self.nesting.parents[*item].map(|(parent, _)| parent);
        std::iter::successors(parent(&item), parent)
    }

    /// Everything that `name` can mean in `item`, in the order of lookup.
    pub(crate) fn meanings(self, item: usize, name: &str) -> impl Iterator<Item = Meaning> {
        let variables = self.visible(item).filter_map(move |owner| {
            Some(Meaning::Variable(owner, *self.names(owner).variables.get(name)?))
        });
        variables.chain(name.parse().ok().map(Meaning::Intrinsic))
    }

    /// The position of the function literal that a variable always holds.
    pub(crate) fn function(self, owner: usize, variable: Variable) -> Option<usize> {
        self.nesting.functions[owner].get(variable.function? as usize).copied()
    }
}
