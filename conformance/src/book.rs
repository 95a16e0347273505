//! The book, as something that runs.

use std::path::Path;
use std::sync::Arc;

use crate::languages::LANGUAGES;

/// The rules of the spec, which are a second implementation of each language.
#[derive(Clone, Debug)]
pub struct Book(pub(crate) Arc<lockstep_workspace::Book>);

/// Why a book cannot be read, or a part of it cannot run.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct BookError(String);

impl BookError {
    fn of(error: impl std::fmt::Display) -> Self {
        Self(error.to_string())
    }
}

impl Book {
    /// The one that is compiled in.
    pub fn built_in() -> Self {
        Self(Arc::new(lockstep_workspace::Book::built_in()))
    }

    /// A copy of `spec/book`, which may have been edited.
    pub fn read(folder: &Path) -> Result<Self, BookError> {
        Ok(Self(Arc::new(lockstep_workspace::Book::read(folder).map_err(BookError::of)?)))
    }

    /// The names of the languages that it runs, which are all those of this build.
    pub fn languages(&self) -> Vec<&'static str> {
        LANGUAGES.iter().map(|it| it.name()).collect()
    }

    /// Checks the part of each. The result is their warnings, and an error has each mistake of
    /// the first that cannot run, all with chapter and line.
    pub fn check(&self) -> Result<Vec<String>, BookError> {
        let warnings =
            LANGUAGES.iter().map(|it| self.0.part(it.language).map(|part| self.0.warnings(part)));
        Ok(warnings.collect::<Result<Vec<_>, _>>().map_err(BookError::of)?.concat())
    }
}
