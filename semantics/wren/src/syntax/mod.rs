//! Text to lossless tree. Nothing here knows of salsa.

mod grammar;
mod kind;
mod lexer;
pub(crate) mod literal;

use lockstep_kernel::TextRange;
use lockstep_kernel::syntax::Tree;

pub(crate) use grammar::{Form, parse_as, parse_file};
pub(crate) use kind::{Kind, Precedence};

pub(crate) use lockstep_kernel::syntax::Parts;

pub(crate) type Node = rowan::SyntaxNode<Kind>;
pub(crate) type Token = rowan::SyntaxToken<Kind>;

/// Whether a name in a method that is no local variable is sent to `this`.
pub(crate) fn is_lowercase(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_lowercase())
}

/// Where `0x` stands without a digit.
pub(crate) fn bare_hexadecimal_prefixes(tree: &Tree) -> impl Iterator<Item = TextRange> {
    tree.tokens().map(|token| token.range).filter(|range| &tree.text()[*range] == "0x")
}
