//! Text to lossless tree. Nothing here knows of salsa.

mod grammar;
mod kind;
mod lexer;
mod oddities;

pub(crate) use grammar::{STATIC_ERRORS, module_error, parse_file};
pub(crate) use kind::Kind;
pub(crate) use lexer::lone_returns;
pub(crate) use oddities::{SWALLOWED_KEYWORD, has_accident, quirks, swallowed_keywords};

pub(crate) use lockstep_kernel::syntax::Parts;

pub(crate) type Node = rowan::SyntaxNode<Kind>;
pub(crate) type Token = rowan::SyntaxToken<Kind>;

/// The name directly under a node.
pub(crate) fn identifier(node: &Node) -> Option<Token> {
    node.code().find(|word| word.kind() == Kind::Identifier)
}

/// An expression without the parentheses around it.
pub(crate) fn unparenthesised(mut node: Node) -> Node {
    while node.kind() == Kind::Parenthesised
        && let Some(inner) = node.first_child()
    {
        node = inner;
    }
    node
}

/// The head of the function whose body a [`Kind::Definition`] holds.
pub(crate) fn function_head(definition: &Node) -> Option<Node> {
    definition.first_child()?.descendants().find(|node| node.kind() == Kind::FunctionHead)
}
