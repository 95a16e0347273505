//! What a language hands to its part of the book.

use lockstep_kernel::{Db, Diagnostic, Language, Project, SourceFile};

use crate::builder::Builder;
use crate::primitive::Primitive;
use crate::term::Term;

/// A language, as its part of the book sees it.
pub trait FrontEnd: Language {
    /// The `program` of a run of `entry`, or the errors that keep it from being read.
    fn abstract_syntax(
        &self,
        db: &dyn Db,
        project: Project,
        entry: Option<SourceFile>,
        builder: &mut Builder<'_>,
    ) -> Result<Term, Vec<Diagnostic>>;

    /// The primitives that only its part declares.
    fn primitives(&self) -> &'static [Primitive];
}
