//! What each name of an item means.

use lockstep_kernel::Db;

use super::body::Id;
use super::globals::{Horizon, globals};
use super::mistake::{Mistake, Offence};
use super::resolver::Resolver;
use super::{Item, Part, lowered};
use crate::builtin::Builtin;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Names {
    /// One for each expression.
    pub(crate) meanings: Vec<Meaning>,
    pub(crate) mistakes: Vec<Mistake>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// Not a name, or an undefined one.
    Nothing,
    Local(Local),
    /// What the item at this position declares.
    Global(u32),
    Library(Builtin),
    Engine,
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

#[salsa::tracked]
pub(crate) fn resolve_names<'db>(db: &'db dyn Db, item: Item<'db>) -> Names {
    let (body, globals) = (lowered(db, item), globals(db, item.file(db)));
    let (part, position) = (item.part(db), item.position(db));
    let horizon = match part {
        Part::Heading => Horizon::Before(0),
        Part::Export | Part::Rule => Horizon::All,
        Part::Global if body.function(body.root).is_some() => Horizon::Function(position),
        _ => Horizon::Before(position),
    };
    let mut names = Resolver::resolve(body, globals, horizon);
    if globals.repeats.contains(&position) {
        let offence = if part == Part::Heading { Offence::BadMeta } else { Offence::DuplicateName };
        let message = format!("`{}` is declared twice", item.name(db));
        names.mistakes.push(Mistake { offence, at: body.binder.unwrap_or(body.root), message });
    }
    names
}
