//! The white space between two parts of a construct.

use lockstep_kernel::format::Gap;

use crate::syntax::Kind::{self, *};

pub(super) fn between(parent: Kind, before: Kind, after: Kind) -> Gap {
    match (parent, before, after) {
        (SelectionBlock, Attribute, _) => Gap::Line,
        (Prefix, Not, _) => Gap::Space,
        (Prefix | SimpleSelector, ..) => Gap::Tight,
        // The `*` of `name: *factor`.
        (Assignment | Field | UpdateConfig, Star, _) => Gap::Tight,
        (_, _, Comma | Semicolon | Colon | CloseParen | CloseBracket) => Gap::Tight,
        (_, _, Arguments | Parameters | Indexer | OpenBracket | ColonWord) => Gap::Tight,
        (_, OpenParen | OpenBracket, _) => Gap::Tight,
        (Binary, _, And | Or | Plus | Minus) | (Conditional, _, If | AtIf | Else | AtElse) => {
            Gap::Break
        }
        (Combination, Comma, _) => Gap::Break,
        _ => Gap::Space,
    }
}
