//! The formatter. The author decides where lines break; it decides spaces and indentation, and adds
//! a break only to a line that is too long and has a good place for one. It never joins lines.
//!
//! A language's [`Grammar`] turns a tree into a [`Layout`]. All that is done with one is decided
//! here, alike for every language.

mod comments;
mod detect;
mod exempt;
mod indent;
mod margins;
mod skeleton;
mod tables;
mod wrap;
mod writer;

use std::ops::RangeInclusive;

pub use crate::layout::{Construct, Gap, Grammar, Layout, Position, Precedence, Space};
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

/// Lines of a file, counted from 1.
pub type Lines = RangeInclusive<usize>;

/// Every line of any file.
pub const ALL_LINES: Lines = 1..=usize::MAX;

/// Formats the text of the file `path`. The result is parsed again, and returned only if it has
/// the same tree and the same comments.
pub fn format(
    language: &dyn Language,
    path: &str,
    text: &str,
    style: &Style,
    limits: &Limits,
) -> Result<String, FormatError> {
    format_lines(language, path, text, ALL_LINES, style, limits)
}

/// As [`format()`], but all other lines stay as they are.
pub fn format_lines(
    language: &dyn Language,
    path: &str,
    text: &str,
    lines: Lines,
    style: &Style,
    limits: &Limits,
) -> Result<String, FormatError> {
    let Description { parse, kinds, .. } = language.description();
    let before = parse(path, text, limits.nesting);
    if !before.errors.is_empty() {
        return Err(FormatError::Syntax(before.errors));
    }
    let formatted = writer::write(language.layout(&before), lines, style);
    if formatted == text {
        return Ok(formatted);
    }
    let after = parse(path, &formatted, limits.nesting);
    let is_same = after.errors.is_empty() && skeleton::is_same(&before.tree, &after.tree, kinds);
    if is_same { Ok(formatted) } else { Err(FormatError::Changed) }
}
