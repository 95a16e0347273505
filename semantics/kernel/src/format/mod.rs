//! The language-independent half of the formatter: comment placement, line ends and indentation,
//! and the check that nothing but layout changed.

mod printer;
mod skeleton;
mod writer;

pub use printer::{Gap, Printer};
use skeleton::Skeleton;

pub use crate::style::{Indentation, Style};
use crate::{Description, Diagnostic, Language, Limits};

/// Why a file was not formatted.
#[derive(Debug, thiserror::Error)]
pub enum FormatError {
    /// It does not parse.
    #[error("it has syntax errors")]
    Syntax(Vec<Diagnostic>),
    /// The result would not read the same.
    #[error("formatting would change its tree or its comments; this is a bug in Lockstep")]
    Changed,
}

/// Formats the text of the file `path`. The result is parsed again, and returned only if it has
/// the same tree and the same comments.
pub fn format(
    language: &dyn Language,
    path: &str,
    text: &str,
    style: &Style,
    limits: &Limits,
) -> Result<String, FormatError> {
    let Description { parse, kinds, .. } = language.description();
    let before = parse(path, text, limits.nesting);
    if !before.errors.is_empty() {
        return Err(FormatError::Syntax(before.errors));
    }
    let formatted = language.layout(&before, style);
    if formatted == text {
        return Ok(formatted);
    }
    let after = parse(path, &formatted, limits.nesting);
    let same = after.errors.is_empty()
        && Skeleton::of(&before.tree, kinds) == Skeleton::of(&after.tree, kinds);
    if same { Ok(formatted) } else { Err(FormatError::Changed) }
}
