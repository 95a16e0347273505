//! What is wrong with one file.

use std::io;
use std::path::{Path, PathBuf};

use crate::paths::shown;

/// A file that could not be read or written.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", shown(path))]
pub struct FileError {
    /// Which file.
    pub path: PathBuf,
    /// Why.
    pub cause: io::Error,
}

impl FileError {
    /// Makes a function that blames an error on `path`.
    pub fn at(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self { path: path.to_owned(), cause }
    }

    /// An error that the system did not raise.
    pub fn new(path: &Path, cause: impl Into<String>) -> Self {
        Self::at(path)(io::Error::other(cause.into()))
    }
}
