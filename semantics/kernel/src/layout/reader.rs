//! From a tree to a layout.

use rowan::{Language as _, TextRange, TextSize};

use super::{
    Construct, Frame, FrameId, Gap, Grammar, Joint, Layout, Piece, Position, Sort, Space, Start,
};
use crate::syntax::{Outline, Role, SyntaxKind, Token, Tree};
use crate::with_stack;

impl<'t> Layout<'t> {
    /// That of a tree without errors.
    pub fn of<G: Grammar>(tree: &'t Tree, grammar: &G) -> Self {
        let owner = FrameId::FILE;
        let file = Frame {
            construct: Construct::Block,
            parent: owner,
            head: 0,
            first: 0,
            second: 0,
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
        let asides = asides(tree, grammar);
        let mut reader = Reader { grammar, asides: &asides, layout, joint: edge };
        Outline::read(tree, |root| {
            if let Some(root) = root {
                reader.asides_before(root.range.start());
                reader.children(root, owner, 0);
            }
            reader.joint = Joint { space: grammar.last_space(root), ..edge };
        });
        let end = TextSize::of(tree.text());
        reader.asides_before(end);
        reader.push(TextRange::empty(end), Sort::Code);
        let mut layout = reader.layout;
        for edge in [0, layout.pieces.len() - 1] {
            layout.pieces[edge].start = Start::Written;
        }
        layout
    }
}

/// The comments and the separators of a tree, in order.
fn asides<G: Grammar>(tree: &Tree, grammar: &G) -> Vec<(TextRange, Sort)> {
    let aside = |Token { kind, range }| match G::Kind::kind_from_raw(kind).role() {
        Role::LineComment | Role::BlockComment => {
            let length = TextSize::of(grammar.trim(&tree.text()[range]));
            Some((TextRange::at(range.start(), length), Sort::Comment))
        }
        Role::Newline if !tree.text()[range].ends_with(['\r', '\n']) => {
            Some((range, Sort::Separator))
        }
        Role::Newline | Role::Space | Role::Code => None,
    };
    tree.tokens().filter_map(aside).collect()
}

struct Reader<'t, 'g, G> {
    grammar: &'g G,
    /// Those that have not been reached.
    asides: &'g [(TextRange, Sort)],
    layout: Layout<'t>,
    /// That before the next token.
    joint: Joint,
}

impl<G: Grammar> Reader<'_, '_, G> {
    fn children(&mut self, parent: &Outline<'_, G::Kind>, owner: FrameId, mut floor: usize) {
        for (index, after) in parent.children.iter().enumerate() {
            if let Some(before) = parent.children[..index].last() {
                let (gap, grammar) = (Gap { parent, before, after }, self.grammar);
                let (space, position) = (grammar.space(gap), grammar.position(gap));
                let may_break = grammar.may_break(gap);
                self.joint = Joint { owner, floor, space, position, may_break };
                self.asides_before(after.range.start());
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
                    second: first,
                    last: first,
                    is_broken: false,
                });
                let floor = if construct.is_list() { first } else { floor };
                self.children(node, FrameId(id as u32), floor);
                let Layout { pieces, frames, .. } = &mut self.layout;
                let second = (first + 1..pieces.len()).find(|it| pieces[*it].sort == Sort::Code);
                (frames[id].second, frames[id].last) = (second.unwrap_or(first), pieces.len() - 1);
            }
        });
    }

    /// Takes the comments and separators between the last piece and `end`.
    fn asides_before(&mut self, end: TextSize) {
        while let [(range, sort), rest @ ..] = self.asides
            && range.start() < end
        {
            self.asides = rest;
            // One inside a string is a part of its piece.
            if self.layout.pieces.last().is_none_or(|last| last.range.end() <= range.start()) {
                self.push(*range, *sort);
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
