//! The kinds of token and node.

use lockstep_kernel::syntax::{Role, SyntaxKind, TokenClass};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, strum::FromRepr)]
#[repr(u16)]
pub(crate) enum Kind {
    Space,
    LineComment,
    BlockComment,
    /// The lexer knows no keywords, since almost every one is also a legal name.
    Word,
    /// A word that the grammar took for a keyword.
    Keyword,
    Number,
    String,
    Regex,
    ChevronOpen,
    ChevronText,
    ChevronClose,
    BeestingOpen,
    BeestingClose,
    /// A sign that stands between two operands, or before one.
    Operator,
    Arrow,
    Bar,
    Equals,
    ColonEquals,
    Colon,
    Comma,
    Dot,
    Semicolon,
    LeftRound,
    RightRound,
    LeftSquare,
    RightSquare,
    LeftCurly,
    RightCurly,
    EndOfFile,
    Error,

    Program,
    Declaration,
    /// An expression among bare declarations.
    Statement,
    /// Curly brackets around a sequence of declarations, properties, clauses or statements.
    Block,

    Literal,
    Chevron,
    Array,
    Map,
    Entry,
    Name,
    /// `domain:name`
    DomainName,
    Group,
    Prefix,
    Infix,
    Conditional,
    Property,
    Index,
    Path,
    Call,
    Arguments,
    NamedArgument,
    Function,
    Defaction,
    Parameters,
    Parameter,
    Result,

    Ruleset,
    RulesetId,
    Version,
    Meta,
    MetaProperty,
    Global,
    Rule,
    Select,
    Within,
    Event,
    EventOperation,
    /// The parenthesised events after `between`, `any 2` and the like.
    Events,
    Attribute,
    Where,
    /// `setting(a, b)`, or an aggregator such as `sum(a)`.
    Setting,
    Foreach,
    Prelude,
    Actions,
    Action,
    Postlude,
    /// A statement of a postlude, with its guard and its semicolon.
    Effect,
    Guard,
    /// An assignment to an entity variable, or `clear`.
    Update,
    /// `raise`, `schedule`, `log`, `error` or `last`.
    Command,
    /// The `for` part of `raise`.
    Recipient,
}

lockstep_kernel::rowan_language!(Kind);

impl SyntaxKind for Kind {
    const END: Self = Self::EndOfFile;
    const ERROR: Self = Self::Error;

    fn role(self) -> Role {
        match self {
            Self::Space => Role::Space,
            Self::LineComment => Role::LineComment,
            Self::BlockComment => Role::BlockComment,
            _ => Role::Code,
        }
    }

    fn class(self) -> TokenClass {
        match self {
            Self::Word => TokenClass::Name,
            Self::Number => TokenClass::Number,
            Self::String | Self::ChevronText => TokenClass::Text,
            Self::Regex | Self::Error => TokenClass::Other,
            _ => TokenClass::Fixed,
        }
    }

    fn describe(self) -> &'static str {
        match self {
            Self::Word => "a word",
            Self::ChevronClose => "`>>`",
            Self::Bar => "`|`",
            Self::Equals => "`=`",
            Self::ColonEquals => "`:=`",
            Self::Colon => "`:`",
            Self::Comma => "`,`",
            Self::LeftRound => "`(`",
            Self::RightRound => "`)`",
            Self::RightSquare => "`]`",
            Self::LeftCurly => "`{`",
            Self::RightCurly | Self::BeestingClose => "`}`",
            _ => "the end of the file",
        }
    }
}
