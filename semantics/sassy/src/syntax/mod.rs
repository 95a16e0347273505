//! Text to lossless tree. Nothing here knows of salsa.

mod grammar;
mod kind;
mod lexer;
pub(crate) mod literal;

pub(crate) use grammar::{ERRATA, parse_expression, parse_file};
pub(crate) use kind::Kind;

use lockstep_kernel::syntax::{Role, SyntaxKind};

pub(crate) type Node = rowan::SyntaxNode<Kind>;
pub(crate) type Token = rowan::SyntaxToken<Kind>;

/// A node's own tokens, without spaces and comments.
pub(crate) fn tokens(node: &Node) -> impl Iterator<Item = Token> + use<> {
    let all = node.children_with_tokens().filter_map(rowan::NodeOrToken::into_token);
    all.filter(|token| token.kind().role() == Role::Code)
}

/// A node's first own token of this kind.
pub(crate) fn token(node: &Node, kind: Kind) -> Option<Token> {
    tokens(node).find(|token| token.kind() == kind)
}

/// A node's first child of this kind.
pub(crate) fn child(node: &Node, kind: Kind) -> Option<Node> {
    node.children().find(|child| child.kind() == kind)
}

/// A node's children of this kind.
pub(crate) fn children(node: &Node, kind: Kind) -> impl Iterator<Item = Node> + use<> {
    node.children().filter(move |child| child.kind() == kind)
}

/// A node's children that are expressions.
pub(crate) fn expressions(node: &Node) -> impl Iterator<Item = Node> + use<> {
    node.children().filter(|child| child.kind().is_expression())
}
