//! A tree to a graph of moves, each of which names the one after it.

use std::ops::Range;

use la_arena::{Arena, Idx};
use lockstep_kernel::with_stack;

use super::set::Set;
use super::syntax::{Anchor, Bounds, Direction, Node, NodeId, Tree};

pub(super) type MoveId = Idx<Move>;

#[derive(Debug)]
pub(super) struct Program {
    pub(super) moves: Arena<Move>,
    pub(super) start: MoveId,
    /// How many numbers a search keeps. The start and the end of each group come first.
    pub(super) registers: usize,
    pub(super) ignores_case: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Register(pub(super) usize);

impl Register {
    pub(super) fn of_group(group: usize) -> [Self; 2] {
        [Self(2 * group), Self(2 * group + 1)]
    }
}

#[derive(Debug)]
pub(super) enum Move {
    Accept,
    /// Takes as many units of a set as it may, and gives them back one by one.
    Units {
        set: Set,
        bounds: Bounds,
        direction: Direction,
        next: MoveId,
    },
    Anchor {
        anchor: Anchor,
        next: MoveId,
    },
    Either {
        first: MoveId,
        second: MoveId,
    },
    /// Notes the position.
    Mark {
        mark: Register,
        next: MoveId,
    },
    /// Sets a group to the text between a mark and the position.
    Capture {
        group: usize,
        mark: Register,
        next: MoveId,
    },
    Reference {
        group: usize,
        direction: Direction,
        next: MoveId,
    },
    Look {
        is_negated: bool,
        body: MoveId,
        next: MoveId,
    },
    /// Begins a repetition.
    Reset {
        count: Register,
        next: MoveId,
    },
    /// Decides between one more turn and going on.
    Repeat {
        count: Register,
        bounds: Bounds,
        turn: MoveId,
        next: MoveId,
    },
    /// Unsets the groups of a repetition, before each turn.
    Forget {
        groups: Range<usize>,
        next: MoveId,
    },
    /// Ends a turn. One that was optional must have moved from its mark.
    Count {
        count: Register,
        least: usize,
        mark: Register,
        next: MoveId,
    },
}

impl Program {
    pub(super) fn of(tree: &Tree, ignores_case: bool) -> Self {
        let mut moves = Arena::new();
        let accept = moves.alloc(Move::Accept);
        let mut program =
            Self { moves, start: accept, registers: 2 * tree.names.len(), ignores_case };
        program.start = program.add(tree, tree.root, Direction::Forward, accept);
        program
    }

    fn register(&mut self) -> Register {
        self.registers += 1;
        Register(self.registers - 1)
    }

    /// The first move of matching `node`, and then going on with `next`.
    fn add(&mut self, tree: &Tree, node: NodeId, direction: Direction, next: MoveId) -> MoveId {
        let before =
            |this: &mut Self, next, node| with_stack(|| this.add(tree, node, direction, next));
        let first = match tree.nodes[node] {
            Node::Unit(ref set) => {
                let bounds = Bounds { least: 1, most: 1, is_greedy: true };
                Move::Units { set: set.clone(), bounds, direction, next }
            }
            Node::Anchor(anchor) => Move::Anchor { anchor, next },
            Node::Sequence(ref terms) => {
                let precede = |next, term: &NodeId| before(self, next, *term);
                return match direction {
                    Direction::Forward => terms.iter().rfold(next, precede),
                    Direction::Backward => terms.iter().fold(next, precede),
                };
            }
            Node::Either(first, second) => Move::Either {
                first: before(self, next, first),
                second: before(self, next, second),
            },
            Node::Group(group, body) => {
                let mark = self.register();
                let capture = self.moves.alloc(Move::Capture { group, mark, next });
                Move::Mark { mark, next: before(self, capture, body) }
            }
            Node::Reference(group) => Move::Reference { group, direction, next },
            Node::Look { direction, is_negated, body } => {
                let accept = self.moves.alloc(Move::Accept);
                let body = with_stack(|| self.add(tree, body, direction, accept));
                Move::Look { is_negated, body, next }
            }
            Node::Repeat { body, bounds, .. }
                if bounds.is_greedy
                    && let Node::Unit(set) = &tree.nodes[body] =>
            {
                Move::Units { set: set.clone(), bounds, direction, next }
            }
            Node::Repeat { body, bounds, ref groups } => {
                let (count, mark) = (self.register(), self.register());
                // The turn leads back here, so the move is filled in last.
                let repeat = self.moves.alloc(Move::Accept);
                let end = self.moves.alloc(Move::Count {
                    count,
                    least: bounds.least,
                    mark,
                    next: repeat,
                });
                let body = before(self, end, body);
                let forget = self.moves.alloc(Move::Forget { groups: groups.clone(), next: body });
                let turn = self.moves.alloc(Move::Mark { mark, next: forget });
                self.moves[repeat] = Move::Repeat { count, bounds, turn, next };
                Move::Reset { count, next: repeat }
            }
        };
        self.moves.alloc(first)
    }
}
