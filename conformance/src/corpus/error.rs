//! Why cases could not be read.

use std::path::PathBuf;

use lockstep_workspace::FileError;
use lockstep_workspace::paths::shown;

use crate::case::CaseError;

/// Why cases could not be read.
#[derive(Debug, thiserror::Error)]
pub(crate) enum CorpusError {
    /// A file or folder could not be read.
    #[error(transparent)]
    File(#[from] FileError),
    /// A file is not well formed.
    #[error("{}:{}", shown(.0), .1)]
    Format(PathBuf, CaseError),
}
