//! What formatting must keep: a tree without its white space.

use rowan::{SyntaxKind, TextRange, TextSize};

use crate::syntax::{Event, Kinds, Role, Tree};

/// Whether two trees have the same code, and the same comments in the same gaps.
pub(super) fn is_same(one: &Tree, other: &Tree, kinds: &Kinds) -> bool {
    let (mut comments, mut other_comments) = (Vec::new(), Vec::new());
    bones(one, kinds, &mut comments).eq(bones(other, kinds, &mut other_comments))
        && comments.len() == other_comments.len()
        && comments.into_iter().zip(other_comments).all(is_same_comment)
}

/// A comment of several lines is indented as a whole.
fn is_same_comment(((gap, text), (other_gap, other)): ((u32, &str), (u32, &str))) -> bool {
    gap == other_gap && text.lines().map(str::trim_start).eq(other.lines().map(str::trim_start))
}

#[derive(PartialEq)]
enum Bone<'t> {
    Token(SyntaxKind, &'t str),
    /// A node, with the number of bones before its first.
    Node(SyntaxKind, u32),
}

/// The code of a tree. Each comment goes to `comments`, with the number of tokens before it.
fn bones<'t>(
    tree: &'t Tree,
    kinds: &Kinds,
    comments: &mut Vec<(u32, &'t str)>,
) -> impl Iterator<Item = Bone<'t>> {
    let mut bones_before = Vec::with_capacity(tree.events().len());
    let (mut start, mut bones, mut tokens) = (TextSize::default(), 0, 0);
    tree.events().iter().filter_map(move |event| {
        bones_before.push(bones);
        let bone = match *event {
            Event::Node { kind, first } => Bone::Node(kind, bones_before[first as usize]),
            Event::Token { kind, end } => {
                let text = &tree.text()[TextRange::new(std::mem::replace(&mut start, end), end)];
                match (kinds.role)(kind) {
                    Role::Space | Role::Newline => return None,
                    Role::LineComment | Role::BlockComment => {
                        comments.push((tokens, text.trim_end()));
                        return None;
                    }
                    Role::Code => tokens += 1,
                }
                Bone::Token(kind, text)
            }
        };
        bones += 1;
        Some(bone)
    })
}
