//! Writes a layout, line by line.

use std::ops::Range;

use rowan::TextSize;

use super::comments::{self, Remark};
use super::exempt::Exempt;
use super::indent::{Indent, Unit, columns};
use super::margins::{Line, Margins, OpenLines};
use super::wrap::LongLine;
use super::{Construct, Lines, Position, Space, Style, detect, tables};
use crate::layout::{Layout, Piece, Sort, Start};
use crate::line_end;

pub(super) fn write(mut layout: Layout<'_>, lines: Lines, style: &Style) -> String {
    tables::keep(&mut layout, detect::tab_width(style));
    let (off, unbroken) = Exempt::requested(&layout);
    let (unit, old_level) = detect::unit(&layout, &off, style);
    let mut writer = Writer {
        style,
        unit,
        old_level,
        line_end: line_end(layout.source),
        exempt: off.and_outside(lines, layout.source),
        unbroken,
        lines: Vec::new(),
        out: String::with_capacity(layout.source.len() + layout.source.len() / 8),
        offsets: Vec::with_capacity(layout.pieces.len()),
        line_number: 0,
        remarks: Vec::new(),
        layout,
    };
    let mut piece = 0;
    while piece < writer.layout.pieces.len() {
        piece = writer.line(piece);
    }
    comments::aligned(writer.out, &writer.remarks, unit)
}

struct Writer<'t> {
    layout: Layout<'t>,
    style: &'t Style,
    unit: Unit,
    old_level: usize,
    line_end: &'static str,
    exempt: Exempt,
    unbroken: Exempt,
    /// The lines that may still be open.
    lines: Vec<Line>,
    out: String,
    /// Where each piece is in `out`.
    offsets: Vec<usize>,
    line_number: usize,
    remarks: Vec<Remark<'t>>,
}

impl<'t> Writer<'t> {
    /// Writes the line that a piece begins, and gives the piece that begins the next.
    fn line(&mut self, first: usize) -> usize {
        let line = self.begin_line(first);
        let mut end = self.layout.next_line(first);
        for piece in first..end {
            if piece > first {
                self.out += self.space(piece);
            }
            self.offsets.push(self.out.len());
            if piece == first && self.layout.pieces[piece].sort == Sort::Comment {
                self.leading_comment(line);
            } else {
                self.out += self.layout.text(piece);
            }
        }
        let (breaks, levels) = self.breaks(first..end, line.new).unwrap_or_default();
        breaks.iter().for_each(|piece| self.layout.pieces[*piece].start = Start::Added { levels });
        if let Some(next) = breaks.first().copied() {
            self.out.truncate(self.offsets[next - 1] + self.layout.text(next - 1).len());
            self.offsets.truncate(next);
            end = next;
        }
        self.note_remark(line, end - 1);
        end
    }

    /// Ends the line before a piece, and indents the piece.
    fn begin_line(&mut self, piece: usize) -> Line {
        let earlier = self.lines.last().copied().unwrap_or_default();
        let (old, kept) = match self.layout.pieces[piece].start {
            Start::Added { .. } => {
                self.out += self.line_end;
                self.line_number += 1;
                (earlier.old, None)
            }
            _ => {
                let written = self.layout.before_on_line(piece);
                self.line_ends(piece);
                (Indent::of(written, self.unit.tab), self.keeps_indent(piece).then_some(written))
            }
        };
        let new = if kept.is_some() { old } else { self.indent(piece) };
        match kept {
            _ if piece + 1 == self.layout.pieces.len() => {}
            Some(written) => self.out += written,
            None => new.write(self.unit, &mut self.out),
        }
        let line = Line { piece, old, new };
        OpenLines::begin(line, &mut self.lines, &self.layout);
        line
    }

    fn indent(&self, piece: usize) -> Indent {
        let Self { layout, out, offsets, .. } = self;
        let open = OpenLines::before(piece, &self.lines, layout);
        Margins { layout, unit: self.unit, old_level: self.old_level, open, out, offsets }
            .indent(piece)
    }

    /// Writes a comment that begins a line. Its later lines move as its first has.
    fn leading_comment(&mut self, Line { piece, .. }: Line) {
        let old = self.layout.before_on_line(piece);
        let new = self.out[self.out.rfind('\n').map_or(0, |it| it + 1)..].to_owned();
        for (index, line) in self.layout.text(piece).split_inclusive('\n').enumerate() {
            match line.strip_prefix(old).filter(|it| index > 0 && !it.trim().is_empty()) {
                Some(rest) => self.out.extend([&new, rest]),
                None => self.out += line,
            }
        }
    }

