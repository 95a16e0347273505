//! Constructs whose spaces line things up, and so are not the usual ones.
//!
//! Columns are counted from the edge of a table, so that it is still one after it has moved.

use std::collections::BTreeMap;
use std::ops::Range;

use rowan::{TextRange, TextSize};

use super::indent::{advance, columns};
use super::{Construct, Position, Space};
use crate::layout::{FrameId, Layout, Sort, Start};

/// Fewer columns of a grid than this can line up by chance.
const FEWEST_CELLS: usize = 3;

/// The code of one line of a table.
struct Row {
    pieces: Range<usize>,
    /// Its indentation, from the edge of the table.
    inset: u8,
}

/// Amends the gaps of every such construct.
pub(super) fn keep(layout: &mut Layout<'_>, tab: usize) {
    let starts = layout.pieces.iter().enumerate().filter(|(index, it)| {
        let construct = || layout.around(*index).construct;
        it.start != Start::No
            && it.sort == Sort::Code
            && matches!(construct(), Construct::Collection | Construct::Conditional)
    });
    let mut starts = Vec::from_iter(starts.map(|(index, it)| (it.joint.owner, index)));
    starts.sort_unstable();
    for lines in starts.chunk_by(|one, other| one.0 == other.0) {
        let (id, starts) = (lines[0].0, Vec::from_iter(lines.iter().map(|it| it.1)));
        let (frame, position) = (layout[id], |piece: &usize| layout.pieces[*piece].joint.position);
        let table = Table { layout, id, tab };
        let rows = if frame.construct == Construct::Conditional {
            table.choices(&starts)
        } else if starts.iter().any(|it| position(it) == Position::Loose) {
            // The first item stands above those that follow a comma.
            layout.pieces[frame.first + 1].joint.space = Space::One;
            None
        } else {
            table.grid(&Vec::from_iter(
                starts.into_iter().filter(|it| position(it) != Position::Closer),
            ))
        };
        for Row { pieces, inset } in rows.into_iter().flatten() {
            if pieces.start > frame.first {
                layout.pieces[pieces.start].inset = Some(inset);
            }
            for piece in layout.pieces[pieces].iter_mut().skip(1) {
                (piece.joint.space, piece.joint.may_break) = (Space::Kept, false);
            }
        }
    }
}

/// A frame that may be a table.
struct Table<'a> {
    layout: &'a Layout<'a>,
    id: FrameId,
    tab: usize,
}

impl Table<'_> {
    /// The rows of a collection, if they are all of it, and their cells line up, at the left or at
    /// the right, only because of their padding.
    fn grid(&self, starts: &[usize]) -> Option<Vec<Row>> {
        let (layout, frame) = (self.layout, &self.layout[self.id]);
        let [first, _, ..] = starts else { return None };
        if layout.pieces[frame.first + 1..*first].iter().any(|it| it.sort == Sort::Code) {
            return None;
        }
        let edge = starts.iter().map(|it| self.indent(*it)).min()?;
        let rows = self.rows(starts, edge, frame.last)?;
        let edges = Vec::from_iter(rows.iter().map(|row| self.cell_edges(row)));
        let model = &edges[0];
        let lines_up = |side: usize| {
            edges.iter().all(|it| it.iter().zip(model).skip(side).step_by(2).all(|(a, b)| a == b))
        };
        let full_rows = edges.iter().take_while(|it| it.len() == model.len()).count();
        let is_padded_grid = model.len().div_ceil(2) >= FEWEST_CELLS
            && full_rows >= (rows.len() - 1).max(2)
            && lines_up(0) != lines_up(1);
        is_padded_grid.then_some(rows)
    }

    /// The columns in which the cells of a row begin and end, in turn. The last has no end.
    fn cell_edges(&self, row: &Row) -> Vec<usize> {
        let range = |piece: usize| self.layout.pieces[piece].range;
        let inner = row.pieces.start + 1..row.pieces.end - 1;
        let commas = inner.filter(|it| self.layout.text(*it) == ",");
        let edges = commas.flat_map(|comma| [range(comma - 1).end(), range(comma + 1).start()]);
        self.columns(row, std::iter::once(range(row.pieces.start).start()).chain(edges))
    }

    /// The rows of a conditional, from the line on which it begins, if they have padding and all of
    /// it lines its parts up.
    fn choices(&self, starts: &[usize]) -> Option<Vec<Row>> {
        let (layout, frame) = (self.layout, &self.layout[self.id]);
        let is_own = |piece: usize| layout.pieces[piece].joint.owner == self.id;
        let head = layout.pieces[..=frame.first].iter().rposition(|it| it.start != Start::No)?;
        let starts = [&[head], starts].concat();
        let mut next_lines = starts.iter().map(|it| layout.next_line(*it));
        if layout.around(head).last < frame.last
            || !next_lines.all(|it| it > frame.last || is_own(it))
        {
            return None;
        }
        let rows = self.rows(&starts, self.indent(head), frame.last + 1)?;
        // The white space before each part, by its column. One that begins a row has none.
        let mut stops = BTreeMap::<usize, Vec<Option<&str>>>::new();
        let is_padding = |gap: &str| !matches!(gap, "" | " ");
        for row in &rows {
            let offsets = row.pieces.clone().map(|it| layout.pieces[it].range.start());
            for (piece, column) in row.pieces.clone().zip(self.columns(row, offsets)) {
                let gap = (piece > row.pieces.start).then(|| &layout.source[layout.gap(piece)]);
                if is_own(piece) || piece == frame.first {
                    stops.entry(column).or_default().push(gap);
                } else if gap.is_some_and(is_padding) {
                    return None;
                }
            }
        }
        let is_stray = |gaps: &Vec<_>| matches!(gaps[..], [Some(gap)] if is_padding(gap));
        // A column that misses more than the last choice can line up by chance.
        let is_padded = |gaps: &Vec<Option<&str>>| {
            let mut inner = gaps.iter().flatten();
            gaps.len() + 1 >= rows.len()
                && inner.next().is_some_and(|first| inner.any(|it| it != first))
        };
        (stops.values().any(is_padded) && !stops.values().any(is_stray)).then_some(rows)
    }

    /// The lines that some pieces begin, up to a comment or to `end`. None may be left of `edge`.
    fn rows(&self, starts: &[usize], edge: usize, end: usize) -> Option<Vec<Row>> {
        let row = |start: &usize| {
            let line = *start..self.layout.next_line(*start).min(end);
            let end = line.clone().find(|it| self.layout.pieces[*it].sort != Sort::Code);
            let inset = self.indent(*start).checked_sub(edge)?.try_into().ok()?;
            Some(Row { pieces: line.start..end.unwrap_or(line.end), inset })
        };
        starts.iter().map(row).collect()
    }

    fn indent(&self, start: usize) -> usize {
        columns(self.layout.before_on_line(start), self.tab)
    }

    /// The columns of some places in a row, which come in order.
    fn columns(&self, row: &Row, offsets: impl Iterator<Item = TextSize>) -> Vec<usize> {
        let mut done = self.layout.pieces[row.pieces.start].range.start();
        let mut column = row.inset.into();
        let reach = |offset| {
            column = advance(column, &self.layout.source[TextRange::new(done, offset)], self.tab);
            done = offset;
            column
        };
        offsets.map(reach).collect()
    }
}
