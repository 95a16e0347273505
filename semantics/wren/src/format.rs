//! What the formatter needs to know. A line end means something in Wren, so one may be added only
//! where the grammar skips it.

use lockstep_kernel::format::{Construct, Gap, Grammar, Position, Precedence, Space};
use lockstep_kernel::syntax::Outline;

use crate::syntax::Kind::{self, *};
use crate::syntax::Precedence as Level;

pub(crate) struct Format;

impl Grammar for Format {
    type Kind = Kind;

    const INDENT: u8 = 2;

    fn construct(&self, node: &Outline<'_, Kind>) -> Construct {
        match node.kind {
            Block | ClassDefinition => Construct::Block,
            List | Map => Construct::Collection,
            Arguments | Parameters | ImportStatement => Construct::Series,
            Infix => Construct::Operators(precedence(node)),
            Conditional => Construct::Conditional,
            Send | Subscript => Construct::Calls,
            // A line end after its `{` would make it a block of statements.
            ExpressionBlock => Construct::OneLiner,
            IfStatement | WhileStatement | ForStatement if node.child(Block).is_none() => {
                Construct::OneLiner
            }
            Interpolation => Construct::Verbatim,
            _ => Construct::Plain,
        }
    }

    fn space(&self, gap: Gap<'_, Kind>) -> Space {
        match gap.kinds() {
            (Infix, DotDot | DotDotDot, _) | (Infix, _, DotDot | DotDotDot) => {
                if gap.parent.child(Infix).is_some() { Space::One } else { Space::None }
            }
            (Conditional, ..) => Space::One,
            (_, _, Comma | Colon | CloseParen | CloseBracket | Arguments | Dot)
            | (_, OpenParen | OpenBracket | Dot, _)
            | (_, OpenBrace, CloseBrace)
            | (Map, OpenBrace, _)
            | (Map, _, CloseBrace) => Space::None,
            (_, Comma | Foreign | Static | Kind::Construct, _)
            | (_, _, Block | ExpressionBlock) => Space::One,
            (Method | Parameters | Attribute | Prefix, ..) => Space::None,
            _ => Space::One,
        }
    }

    fn position(&self, gap: Gap<'_, Kind>) -> Position {
        match gap.kinds() {
            (_, _, CloseParen | CloseBracket | CloseBrace) => Position::Closer,
            (Block, _, Parameters) => Position::Continuation,
            (File | Block, ..) | (ClassDefinition, _, Method) => Position::Statement,
            (_, Attribute, _)
            | (IfStatement | WhileStatement | ForStatement, CloseParen, Block) => Position::Level,
            _ => Position::Continuation,
        }
    }

    fn may_break(&self, gap: Gap<'_, Kind>) -> bool {
        match gap.kinds() {
            (_, OpenBracket, CloseBracket) | (_, OpenBrace, CloseBrace) | (_, _, Comma) => false,
            (List | Map, ..) | (Arguments | Parameters | ImportStatement, Comma, _) => true,
            (Infix, DotDot | DotDotDot, _) => false,
            (Infix | Conditional, ..) => gap.after.is_node(),
            (Send, Send | SuperSend | New, Dot) => {
                gap.before.children.last().is_some_and(Outline::is_node)
            }
            _ => false,
        }
    }
}

fn precedence(infix: &Outline<'_, Kind>) -> Precedence {
    match infix.children.iter().find_map(|it| it.kind.precedence()) {
        Some(Level::Or) => Precedence::Or,
        Some(Level::And) => Precedence::And,
        Some(Level::Equality | Level::Is | Level::Comparison) => Precedence::Comparison,
        Some(Level::BitOr | Level::BitXor | Level::BitAnd | Level::Shift) => Precedence::Bits,
        Some(Level::Term) => Precedence::Sum,
        _ => Precedence::Product,
    }
}
