//! Text to lossless tree. Nothing here knows of salsa.

mod grammar;
mod kind;
mod lexer;
pub(crate) mod literal;
mod modernise;

pub(crate) use grammar::parse_file;
pub(crate) use kind::Kind;

use lockstep_kernel::syntax::{Role, SyntaxKind};

pub(crate) type Node = rowan::SyntaxNode<Kind>;
pub(crate) type Token = rowan::SyntaxToken<Kind>;

/// Whether a name in a method that is no local variable is sent to `this`.
pub(crate) fn is_lowercase(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_lowercase())
}

/// The parts of a node.
pub(crate) trait Parts {
    /// Its own tokens, without layout and comments.
    fn code(&self) -> impl Iterator<Item = Token>;

    /// Its first child whose kind passes `test`.
    fn part(&self, test: impl Fn(Kind) -> bool) -> Option<Node>;

    /// Its first own token of this kind.
    fn token(&self, kind: Kind) -> Option<Token> {
        self.code().find(|token| token.kind() == kind)
    }

    fn has(&self, kind: Kind) -> bool {
        self.token(kind).is_some()
    }

    fn child(&self, kind: Kind) -> Option<Node> {
        self.part(|found| found == kind)
    }
}

impl Parts for Node {
    fn code(&self) -> impl Iterator<Item = Token> {
        self.children_with_tokens()
            .filter_map(|part| part.into_token().filter(|it| it.kind().role() == Role::Code))
    }

    fn part(&self, test: impl Fn(Kind) -> bool) -> Option<Node> {
        self.children().find(|child| test(child.kind()))
    }
}
