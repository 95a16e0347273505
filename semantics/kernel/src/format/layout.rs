//! A file as a row of pieces, each with what its language says of the gap before it.

use std::iter::Peekable;
use std::ops::Index;

use rowan::{Language as _, TextRange, TextSize};

use super::{Construct, Gap, Grammar, Position, Space};
use crate::syntax::{Outline, Role, SyntaxKind, Token, Tree};
use crate::with_stack;

/// A file, as the formatter sees it in any language.
pub struct Layout<'t> {
    pub(super) source: &'t str,
    /// The last is empty, and stands for the end of the file.
    pub(super) pieces: Vec<Piece>,
    /// A frame comes before those inside it.
    frames: Vec<Frame>,
    pub(super) custom_indent: u8,
}

/// A token or a comment, and the gap before it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub(super) range: TextRange,
    pub(super) sort: Sort,
    pub(super) start: Start,
    /// If it begins a row of a grid: the columns by which that is deeper than the widest row.
    pub(super) inset: Option<u8>,
    pub(super) joint: Joint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Code,
    Comment,
    /// A line end that is written out, such as `;`.
    Separator,
}

/// Whether a piece begins a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Start {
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
pub(super) struct Joint {
    /// The innermost frame around it.
    pub(super) owner: FrameId,
    /// The first piece of the innermost statement or list around it.
    pub(super) floor: usize,
    pub(super) space: Space,
    pub(super) position: Position,
    pub(super) may_break: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct FrameId(u32);

impl FrameId {
    pub(super) const FILE: Self = Self(0);
}

/// A construct of several pieces. A chain is one frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub(super) construct: Construct,
    pub(super) parent: FrameId,
    /// The piece from whose line its own are indented: its first, or that of what it is the body of.
    pub(super) head: usize,
    pub(super) first: usize,
    pub(super) last: usize,
    /// Whether its author began a line in one of its own gaps.
    pub(super) is_broken: bool,
}

impl<'t> Layout<'t> {
    /// That of a tree without errors.
    pub fn of<G: Grammar>(tree: &'t Tree, grammar: &G) -> Self {
        let owner = FrameId::FILE;
        let file = Frame {
            construct: Construct::Block,
            parent: owner,
            head: 0,
            first: 0,
            last: usize::MAX,
            is_broken: false,
        };
        let (space, position) = (Space::None, Position::Statement);
        let edge = Joint { owner, floor: 0, space, position, may_break: false };
        let layout = Self {
            source: tree.text(),
            pieces: Vec::with_capacity(tree.events().len() / 2),
            frames: vec![file],
            custom_indent: G::INDENT,
        };
        let mut reader = Reader { grammar, tokens: tree.tokens().peekable(), layout, joint: edge };
        Outline::read(tree, |root| {
            if let Some(root) = root {
                reader.comments_before(root.range.start());
                reader.children(root, owner, 0);
            }
            reader.joint = Joint { space: grammar.last_space(root), ..edge };
        });
        let end = TextSize::of(tree.text());
        reader.comments_before(end);
        reader.push(TextRange::empty(end), Sort::Code);
        let mut layout = reader.layout;
        for edge in [0, layout.pieces.len() - 1] {
            layout.pieces[edge].start = Start::Written;
        }
        layout
    }

    /// The text of a piece.
    pub(super) fn text(&self, piece: usize) -> &'t str {
        &self.source[self.pieces[piece].range]
    }

    /// Where the white space before a piece is.
    pub(super) fn gap(&self, piece: usize) -> TextRange {
        let start = piece.checked_sub(1).map(|before| self.pieces[before].range.end());
        TextRange::new(start.unwrap_or_default(), self.pieces[piece].range.start())
    }

    /// The source from the start of a piece's line up to the piece.
    pub(super) fn before_on_line(&self, piece: usize) -> &'t str {
        let before = &self.source[..self.pieces[piece].range.start().into()];
        &before[before.rfind('\n').map_or(0, |it| it + 1)..]
    }

    /// The first piece after this one that begins a line.
    pub(super) fn next_line(&self, piece: usize) -> usize {
        let later = self.pieces[piece + 1..].iter().position(|it| it.start != Start::No);
        later.map_or(self.pieces.len(), |distance| piece + 1 + distance)
    }

    /// The innermost frame around the gap before a piece.
    pub(super) fn around(&self, piece: usize) -> &Frame {
        &self[self.pieces[piece].joint.owner]
    }

    /// The frames around the gap before a piece, innermost first, without that of the file.
    pub(super) fn all_around(&self, piece: usize) -> impl Iterator<Item = &Frame> {
        let ids = std::iter::successors(Some(self.pieces[piece].joint.owner), |id| {
            Some(self[*id].parent)
        });
        ids.take_while(|id| *id != FrameId::FILE).map(|id| &self[id])
    }

    /// Whether a frame ends with a closing bracket of its own.
    pub(super) fn is_bracketed(&self, frame: &Frame) -> bool {
        self.pieces[frame.last].joint.position == Position::Closer
            && std::ptr::eq(self.around(frame.last), frame)
    }

    /// A frame's closing bracket, if its author began a line with it.
    pub(super) fn closing_line(&self, frame: &Frame) -> Option<usize> {
        let is_written = self.pieces.get(frame.last)?.start == Start::Written;
        (is_written && self.is_bracketed(frame)).then_some(frame.last)
    }

    /// Whether a list has lines of its own, as a block has: one ends with its opening bracket, and
    /// one begins with its closing bracket.
    pub(super) fn stands_apart(&self, frame: &Frame) -> bool {
        let first_item = self.pieces[frame.first + 1..].iter().find(|it| it.sort == Sort::Code);
        frame.construct.is_list()
            && self.is_bracketed(frame)
            && self.pieces[frame.last].start != Start::No
            && first_item.is_some_and(|it| it.start != Start::No)
    }
}

