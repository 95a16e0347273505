//! `check` and the editor: the traps of MiniScript's scopes and calls, and what names mean.

mod editor;
mod traps;

use lockstep_kernel::format::Layout;
use lockstep_kernel::syntax::Parse;
use lockstep_kernel::{Db, Definition, Diagnostic, Project, SourceFile, TextSize, Tooling};

pub(crate) use traps::LINTS;

use crate::hosts::HostKind;
use crate::resolve::names::Scopes;
use crate::resolve::parse;
use crate::{MiniScript, format, syntax};

impl Tooling for MiniScript {
    fn layout<'t>(&self, parse: &'t Parse) -> Layout<'t> {
        Layout::of(&parse.tree, &format::Format(parse.tree.text()))
    }

    fn lint(&self, db: &dyn Db, project: Project, file: SourceFile) -> Vec<Diagnostic> {
        let mut found = traps::check(Scopes::of(db, file), HostKind::of(db, project));
        found.extend(syntax::swallowed_keywords(file.path(db), parse(db, file)));
        found
    }

    fn outline(&self, db: &dyn Db, file: SourceFile) -> Vec<Definition> {
        editor::Editor::new(db, file).outline()
    }

    fn definitions(
        &self,
        db: &dyn Db,
        _: Project,
        file: SourceFile,
        at: TextSize,
    ) -> Vec<Definition> {
        editor::Editor::new(db, file).definitions(at)
    }

    fn completions(
        &self,
        db: &dyn Db,
        _: Project,
        file: SourceFile,
        at: TextSize,
    ) -> Vec<Definition> {
        editor::Editor::new(db, file).completions(at)
    }
}
