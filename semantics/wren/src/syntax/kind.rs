//! The kinds of token and node.

use lockstep_kernel::syntax::{Role, SyntaxKind, TokenClass};

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, logos::Logos, strum::FromRepr,
)]
#[repr(u16)]
pub(crate) enum Kind {
    #[regex(r"[ \t\r]+")]
    Space,
    #[token("\n")]
    Newline,
    #[regex(r"//[^\n]*", allow_greedy = true)]
    LineComment,
    BlockComment,

    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("#")]
    Hash,
    #[token("=")]
    Equal,
    #[token("?")]
    Question,
    #[token("||")]
    PipePipe,
    #[token("&&")]
    AmpAmp,
    #[token("==")]
    EqualEqual,
    #[token("!=")]
    BangEqual,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("|")]
    Pipe,
    #[token("^")]
    Caret,
    #[token("&")]
    Amp,
    #[token("<<")]
    LessLess,
    #[token(">>")]
    GreaterGreater,
    #[token("..")]
    DotDot,
    #[token("...")]
    DotDotDot,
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
    #[token("!")]
    Bang,
    #[token("~")]
    Tilde,

    #[token("as")]
    As,
    #[token("break")]
    Break,
    #[token("class")]
    Class,
    #[token("construct")]
    Construct,
    #[token("continue")]
    Continue,
    #[token("else")]
    Else,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("foreign")]
    Foreign,
    #[token("if")]
    If,
    #[token("import")]
    Import,
    #[token("in")]
    In,
    #[token("is")]
    Is,
    #[token("null")]
    Null,
    #[token("return")]
    Return,
    #[token("static")]
    Static,
    #[token("super")]
    Super,
    #[token("this")]
    This,
    #[token("true")]
    True,
    #[token("var")]
    Var,
    #[token("while")]
    While,

    #[regex("[a-zA-Z][a-zA-Z0-9_]*")]
    Name,
    #[regex("_([a-zA-Z0-9][a-zA-Z0-9_]*)?")]
    Field,
    #[regex("__[a-zA-Z0-9_]*")]
    StaticField,
    #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]*)?|0x[0-9a-fA-F]*")]
    Number,
    String,
    RawString,
    /// `"text%(`
    StringStart,
    /// `)text%(`
    StringMiddle,
    /// `)text"`
    StringEnd,
    Error,
    EndOfFile,

    File,
    ClassDefinition,
    Method,
    Attribute,
    AttributeEntry,
    /// Names between `( )`, `[ ]` or `| |`.
    Parameters,
    /// Expressions between `( )` or `[ ]`.
    Arguments,
    MapEntry,
    ImportStatement,
    ImportName,
    VarStatement,
    IfStatement,
    WhileStatement,
    ForStatement,
    ReturnStatement,
    /// `break` or `continue`.
    Jump,
    /// Braces around lines of statements, or around nothing.
    Block,
    /// Braces around one expression, with no line end after the first.
    ExpressionBlock,

    // Expressions come last.
    Literal,
    Interpolation,
    List,
    Map,
    Group,
    ThisExpression,
    /// A name or a field on its own.
    Variable,
    /// `receiver.name(arguments) { block }`; without a receiver, a send to `this`.
    Send,
    SuperSend,
    /// `new Name(arguments) { block }`, as in 2015.
    New,
    Subscript,
    Assignment,
    Prefix,
    Infix,
    Conditional,
}

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::FromRepr)]
pub(crate) enum Precedence {
    Conditional,
    /// Between `?` and `:`. It is the last level at which an assignment may stand.
    Branch,
    Or,
    And,
    Equality,
    Is,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Range,
    Term,
    Factor,
    Operand,
}

impl Kind {
    /// The level of an infix operator.
    pub(crate) fn precedence(self) -> Option<Precedence> {
        Some(match self {
            Self::Question => Precedence::Conditional,
            Self::PipePipe => Precedence::Or,
            Self::AmpAmp => Precedence::And,
            Self::EqualEqual | Self::BangEqual => Precedence::Equality,
            Self::Is => Precedence::Is,
            Self::Less | Self::Greater | Self::LessEqual | Self::GreaterEqual => {
                Precedence::Comparison
            }
            Self::Pipe => Precedence::BitOr,
            Self::Caret => Precedence::BitXor,
            Self::Amp => Precedence::BitAnd,
            Self::LessLess | Self::GreaterGreater => Precedence::Shift,
            Self::DotDot | Self::DotDotDot => Precedence::Range,
            Self::Plus | Self::Minus => Precedence::Term,
            Self::Star | Self::Slash | Self::Percent => Precedence::Factor,
            _ => return None,
        })
    }

    /// Whether this is an infix operator that a class can define.
    pub(crate) fn is_infix_method(self) -> bool {
        self.precedence() > Some(Precedence::And)
    }

    pub(crate) fn is_prefix_operator(self) -> bool {
        matches!(self, Self::Minus | Self::Bang | Self::Tilde)
    }

    pub(crate) fn is_block(self) -> bool {
        matches!(self, Self::Block | Self::ExpressionBlock)
    }

    pub(crate) fn is_expression(self) -> bool {
        self >= Self::Literal
    }
}

lockstep_kernel::rowan_language!(Kind);

impl SyntaxKind for Kind {
    const END: Self = Self::EndOfFile;
    const ERROR: Self = Self::Error;

    fn role(self) -> Role {
        match self {
            Self::Newline => Role::Newline,
            Self::LineComment => Role::LineComment,
            Self::BlockComment => Role::BlockComment,
            Self::Space => Role::Space,
            _ => Role::Code,
        }
    }

    fn class(self) -> TokenClass {
        match self {
            Self::Name => TokenClass::Name,
            Self::Number => TokenClass::Number,
            Self::String | Self::StringStart | Self::StringMiddle | Self::StringEnd => {
                TokenClass::Text
            }
            // A raw string has no escapes.
            Self::RawString | Self::Field | Self::StaticField | Self::Error => TokenClass::Other,
            _ => TokenClass::Fixed,
        }
    }

    fn describe(self) -> &'static str {
        match self {
            Self::Newline => "the end of the line",
            Self::Name => "a name",
            Self::StringEnd => "the `)` that ends the interpolation",
            Self::Class => "`class`",
            Self::In => "`in`",
            Self::Pipe => "`|`",
            Self::OpenParen => "`(`",
            Self::CloseParen => "`)`",
            Self::OpenBracket => "`[`",
            Self::CloseBracket => "`]`",
            Self::OpenBrace => "`{`",
            Self::CloseBrace => "`}`",
            Self::Colon => "`:`",
            _ => "something else",
        }
    }
}