    /// Writes the line ends before a piece: none at the start of the file, one at its end, and
    /// elsewhere enough for one blank line.
    fn line_ends(&mut self, piece: usize) {
        let (gap, space) = (self.layout.gap(piece), self.layout.pieces[piece].joint.space);
        let (text, is_last) = (&self.layout.source[gap], piece + 1 == self.layout.pieces.len());
        let mut wanted = if piece == 0 { 0 } else { 2 - usize::from(is_last) };
        let line_end = if is_last && !self.style.ends_last_line { "" } else { self.line_end };
        let lines = text.split_inclusive('\n').filter(|line| is_last || line.ends_with('\n'));
        let mut start = gap.start();
        for line in lines.chain((is_last && text.is_empty()).then_some("")) {
            let is_exempt = space == Space::Verbatim || self.exempt.has(start);
            start += TextSize::of(line);
            match (is_exempt, wanted) {
                (true, _) => self.out += line,
                (false, 0) => continue,
                (false, _) if self.style.trims_lines => self.out += line_end,
                (false, _) => self.out.extend([line.trim_end_matches(['\r', '\n']), line_end]),
            }
            wanted = wanted.saturating_sub(1);
            self.line_number += 1;
        }
    }

    /// Whether the indentation of a piece must stay as it is.
    fn keeps_indent(&self, piece: usize) -> bool {
        let Piece { range, sort, joint, .. } = self.layout.pieces[piece];
        let gap = self.layout.gap(piece);
        let follows_space = || {
            !self.layout.source[gap].starts_with(['\r', '\n'])
                && (!self.style.trims_lines || self.exempt.has(gap.start()))
        };
        joint.space == Space::Verbatim
            || (joint.space == Space::Fragile && follows_space())
            || self.exempt.has(range.start())
            // It would move all its lines.
            || (sort == Sort::Comment && self.exempt.has(range.end()))
    }

    /// What stands before a piece within a line.
    fn space(&self, piece: usize) -> &'t str {
        let [before, after] = [piece - 1, piece].map(|it| &self.layout.pieces[it]);
        let written = &self.layout.source[self.layout.gap(piece)];
        let ends_line = || self.layout.pieces[piece + 1].start != Start::No;
        match (before.sort, after.sort, after.joint.space) {
            (_, _, Space::Verbatim) => written,
            _ if self.exempt.has(after.range.start()) => written,
            (Sort::Code, Sort::Code, Space::Kept | Space::Fragile) => written,
            (Sort::Code, Sort::Code, Space::None) | (_, Sort::Separator, _) => "",
            (_, Sort::Comment, _) if ends_line() => " ",
            (Sort::Separator, _, _) | (_, _, Space::One) => " ",
            _ if written.is_empty() => "",
            _ => " ",
        }
    }

    /// Where the line just written should break, and how many levels in the new lines go. A comment
    /// at its end does not count.
    fn breaks(&self, line: Range<usize>, indent: Indent) -> Option<(Vec<usize>, u8)> {
        let Self { layout, out, offsets, .. } = self;
        let room = self.style.width.saturating_sub(indent.columns);
        let last = line.clone().rfind(|it| layout.pieces[*it].sort != Sort::Comment)?;
        let text = &out[offsets[line.start]..]
            [..offsets[last] - offsets[line.start] + layout.text(last).len()];
        let first = layout.pieces[line.start];
        let is_exempt = [&self.exempt, &self.unbroken].iter().any(|it| it.has(first.range.start()));
        if text.len() <= room || is_exempt {
            return None;
        }
        let next = layout.pieces[line.end].joint.position;
        // A break would undo what the next line is aligned with.
        if next == Position::Continuation
            && self.indent(line.end).columns > indent.deeper(self.unit).columns
        {
            return None;
        }
        // The head of a block is set off from its body.
        let mut opened =
            layout.all_around(line.end).take_while(|it| it.first >= line.start).peekable();
        let is_head = next == Position::Statement
            && opened.peek().is_some()
            && opened.all(|it| it.construct != Construct::Calls);
        let levels = 1 + u8::from(is_head);
        let (pieces, level) = (line.start..last + 1, self.unit.level * usize::from(levels));
        let long = LongLine { layout, pieces, out, offsets, width: self.style.width, room, level };
        Some((long.breaks(), levels))
    }

    /// Remembers the last piece of a line, if it is a comment that may stand in a column.
    fn note_remark(&mut self, line: Line, last: usize) {
        let (layout, piece) = (&self.layout, self.layout.pieces[last]);
        if piece.sort != Sort::Comment {
            return;
        }
        let before = layout.before_on_line(last);
        let old_column = columns(before, self.unit.tab);
        let old_gap = &before[before.trim_end().len()..];
        let goes_on = |above: &Remark<'_>| {
            above.line + 1 == self.line_number && above.old_column == old_column
        };
        let is_alone = last == line.piece;
        if is_alone && (old_column == line.new.columns || !self.remarks.last().is_some_and(goes_on))
        {
            return;
        }
        let end = self.offsets[last];
        self.remarks.push(Remark {
            line: self.line_number,
            gap: self.out[..end].trim_end_matches([' ', '\t']).len()..end,
            old_gap,
            old_column,
            moved_column: (old_column + line.new.columns).saturating_sub(line.old.columns),
            is_exempt: piece.joint.space == Space::Verbatim || self.exempt.has(piece.range.start()),
        });
    }
}
