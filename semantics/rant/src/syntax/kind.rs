//! The kinds of token and node.

use lockstep_kernel::syntax::{Role, SyntaxKind, TokenClass};

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, logos::Logos, strum::FromRepr,
)]
#[logos(subpattern number = r"[0-9]+(\.[0-9]+)?([Ee][+\-]?[0-9]+)?")]
#[repr(u16)]
pub(crate) enum Kind {
    /// White space that may print.
    Space,
    /// White space that never does.
    Blank,
    LineComment,
    BlockComment,

    /// A word, or any one character that is nothing else.
    #[regex(r"((?&number)|[\w\-])[\p{L}\-_][\w\-]*", priority = 1)]
    #[regex(r"\*[\w\-]+")]
    Fragment,
    #[regex(r"[0-9]+", priority = 9)]
    Integer,
    #[regex(r"(?&number)", priority = 8)]
    Float,
    #[regex(r#""(""|[^"])*""#)]
    String,
    #[regex(r"\\(\S|x\S{2}|u\S{4}|U[^\s(]\S{7}|U\([^\s)]+\))")]
    Escape,
    #[regex(r"\*[\w\-]+\*")]
    Label,

    #[token("@break")]
    Break,
    #[token("@continue")]
    Continue,
    #[token("@return")]
    Return,
    #[token("@weight")]
    Weight,
    #[token("@edit")]
    Edit,
    #[token("@if")]
    If,
    #[token("@elseif")]
    ElseIf,
    #[token("@else")]
    Else,
    #[token("@require")]
    Require,
    #[token("@text")]
    Text,
    #[token("@true")]
    True,
    #[token("@false")]
    False,
    #[regex(r"@[A-Za-z0-9_\-]+", priority = 1)]
    UnknownKeyword,

    #[token("@neg")]
    Neg,
    #[token("@not")]
    Not,
    #[token("@eq")]
    Eq,
    #[token("@neq")]
    Neq,
    #[token("@lt")]
    Lt,
    #[token("@le")]
    Le,
    #[token("@gt")]
    Gt,
    #[token("@ge")]
    Ge,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("**")]
    DoubleStar,
    #[token("&")]
    Ampersand,
    #[token("^")]
    Caret,
    #[token("|")]
    Bar,

    #[regex(r"([+\-*/%&^|]|\*\*)=")]
    Update,
    #[token("=")]
    Equals,
    #[token("?")]
    Question,
    #[token("$")]
    Dollar,
    #[token("..")]
    Dots,
    #[token(":")]
    Colon,
    #[token("::")]
    DoubleColon,
    #[token(";")]
    Semicolon,
    #[token("@")]
    At,
    #[token("`")]
    Hint,
    #[token("~")]
    Sink,
    #[token("|>")]
    Pipe,
    #[token("[]")]
    PipeValue,
    #[token("<>")]
    Nothing,
    #[token("{")]
    LeftCurly,
    #[token("}")]
    RightCurly,
    #[token("[")]
    LeftSquare,
    #[token("]")]
    RightSquare,
    #[token("(")]
    LeftRound,
    #[token(")")]
    RightRound,
    #[token("<")]
    LeftAngle,
    #[token(">")]
    RightAngle,
    /// A fragment where the grammar wants a name.
    Name,
    UnclosedString,
    EndOfFile,

    Error,
    Program,
    Sequence,
    /// `@return`, `@continue`, `@break` or `@weight`, with the rest of its sequence.
    Charm,
    Import,
    Conditional,
    Branch,
    Block,
    Element,
    /// A group or a tuple.
    Parentheses,
    List,
    Map,
    Entry,
    Accessor,
    Definition,
    Getter,
    Setter,
    Path,
    /// What follows one `/` of a path.
    Segment,
    Index,
    /// A sequence in parentheses that computes a part of a path, or a key of a map.
    Key,
    Function,
    Lambda,
    Parameter,
    Body,
    Chain,
    Call,
    Argument,
}

impl Kind {
    pub(crate) fn continues_word(self) -> bool {
        matches!(self, Self::Fragment | Self::Escape)
    }

    pub(crate) fn is_operator(self) -> bool {
        (Self::Neg..=Self::Bar).contains(&self)
    }
}

lockstep_kernel::rowan_language!(Kind);

impl SyntaxKind for Kind {
    const END: Self = Self::EndOfFile;
    const ERROR: Self = Self::Error;

    fn role(self) -> Role {
        match self {
            Self::Space | Self::Blank => Role::Space,
            Self::LineComment => Role::LineComment,
            Self::BlockComment => Role::BlockComment,
            _ => Role::Code,
        }
    }

    fn class(self) -> TokenClass {
        match self {
            Self::Name => TokenClass::Name,
            Self::Integer | Self::Float => TokenClass::Number,
            Self::Fragment | Self::String | Self::Escape => TokenClass::Text,
            Self::Label | Self::UnknownKeyword | Self::UnclosedString => TokenClass::Other,
            _ => TokenClass::Fixed,
        }
    }

    fn describe(self) -> &'static str {
        match self {
            Self::Colon => "`:`",
            Self::Equals => "`=`",
            Self::LeftCurly => "`{`",
            Self::RightCurly => "`}`",
            Self::RightSquare => "`]`",
            Self::RightRound => "`)`",
            Self::RightAngle => "`>`",
            Self::Integer => "an integer",
            Self::String => "a string",
            _ => "a name",
        }
    }
}
