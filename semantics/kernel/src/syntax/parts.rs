//! Finding things directly under a node.

use rowan::{SyntaxElement, SyntaxNode, SyntaxToken};

use super::{Role, SyntaxKind};

/// The parts of a node.
pub trait Parts<K: SyntaxKind> {
    /// Its children and its own tokens, without layout and comments.
    fn elements(&self) -> impl Iterator<Item = SyntaxElement<K>> + use<Self, K>;

    /// Its own tokens, without layout and comments.
    fn code(&self) -> impl Iterator<Item = SyntaxToken<K>> + use<Self, K> {
        self.elements().filter_map(SyntaxElement::into_token)
    }

    /// Its first own token of this kind.
    fn token(&self, kind: K) -> Option<SyntaxToken<K>> {
        self.code().find(|token| token.kind() == kind)
    }

    /// Whether it has a token of this kind.
    fn has(&self, kind: K) -> bool {
        self.token(kind).is_some()
    }

    /// Its first child whose kind passes `test`.
    fn part(&self, test: impl Fn(K) -> bool) -> Option<SyntaxNode<K>>;

    /// Its first child of this kind.
    fn child(&self, kind: K) -> Option<SyntaxNode<K>> {
        self.part(|found| found == kind)
    }

    /// Its children of this kind.
    fn children_of(&self, kind: K) -> impl Iterator<Item = SyntaxNode<K>> + use<Self, K>;
}

impl<K: SyntaxKind> Parts<K> for SyntaxNode<K> {
    fn elements(&self) -> impl Iterator<Item = SyntaxElement<K>> + use<K> {
        self.children_with_tokens().filter(|part| part.kind().role() == Role::Code)
    }

    fn part(&self, test: impl Fn(K) -> bool) -> Option<Self> {
        self.children().find(|child| test(child.kind()))
    }

    fn children_of(&self, kind: K) -> impl Iterator<Item = Self> + use<K> {
        self.children().filter(move |child| child.kind() == kind)
    }
}
