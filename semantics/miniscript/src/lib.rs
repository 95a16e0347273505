//! MiniScript 1.6.2: its syntax, resolution, machine, intrinsics, formatter and lints.
//!
//! This crate is internal to Lockstep. The supported Rust API is `lockstep-conformance`.

mod deviation;
mod format;
mod intrinsic;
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
pub struct MiniScript;

impl Language for MiniScript {
    fn description(&self) -> &'static Description {
        static DESCRIPTION: Description = Description {
            name: "miniscript",
            title: "MiniScript",
            extension: "ms",
            rules: rule::Rule::TABLE,
            deviations: deviation::ALL,
            diagnostics: &concatenated::<9>(&[&syntax::STATIC_ERRORS, &lints::LINTS]),
        };
        &DESCRIPTION
    }

    fn role(&self, kind: rowan::SyntaxKind) -> Role {
        syntax::Kind::kind_from_raw(kind).role()
    }

    fn parse<'db>(&self, db: &'db dyn Db, file: SourceFile) -> &'db Parse {
        resolve::parse(db, file)
    }

    fn tooling(&self) -> Option<&dyn Tooling> {
        Some(self)
    }

    fn start<'db>(
        &self,
        db: &'db dyn Db,
        _: Project,
        entry: Option<SourceFile>,
        options: &Options,
    ) -> Result<Box<dyn Run + 'db>, Vec<Diagnostic>> {
        let file = entry
            .ok_or_else(|| vec![Diagnostic::error(SYNTAX_ERROR, "there is no file to run")])?;
        match self.parse(db, file).diagnostics(options.profile) {
            errors if errors.is_empty() => {
                Ok(Box::new(Driver::new(machine::Machine::new(db, file, options))))
            }
            errors => Err(errors),
        }
    }
}
