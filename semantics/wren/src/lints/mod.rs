//! What `check` and the language server say about a file.

mod call_getter;
mod editor;
mod imports;
mod modernise;
mod sends;
mod variables;

use lockstep_kernel::format::Layout;
use lockstep_kernel::syntax::Parse;
use lockstep_kernel::{
    Db, Definition, Diagnostic, Profile, Project, SourceFile, TextSize, Tooling,
};

use crate::overloads::{self, Resolution};
use crate::resolve::module::Module;
use crate::resolve::split::Site;
use crate::resolve::{self, Unit};
use crate::{Wren, format};

/// The warnings about programs that compile.
#[derive(Clone, Copy, strum::IntoStaticStr, strum::VariantNames)]
#[strum(serialize_all = "kebab-case", prefix = "lint/")]
pub(crate) enum Lint {
    NoSuchMethod,
    ArgumentCount,
    NoSuchModule,
    NoSuchExport,
    UnassignedField,
    UnusedVariable,
    UnreachableStatement,
}

/// One file of a project, resolved.
#[derive(Clone, Copy)]
struct File<'db> {
    db: &'db dyn Db,
    project: Project,
    source: SourceFile,
    units: &'db [Unit],
    module: &'db Module,
}

impl<'db> File<'db> {
    fn new(db: &'db dyn Db, project: Project, source: SourceFile) -> Self {
        let (units, module) = (resolve::units(db, source), resolve::resolve_module(db, source));
        Self { db, project, source, units, module }
    }

    /// Each of its sends.
    fn sends(self) -> impl Iterator<Item = (Site, &'db Resolution)> {
        (0..self.units.len()).flat_map(move |unit| {
            let sends = overloads::sends(self.db, self.project, self.source, unit).iter();
            sends.map(move |(term, send)| (Site { unit, term }, send))
        })
    }

    fn warning(self, lint: Lint, site: Site, message: String) -> Diagnostic {
        Diagnostic::warning(lint.into(), message).at(resolve::place(self.db, self.source, site))
    }
}

impl Tooling for Wren {
    fn layout<'t>(&self, parse: &'t Parse) -> Layout<'t> {
        Layout::of(&parse.tree, &format::Format)
    }

    fn lint(&self, db: &dyn Db, project: Project, source: SourceFile) -> Vec<Diagnostic> {
        let mut found = resolve::diagnostics(db, project, source, Profile::Reference);
        if resolve::parse(db, source).errors.is_empty() {
            let file = File::new(db, project, source);
            sends::check(file, &mut found);
            call_getter::check(file, &mut found);
            imports::check(file, &mut found);
            variables::check(file, &mut found);
        }
        found.sort_by_key(|it| it.place.as_ref().map(|place| place.range.start()));
        found
    }

    fn add_fixes(&self, db: &dyn Db, project: Project, file: SourceFile, found: &mut [Diagnostic]) {
        modernise::add_fixes(File::new(db, project, file), found);
    }

    fn word_in_importers(
        &self,
        db: &dyn Db,
        project: Project,
        file: SourceFile,
    ) -> Option<&'static str> {
        call_getter::depends_on_importers(File::new(db, project, file)).then_some(call_getter::CALL)
    }

    fn outline(&self, db: &dyn Db, file: SourceFile) -> Vec<Definition> {
        editor::outline(db, file)
    }

    fn definitions(
        &self,
        db: &dyn Db,
        project: Project,
        file: SourceFile,
        offset: TextSize,
    ) -> Vec<Definition> {
        editor::definitions(File::new(db, project, file), offset).unwrap_or_default()
    }

    fn completions(
        &self,
        db: &dyn Db,
        project: Project,
        file: SourceFile,
        offset: TextSize,
    ) -> Vec<Definition> {
        editor::completions(File::new(db, project, file), offset)
    }
}
