//! Text to lossless tree. Nothing here knows of salsa.

mod grammar;
mod kind;
mod lexer;
pub(crate) mod literal;

pub(crate) use grammar::{BODY_WITHOUT_EXPRESSION, parse_file};
pub(crate) use kind::Kind;
pub(crate) use lexer::is_space;

use lockstep_kernel::syntax::{Role, SyntaxKind};

pub(crate) type Node = rowan::SyntaxNode<Kind>;
pub(crate) type Token = rowan::SyntaxToken<Kind>;

/// The tokens directly under a node, without spaces and comments.
pub(crate) fn code(node: &Node) -> impl Iterator<Item = Token> + use<> {
    node.children_with_tokens()
        .filter_map(|child| child.into_token().filter(|token| token.kind().role() == Role::Code))
}

/// The names directly under a node.
pub(crate) fn names(node: &Node) -> impl Iterator<Item = Token> + use<> {
    code(node).filter(|token| token.kind() == Kind::Word)
}

pub(crate) fn has_keyword(node: &Node, keyword: &str) -> bool {
    code(node).any(|token| token.kind() == Kind::Keyword && token.text() == keyword)
}

/// The nodes of one kind directly under a node.
pub(crate) fn children(node: &Node, kind: Kind) -> impl Iterator<Item = Node> + use<> {
    node.children().filter(move |child| child.kind() == kind)
}

/// Parentheses only group: `(a.f)(b)` is `a.f(b)`.
pub(crate) fn ungrouped(node: Node) -> Node {
    let inner = |node: &Node| node.first_child().filter(|_| node.kind() == Kind::Group);
    std::iter::successors(inner(&node), inner).last().unwrap_or(node)
}
