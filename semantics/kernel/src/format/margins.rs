//! Where each line begins.

use rowan::TextSize;

use super::indent::{Indent, Unit, columns, offset_of};
use super::layout::{Frame, FrameId, Layout, Sort, Start};
use super::{Construct, Position};

/// A line that has been begun.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Line {
    /// Its first piece.
    pub(super) piece: usize,
    /// Its indentation in the source.
    pub(super) old: Indent,
    pub(super) new: Indent,
}

/// The lines that began in constructs which have not ended, in order. Only they count for a later
/// line: a body is indented from its `if`, and not from the last line of the condition.
#[derive(Default)]
pub(super) struct OpenLines(Vec<Line>);

impl OpenLines {
    pub(super) fn close_before(&mut self, piece: usize, layout: &Layout<'_>) {
        while self.0.pop_if(|line| layout.around(line.piece).last < piece).is_some() {}
    }

    pub(super) fn push(&mut self, line: Line) {
        self.0.push(line);
    }

    /// The line that a piece counts as being on.
    pub(super) fn at(&self, piece: usize) -> Line {
        let begun = &self.0[..self.0.partition_point(|line| line.piece <= piece)];
        begun.last().copied().unwrap_or_default()
    }
}

/// What is known when a line is about to be written.
pub(super) struct Margins<'a> {
    pub(super) layout: &'a Layout<'a>,
    pub(super) unit: Unit,
    /// The columns of one level in the source.
    pub(super) old_level: usize,
    pub(super) open: &'a OpenLines,
    /// The text so far, and where each piece is in it.
    pub(super) out: &'a str,
    pub(super) offsets: &'a [usize],
}

impl Margins<'_> {
    /// The indentation of the line that a piece begins.
    pub(super) fn indent(&self, piece: usize) -> Indent {
        let (layout, unit) = (self.layout, self.unit);
        let (joint, frame) = (layout.pieces[piece].joint, layout.around(piece));
        let is_code = layout.pieces[piece].sort == Sort::Code;
        if joint.owner == FrameId::FILE && joint.position == Position::Statement {
            return Indent::default();
        }
        match joint.position {
            _ if self.is_disabled_code(piece) => Indent::default(),
            Position::Level => self.open.at(frame.head).new,
            Position::Closer | Position::Divider if is_code => self.edge(frame),
            Position::Divider if self.introduces_divider(piece) => self.edge(frame),
            Position::Statement | Position::Closer | Position::Divider => {
                self.edge(frame).deeper(unit)
            }
            Position::Continuation if layout.stands_apart(frame) => self.edge(frame).deeper(unit),
            Position::Continuation => self.continuation(piece, self.floor(piece).deeper(unit)),
            Position::Loose => self.continuation(piece, self.floor(piece)),
        }
    }

    fn old(&self, piece: usize) -> Indent {
        Indent::of(self.layout.before_on_line(piece), self.unit.tab)
    }

    fn floor(&self, piece: usize) -> Indent {
        self.open.at(self.layout.pieces[piece].joint.floor).new
    }

    /// Whether this is a line of code with a comment sign put in its first column.
    fn is_disabled_code(&self, piece: usize) -> bool {
        let is_comment = self.layout.pieces[piece].sort == Sort::Comment;
        let words = || self.layout.text(piece).trim_start_matches(|it: char| it.is_ascii_punctuation());
        is_comment
            && self.layout.before_on_line(piece).is_empty()
            && (words().starts_with('\t') || words().starts_with("  "))
    }

    /// Whether its author put a comment level with the `else` after it.
    fn introduces_divider(&self, comment: usize) -> bool {
        let base = self.open.at(self.layout.around(comment).head);
        self.old(comment).columns == base.old.columns
    }

    /// The indentation of a frame's closing line.
    fn edge(&self, frame: &Frame) -> Indent {
        let base = self.open.at(frame.head);
        let is_bracket = frame.construct.is_list() || frame.construct == Construct::Plain;
        let closer = self.layout.pieces.get(frame.last).filter(|_| is_bracket);
        if closer.is_none_or(|it| it.start != Start::Written) {
            return base.new;
        }
        let old = self.old(frame.last);
        let opener = self.piece_above(base, old).filter(|it| *it == frame.first);
        opener.map_or(base.new, |opener| self.at_column(self.column(opener), base, old, base.new))
    }

    fn continuation(&self, piece: usize, least: Indent) -> Indent {
        let (layout, unit) = (self.layout, self.unit);
        let (owner, frame) = (layout.pieces[piece].joint.owner, layout.around(piece));
        let base = self.open.at(frame.head);
        let sibling = Some(self.open.at(piece)).filter(|line| {
            line.piece > frame.first && layout.pieces[line.piece].joint.owner == owner
        });
        if layout.pieces[piece].start == Start::Added {
            let sibling = sibling.map(|it| it.new).filter(|it| it.columns >= least.columns);
            return sibling.unwrap_or(base.new.deeper(unit));
        }
        let old = self.old(piece);
        let is_part = |it: &usize| *it == frame.first || layout.pieces[*it].joint.owner == owner;
        let column = match sibling {
            Some(sibling) if sibling.old.columns == old.columns => sibling.new.columns,
            _ if old.columns == base.old.columns + self.old_level => base.new.columns + unit.level,
            _ => match self.piece_above(base, old).filter(is_part) {
                Some(part) => self.column(part),
                None => (base.new.columns + old.columns).saturating_sub(base.old.columns),
            },
        };
        self.at_column(column, base, old, least)
    }

    /// The indentation that reaches a column, with as many tabs beyond `base` as its author used.
    fn at_column(&self, columns: usize, base: Line, old: Indent, least: Indent) -> Indent {
        let one_level = base.new.deeper(self.unit);
        let nesting = base.new.nesting + old.nesting.saturating_sub(base.old.nesting);
        match columns {
            _ if columns <= least.columns => least,
            _ if columns == one_level.columns => one_level,
            _ => Indent { columns, nesting: nesting.min(columns) },
        }
    }

    /// The piece of a line under whose start an indentation ends, in the source.
    fn piece_above(&self, line: Line, old: Indent) -> Option<usize> {
        let layout = self.layout;
        let first = layout.pieces[line.piece];
        if first.start != Start::Written || old.columns <= line.old.columns {
            return None;
        }
        let start = usize::from(first.range.start()) - layout.before_on_line(line.piece).len();
        let offset = start + offset_of(old.columns, &layout.source[start..], self.unit.tab)?;
        let written = &layout.pieces[..self.offsets.len()];
        let found = written.binary_search_by_key(&TextSize::new(offset as u32), |it| it.range.start());
        found.ok().filter(|it| written[line.piece + 1..=*it].iter().all(|it| it.start == Start::No))
    }

    /// The column in which a piece has been written.
    fn column(&self, piece: usize) -> usize {
        let before = &self.out[..self.offsets[piece]];
        columns(&before[before.rfind('\n').map_or(0, |it| it + 1)..], self.unit.tab)
    }
}
