//! Where each line begins.

use rowan::TextSize;

use super::indent::{Indent, Unit, columns, offset_of};
use super::{Construct, Position};
use crate::layout::{Frame, FrameId, Layout, Piece, Sort, Start};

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
#[derive(Clone, Copy)]
pub(super) struct OpenLines<'a>(&'a [Line]);

impl<'a> OpenLines<'a> {
    /// Those of some lines that are still open before a piece.
    pub(super) fn before(piece: usize, lines: &'a [Line], layout: &Layout<'_>) -> Self {
        let last_open = lines.iter().rposition(|line| layout.around(line.piece).last >= piece);
        Self(&lines[..last_open.map_or(0, |it| it + 1)])
    }

    /// Adds a line to some others, and forgets those that are closed by then.
    pub(super) fn begin(line: Line, lines: &mut Vec<Line>, layout: &Layout<'_>) {
        lines.truncate(OpenLines::before(line.piece, lines, layout).0.len());
        lines.push(line);
    }

    /// The line that a piece counts as being on.
    pub(super) fn at(self, piece: usize) -> Line {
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
    pub(super) open: OpenLines<'a>,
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
        if let Some(inset) = layout.pieces[piece].inset {
            return self.row(piece, inset.into());
        }
        match joint.position {
            _ if self.is_anchored(piece) => self.old(piece),
            Position::Statement if joint.owner == FrameId::FILE => Indent::default(),
            Position::Level => self.open.at(frame.head).new,
            Position::Closer | Position::Divider if is_code => self.edge(frame),
            Position::Divider if self.introduces_divider(piece) => self.edge(frame),
            Position::Statement | Position::Closer | Position::Divider => {
                self.edge(frame).deeper(unit)
            }
            Position::Continuation if layout.stands_apart(frame) => self.edge(frame).deeper(unit),
            Position::Continuation if !self.is_forced(piece) => {
                self.continuation(piece, self.floor(piece).deeper(unit))
            }
            Position::Continuation | Position::Loose => self.continuation(piece, self.floor(piece)),
        }
    }

    /// The indentation of a row of a table.
    fn row(&self, piece: usize, inset: usize) -> Indent {
        let frame = self.layout.around(piece);
        if frame.construct == Construct::Conditional {
            let base = self.open.at(frame.head);
            return self.at_column(base.new.columns + inset, base, self.old(piece), base.new);
        }
        let edge = self.edge(frame).deeper(self.unit);
        Indent { columns: edge.columns + inset, ..edge }
    }

    fn old(&self, piece: usize) -> Indent {
        Indent::of(self.layout.before_on_line(piece), self.unit.tab)
    }

    fn floor(&self, piece: usize) -> Indent {
        self.open.at(self.layout.pieces[piece].joint.floor).new
    }

    /// Whether a piece belongs where it is, whatever is around it.
    fn is_anchored(&self, piece: usize) -> bool {
        let Piece { sort, start, joint, .. } = self.layout.pieces[piece];
        let (text, indent) = (self.layout.text(piece), || self.layout.before_on_line(piece));
        let mut later = text.lines().skip(1).filter(|it| !it.trim().is_empty()).peekable();
        let words = text.trim_start_matches(|it: char| it.is_ascii_punctuation());
        match (sort, later.peek()) {
            _ if start != Start::Written => false,
            // Code with a comment sign put in its first column.
            (Sort::Comment, None) => {
                indent().is_empty() && (words.starts_with('\t') || words.starts_with("  "))
            }
            // A comment moves only as a whole.
            (Sort::Comment, Some(_)) => {
                indent().is_empty() || !later.all(|it| it.starts_with(indent()))
            }
            // A string that opens in the column where it closes, at the margin.
            (_, Some(_)) => {
                joint.position == Position::Continuation
                    && indent().is_empty()
                    && later.last().is_some_and(|it| !it.starts_with(char::is_whitespace))
            }
            _ => false,
        }
    }

    /// Whether a comment is what makes a line begin here, away from any operator or comma. Such a
    /// line may stay level with its statement, so that files which are formatted that way pass.
    fn is_forced(&self, piece: usize) -> bool {
        let (pieces, construct) = (&self.layout.pieces, self.layout.around(piece).construct);
        pieces[piece - 1..=piece].iter().any(|it| it.sort == Sort::Comment)
            && !construct.is_list()
            && !matches!(construct, Construct::Operators(_))
    }

    /// Whether its author put a comment level with the `else` after it.
    fn introduces_divider(&self, comment: usize) -> bool {
        let base = self.open.at(self.layout.around(comment).head);
        self.old(comment).columns == base.old.columns
    }

    /// The indentation of a frame's closing line. It is that of its opening line, unless its author
    /// put the bracket under the opening one, or in line with a chain around it.
    fn edge(&self, frame: &Frame) -> Indent {
        let base = self.open.at(frame.head);
        let Some(closer) = self.layout.closing_line(frame) else { return base.new };
        let old = self.old(closer);
        let depth = old.columns.saturating_sub(base.old.columns);
        let levels = depth / self.old_level;
        match self.piece_above(base, old) {
            Some(opener) if opener == frame.first && frame.construct != Construct::Block => {
                self.at_column(self.column(opener), base, old, base.new)
            }
            _ if levels > 0
                && depth.is_multiple_of(self.old_level)
                && levels <= self.chains_around(frame, base) =>
            {
                base.new.deeper_by(levels, self.unit)
            }
            _ => base.new,
        }
    }

    /// How many constructs that may have continuation lines begin on a line, and hold a frame.
    fn chains_around(&self, frame: &Frame, line: Line) -> usize {
        let layout = self.layout;
        let around = layout.all_around(frame.last).skip(1).take_while(|it| it.first >= line.piece);
        let hangs = |outer: &&Frame| match outer.construct {
            Construct::Series if layout.is_bracketed(outer) => false,
            Construct::Series | Construct::Operators(_) if frame.construct.is_list() => true,
            construct => {
                (construct.is_chain() || construct == Construct::Series) && outer.is_broken
            }
        };
        around.filter(hangs).count()
    }

    fn continuation(&self, piece: usize, least: Indent) -> Indent {
        let (layout, unit) = (self.layout, self.unit);
        let (owner, frame) = (layout.pieces[piece].joint.owner, layout.around(piece));
        let base = self.open.at(frame.head);
        let sibling = Some(self.open.at(piece)).filter(|line| {
            line.piece > frame.first && layout.pieces[line.piece].joint.owner == owner
        });
        if let Start::Added { levels } = layout.pieces[piece].start {
            let sibling = sibling.map(|it| it.new).filter(|it| it.columns >= least.columns);
            return sibling.unwrap_or(base.new.deeper_by(levels.into(), unit));
        }
        let old = self.old(piece);
        let is_part = |it: &usize| *it == frame.first || layout.pieces[*it].joint.owner == owner;
        // An item under the first of a list that begins a continuation line is far enough in.
        let is_under_first = frame.construct.is_list()
            && frame.first == base.piece
            && layout.pieces[base.piece].joint.position != Position::Statement
            && self.piece_above(base, old) == Some(frame.first + 1);
        let least = if is_under_first { base.new } else { least };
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
        let found =
            written.binary_search_by_key(&TextSize::new(offset as u32), |it| it.range.start());
        found.ok().filter(|it| written[line.piece + 1..=*it].iter().all(|it| it.start == Start::No))
    }

    /// The column in which a piece has been written.
    fn column(&self, piece: usize) -> usize {
        let before = &self.out[..self.offsets[piece]];
        columns(&before[before.rfind('\n').map_or(0, |it| it + 1)..], self.unit.tab)
    }
}
