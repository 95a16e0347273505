//! Source text and places in it.

use std::collections::BTreeMap;

use rowan::{TextRange, TextSize};
use smol_str::SmolStr;

/// The files of one program: relative path, with `/` between folders, to text.
pub type Sources = BTreeMap<String, String>;

/// A stretch of one file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    /// The file's key in [`Sources`].
    pub file: SmolStr,
    /// Byte offsets into its text.
    pub range: TextRange,
}

/// A line and a column as editors show them: both from 1, columns in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Position {
    /// Where `offset` lies in `text`.
    pub fn of(text: &str, offset: TextSize) -> Self {
        let before = &text[..text.floor_char_boundary(offset.into())];
        let last_line = before.rsplit('\n').next().unwrap_or_default();
        Self { line: before.matches('\n').count() + 1, column: last_line.chars().count() + 1 }
    }
}

/// What ends the first line of a text, and so any line that is added to it.
pub fn line_end(text: &str) -> &'static str {
    if text.split_once('\n').is_some_and(|(line, _)| line.ends_with('\r')) { "\r\n" } else { "\n" }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters() {
        assert_eq!(Position::of("a\r\né😀x", 9.into()), Position { line: 2, column: 3 });
    }
}
