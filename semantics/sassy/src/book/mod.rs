//! What Sassy's part of the book is given: abstract syntax, and primitives.

#[cfg(test)]
mod overloads;
mod primitives;
mod project;
mod syntax;

use lockstep_kernel::{Db, Diagnostic, Project, SourceFile};
use lockstep_rules::{Builder, FrontEnd, Primitive, Term};

use crate::Sassy;

impl FrontEnd for Sassy {
    fn abstract_syntax(
        &self,
        db: &dyn Db,
        project: Project,
        entry: Option<SourceFile>,
        builder: &mut Builder<'_>,
    ) -> Result<Term, Vec<Diagnostic>> {
        project::program(db, project, entry, builder)
    }

    fn primitives(&self) -> &'static [Primitive] {
        primitives::ALL
    }
}

/// A text of the book, which is of UTF-16 code units.
fn text(units: &[u16]) -> Term {
    Term::text(units.iter().copied())
}

fn spelt(string: &str) -> Term {
    Term::text(string.encode_utf16())
}
