//! A tree as borrowed slices, for a reader that only descends. It is far cheaper than rowan's.

use rowan::{NodeOrToken, TextRange, TextSize};
use typed_arena::Arena;

use super::{Event, SyntaxKind, Tree};

/// A node or a token, with everything under it.
#[derive(Clone, Copy, Debug)]
pub struct Outline<'t, K> {
    /// Its kind.
    pub kind: K,
    contents: NodeOrToken<&'t [Self], &'t str>,
}

impl<'t, K: SyntaxKind> Outline<'t, K> {
    /// Lends the root of `tree` to `reader`.
    pub fn read(tree: &Tree, reader: impl FnOnce(&Outline<'_, K>)) {
        let arena = Arena::with_capacity(tree.events().len());
        // The parts that have no parent yet, each with the index of its last event.
        let mut orphans: Vec<(usize, Outline<'_, K>)> = Vec::new();
        let mut start = TextSize::default();
        for (index, event) in tree.events().iter().enumerate() {
            let (kind, contents) = match *event {
                Event::Token { kind, end } => {
                    let range = TextRange::new(std::mem::replace(&mut start, end), end);
                    (kind, NodeOrToken::Token(&tree.text()[range]))
                }
                Event::Node { kind, first } => {
                    let earlier = orphans.iter().rposition(|(last, _)| *last < first as usize);
                    let children = orphans.drain(earlier.map_or(0, |it| it + 1)..);
                    (kind, NodeOrToken::Node(&*arena.alloc_extend(children.map(|it| it.1))))
                }
            };
            orphans.push((index, Outline { kind: K::kind_from_raw(kind), contents }));
        }
        if let Some((_, root)) = orphans.last() {
            reader(root);
        }
    }

    /// Its nodes and tokens, in order. A token has none.
    pub fn children(&self) -> std::slice::Iter<'t, Self> {
        self.contents.into_node().unwrap_or_default().iter()
    }

    /// Its text, if it is a token.
    pub fn token_text(&self) -> Option<&'t str> {
        self.contents.into_token()
    }

    /// Whether it is a node, though perhaps an empty one.
    pub fn is_node(&self) -> bool {
        self.contents.as_node().is_some()
    }
}
