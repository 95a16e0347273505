//! What a user may choose about layout.

/// The character that indents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Indentation {
    /// Spaces.
    Spaces,
    /// One tab for each level.
    Tabs,
}

/// What a user may choose about layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    /// The longest line wanted.
    pub width: usize,
    /// The columns of one level; the language's custom if absent.
    pub indent: Option<u8>,
    /// The character that indents.
    pub indentation: Indentation,
}

impl Default for Style {
    fn default() -> Self {
        Self { width: 100, indent: None, indentation: Indentation::Spaces }
    }
}
