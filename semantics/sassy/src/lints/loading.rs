//! What keeps a mod from loading: cycles of imports or stages.

use lockstep_kernel::{Db, Diagnostic, Project, SourceFile};
use rustc_hash::FxHashSet;
use smol_str::format_smolstr;

use super::Context;
use super::names::IMPORT_CYCLE;
use crate::machine::Stages;
use crate::resolve::body::{Directive, Root, Site, StagePosition, Stmt, StmtId};
use crate::resolve::imports::{Import, Library, imports};
use crate::resolve::layout::{self, layout_of};
use crate::resolve::{body_of, items};
use crate::rule::Rule;
use crate::value::Name;

impl Context<'_> {
    /// `lint/import-cycle`, `stage/cycle`
    pub(super) fn loading_errors(&self) -> impl Iterator<Item = Diagnostic> {
        let imports = imports(self.db, self.project, self.file).iter();
        let stages = stage_definitions(self.db, self.file).iter();
        imports
            .filter_map(|it| self.import_cycle(it))
            .chain(stages.filter_map(|it| self.stage_cycle(it)))
    }

    fn import_cycle(&self, import: &Import) -> Option<Diagnostic> {
        let is_certain =
            |file, import: &Import| unconditional(self.db, file).contains(&import.stmt);
        let (mut pending, mut seen) = (import.libraries.clone(), FxHashSet::default());
        while let Some(library) = pending.pop() {
            if let (Library::File(file), true) = (library, seen.insert(library)) {
                let next = imports(self.db, self.project, file).iter();
                pending.extend(next.filter(|it| is_certain(file, it)).flat_map(|it| &it.libraries));
            }
        }
        let message = "this import leads back to this library, so it never ends";
        (seen.contains(&Library::File(self.file)) && is_certain(self.file, import))
            .then(|| self.locate(Site::Stmt(import.stmt), Diagnostic::error(IMPORT_CYCLE, message)))
    }

    fn stage_cycle(&self, stage: &StageDefinition) -> Option<Diagnostic> {
        let owner = layout::owner(self.file.path(self.db));
        let name = format_smolstr!("{owner}:{}", stage.names.first()?);
        let message = format!("the stage `{name}` is part of a cycle of stages, or waits for one");
        unplaced_stages(self.db, self.project)
            .contains(&name)
            .then(|| self.error(Site::Stmt(stage.stmt), Rule::StageCycle, message))
    }
}

/// The statements of a file that run whenever it does.
fn unconditional(db: &dyn Db, file: SourceFile) -> &[StmtId] {
    match &body_of(db, items(db, file)[0]).root {
        Root::File(statements) => statements,
        Root::Function(_) | Root::Mixin(_) => &[],
    }
}

#[derive(Debug, PartialEq)]
struct StageDefinition {
    stmt: StmtId,
    position: StagePosition,
    /// Its own, then those of its relations.
    names: Vec<Name>,
}

/// The definitions that are certain, in full, without running.
#[salsa::tracked(returns(deref))]
fn stage_definitions(db: &dyn Db, file: SourceFile) -> Vec<StageDefinition> {
    let top = body_of(db, items(db, file)[0]);
    let definition = |&stmt: &StmtId| {
        let Stmt::Directive(Directive::DefineStage(position), operands) = &top.stmts[stmt] else {
            return None;
        };
        let names = operands.iter().map(|it| Some(top.constant_text(*it)?.to_string().into()));
        Some(StageDefinition { stmt, position: *position, names: names.collect::<Option<_>>()? })
    };
    unconditional(db, file).iter().filter_map(definition).collect()
}

#[salsa::tracked(returns(deref))]
fn unplaced_stages(db: &dyn Db, project: Project) -> Vec<Name> {
    let layout = layout_of(db, project);
    let mut stages = Stages::new(&layout.mods);
    for patch in &layout.patches {
        for stage in stage_definitions(db, patch.file) {
            stages.define(&patch.owner, stage.position, &stage.names);
        }
    }
    stages.sort().err().map(|_| stages.unranked().cloned().collect()).unwrap_or_default()
}
