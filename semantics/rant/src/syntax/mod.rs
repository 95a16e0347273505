//! Text to lossless tree. Nothing here knows of salsa.
//!
//! The tree has the brackets and delimiters of a program. A sequence is flat, since what its white
//! space and its `-` mean depends on how the names in it were declared: lowering settles that.

mod grammar;
mod kind;
mod lexer;

pub(crate) use grammar::parse_file;
pub(crate) use kind::Kind;
pub(crate) use lexer::{escaped, unquoted};

use lockstep_kernel::syntax::{Role, SyntaxKind};

pub(crate) type Node = rowan::SyntaxNode<Kind>;
pub(crate) type Token = rowan::SyntaxToken<Kind>;
pub(crate) type Element = rowan::SyntaxElement<Kind>;

/// What is directly under a node, without white space and comments.
pub(crate) fn parts(node: &Node) -> impl Iterator<Item = Element> + use<> {
    node.children_with_tokens().filter(|part| part.kind().role() == Role::Code)
}

/// The first token of this kind directly under a node.
pub(crate) fn token(node: &Node, kind: Kind) -> Option<Token> {
    parts(node).find(|part| part.kind() == kind)?.into_token()
}

/// The nodes of this kind directly under a node.
pub(crate) fn children(node: &Node, kind: Kind) -> impl Iterator<Item = Node> + use<> {
    node.children().filter(move |child| child.kind() == kind)
}

/// The first of those.
pub(crate) fn child(node: &Node, kind: Kind) -> Option<Node> {
    children(node, kind).next()
}
