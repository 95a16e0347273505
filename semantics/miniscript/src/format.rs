//! What the formatter needs to know. A line may end only where the grammar continues it, so never
//! before a closing bracket unless a comma precedes it.

use lockstep_kernel::format::{Construct, Gap, Grammar, Position, Precedence, Space};
use lockstep_kernel::syntax::Outline;

use crate::syntax::Kind::{self, *};

/// With the text of the file.
pub(crate) struct Format<'t>(pub(crate) &'t str);

impl Format<'_> {
    /// Whether this may be a subtraction that begins a statement. There a `-` with a space before it
    /// and none after begins an argument, so a line cannot simply end after it.
    fn leads_with_minus(&self, operation: &Outline<'_, Kind>) -> bool {
        let before = || self.0[..operation.range.start().into()].trim_end_matches([' ', '\t']);
        let begins_statement = |it: &str| {
            it.is_empty() || ["\n", "\r", ";", "then", "else"].iter().any(|end| it.ends_with(end))
        };
        operation.child(Minus).is_some() && begins_statement(before())
    }

    /// Whether a line ends after an operation's sign.
    fn is_continued(&self, operation: &Outline<'_, Kind>) -> bool {
        let [_, sign, right] = operation.children else { return false };
        self.0[sign.range.end().into()..right.range.start().into()].contains(['\r', '\n', ';'])
    }
}

impl Grammar for Format<'_> {
    type Kind = Kind;

    const INDENT: u8 = 4;

    fn construct(&self, node: &Outline<'_, Kind>) -> Construct {
        match node.kind {
            Block | Branch => Construct::Transparent,
            Definition | IfBlock | WhileLoop | ForLoop => Construct::Block,
            List | Map => Construct::Collection,
            Arguments => Construct::Series,
            Binary | Comparison => Construct::Operators(precedence(node)),
            Member | Element | Index | Slice | Call => Construct::Calls,
            IfLine => Construct::OneLiner,
            _ => Construct::Plain,
        }
    }

    fn space(&self, gap: Gap<'_, Kind>) -> Space {
        match gap.kinds() {
            // It needs more than the one blank line that would be left.
            (_, IfLine | Block | Branch, _) if line_ends_taken(gap.before) > 2 => Space::Verbatim,
            (Binary, ..) if self.leads_with_minus(gap.parent) && self.is_continued(gap.parent) => {
                Space::Verbatim
            }
            // A dot that touches a number is a part of it.
            (Member, _, Dot) if gap.before.lasts().any(|it| it.kind == Number) => Space::One,
            (_, _, Comma | Colon | RightRound | RightSquare | RightCurly)
            | (_, LeftRound | LeftSquare | LeftCurly, _)
            | (Prefix, Minus, _)
            | (
                Member | Element | Index | Slice | Call | Reference | Parameter | FunctionHead,
                ..,
            ) => Space::None,
            _ => Space::One,
        }
    }

    fn position(&self, gap: Gap<'_, Kind>) -> Position {
        match gap.kinds() {
            (Program | Block, ..) | (_, _, Block) => Position::Statement,
            (_, _, End | RightRound | RightSquare | RightCurly) => Position::Closer,
            (_, _, Branch) => Position::Divider,
            (IfLine, _, Else) => Position::Level,
            _ => Position::Continuation,
        }
    }

    fn may_break(&self, gap: Gap<'_, Kind>) -> bool {
        match gap.kinds() {
            (Binary, Minus, _) if self.leads_with_minus(gap.parent) => false,
            (List | Map | Arguments, Comma, _) => true,
            (List | Map, LeftSquare | LeftCurly, _) | (Binary | Comparison, ..) => {
                gap.after.is_node()
            }
            (Member, Dot, _) => gap.parent.child(Call).is_some(),
            _ => false,
        }
    }
}

fn precedence(operation: &Outline<'_, Kind>) -> Precedence {
    match operation.children.get(1).map(|operator| operator.kind) {
        Some(Or) => Precedence::Or,
        Some(And) => Precedence::And,
        Some(Isa | Comparator) => Precedence::Comparison,
        Some(Plus | Minus) => Precedence::Sum,
        _ => Precedence::Product,
    }
}

/// How many line ends must follow some code: one for each one-line `if` at its end that has no `else`
/// and has swallowed no keyword.
fn line_ends_taken(code: &Outline<'_, Kind>) -> usize {
    let is_open = |it: &Outline<'_, Kind>| it.child(Else).or(it.child(Swallowed)).is_none();
    code.lasts().filter(|it| it.kind == IfLine && is_open(it)).count()
}
