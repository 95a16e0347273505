//! What the names of one item mean: local, captured, field, module, or a send to `this`.

use indexmap::IndexMap;
use la_arena::ArenaMap;

use super::body::{Name, TermId};
use super::mistake::Mistake;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Names {
    /// What each term that mentions or declares a name means by it.
    pub(crate) bindings: ArenaMap<TermId, Binding>,
    /// Each local variable, by its declaration.
    pub(crate) locals: ArenaMap<TermId, Local>,
    /// Each function's variables.
    pub(crate) layouts: ArenaMap<TermId, Layout>,
    /// The latest local variable in scope where each term begins.
    pub(super) latest: ArenaMap<TermId, TermId>,
    /// The module variables declared here.
    pub(crate) exports: IndexMap<Name, TermId>,
    pub(crate) mistakes: Vec<(TermId, Mistake)>,
}

impl Names {
    /// The declarations of the local variables in scope at `term`, latest first.
    pub(crate) fn in_scope(&self, term: TermId) -> impl Iterator<Item = TermId> {
        std::iter::successors(self.latest.get(term).copied(), |id| self.locals[*id].previous)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binding {
    /// A variable of the innermost function, by its declaration.
    Local(TermId),
    /// A variable of a function further out, and its position in [`Layout::captures`].
    Captured(TermId, usize),
    Module,
    Field,
    StaticField,
    /// A getter or a setter of `this`.
    Send,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Local {
    pub(crate) slot: usize,
    /// Whether an inner function uses it.
    pub(crate) is_shared: bool,
    /// The variable that came into scope before it.
    pub(super) previous: Option<TermId>,
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Layout {
    /// The most slots in use at once. Slot 0 is `this`.
    pub(crate) slots: usize,
    /// What it captures, as the function around it sees that.
    pub(crate) captures: Vec<Binding>,
}

/// The slots that a `for` takes, just before its variable: the sequence and the iterator.
pub(crate) const LOOP_SLOTS: usize = 2;
