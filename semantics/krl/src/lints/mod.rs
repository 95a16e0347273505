//! `check`: what the compiler rejects, and what it lets pass.

mod arguments;
mod rules;
mod shared;
mod traps;

use lockstep_kernel::format::Layout;
use lockstep_kernel::index::Index;
use lockstep_kernel::syntax::Parse;
use lockstep_kernel::{Db, Diagnostic, Project, SourceFile, Tooling};
use rowan::Language;
use smol_str::SmolStr;

pub(crate) use traps::Lint;

use crate::syntax::Kind;
use crate::{Krl, format, index, resolve};

impl Tooling for Krl {
    fn layout<'t>(&self, parse: &'t Parse) -> Layout<'t> {
        Layout::of(&parse.tree, &format::Format)
    }

    fn lint(&self, db: &dyn Db, project: Project, file: SourceFile) -> Vec<Diagnostic> {
        let own = [resolve::errors, traps::in_tree, arguments::of_literals, rules::in_items]
            .map(|it| it(db, file));
        own.into_iter().flatten().chain(shared::findings(db, project, file)).collect()
    }

    fn words_elsewhere(&self, db: &dyn Db, _: Project, file: SourceFile) -> Vec<SmolStr> {
        index::used_modules(db, file)
    }

    fn index<'db>(&self, db: &'db dyn Db, project: Project, file: SourceFile) -> &'db Index {
        index::index(db, project, file)
    }

    fn builtins(&self) -> &'static Index {
        index::builtins()
    }

    fn module_names(&self, db: &dyn Db, project: Project, file: SourceFile) -> Vec<SmolStr> {
        let others = resolve::rulesets(db, project).iter().filter(|(_, files)| **files != [file]);
        others.map(|(id, _)| id.clone()).collect()
    }

    fn folds(&self, kind: rowan::SyntaxKind) -> bool {
        use Kind::*;
        matches!(Kind::kind_from_raw(kind), Block | Array | Map | Chevron | Arguments | Parameters)
    }
}