impl Index<FrameId> for Layout<'_> {
    type Output = Frame;

    fn index(&self, id: FrameId) -> &Frame {
        &self.frames[id.0 as usize]
    }
}

struct Reader<'t, 'g, G, T: Iterator> {
    grammar: &'g G,
    tokens: Peekable<T>,
    layout: Layout<'t>,
    /// That before the next token.
    joint: Joint,
}

impl<G: Grammar, T: Iterator<Item = Token<rowan::SyntaxKind>>> Reader<'_, '_, G, T> {
    fn children(&mut self, parent: &Outline<'_, G::Kind>, owner: FrameId, mut floor: usize) {
        for (index, after) in parent.children.iter().enumerate() {
            if let Some(before) = parent.children[..index].last() {
                let (gap, grammar) = (Gap { parent, before, after }, self.grammar);
                let (space, position) = (grammar.space(gap), grammar.position(gap));
                let may_break = grammar.may_break(gap);
                self.joint = Joint { owner, floor, space, position, may_break };
                self.comments_before(after.range.start());
                if position == Position::Statement {
                    floor = self.layout.pieces.len();
                }
            }
            let is_at_an_end = index == 0 || index + 1 == parent.children.len();
            self.part(after, owner, floor, is_at_an_end);
        }
    }

    fn part(&mut self, node: &Outline<'_, G::Kind>, parent: FrameId, floor: usize, is_link: bool) {
        if !node.is_node() {
            return self.push(node.range, Sort::Code);
        }
        let construct = match self.grammar.construct(node) {
            Construct::Plain if node.children.len() == 1 => Construct::Transparent,
            construct => construct,
        };
        let around = self.layout[parent];
        let is_link = is_link && construct.is_chain() && construct == around.construct;
        with_stack(|| match construct {
            Construct::Verbatim => self.push(node.range, Sort::Code),
            _ if is_link || construct == Construct::Transparent => {
                self.children(node, parent, floor)
            }
            _ => {
                let (id, first) = (self.layout.frames.len(), self.layout.pieces.len());
                let is_body = self.joint.position == Position::Level && self.joint.owner == parent;
                let head = if is_body { around.head } else { first };
                self.layout.frames.push(Frame {
                    construct,
                    parent,
                    head,
                    first,
                    last: first,
                    is_broken: false,
                });
                let floor = if construct.is_list() { first } else { floor };
                self.children(node, FrameId(id as u32), floor);
                self.layout.frames[id].last = self.layout.pieces.len() - 1;
            }
        });
    }

    /// Takes the comments and separators between the last piece and `end`.
    fn comments_before(&mut self, end: TextSize) {
        let done = self.layout.pieces.last().map(|it| it.range.end()).unwrap_or_default();
        while let Some(Token { kind, range }) = self.tokens.next_if(|it| it.range.start() < end) {
            if range.start() < done {
                continue;
            }
            let text = &self.layout.source[range];
            match G::Kind::kind_from_raw(kind).role() {
                Role::LineComment | Role::BlockComment => {
                    let length = TextSize::of(self.grammar.trim(text));
                    self.push(TextRange::at(range.start(), length), Sort::Comment);
                }
                Role::Newline if !text.ends_with(['\r', '\n']) => self.push(range, Sort::Separator),
                Role::Newline | Role::Space | Role::Code => {}
            }
        }
    }

    fn push(&mut self, range: TextRange, sort: Sort) {
        let (Layout { source, pieces, frames, .. }, mut joint) = (&mut self.layout, self.joint);
        let done = pieces.last().map(|it| it.range.end()).unwrap_or_default();
        let gap = &source.as_bytes()[done.into()..range.start().into()];
        // Whether a carriage return alone ends a line differs by language, and by place.
        let is_lone_return =
            |(at, byte): (usize, &u8)| *byte == b'\r' && gap.get(at + 1) != Some(&b'\n');
        if gap.iter().enumerate().any(is_lone_return) {
            joint.space = Space::Verbatim;
        }
        let start = if gap.contains(&b'\n') { Start::Written } else { Start::No };
        frames[joint.owner.0 as usize].is_broken |= start == Start::Written;
        pieces.push(Piece { range, sort, start, inset: None, joint });
    }
}
