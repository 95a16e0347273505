//! Text to lossless tree. Nothing here knows of salsa.

mod foreign;
mod grammar;
mod kind;
mod lexer;
pub(crate) mod literal;

pub(crate) use grammar::{ERRATA, parse_expression, parse_file};
pub(crate) use kind::Kind;

pub(crate) use lockstep_kernel::syntax::Parts;

pub(crate) type Node = rowan::SyntaxNode<Kind>;
pub(crate) type Token = rowan::SyntaxToken<Kind>;

/// A node's children that are expressions.
pub(crate) fn expressions(node: &Node) -> impl Iterator<Item = Node> + use<> {
    node.children().filter(|child| child.kind().is_expression())
}
