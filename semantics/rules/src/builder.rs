//! Abstract syntax, as a front end makes it.

use std::num::NonZeroU32;

use lockstep_kernel::{Db, Diagnostic, Language, Place, Profile, SourceFile};

use crate::code::Code;
use crate::page::{Page, module, prelude};
use crate::term::{Origin, Term};

/// Makes terms by the names of their constructors, and holds them to the book's `syntax`.
pub struct Builder<'p> {
    code: &'p Code,
    pages: &'p [Page],
    profile: Profile,
    pub(crate) places: Vec<Place>,
    pub(crate) errors: Vec<Diagnostic>,
    pub(crate) reports: Vec<Diagnostic>,
    /// The first constructor that the book does not declare in the way that it was used.
    pub(crate) misfit: Option<String>,
}

impl<'p> Builder<'p> {
    pub(crate) fn new(code: &'p Code, pages: &'p [Page], profile: Profile) -> Self {
        let (places, errors, reports, misfit) = Default::default();
        Self { code, pages, profile, places, errors, reports, misfit }
    }

    /// That of the run, which decides what is a syntax error.
    pub fn profile(&self) -> Profile {
        self.profile
    }

    /// The part's [`prelude`], if it has one.
    pub fn prelude(&self) -> Option<&'p str> {
        self.pages.iter().find_map(|page| prelude(&page.text))
    }

    /// The [`module`] of the part's library that has this name.
    pub fn module(&self, name: &str) -> Option<&'p str> {
        self.pages.iter().find_map(|page| module(&page.text, name))
    }

    /// The file to run, if there is one and it has no syntax error.
    pub fn entry(
        &mut self,
        language: &dyn Language,
        db: &dyn Db,
        entry: Option<SourceFile>,
    ) -> Result<SourceFile, Vec<Diagnostic>> {
        let file = entry.ok_or_else(|| language.description().no_entry())?;
        let found = language.parse(db, file).diagnostics(self.profile);
        if found.iter().any(Diagnostic::is_error) {
            return Err(found);
        }
        self.report(found);
        Ok(file)
    }

    /// Adds to the run's diagnostics. It runs even if these are errors.
    pub fn report(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.reports.extend(diagnostics);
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
