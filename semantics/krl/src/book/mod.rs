//! What KRL's part of the book is given: abstract syntax, and primitives.

mod primitives;
mod scenario;
mod syntax;

use lockstep_kernel::{Db, Diagnostic, Project, SourceFile};
use lockstep_rules::{Builder, FrontEnd, Primitive, Term};

use crate::{Krl, program, resolve};

impl FrontEnd for Krl {
    fn abstract_syntax(
        &self,
        db: &dyn Db,
        project: Project,
        entry: Option<SourceFile>,
        builder: &mut Builder<'_>,
    ) -> Result<Term, Vec<Diagnostic>> {
        let (files, warnings) = program::files(self, db, project, entry, builder.profile())?;
        builder.report(warnings);
        builder.reject(files.iter().flat_map(|file| resolve::errors_of_form(db, *file)));
        let mut rulesets = Vec::from_iter(files.iter().map(|it| syntax::ruleset(db, *it, builder)));
        Ok(match &project.hosting(db).scenario {
            Some(scenario) => scenario::program(rulesets, scenario, builder),
            None => builder.node("alone", rulesets.pop(), None),
        })
    }

    fn primitives(&self) -> &'static [Primitive] {
        primitives::ALL
    }
}
