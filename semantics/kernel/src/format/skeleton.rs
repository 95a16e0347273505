//! What formatting must keep: a tree without its white space.

use rowan::{SyntaxKind, TextRange, TextSize};

use crate::syntax::{Event, Kinds, Role, Tree};

#[derive(PartialEq)]
pub(super) struct Skeleton<'t> {
    code: Vec<Bone<'t>>,
    /// Each comment, with the number of code tokens before it.
    comments: Vec<(usize, &'t str)>,
}

#[derive(PartialEq)]
enum Bone<'t> {
    Token(SyntaxKind, &'t str),
    /// A node, with the number of bones before its first.
    Node(SyntaxKind, usize),
}

impl<'t> Skeleton<'t> {
    pub(super) fn of(tree: &'t Tree, kinds: &Kinds) -> Self {
        let events = tree.events();
        let (mut code, mut comments) = (Vec::with_capacity(events.len()), Vec::new());
        let mut bones_before = Vec::with_capacity(events.len());
        let (mut start, mut tokens) = (TextSize::default(), 0);
        for event in events {
            bones_before.push(code.len());
            match *event {
                Event::Node { kind, first } => {
                    code.push(Bone::Node(kind, bones_before[first as usize]));
                }
                Event::Token { kind, end } => {
                    let range = TextRange::new(std::mem::replace(&mut start, end), end);
                    match (kinds.role)(kind) {
                        Role::Space | Role::Newline => {}
                        Role::LineComment | Role::BlockComment => {
                            comments.push((tokens, tree.text()[range].trim_end()));
                        }
                        Role::Code => {
                            code.push(Bone::Token(kind, &tree.text()[range]));
                            tokens += 1;
                        }
                    }
                }
            }
        }
        Self { code, comments }
    }
}
