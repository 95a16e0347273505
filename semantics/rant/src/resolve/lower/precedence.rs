//! How tightly each operator binds.

use crate::syntax::Kind;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    Sequence,
    Or,
    Xor,
    And,
    Equality,
    Order,
    Sum,
    Product,
    Power,
    Prefix,
}

pub(super) fn precedence(operator: Kind) -> Precedence {
    match operator {
        Kind::Bar => Precedence::Or,
        Kind::Caret => Precedence::Xor,
        Kind::Ampersand => Precedence::And,
        Kind::Eq | Kind::Neq => Precedence::Equality,
        Kind::Lt | Kind::Le | Kind::Gt | Kind::Ge => Precedence::Order,
        Kind::Plus | Kind::Minus => Precedence::Sum,
        Kind::Star | Kind::Slash | Kind::Percent => Precedence::Product,
        Kind::DoubleStar => Precedence::Power,
        _ => Precedence::Prefix,
    }
}
