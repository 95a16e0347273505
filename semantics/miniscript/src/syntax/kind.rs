//! The kinds of token and node.

use lockstep_kernel::syntax::{Role, SyntaxKind, TokenClass};

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, logos::Logos, strum::FromRepr,
)]
#[repr(u16)]
pub(crate) enum Kind {
    #[regex(r"[ \t]+")]
    Space,
    #[regex(r"//[^\n]*", allow_greedy = true)]
    Comment,
    /// A semicolon is a line end like any other.
    #[regex(r"\r\n|[\r\n;]")]
    LineEnd,

    #[regex(r"\.?[0-9]([0-9.]|[eE][+-]?)*")]
    Number,
    #[regex(r#""([^"\r\n]|"")*""#)]
    String,
    #[regex(r"[A-Za-z_\u{80}-\u{10FFFF}][A-Za-z_0-9\u{80}-\u{10FFFF}]*")]
    Identifier,

    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("continue")]
    Continue,
    #[token("else")]
    Else,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("isa")]
    Isa,
    #[token("new")]
    New,
    #[token("not")]
    Not,
    #[token("null")]
    Null,
    #[token("or")]
    Or,
    /// Reserved, and never valid.
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("while")]
    While,

    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[regex(r"[*/%]")]
    Multiplier,
    #[token("^")]
    Caret,
    #[regex(r"==|!=|[<>]=?")]
    Comparator,
    #[token("=")]
    Equals,
    #[regex(r"[-+*/%^]=")]
    OperatorEquals,
    #[token("@")]
    At,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token("(")]
    LeftRound,
    #[token(")")]
    RightRound,
    #[token("[")]
    LeftSquare,
    #[token("]")]
    RightSquare,
    #[token("{")]
    LeftCurly,
    #[token("}")]
    RightCurly,

    /// A keyword that a one-line `if` takes for its line end.
    Swallowed,
    Error,
    EndOfFile,

    Program,
    Block,
    Parameters,
    Parameter,
    Arguments,
    Entry,
    /// The `if`, one `else if` or the `else` of an [`Self::IfBlock`].
    Branch,

    // Statements.
    /// A statement that holds a [`Self::FunctionHead`], and then that function's body.
    Definition,
    IfBlock,
    IfLine,
    WhileLoop,
    ForLoop,
    /// `break` or `continue`.
    LoopExit,
    ReturnStatement,
    Assignment,
    /// An expression, and any arguments without parentheses.
    Command,

    // Expressions.
    Literal,
    Name,
    Parenthesised,
    List,
    Map,
    FunctionHead,
    Member,
    /// Square brackets in the chain that begins a statement.
    Element,
    /// Square brackets anywhere else.
    Index,
    Slice,
    Call,
    Reference,
    Prefix,
    Binary,
    /// One comparison, or a chain of them.
    Comparison,
}

impl Kind {
    pub(crate) fn is_keyword(self) -> bool {
        (Self::And..=Self::While).contains(&self)
    }
}

lockstep_kernel::rowan_language!(Kind);

impl SyntaxKind for Kind {
    const END: Self = Self::EndOfFile;
    const ERROR: Self = Self::Error;

    fn role(self) -> Role {
        match self {
            Self::LineEnd => Role::Newline,
            Self::Comment => Role::LineComment,
            Self::Space => Role::Space,
            _ => Role::Code,
        }
    }

    fn class(self) -> TokenClass {
        match self {
            Self::Identifier => TokenClass::Name,
            Self::Number => TokenClass::Number,
            Self::String => TokenClass::Text,
            Self::Error => TokenClass::Other,
            _ => TokenClass::Fixed,
        }
    }

    fn describe(self) -> &'static str {
        match self {
            Self::Identifier => "a name",
            Self::Colon => "`:`",
            Self::In => "`in`",
            Self::Then => "`then`",
            Self::LeftRound => "`(`",
            Self::RightRound => "`)`",
            Self::RightSquare => "`]`",
            Self::RightCurly => "`}`",
            // A block's keyword is expected only after `end`.
            Self::If => "`end if`",
            Self::While => "`end while`",
            Self::For => "`end for`",
            Self::Function => "`end function`",
            _ => "the end of the line",
        }
    }
}
