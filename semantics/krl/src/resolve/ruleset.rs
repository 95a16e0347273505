//! Rulesets by their ids, and the order in which they can be installed.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use lockstep_kernel::{Db, Project, SourceFile, with_stack};
use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::{items, lowered, parse};
use crate::syntax::{self, Kind, Node, Parts};

pub(crate) fn ruleset_node(db: &dyn Db, file: SourceFile) -> Option<Node> {
    parse(db, file).root::<Kind>().child(Kind::Ruleset)
}

#[salsa::tracked]
pub(crate) fn ruleset_id(db: &dyn Db, file: SourceFile) -> Option<SmolStr> {
    Some(syntax::joined(&ruleset_node(db, file)?.child(Kind::RulesetId)?))
}

/// The files of a project that have each id. Copies of a ruleset often lie around.
#[salsa::tracked]
pub(crate) fn rulesets(db: &dyn Db, project: Project) -> BTreeMap<SmolStr, Vec<SourceFile>> {
    let mut found = BTreeMap::<_, Vec<_>>::new();
    for &file in project.files(db) {
        if let Some(id) = ruleset_id(db, file).as_ref().filter(|it| !it.is_empty()) {
            found.entry(id.clone()).or_default().push(file);
        }
    }
    found
}

/// These files, each after the project's modules that it uses. Of several with one id, a module is
/// the one among `files`, or else the one whose path is most like its user's.
pub(crate) fn with_modules(db: &dyn Db, project: Project, files: &[SourceFile]) -> Vec<SourceFile> {
    let mut order = Order { db, project, files, met: FxHashSet::default(), done: IndexSet::new() };
    files.iter().for_each(|file| order.add(*file));
    order.done.into_iter().collect()
}

struct Order<'a> {
    db: &'a dyn Db,
    project: Project,
    files: &'a [SourceFile],
    met: FxHashSet<SourceFile>,
    done: IndexSet<SourceFile>,
}

impl Order<'_> {
    fn add(&mut self, file: SourceFile) {
        if !self.met.insert(file) {
            return;
        }
        let db = self.db;
        let nearness = |other: &SourceFile| {
            let parts = file.path(db).split('/').zip(other.path(db).split('/'));
            let is_chosen = self.files.contains(other) || self.met.contains(other);
            (is_chosen, parts.take_while(|(a, b)| a == b).count())
        };
        let imports = items(db, file).iter().filter_map(|it| lowered(db, *it).import.as_ref());
        let modules = imports.filter_map(|import| {
            rulesets(db, self.project).get(&import.id)?.iter().copied().rev().max_by_key(nearness)
        });
        for module in Vec::from_iter(modules) {
            with_stack(|| self.add(module));
        }
        self.done.insert(file);
    }
}
