//! A file as the formatter sees it in any language: a row of pieces, each with what its language
//! says of the gap before it.

mod grammar;
mod reader;

use std::ops::Index;

use rowan::TextRange;

pub use grammar::{Construct, Gap, Grammar, Position, Precedence, Space};

/// A file, as the formatter sees it in any language.
pub struct Layout<'t> {
    pub(crate) source: &'t str,
    /// The last is empty, and stands for the end of the file.
    pub(crate) pieces: Vec<Piece>,
    /// A frame comes before those inside it.
    frames: Vec<Frame>,
    pub(crate) custom_indent: u8,
}

/// A token or a comment, and the gap before it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub(crate) range: TextRange,
    pub(crate) sort: Sort,
    pub(crate) start: Start,
    /// If it begins a row of a table: the columns by which that is deeper than the widest row of a
    /// grid, or than the first line of a conditional.
    pub(crate) inset: Option<u8>,
    pub(crate) joint: Joint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Code,
    Comment,
    /// A line end that is written out, such as `;`.
    Separator,
}

/// Whether a piece begins a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Start {
    No,
    /// By its author's choice.
    Written,
    /// Since the line was too long, so many levels in from where its construct begins.
    Added {
        levels: u8,
    },
}

/// What is known of a gap between two tokens. The comments in it share that.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Joint {
    /// The innermost frame around it.
    pub(crate) owner: FrameId,
    /// The first piece of the innermost statement or list around it.
    pub(crate) floor: usize,
    pub(crate) space: Space,
    pub(crate) position: Position,
    pub(crate) may_break: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FrameId(u32);

impl FrameId {
    pub(crate) const FILE: Self = Self(0);
}

/// A construct of several pieces. A chain is one frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub(crate) construct: Construct,
    pub(crate) parent: FrameId,
    /// The piece from whose line its own are indented: its first, or that of what it is the body of.
    pub(crate) head: usize,
    pub(crate) first: usize,
    /// Its second piece of code, or its only one.
    pub(crate) second: usize,
    pub(crate) last: usize,
    /// Whether its author began a line in one of its own gaps.
    pub(crate) is_broken: bool,
}

impl<'t> Layout<'t> {
    /// The text of a piece.
    pub(crate) fn text(&self, piece: usize) -> &'t str {
        &self.source[self.pieces[piece].range]
    }

    /// Where the white space before a piece is.
    pub(crate) fn gap(&self, piece: usize) -> TextRange {
        let start = piece.checked_sub(1).map(|before| self.pieces[before].range.end());
        TextRange::new(start.unwrap_or_default(), self.pieces[piece].range.start())
    }

    /// The source from the start of a piece's line up to the piece.
    pub(crate) fn before_on_line(&self, piece: usize) -> &'t str {
        let before = &self.source[..self.pieces[piece].range.start().into()];
        &before[before.rfind('\n').map_or(0, |it| it + 1)..]
    }

    /// The first piece after this one that begins a line.
    pub(crate) fn next_line(&self, piece: usize) -> usize {
        let later = self.pieces[piece + 1..].iter().position(|it| it.start != Start::No);
        later.map_or(self.pieces.len(), |distance| piece + 1 + distance)
    }

    /// The innermost frame around the gap before a piece.
    pub(crate) fn around(&self, piece: usize) -> &Frame {
        &self[self.pieces[piece].joint.owner]
    }

    /// The frames around the gap before a piece, innermost first, without that of the file.
    pub(crate) fn all_around(&self, piece: usize) -> impl Iterator<Item = &Frame> {
        let ids = std::iter::successors(Some(self.pieces[piece].joint.owner), |id| {
            Some(self[*id].parent)
        });
        ids.take_while(|id| *id != FrameId::FILE).map(|id| &self[id])
    }

    /// Whether a frame ends with a closing bracket of its own.
    pub(crate) fn is_bracketed(&self, frame: &Frame) -> bool {
        self.pieces[frame.last].joint.position == Position::Closer
            && std::ptr::eq(self.around(frame.last), frame)
    }

    /// A frame's closing bracket, if its author began a line with it.
    pub(crate) fn closing_line(&self, frame: &Frame) -> Option<usize> {
        let is_written = self.pieces.get(frame.last)?.start == Start::Written;
        (is_written && self.is_bracketed(frame)).then_some(frame.last)
    }

    /// Whether a list has lines of its own, as a block has: one ends with its opening bracket, and
    /// one begins with its closing bracket.
    pub(crate) fn stands_apart(&self, frame: &Frame) -> bool {
        frame.construct.is_list()
            && self.is_bracketed(frame)
            && self.pieces[frame.last].start != Start::No
            && self.pieces[frame.second].start != Start::No
    }
}

impl Index<FrameId> for Layout<'_> {
    type Output = Frame;

    fn index(&self, id: FrameId) -> &Frame {
        &self.frames[id.0 as usize]
    }
}
