//! What the items of a file know of each other.

use indexmap::IndexMap;
use lockstep_kernel::{Db, SourceFile};
use rustc_hash::{FxBuildHasher, FxHashSet};
use smol_str::SmolStr;

use super::body::{Export, Expr};
use super::meaning::Meaning;
use super::{Part, items, lowered};
use crate::builtin::Builtin;
use crate::sort::Sort;

/// The map of a ruleset's queries and events that the compiler adds to the library.
pub(crate) const TESTING: &str = "__testing";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Globals {
    pub(crate) variables: IndexMap<SmolStr, Global, FxBuildHasher>,
    /// The positions of the items that repeat a name or a property.
    pub(super) repeats: FxHashSet<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Global {
    /// The position of the item that declares it.
    pub(crate) position: usize,
    pub(crate) sort: Sort,
    /// Whether the compiler comes to it after the other globals: it is a function in `global`.
    is_deferred: bool,
    /// Its parameters, if it is declared as a function literal.
    pub(crate) parameters: Option<Vec<SmolStr>>,
}

/// Which globals an item sees.
#[derive(Clone, Copy)]
pub(super) enum Horizon {
    /// Those declared before this position.
    Before(usize),
    /// All, from the function declared at this position.
    Function(usize),
    All,
}

impl Globals {
    /// What a name means outside any function.
    pub(super) fn find(&self, name: &str, horizon: Horizon) -> Option<(Meaning, Sort)> {
        let global = self.variables.get(name).and_then(|global| {
            // The compiler learns that a declared function is one only when it compiles its body.
            let is_compiled = match horizon {
                Horizon::Before(position) if global.position >= position => return None,
                Horizon::Before(_) => !global.is_deferred,
                Horizon::Function(it) => !global.is_deferred || global.position < it,
                Horizon::All => true,
            };
            let sort = if is_compiled { global.sort } else { Sort::Unknown };
            Some((Meaning::Global(global.position as u32), sort))
        });
        global.or_else(|| match name.parse() {
            Ok(builtin) => Some((Meaning::Library(builtin), Builtin::sort(builtin))),
            Err(_) => (name == TESTING).then_some((Meaning::Testing, Sort::Data)),
        })
    }
}

#[salsa::tracked]
pub(crate) fn globals(db: &dyn Db, file: SourceFile) -> Globals {
    let (mut globals, mut seen) = (Globals::default(), FxHashSet::default());
    for (position, &item) in items(db, file).iter().enumerate() {
        let (part, name) = (item.part(db), item.name(db));
        let is_repeat = match part {
            Part::Heading | Part::Rule => !seen.insert((part, name)),
            _ => part.declares() && globals.variables.contains_key(name),
        };
        if is_repeat {
            globals.repeats.insert(position);
        } else if part.declares() {
            let body = lowered(db, item);
            let sort = match &body[body.root] {
                Expr::Routine(routine) => Some(routine.sort),
                Expr::Name(other) => globals.find(other, Horizon::Before(position)).map(|it| it.1),
                _ => None,
            };
            let parameters = body.function(body.root).map(|it| body.parameter_names(it));
            let is_deferred = part == Part::Global && parameters.is_some();
            let global =
                Global { position, sort: sort.unwrap_or(Sort::Unknown), is_deferred, parameters };
            globals.variables.insert(name.clone(), global);
        }
    }
    globals
}

/// The names that a ruleset shares or provides.
#[salsa::tracked]
pub(crate) fn exports(db: &dyn Db, file: SourceFile) -> FxHashSet<(Export, SmolStr)> {
    let mut found = FxHashSet::default();
    for body in items(db, file).iter().map(|item| lowered(db, *item)) {
        if let Expr::Exports(export, names) = &body[body.root] {
            found.extend(names.iter().map(|it| (*export, body.name(*it).into())));
        }
    }
    found
}
