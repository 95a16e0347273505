//! What the formatter needs to know. The style is that of real mods. No white space changes that
//! decides how the game's lexer cuts the text into tokens.

use lockstep_kernel::format::{Construct, Gap, Grammar, Position, Precedence, Space};
use lockstep_kernel::syntax::Outline;

use crate::syntax::Kind::{self, *};

pub(crate) struct Format;

impl Grammar for Format {
    type Kind = Kind;

    const INDENT: u8 = 4;

    fn construct(&self, node: &Outline<'_, Kind>) -> Construct {
        match node.kind {
            Block => Construct::Block,
            Branch if !node.text().contains('\n') => Construct::OneLiner,
            List | Dictionary => Construct::Collection,
            Arguments | Parameters | PatchLabels | Combination => Construct::Series,
            Binary => Construct::Operators(precedence(node)),
            Conditional => Construct::Conditional,
            MemberCall | Subscript => Construct::Calls,
            _ => Construct::Plain,
        }
    }

    fn space(&self, gap: Gap<'_, Kind>) -> Space {
        match gap.kinds() {
            (_, Colon, _) if is_one_token(gap) => Space::None,
            (_, OpenBrace, CloseBrace) | (_, OpenBracket, CloseBracket) => Space::None,
            (Block, ..) | (Prefix, Not, _) | (_, OpenBrace, _) => Space::One,
            (Prefix | SimpleSelector, ..)
            // The `*` of `name: *factor`.
            | (Assignment | Field | UpdateConfig, Star, _)
            | (_, _, Comma | Semicolon | Colon | CloseParen | CloseBracket)
            | (_, _, Arguments | Parameters | Indexer | OpenBracket | ColonWord)
            | (_, OpenParen | OpenBracket, _) => Space::None,
            _ => Space::One,
        }
    }

    fn position(&self, gap: Gap<'_, Kind>) -> Position {
        match gap.kinds() {
            (_, _, CloseParen | CloseBracket | CloseBrace) => Position::Closer,
            (File | Block, ..) => Position::Statement,
            (_, _, Block) | (SelectionBlock | IfStatement, ..) => Position::Level,
            (_, _, Comma | Semicolon) | (Combination, ..) => Position::Loose,
            _ => Position::Continuation,
        }
    }

    fn may_break(&self, gap: Gap<'_, Kind>) -> bool {
        match gap.kinds() {
            (_, OpenBracket, CloseBracket) | (_, OpenBrace, CloseBrace) | (_, _, Comma) => false,
            (_, Comma, CloseParen) | (Each, ..) => false,
            (Block | List | Dictionary, ..)
            | (_, Comma, _)
            | (MemberCall, Call | MemberCall, Colon) => true,
            (Binary | Conditional, ..) => gap.before.is_node(),
            _ => false,
        }
    }
}

fn precedence(binary: &Outline<'_, Kind>) -> Precedence {
    match binary.children.get(1).map(|operator| operator.kind) {
        Some(Or) => Precedence::Or,
        Some(And) => Precedence::And,
        Some(Plus | Minus) => Precedence::Sum,
        Some(Star | Slash | Percent) => Precedence::Product,
        _ => Precedence::Comparison,
    }
}

/// Whether a word touches a colon. To the game's lexer the two are one token.
fn is_one_token(Gap { before, after, .. }: Gap<'_, Kind>) -> bool {
    before.range.end() == after.range.start()
        && after.text().starts_with(|it: char| it.is_ascii_alphabetic() || it == '_')
}
