//! The kinds of token and node.

/// What a token is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// White space that the parser skips.
    Space,
    /// A comment that runs to the end of its line.
    LineComment,
    /// A comment with a closing delimiter.
    BlockComment,
    /// A line end that the parser sees, but that the formatter lays out afresh.
    Newline,
    /// Anything else.
    Code,
}

impl Role {
    /// Whether this is a comment of either sort.
    pub fn is_comment(self) -> bool {
        matches!(self, Self::LineComment | Self::BlockComment)
    }
}

/// What the text of a token may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TokenClass {
    /// One of a few spellings: a keyword, an operator or a punctuation mark.
    Fixed,
    /// Any name.
    Name,
    /// Any number.
    Number,
    /// Any string, or a piece of one.
    Text,
    /// Any other text that the program chooses.
    Other,
}

/// A language's kinds of token and node.
pub trait SyntaxKind: rowan::Language<Kind = Self> {
    /// What the parser sees after the last token.
    const END: Self;
    /// The node around text that the parser could not place.
    const ERROR: Self;

    /// What a token of this kind is for.
    fn role(self) -> Role;

    /// What the text of a token of this kind may be.
    fn class(self) -> TokenClass {
        TokenClass::Fixed
    }

    /// How an error message names this kind when it is expected.
    fn describe(self) -> &'static str;
}

/// Makes an enum rowan's language. It must derive `strum::FromRepr` over `u16`.
#[macro_export]
macro_rules! rowan_language {
    ($kind:ty) => {
        impl rowan::Language for $kind {
            type Kind = Self;

            fn kind_from_raw(raw: rowan::SyntaxKind) -> Self {
                Self::from_repr(raw.0).unwrap_or(<Self as $crate::syntax::SyntaxKind>::ERROR)
            }

            fn kind_to_raw(kind: Self) -> rowan::SyntaxKind {
                rowan::SyntaxKind(kind as u16)
            }
        }
    };
}

/// What code that is not generic can ask about a language's kinds.
#[derive(Debug)]
pub struct Kinds {
    /// What a token of a kind is for.
    pub role: fn(rowan::SyntaxKind) -> Role,
    /// What its text may be.
    pub class: fn(rowan::SyntaxKind) -> TokenClass,
    /// A kind's name in the source.
    pub name: fn(rowan::SyntaxKind) -> String,
}

impl Kinds {
    /// Those of `K`.
    pub const fn of<K: SyntaxKind>() -> Self {
        Self {
            role: |raw| K::kind_from_raw(raw).role(),
            class: |raw| K::kind_from_raw(raw).class(),
            name: |raw| format!("{:?}", K::kind_from_raw(raw)),
        }
    }
}
