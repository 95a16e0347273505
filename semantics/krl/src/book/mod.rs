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
        file: SourceFile,
        builder: &mut Builder<'_>,
    ) -> Result<Term, Vec<Diagnostic>> {
        match resolve::errors_of_form(db, file) {
            errors if errors.is_empty() => Ok(syntax::program(db, file, builder)),
            errors => Err(errors),
        }
    }

    fn primitives(&self) -> &'static [Primitive] {
        primitives::ALL
    }
}
