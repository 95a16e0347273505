//! The state in which one item is indexed.

use lockstep_kernel::index::{Fragment, SymbolId};
use lockstep_kernel::{Db, Project, SourceFile};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::interface::{Interface, interface, item_key, local_key};
use super::place::Place;
use crate::resolve::body::{Body, Expr, Id, Statement, Variable};
use crate::resolve::meaning::Meaning;
use crate::resolve::names::written_names;
use crate::resolve::{Item, rulesets, written_body};

pub(super) struct Indexer<'db> {
    pub(super) db: &'db dyn Db,
    pub(super) project: Project,
    pub(super) file: SourceFile,
    pub(super) item: Item<'db>,
    /// That of the item, with which those of its variables begin.
    pub(super) key: SmolStr,
    pub(super) body: &'db Body,
    pub(super) meanings: &'db [Meaning],
    pub(super) interface: &'db Interface,
    /// By binder.
    pub(super) locals: FxHashMap<Id, Local>,
    pub(super) found: Fragment<Place>,
}

#[derive(Clone, Copy)]
pub(super) struct Local {
    /// The routine or the rule that it belongs to.
    pub(super) owner: Id,
    pub(super) binding: Binding,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Binding {
    Parameter,
    Setting,
    /// With its right side.
    Declaration(Option<Id>),
}

impl<'db> Indexer<'db> {
    pub(super) fn new(db: &'db dyn Db, project: Project, item: Item<'db>) -> Self {
        let (file, key, body) = (item.file(db), item_key(db, item), written_body(db, item));
        let (meanings, interface) = (&written_names(db, item).meanings, interface(db, file));
        let (locals, found) = (locals(body), Fragment::default());
        Self { db, project, file, item, key, body, meanings, interface, locals, found }
    }

    pub(super) fn id(&self, key: SmolStr) -> SymbolId {
        SymbolId { file: Some(self.file), key }
    }

    pub(super) fn local_key(&self, owner: Id, name: &str) -> SmolStr {
        local_key(&self.key, self.body, owner, name)
    }

    /// The files of the project whose ruleset has an id.
    pub(super) fn files_of(&self, id: &str) -> &'db [SourceFile] {
        rulesets(self.db, self.project).get(id).map_or(&[], Vec::as_slice)
    }
}

fn locals(body: &Body) -> FxHashMap<Id, Local> {
    let mut found = FxHashMap::default();
    let declared = |it: &Variable| (it.binder, Binding::Declaration(it.value));
    let set = |binder: Id| (binder, Binding::Setting);
    for (id, expr) in body.iter() {
        let own: Vec<_> = match expr {
            Expr::Routine(routine) => {
                let parameters =
                    routine.parameters().iter().map(|it| (it.binder, Binding::Parameter));
                let declarations = routine.variables[routine.arity..].iter().map(declared);
                parameters
                    .chain(declarations)
                    .chain(routine.settings.iter().copied().map(set))
                    .collect()
            }
            Expr::Rule(rule) => {
                rule.captures().chain(rule.settings.iter().copied()).map(set).collect()
            }
            Expr::Statement(statement) => match &**statement {
                Statement::Declare(variables, _) => variables.iter().map(declared).collect(),
                Statement::Foreach { binders, .. } => binders.iter().copied().map(set).collect(),
                _ => continue,
            },
            _ => continue,
        };
        let owner = if matches!(expr, Expr::Routine(_)) { id } else { body.root };
        found.extend(own.into_iter().map(|(binder, binding)| (binder, Local { owner, binding })));
    }
    found
}
