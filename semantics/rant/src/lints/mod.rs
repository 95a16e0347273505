//! `check` and the editor: the traps of Rant's scopes, and what names mean.

mod editor;
mod traps;

use lockstep_kernel::format::Layout;
use lockstep_kernel::syntax::Parse;
use lockstep_kernel::{Db, Definition, Diagnostic, Project, SourceFile, TextSize, Tooling};

use editor::Editor;
pub(crate) use traps::LINTS;

use crate::Rant;

impl Tooling for Rant {
    fn lint(&self, db: &dyn Db, _: Project, file: SourceFile) -> Vec<Diagnostic> {
        traps::check(db, file)
    }

    fn layout<'t>(&self, parse: &'t Parse) -> Layout<'t> {
        Layout::of(&parse.tree, &crate::format::Format::new(parse))
    }

    fn definitions(
        &self,
        db: &dyn Db,
        _: Project,
        file: SourceFile,
        offset: TextSize,
    ) -> Vec<Definition> {
        Editor::of(db, file).meanings(offset)
    }

    fn outline(&self, db: &dyn Db, file: SourceFile) -> Vec<Definition> {
        Editor::of(db, file).top_level()
    }

    fn completions(
        &self,
        db: &dyn Db,
        _: Project,
        file: SourceFile,
        offset: TextSize,
    ) -> Vec<Definition> {
        Editor::of(db, file).in_scope(offset)
    }
}
