//! Sets of kinds of token.

use crate::syntax::kind::Kind::{self, *};

#[derive(Clone, Copy)]
pub(super) struct Kinds(u128);

/// In a set of what may come next: the construct may end here.
pub(super) const END: Kinds = Kinds(1 << 127);

pub(super) const TEXT: Kinds = of(&[Word, String]);
pub(super) const ASSIGNMENT: Kinds = of(&[Colon, PlusColon, MinusColon, StarColon, SlashColon]);
/// What may continue an expression.
pub(super) const INFIX: Kinds = of(&Kind::OPERATORS).or(of(&[If, Colon, ColonWord, OpenBracket]));
/// What may continue a selector in later parentheses, and any other.
pub(super) const AFTER_LATER: Kinds = LATER_SELECTOR.or(of(&[Comma]));
pub(super) const AFTER_SELECTOR: Kinds = AFTER_LATER.or(of(&[Greater]));

// What may begin each of these.
pub(super) const EXPRESSION: Kinds = TEXT
    .or(of(&[Number, True, False, Null, AtDelete, AtFunction, Variable, Local]))
    .or(of(&[OpenParen, OpenBracket, OpenBrace, Plus, Minus, Not]));
pub(super) const LATER_SELECTOR: Kinds =
    TEXT.or(of(&[Class, NamePattern, ColonWord, OpenParen, Plus, Tilde, Star]));
pub(super) const SELECTOR: Kinds = LATER_SELECTOR.or(of(&[Ensure]));
pub(super) const ATTRIBUTE: Kinds = of(&[AtRequire, AtStage, AtNew]);

pub(super) const fn of(kinds: &[Kind]) -> Kinds {
    match kinds {
        [] => Kinds(0),
        [first, rest @ ..] => Kinds(1 << *first as u16).or(of(rest)),
    }
}

impl Kinds {
    pub(super) const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) fn has(self, kind: Kind) -> bool {
        self.0 & of(&[kind]).0 != 0
    }

    pub(super) fn may_end(self) -> bool {
        self.0 & END.0 != 0
    }
}
