//! Rant 4.0.0-alpha.33: its syntax, resolution, machine, standard library, formatter and lints.
//!
//! This crate is internal to Lockstep. The supported Rust API is `lockstep-conformance`.

mod builtin;
mod deviation;
mod format;
mod library;
mod lints;
mod machine;
mod resolve;
mod rule;
mod syntax;
mod value;

use lockstep_kernel::syntax::{Parse, Role, SYNTAX_ERROR, SyntaxKind};
use lockstep_kernel::{
    Db, Description, Diagnostic, Driver, Language, Options, Project, Run, SourceFile, Tooling,
    concatenated,
};
use rowan::Language as _;

/// The language.
pub struct Rant;

impl Language for Rant {
    fn description(&self) -> &'static Description {
        static DESCRIPTION: Description = Description {
            name: "rant",
            title: "Rant",
            extension: "rant",
            rules: rule::Rule::TABLE,
            deviations: deviation::ALL,
            diagnostics: &concatenated::<10>(&[&resolve::STATIC_ERRORS, &lints::LINTS]),
        };
        &DESCRIPTION
    }

    fn parse<'db>(&self, db: &'db dyn Db, file: SourceFile) -> &'db Parse {
        resolve::parse(db, file)
    }

    fn imports(&self, db: &dyn Db, file: SourceFile) -> Vec<String> {
        resolve::modules::imports(db, file)
    }

    fn start<'db>(
        &self,
        db: &'db dyn Db,
        project: Project,
        entry: Option<SourceFile>,
        options: &Options,
    ) -> Result<Box<dyn Run + 'db>, Vec<Diagnostic>> {
        let missing = || vec![Diagnostic::error(SYNTAX_ERROR, "there is no `main.rant` to run")];
        let machine = machine::Machine::new(db, project, entry.ok_or_else(missing)?, options)?;
        Ok(Box::new(Driver::new(machine)))
    }

    fn role(&self, kind: rowan::SyntaxKind) -> Role {
        syntax::Kind::kind_from_raw(kind).role()
    }

    fn tooling(&self) -> Option<&dyn Tooling> {
        Some(self)
    }
}
