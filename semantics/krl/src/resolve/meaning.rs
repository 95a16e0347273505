//! What a name can mean.

use super::body::{Id, Mistake};
use crate::builtin::Builtin;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Names {
    /// One for each expression.
    pub(crate) meanings: Vec<Meaning>,
    /// The number of names that a rule binds outside its functions.
    pub(crate) slots: usize,
    pub(crate) mistakes: Vec<Mistake>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// Neither a name nor a local binder, or an undefined name.
    Nothing,
    Local(Local),
    /// What the item at this position declares.
    Global(u32),
    Library(Builtin),
    /// The `__testing` that the compiler makes.
    Testing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Local {
    pub(crate) binder: Id,
    pub(crate) home: Home,
    pub(crate) slot: u32,
    /// Whether nothing can read the variable afterwards, so that its value may be moved out.
    pub(crate) is_last: bool,
}

/// Where a call keeps a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Home {
    Stack,
    /// In the scope this many steps out from the current one.
    Scope(u32),
}
