//! What a language hands to its part of the book.

use std::num::NonZeroU32;

use lockstep_kernel::{Db, Diagnostic, Language, Place, Project, SourceFile};

use crate::code::Code;
use crate::primitive::Primitive;
use crate::term::{Origin, Term};

/// A language whose part of the book runs.
pub trait FrontEnd: Language {
    /// The `program` of a file that has no syntax error.
    fn abstract_syntax(
        &self,
        db: &dyn Db,
        project: Project,
        file: SourceFile,
        builder: &mut Builder<'_>,
    ) -> Term;

    /// The primitives that only its part declares.
    fn primitives(&self) -> &'static [Primitive];
}

/// Makes terms by the names of their constructors, and holds them to the book's `syntax`.
pub struct Builder<'p> {
    code: &'p Code,
    pub(crate) places: Vec<Place>,
    pub(crate) errors: Vec<Diagnostic>,
    /// The first constructor that the book does not declare in the way that it was used.
    pub(crate) misfit: Option<String>,
}

impl<'p> Builder<'p> {
    pub(crate) fn new(code: &'p Code) -> Self {
        Self { code, places: Vec::new(), errors: Vec::new(), misfit: None }
    }

    /// Keeps the program from running, for errors that its abstract syntax does not show.
    pub fn reject(&mut self, errors: impl IntoIterator<Item = Diagnostic>) {
        self.errors.extend(errors);
    }

    /// A constructor with its arguments. Steps and errors that stem from it are shown at `place`.
    pub fn node(
        &mut self,
        constructor: &str,
        arguments: impl IntoIterator<Item = Term>,
        place: impl Into<Option<Place>>,
    ) -> Term {
        let origin = place.into().and_then(|place| {
            self.places.push(place);
            Some(Origin(NonZeroU32::new(self.places.len().try_into().ok()?)?))
        });
        self.code.node(constructor, arguments, origin).unwrap_or_else(|| {
            self.misfit.get_or_insert_with(|| constructor.to_owned());
            Term::UNBOUND
        })
    }
}
