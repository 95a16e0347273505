//! What a language tells the formatter: what its constructs are, and where a break is legal.

use crate::syntax::{Outline, SyntaxKind};

/// What the formatter needs to know of a language.
pub trait Grammar {
    /// Its kinds of token and node.
    type Kind: SyntaxKind;

    /// The columns of one level, in a file that shows no habit of its own.
    const INDENT: u8;

    /// What a node is.
    fn construct(&self, node: &Outline<'_, Self::Kind>) -> Construct;

    /// What belongs in a gap within a line.
    fn space(&self, gap: Gap<'_, Self::Kind>) -> Space;

    /// Where a line stands that begins in a gap.
    fn position(&self, gap: Gap<'_, Self::Kind>) -> Position;

    /// Whether a line end can be put in a gap, and reads well there.
    fn may_break(&self, gap: Gap<'_, Self::Kind>) -> bool;

    /// What belongs after the last code of a file.
    fn last_space(&self, _root: Option<&Outline<'_, Self::Kind>>) -> Space {
        Space::None
    }

    /// A comment without the white space that it can lose.
    fn trim<'t>(&self, comment: &'t str) -> &'t str {
        comment.trim_end()
    }
}

/// The place between two neighbours under one node.
#[derive(Clone, Copy, Debug)]
pub struct Gap<'t, K> {
    /// The node.
    pub parent: &'t Outline<'t, K>,
    /// The child before the gap.
    pub before: &'t Outline<'t, K>,
    /// The child after it.
    pub after: &'t Outline<'t, K>,
}

impl<K: Copy> Gap<'_, K> {
    /// The kinds of the parent, of what comes before and of what comes after.
    pub fn kinds(self) -> (K, K, K) {
        (self.parent.kind, self.before.kind, self.after.kind)
    }
}

/// What a node is to the formatter. Its lines are indented from the line on which it begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construct {
    /// Nothing of its own: its children count as its parent's.
    Transparent,
    /// Anything that has no way of its own to break.
    Plain,
    /// Statements, and what encloses them.
    Block,
    /// A list or a map, in its brackets.
    Collection,
    /// Arguments, parameters, names or clauses.
    Series,
    /// Operands, and operators that bind alike.
    Operators(Precedence),
    /// A choice of two values, with two gaps that may break. The second comes before a further choice.
    Conditional,
    /// A receiver, and what is asked of it.
    Calls,
    /// What its author wrote as one line, and reads as one however long it is.
    OneLiner,
    /// A string with code in it, which stays as it is.
    Verbatim,
}

impl Construct {
    /// Whether one of these at either end of another is a link of the same chain.
    pub(crate) fn is_chain(self) -> bool {
        matches!(self, Self::Operators(_) | Self::Conditional | Self::Calls)
    }

    pub(crate) fn is_list(self) -> bool {
        matches!(self, Self::Collection | Self::Series)
    }
}

/// The operators that make one chain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precedence {
    /// `or`
    Or,
    /// `and`
    And,
    /// `==`, `<` and their like.
    Comparison,
    /// Operators on bits.
    Bits,
    /// `+` and `-`
    Sum,
    /// `*`, and all that bind tighter.
    Product,
}

/// What belongs in a gap within a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    /// Nothing.
    None,
    /// One space.
    One,
    /// What the author wrote.
    Kept,
    /// What the author wrote. Indentation is not added after a line that ends in white space, since
    /// the two together would print.
    Fragile,
    /// What the author wrote, line ends and indentation too.
    Verbatim,
}

/// Where a line stands, from the line on which its construct begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// One level in. It begins a statement.
    Statement,
    /// At least one level in from its statement or list.
    Continuation,
    /// At least level with its statement or list, as a line that begins with a comma.
    Loose,
    /// Level, as a brace on a line of its own.
    Level,
    /// Level, as an `else`. A comment before it may belong to either side.
    Divider,
    /// Level, as a closing bracket. A comment before it is inside.
    Closer,
}
