//! The mods, stages and configs that the files at hand define.

use std::collections::{BTreeMap, BTreeSet};

use lockstep_kernel::{Db, ModFile, Project};

use crate::manifest::Manifest;
use crate::resolve::body::{Body, Directive, Expr, ExprId, Stmt};
use crate::resolve::imports::reach;
use crate::resolve::layout::{self, layout_of};
use crate::resolve::{body_of, items};
use crate::value::Name;

/// Names, and whether a run may add to them.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Names {
    known: BTreeSet<Name>,
    pub(super) is_open: bool,
}

impl Names {
    /// One that is not known is computed.
    fn add(&mut self, name: Option<Name>) {
        self.is_open |= name.is_none();
        self.known.extend(name);
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.known.contains(name)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        self.known.iter().map(Name::as_str)
    }
}

#[derive(Debug, Default, PartialEq)]
pub(super) struct Defined {
    /// The mods at hand, and those that they depend on.
    pub(super) mods: Names,
    /// Those that import a library which is not at hand.
    pub(super) incomplete: Names,
    /// The ids in requirements.
    pub(super) required: Names,
    /// The stages of each mod that has a patch at hand.
    pub(super) stages: BTreeMap<Name, Names>,
    /// These belong to whichever mod imports their library.
    pub(super) library_stages: Names,
    /// The names that are created under each label.
    pub(super) configs: BTreeMap<Name, Names>,
    /// The names that are updated under each label, which makes them too.
    pub(super) updated: BTreeMap<Name, Names>,
    pub(super) has_computed_label: bool,
}

pub(super) fn constant(body: &Body, string: ExprId) -> Option<Name> {
    body.constant_text(string).map(|it| it.to_string().into())
}

#[salsa::tracked]
pub(super) fn defined(db: &dyn Db, project: Project) -> Defined {
    let (layout, mut found) = (layout_of(db, project), Defined::default());
    found.mods.known.extend(layout.mods.iter().cloned());
    for file in project.files(db) {
        if let Some(ModFile::Manifest(_)) = layout::file_at(file.path(db)) {
            let manifest = Manifest::read(file.text(db)).unwrap_or_default();
            found.mods.known.extend(manifest.dependencies.iter().map(Name::from));
        }
    }
    for patch in &layout.patches {
        found.stages.entry(patch.owner.clone()).or_default();
        if reach(db, project, patch.file).is_open {
            found.incomplete.add(Some(patch.owner.clone()));
        }
    }
    for file in layout.scripts() {
        let path = file.path(db);
        let owner = layout::library_name(path).is_none().then(|| layout::owner(path));
        found.add(body_of(db, items(db, file)[0]), owner);
    }
    found
}

impl Defined {
    /// Adds what a top level defines. A library's has no owner.
    fn add(&mut self, top: &Body, owner: Option<&str>) {
        for expr in top.exprs.values() {
            if let Expr::Installed(id) = expr {
                self.required.add(constant(top, *id));
            }
        }
        for stmt in top.stmts.values() {
            let (table, keys) = match stmt {
                Stmt::Directive(Directive::DefineStage(_), operands) => {
                    let own = owner.and_then(|it| self.stages.get_mut(it));
                    let name = operands.first().and_then(|it| constant(top, *it));
                    own.unwrap_or(&mut self.library_stages).add(name);
                    continue;
                }
                Stmt::Directive(Directive::CreateConfig, operands) => (&mut self.configs, operands),
                Stmt::UpdateConfig(update) => (&mut self.updated, &update.keys),
                _ => continue,
            };
            let key = |index: usize| constant(top, *keys.get(index)?);
            match key(0) {
                Some(label) => table.entry(label).or_default().add(key(1)),
                None => self.has_computed_label = true,
            }
        }
    }
}
