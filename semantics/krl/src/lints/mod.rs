//! `check` and the editor: what the compiler rejects, what it lets pass, and what names mean.

mod editor;
mod traps;

use lockstep_kernel::format::Layout;
use lockstep_kernel::syntax::Parse;
use lockstep_kernel::{Db, Definition, Diagnostic, Project, SourceFile, TextSize, Tooling};

pub(crate) use traps::Lint;

use crate::{Krl, format, resolve};

impl Tooling for Krl {
    fn layout<'t>(&self, parse: &'t Parse) -> Layout<'t> {
        Layout::of(&parse.tree, &format::Format)
    }

    fn lint(&self, db: &dyn Db, _: Project, file: SourceFile) -> Vec<Diagnostic> {
        [resolve::errors(db, file), traps::in_tree(db, file), traps::in_calls(db, file)].concat()
    }

    fn outline(&self, db: &dyn Db, file: SourceFile) -> Vec<Definition> {
        editor::outline(db, file)
    }

    fn definitions(
        &self,
        db: &dyn Db,
        _: Project,
        file: SourceFile,
        at: TextSize,
    ) -> Vec<Definition> {
        Vec::from_iter(editor::definition(db, file, at))
    }

    fn completions(
        &self,
        db: &dyn Db,
        _: Project,
        file: SourceFile,
        at: TextSize,
    ) -> Vec<Definition> {
        editor::completions(db, file, at)
    }
}
