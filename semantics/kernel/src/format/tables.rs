//! Collections whose spaces line things up, and so are not the usual ones.

use std::ops::Range;

use rowan::TextRange;

use super::indent::{advance, columns};
use super::{Construct, Position, Space};
use crate::layout::{Frame, FrameId, Layout, Sort, Start};

/// Fewer columns than this can line up by chance.
const FEWEST_CELLS: usize = 3;

/// Amends the gaps of every such collection.
pub(super) fn keep(layout: &mut Layout<'_>, tab: usize) {
    let starts = layout.pieces.iter().enumerate().filter(|(_, it)| it.start != Start::No);
    let starts = starts.filter(|(index, it)| {
        it.sort == Sort::Code && layout.around(*index).construct == Construct::Collection
    });
    let mut starts = Vec::from_iter(starts.map(|(index, it)| (it.joint.owner, index)));
    starts.sort_unstable();
    for lines in starts.chunk_by(|one, other| one.0 == other.0) {
        let (id, position) = (lines[0].0, |piece: usize| layout.pieces[piece].joint.position);
        let opener = layout[id].first;
        if lines.iter().any(|(_, piece)| position(*piece) == Position::Loose) {
            // The first item stands above those that follow a comma.
            layout.pieces[opener + 1].joint.space = Space::One;
            continue;
        }
        let starts = lines.iter().map(|it| it.1).filter(|it| position(*it) != Position::Closer);
        let rows = Vec::from_iter(starts.map(|start| row(layout, &layout[id], start)));
        if is_padded_grid(layout, id, &rows, tab) {
            keep_rows(layout, rows, tab);
        }
    }
}

/// The code of a line, without the collection's closing bracket.
fn row(layout: &Layout<'_>, frame: &Frame, start: usize) -> Range<usize> {
    let line = start..layout.next_line(start).min(frame.last);
    start..line.clone().find(|it| layout.pieces[*it].sort != Sort::Code).unwrap_or(line.end)
}

/// Whether some rows are all of a collection, and their cells line up, at the left or at the right,
/// only because of their padding.
fn is_padded_grid(layout: &Layout<'_>, id: FrameId, rows: &[Range<usize>], tab: usize) -> bool {
    let is_code = |piece: usize| layout.pieces[piece].sort == Sort::Code;
    let [first, _, ..] = rows else { return false };
    if (layout[id].first + 1..first.start).any(is_code) {
        return false;
    }
    let rows = Vec::from_iter(rows.iter().map(|row| cell_edges(layout, row.clone(), tab)));
    let model = &rows[0];
    let lines_up = |side: usize| {
        rows.iter().all(|edges| edges.iter().zip(model).skip(side).step_by(2).all(|(a, b)| a == b))
    };
    let full_rows = rows.iter().take_while(|edges| edges.len() == model.len()).count();
    model.len().div_ceil(2) >= FEWEST_CELLS
        && full_rows >= (rows.len() - 1).max(2)
        && lines_up(0) != lines_up(1)
}

/// The columns in which the cells of a row begin and end, in turn. The last has no end.
fn cell_edges(layout: &Layout<'_>, row: Range<usize>, tab: usize) -> Vec<usize> {
    let range = |piece: usize| layout.pieces[piece].range;
    let commas = (row.start + 1..row.end - 1).filter(|it| layout.text(*it) == ",");
    let offsets = commas.flat_map(|comma| [range(comma - 1).end(), range(comma + 1).start()]);
    let (mut done, mut edges) = (range(row.start).start(), Vec::new());
    let mut column = columns(layout.before_on_line(row.start), tab);
    for offset in std::iter::once(done).chain(offsets) {
        column = advance(column, &layout.source[TextRange::new(done, offset)], tab);
        done = offset;
        edges.push(column);
    }
    edges
}

fn keep_rows(layout: &mut Layout<'_>, rows: Vec<Range<usize>>, tab: usize) {
    let indent = |row: &Range<usize>| columns(layout.before_on_line(row.start), tab);
    let indents = Vec::from_iter(rows.iter().map(indent));
    let least = indents.iter().copied().min().unwrap_or(0);
    for (row, indent) in rows.into_iter().zip(indents) {
        layout.pieces[row.start].inset = Some(u8::try_from(indent - least).unwrap_or(0));
        layout.pieces[row].iter_mut().skip(1).for_each(|it| it.joint.space = Space::Kept);
    }
}
