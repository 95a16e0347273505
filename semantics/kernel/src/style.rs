//! What a user may choose about layout.

/// The character that indents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Indentation {
    /// Spaces.
    Spaces,
    /// Tabs, and spaces for alignment.
    Tabs,
}

/// What a user may choose about layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    /// The longest line wanted.
    pub width: usize,
    /// The columns of one level; the file's own if absent.
    pub indent: Option<u8>,
    /// The character that indents; the file's own if absent.
    pub indentation: Option<Indentation>,
    /// The columns of a tab; those of one level if absent.
    pub tab_width: Option<u8>,
    /// Whether white space at the end of a line is taken away.
    pub trims_lines: bool,
    /// Whether the last line has a line end.
    pub ends_last_line: bool,
}

impl Style {
    /// The width at which no line is too long.
    pub const ANY_WIDTH: usize = usize::MAX;
}

impl Default for Style {
    fn default() -> Self {
        Self {
            width: 100,
            indent: None,
            indentation: None,
            tab_width: None,
            trims_lines: true,
            ends_last_line: true,
        }
    }
}
