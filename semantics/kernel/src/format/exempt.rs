//! The lines that stay as they are: those that a comment asks for, and those outside a range.

use std::ops::Range;

use rowan::TextSize;

use super::Lines;
use crate::check::MARKER;
use crate::layout::{Layout, Sort, Start};

/// Whole lines, as ranges of bytes in order and apart.
#[derive(Default)]
pub(super) struct Exempt(Vec<Range<usize>>);

/// What a comment that has `lockstep:` says.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Request {
    Off,
    On,
    Skip,
    /// It silences a finding on one line, which a break could carry away from it.
    Allow,
}

impl Request {
    fn of(comment: &str) -> Option<Self> {
        let mut words = comment.split_once(MARKER)?.1.split(|it: char| !it.is_alphanumeric());
        let mut word = || words.find(|it| !it.is_empty());
        match (word()?, word()?) {
            ("fmt", "off") => Some(Self::Off),
            ("fmt", "on") => Some(Self::On),
            ("fmt", "skip") => Some(Self::Skip),
            ("allow", second) if second != "file" => Some(Self::Allow),
            _ => None,
        }
    }
}

impl Exempt {
    /// The lines that comments exempt from formatting, and those that they keep from breaking.
    pub(super) fn requested(layout: &Layout<'_>) -> (Self, Self) {
        let comments =
            (0..layout.pieces.len()).filter(|it| layout.pieces[*it].sort == Sort::Comment);
        let requests =
            Vec::from_iter(comments.filter_map(|it| Some((it, Request::of(layout.text(it))?))));
        let meant = |wanted: Request| {
            let mut lines = Vec::<Range<usize>>::new();
            for (comment, _) in requests.iter().filter(|(_, request)| *request == wanted) {
                if lines.last().is_none_or(|line| line.end <= *comment) {
                    lines.push(line_meant(layout, *comment));
                }
            }
            lines.into_iter()
        };
        let bytes = |pieces| lines_of(layout, pieces);
        let mut off = Vec::from_iter(meant(Request::Skip).map(|line| bytes(widened(layout, line))));
        let mut since = None;
        for (comment, request) in requests.iter().copied() {
            match request {
                Request::Off => since = since.or(Some(comment)),
                Request::On => off.extend(since.take().map(|start| bytes(start..comment + 1))),
                Request::Skip | Request::Allow => {}
            }
        }
        off.extend(since.map(|start| bytes(start..layout.pieces.len())));
        (Self::of(off), Self::of(meant(Request::Allow).map(bytes).collect()))
    }

    /// These, and all but `lines`.
    pub(super) fn and_outside(mut self, lines: Lines, source: &str) -> Self {
        let after_line = |number: usize| match number.checked_sub(1) {
            Some(index) if index >= source.len() => usize::MAX,
            Some(index) => source.match_indices('\n').nth(index).map_or(usize::MAX, |it| it.0 + 1),
            None => 0,
        };
        let end = Some(after_line(*lines.end())).filter(|end| *end < source.len());
        self.0.push(0..after_line(lines.start().saturating_sub(1)));
        self.0.extend(end.map(|end| end..usize::MAX));
        Self::of(self.0)
    }

    fn of(mut ranges: Vec<Range<usize>>) -> Self {
        ranges.retain(|it| !it.is_empty());
        ranges.sort_by_key(|it| it.start);
        ranges.dedup_by(|later, earlier| {
            let overlaps = later.start <= earlier.end;
            if overlaps {
                earlier.end = earlier.end.max(later.end);
            }
            overlaps
        });
        Self(ranges)
    }

    pub(super) fn has(&self, offset: TextSize) -> bool {
        let offset = usize::from(offset);
        let next = self.0.partition_point(|it| it.end <= offset);
        self.0.get(next).is_some_and(|it| it.start <= offset)
    }
}

/// The pieces of a comment's own line if it has code, and else of the next line of code.
fn line_meant(layout: &Layout<'_>, comment: usize) -> Range<usize> {
    let start_of = |piece: usize| {
        layout.pieces[..=piece].iter().rposition(|it| it.start != Start::No).unwrap_or(0)
    };
    let is_code = |piece: &usize| layout.pieces[*piece].sort == Sort::Code;
    let code = (start_of(comment)..layout.pieces.len()).find(is_code).unwrap_or(comment);
    start_of(code)..layout.next_line(code)
}

/// A line's pieces, with every construct that begins or ends on it.
fn widened(layout: &Layout<'_>, line: Range<usize>) -> Range<usize> {
    let mut all = line.clone();
    let edges = [line.start, line.end].into_iter().filter(|it| *it < layout.pieces.len());
    for frame in edges.flat_map(|edge| layout.all_around(edge)) {
        if line.contains(&frame.first) || line.contains(&frame.last) {
            all = all.start.min(frame.first)..all.end.max(frame.last + 1);
        }
    }
    all
}

/// The bytes of the lines that some pieces are on.
fn lines_of(layout: &Layout<'_>, pieces: Range<usize>) -> Range<usize> {
    let start = usize::from(layout.pieces[pieces.start].range.start());
    let end = usize::from(layout.pieces[pieces.end - 1].range.end());
    let line_end = layout.source[end..].find('\n').map_or(usize::MAX, |it| end + it + 1);
    start - layout.before_on_line(pieces.start).len()..line_end
}
