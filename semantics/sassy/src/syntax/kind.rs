//! The kinds of token and node.

use lockstep_kernel::syntax::{Role, SyntaxKind, TokenClass};

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, logos::Logos, strum::FromRepr,
)]
#[repr(u16)]
#[logos(subpattern word = r"[a-zA-Z_]([a-zA-Z_.0-9]|-[a-zA-Z])*")]
#[logos(subpattern string = r#""([^"\\]|\\[\s\S])*"|'([^'\\]|\\[\s\S])*'"#)]
pub(crate) enum Kind {
    #[regex(r"[ \t\r\n\f]+")]
    Space,
    #[regex(r"//[^\r\n]*", allow_greedy = true)]
    LineComment,
    #[regex(r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
    BlockComment,

    #[token("@use")]
    AtUse,
    #[token("@function")]
    AtFunction,
    #[token("@func")]
    AtFunc,
    #[token("@if")]
    AtIf,
    #[token("@else")]
    AtElse,
    #[token("@else-if")]
    AtElseIf,
    #[token("@mixin")]
    AtMixin,
    #[token("@mixin-slot")]
    AtMixinSlot,
    #[token("@while")]
    AtWhile,
    #[token("@for")]
    AtFor,
    #[token("@each")]
    AtEach,
    #[token("@set")]
    AtSet,
    #[token("@merge")]
    AtMerge,
    #[token("@delete")]
    AtDelete,
    #[token("@require")]
    AtRequire,
    #[token("@stage")]
    AtStage,
    #[token("@define-stage")]
    AtDefineStage,
    #[token("@include")]
    AtInclude,
    #[token("@return")]
    AtReturn,
    #[token("@patch")]
    AtPatch,
    #[token("@new")]
    AtNew,
    #[token("@before")]
    AtBefore,
    #[token("@after")]
    AtAfter,
    #[token("@global")]
    AtGlobal,
    #[token("@create-config")]
    AtCreateConfig,
    #[token("@define-config")]
    AtDefineConfig,
    #[token("@update-config")]
    AtUpdateConfig,
    #[token("from")]
    From,
    #[token("through")]
    Through,
    #[token("to")]
    To,
    #[token("in")]
    In,
    #[token("not")]
    Not,
    #[token("and")]
    And,
    #[token("or")]
    Or,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token("+:")]
    PlusColon,
    #[token("-:")]
    MinusColon,
    #[token("*:")]
    StarColon,
    #[token("/:")]
    SlashColon,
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
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    LessEqual,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("~")]
    Tilde,

    #[regex(r"[0-9]+(\.[0-9]*)?|\.[0-9]+|0x[0-9a-fA-F]+")]
    Number,
    #[regex("(?&string)")]
    String,
    #[regex("(?&word)", priority = 1)]
    Word,
    #[regex(r"\$(?&word)")]
    Variable,
    /// `$$name`
    #[regex(r"\$\$((?&word)|(?&string))")]
    Local,
    /// `:name`: a ruleset, or the start of a member call.
    #[regex(":(?&word)")]
    ColonWord,
    /// `#name`
    #[regex(r"#([a-zA-Z_*?0-9][a-zA-Z_.*?0-9-]*|(?&string))")]
    NamePattern,
    /// `.name`
    #[regex(r"\.((?&word)|(?&string))")]
    Class,
    /// `%name`
    #[regex("%((?&word)|(?&string))")]
    Ensure,
    Error,
    EndOfFile,

    File,
    Block,
    Use,
    PatchLabels,
    StageDefinition,
    StageRelation,
    CreateConfig,
    UpdateConfig,
    FunctionDeclaration,
    MixinDeclaration,
    Parameters,
    Parameter,
    Assignment,
    Field,
    Indexer,
    IfStatement,
    /// One arm of an `IfStatement`: its keyword, its condition if any, and its block.
    Branch,
    For,
    Each,
    While,
    Return,
    Set,
    Merge,
    Delete,
    Include,
    Slot,
    SelectionBlock,
    Attribute,

    SimpleSelector,
    CaptureSelector,
    GroupSelector,
    ChildSelector,
    Intersection,
    Combination,

    Arguments,
    Argument,
    Entry,

    // Expressions, from here to the end.
    Literal,
    VariableReference,
    LocalReference,
    Parenthesised,
    List,
    Dictionary,
    Closure,
    Call,
    MemberCall,
    Subscript,
    Prefix,
    Binary,
    Conditional,
}

impl Kind {
    /// The binary operators, tightest first. Each has a level of its own.
    pub(crate) const OPERATORS: [Self; 13] = {
        use Kind::*;
        [
            Star,
            Slash,
            Percent,
            Plus,
            Minus,
            Greater,
            Less,
            GreaterEqual,
            LessEqual,
            Equal,
            NotEqual,
            And,
            Or,
        ]
    };

    pub(crate) fn is_expression(self) -> bool {
        self >= Self::Literal
    }

    pub(crate) fn is_selector(self) -> bool {
        (Self::SimpleSelector..=Self::Combination).contains(&self)
    }

    /// Whether this is a keyword that would otherwise be a bare word.
    pub(crate) fn is_word_keyword(self) -> bool {
        (Self::From..=Self::False).contains(&self)
    }

    /// Whether an operand can end with this token.
    pub(crate) fn ends_operand(self) -> bool {
        use Kind::*;
        matches!(self, Null | True | False | CloseParen | CloseBracket)
            || (Number..=Local).contains(&self)
    }

    /// Whether this is `:` or one of its compound forms.
    pub(crate) fn is_assignment_operator(self) -> bool {
        (Self::Colon..=Self::SlashColon).contains(&self)
    }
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
            Self::Word | Self::Variable => TokenClass::Name,
            Self::Number => TokenClass::Number,
            Self::String => TokenClass::Text,
            Self::Local
            | Self::ColonWord
            | Self::NamePattern
            | Self::Class
            | Self::Ensure
            | Self::Error => TokenClass::Other,
            _ => TokenClass::Fixed,
        }
    }

    fn describe(self) -> &'static str {
        match self {
            Self::From => "`from`",
            Self::In => "`in`",
            Self::Else => "`else`",
            Self::OpenBrace => "`{`",
            Self::CloseBrace => "`}`",
            Self::OpenParen => "`(`",
            Self::CloseParen => "`)`",
            Self::OpenBracket => "`[`",
            Self::CloseBracket => "`]`",
            Self::Semicolon => "`;`",
            Self::Comma => "`,`",
            Self::Colon => "`:`",
            Self::Word => "a name",
            Self::Variable => "a variable",
            _ => "something else",
        }
    }
}
