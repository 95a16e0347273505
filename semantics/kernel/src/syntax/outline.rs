//! A tree's code as borrowed slices, for a reader that only descends. It is far cheaper to build
//! than rowan's.

use rowan::{TextRange, TextSize};
use typed_arena::Arena;

use super::{Event, Role, SyntaxKind, Tree};

/// A node or a token, with the code under it. White space, comments and the nodes that hold
/// nothing else are left out.
#[derive(Clone, Copy, Debug)]
pub struct Outline<'t, K> {
    /// Its kind.
    pub kind: K,
    /// From its first token to its last.
    pub range: TextRange,
    /// Its nodes and tokens, in order. A token has none.
    pub children: &'t [Self],
    source: &'t str,
}

impl<'t, K: SyntaxKind> Outline<'t, K> {
    /// Lends the root of `tree` to `reader`, if it has any code.
    pub fn read<T>(tree: &Tree, reader: impl FnOnce(Option<&Outline<'_, K>>) -> T) -> T {
        let (arena, source) = (Arena::with_capacity(tree.events().len()), tree.text());
        // The parts that have no parent yet, each with the index of its last event.
        let mut orphans: Vec<(usize, Outline<'_, K>)> = Vec::new();
        let mut start = TextSize::default();
        for (index, event) in tree.events().iter().enumerate() {
            let (kind, range, children) = match *event {
                Event::Token { kind, end } => {
                    let range = TextRange::new(std::mem::replace(&mut start, end), end);
                    let kind = K::kind_from_raw(kind);
                    if kind.role() != Role::Code {
                        continue;
                    }
                    (kind, range, &[][..])
                }
                Event::Node { kind, first } => {
                    let earlier = orphans.iter().rposition(|(last, _)| *last < first as usize);
                    let children = orphans.drain(earlier.map_or(0, |it| it + 1)..);
                    let children = &*arena.alloc_extend(children.map(|it| it.1));
                    let Some((first, last)) = children.first().zip(children.last()) else {
                        continue;
                    };
                    (K::kind_from_raw(kind), first.range.cover(last.range), children)
                }
            };
            orphans.push((index, Outline { kind, range, children, source }));
        }
        reader(orphans.last().map(|(_, root)| root))
    }

    /// Its text.
    pub fn text(&self) -> &'t str {
        &self.source[self.range]
    }

    /// Whether it is a node.
    pub fn is_node(&self) -> bool {
        !self.children.is_empty()
    }

    /// Its first child of this kind.
    pub fn child(&self, kind: K) -> Option<&'t Self> {
        self.children.iter().find(|child| child.kind == kind)
    }

    /// Itself, its first child, the first child of that, and so on down to a token.
    pub fn firsts(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |it| it.children.first())
    }

    /// Itself, its last child, the last child of that, and so on down to a token.
    pub fn lasts(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |it| it.children.last())
    }
}
