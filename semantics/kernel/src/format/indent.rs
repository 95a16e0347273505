//! Columns, and the white space that begins a line.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Indentation;

/// How a file is indented.
#[derive(Clone, Copy, Debug)]
pub(super) struct Unit {
    pub(super) indentation: Indentation,
    /// The columns of one level.
    pub(super) level: usize,
    /// The columns from one tab stop to the next.
    pub(super) tab: usize,
}

/// The white space that begins a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Indent {
    pub(super) columns: usize,
    /// How many of them are nesting, which tabs may stand for. The rest are alignment.
    pub(super) nesting: usize,
}

impl Indent {
    pub(super) fn of(white_space: &str, tab: usize) -> Self {
        let tabs = white_space.bytes().take_while(|it| *it == b'\t').count();
        Self { columns: columns(white_space, tab), nesting: tabs * tab }
    }

    pub(super) fn deeper(self, unit: Unit) -> Self {
        self.deeper_by(1, unit)
    }

    pub(super) fn deeper_by(self, levels: usize, unit: Unit) -> Self {
        let step = levels * unit.level;
        Self { columns: self.columns + step, nesting: self.nesting + step }
    }

    pub(super) fn write(self, unit: Unit, out: &mut String) {
        let tabs = if unit.indentation == Indentation::Tabs { self.nesting / unit.tab } else { 0 };
        out.extend(std::iter::repeat_n('\t', tabs));
        out.extend(std::iter::repeat_n(' ', self.columns - tabs * unit.tab));
    }
}

/// The columns that the start of a line takes.
pub(super) fn columns(text: &str, tab: usize) -> usize {
    advance(0, text, tab)
}

/// The column after a text that begins in `column`.
pub(super) fn advance(column: usize, text: &str, tab: usize) -> usize {
    let width = |run: &str| if run.is_ascii() { run.len() } else { run.width() };
    let mut runs = text.split('\t').map(width);
    let first = column + runs.next().unwrap_or(0);
    runs.fold(first, |so_far, run| next_stop(so_far, tab) + run)
}

/// The offset in a line of the character that begins in this column.
pub(super) fn offset_of(column: usize, line: &str, tab: usize) -> Option<usize> {
    let mut reached = 0;
    for (offset, character) in line.char_indices() {
        reached = match character {
            _ if reached == column => return Some(offset),
            _ if reached > column || character == '\n' => break,
            '\t' => next_stop(reached, tab),
            _ => reached + character.width().unwrap_or(1),
        };
    }
    None
}

pub(super) fn next_stop(column: usize, tab: usize) -> usize {
    (column / tab + 1) * tab
}
