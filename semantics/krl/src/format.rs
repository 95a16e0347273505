//! What the formatter needs to know. A line may end between any two tokens.

use lockstep_kernel::format::{Construct, Gap, Grammar, Position, Precedence, Space};
use lockstep_kernel::syntax::Outline;

use crate::syntax::Kind::{self, *};

pub(crate) struct Format;

impl Grammar for Format {
    type Kind = Kind;

    const INDENT: u8 = 2;

    fn construct(&self, node: &Outline<'_, Kind>) -> Construct {
        match node.kind {
            Block => Construct::Block,
            Array | Map => Construct::Collection,
            Arguments | Parameters | Events | MetaProperty | Event | Command => Construct::Series,
            Infix | EventOperation => Construct::Operators(precedence(node)),
            Conditional => Construct::Conditional,
            Call | Property | Index | Path => Construct::Calls,
            Actions if is_one_line_if(node) => Construct::OneLiner,
            Chevron => Construct::Verbatim,
            _ => Construct::Plain,
        }
    }

    fn space(&self, gap: Gap<'_, Kind>) -> Space {
        match gap.kinds() {
            (Prefix, ..) if is_not(gap.before) => Space::One,
            (EventOperation, Keyword, Events) if gap.parent.children.iter().any(is_not) => {
                Space::One
            }
            (_, LeftCurly, RightCurly) => Space::None,
            (Block, ..) => Space::One,
            (DomainName | RulesetId | Prefix | Group | Property | Index | Path | Call, ..)
            | (_, _, Comma | Semicolon | Colon | Parameters | Arguments)
            | (_, _, LeftRound | RightRound | RightSquare | LeftCurly | RightCurly)
            | (_, LeftRound | LeftSquare | LeftCurly, _)
            | (Event, Colon, _)
            | (EventOperation, Keyword, Events) => Space::None,
            _ => Space::One,
        }
    }

    fn position(&self, gap: Gap<'_, Kind>) -> Position {
        match gap.kinds() {
            (_, _, RightRound | RightSquare | RightCurly) => Position::Closer,
            (Program | Block, ..) => Position::Statement,
            (_, _, Comma | Semicolon)
            | (Actions, _, Keyword | Block)
            | (Event, _, Attribute | Where | Setting) => Position::Loose,
            (_, _, Block) | (Postlude, ..) => Position::Level,
            _ => Position::Continuation,
        }
    }

    fn may_break(&self, gap: Gap<'_, Kind>) -> bool {
        match gap.kinds() {
            (_, LeftSquare, RightSquare) | (_, LeftCurly, RightCurly) | (_, _, Comma) => false,
            (_, Comma, RightRound) => false,
            (Block | Array | Map, ..)
            | (_, Comma, _)
            | (Conditional, _, Arrow | Bar)
            | (Infix | EventOperation, _, Operator)
            | (Property, Call, Dot)
            | (Event, _, Attribute | Where | Setting)
            | (MetaProperty, _, Declaration | NamedArgument) => true,
            (Command, before, Keyword) => !matches!(before, Keyword | Word),
            _ => false,
        }
    }
}

fn precedence(operation: &Outline<'_, Kind>) -> Precedence {
    match operation.child(Operator).map(Outline::text) {
        Some("||" | "or") => Precedence::Or,
        Some("&&" | "and") => Precedence::And,
        Some("+" | "-" | "before" | "then" | "after") => Precedence::Sum,
        Some("*" | "/" | "%") => Precedence::Product,
        _ => Precedence::Comparison,
    }
}

fn is_not(part: &Outline<'_, Kind>) -> bool {
    part.text() == "not"
}

fn is_one_line_if(actions: &Outline<'_, Kind>) -> bool {
    actions.child(Keyword).is_some()
        && actions.child(Action).is_some()
        && !actions.text().contains('\n')
}
