//! What KRL's part of the book is given: abstract syntax, and primitives.

mod primitives;
mod syntax;

use lockstep_kernel::{Db, Diagnostic, Project, SourceFile};
use lockstep_rules::{Builder, FrontEnd, Primitive, Term};

use crate::{Krl, resolve};

impl FrontEnd for Krl {
    fn abstract_syntax(
        &self,
        db: &dyn Db,
        _: Project,
        entry: Option<SourceFile>,
        builder: &mut Builder<'_>,
    ) -> Result<Term, Vec<Diagnostic>> {
        let file = builder.entry(self, db, entry)?;
        builder.reject(resolve::errors_of_form(db, file));
        Ok(syntax::program(db, file, builder))
    }

    fn primitives(&self) -> &'static [Primitive] {
        primitives::ALL
    }
}
