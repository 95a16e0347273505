//! The syntax of a block. A pattern is read as an expression, and told apart by the checker.

use crate::page::Span;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Word<'a> {
    pub(crate) text: &'a str,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum Item<'a> {
    Syntax(Word<'a>, Vec<SortName<'a>>),
    Variables(Vec<(Word<'a>, SortName<'a>)>),
    State(Span, Vec<Word<'a>>),
    Primitive(Signature<'a>),
    Function(Signature<'a>),
    Clause(Clause<'a>),
    Rule(Rule<'a>),
}

/// `name`, `name(a, b)`, or `(a, b)`, whose name is empty. In `syntax` it may be a constructor.
#[derive(Clone, Debug)]
pub(crate) struct SortName<'a> {
    pub(crate) name: Word<'a>,
    pub(crate) parts: Vec<SortName<'a>>,
}

#[derive(Debug)]
pub(crate) struct Signature<'a> {
    pub(crate) name: Word<'a>,
    pub(crate) parameters: Vec<SortName<'a>>,
    pub(crate) result: SortName<'a>,
}

#[derive(Debug)]
pub(crate) struct Clause<'a> {
    pub(crate) name: Word<'a>,
    pub(crate) patterns: Vec<Expr<'a>>,
    pub(crate) result: Expr<'a>,
    pub(crate) conditions: Vec<Condition<'a>>,
}

#[derive(Debug)]
pub(crate) struct Rule<'a> {
    pub(crate) span: Span,
    pub(crate) title: Title<'a>,
    pub(crate) conditions: Vec<Condition<'a>>,
    pub(crate) before: State<'a>,
    pub(crate) after: State<'a>,
    pub(crate) printing: Option<Expr<'a>>,
    pub(crate) is_failing: bool,
}

/// What a rule begins with.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Title<'a> {
    Named(Word<'a>),
    Same,
    Shorthand,
}

#[derive(Debug)]
pub(crate) struct State<'a> {
    pub(crate) span: Span,
    pub(crate) components: Vec<Expr<'a>>,
}

#[derive(Debug)]
pub(crate) enum Condition<'a> {
    Holds(Expr<'a>),
    /// `pattern ← list`
    Each(Expr<'a>, Expr<'a>),
    Otherwise(Span),
}

impl Condition<'_> {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Holds(expr) => expr.span,
            Self::Each(pattern, list) => pattern.span.to(list.span),
            Self::Otherwise(span) => *span,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Expr<'a> {
    pub(crate) span: Span,
    pub(crate) form: Box<Form<'a>>,
}

#[derive(Debug)]
pub(crate) enum Form<'a> {
    Wildcard,
    Bool(bool),
    Int(i64),
    Real(f64),
    Text(Vec<u32>),
    /// A metavariable, or a constructor or function with its arguments.
    Name(Word<'a>, Vec<Expr<'a>>),
    List(Vec<Expr<'a>>),
    Tuple(Vec<Expr<'a>>),
    Map(Vec<(Expr<'a>, Expr<'a>)>),
    State(State<'a>),
    Comprehension(Expr<'a>, Vec<Condition<'a>>),
    Index(Expr<'a>, Expr<'a>),
    Update(Expr<'a>, Expr<'a>, Expr<'a>),
    Slice(Expr<'a>, Option<Expr<'a>>, Option<Expr<'a>>),
    Negate(Expr<'a>),
    Not(Expr<'a>),
    Binary(Operator, Expr<'a>, Expr<'a>),
    Is(Expr<'a>, Word<'a>),
    Defined(Expr<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::Display)]
pub(crate) enum Operator {
    #[strum(serialize = "else")]
    Else,
    #[strum(serialize = "∨")]
    Or,
    #[strum(serialize = "∧")]
    And,
    #[strum(serialize = "=")]
    Equal,
    #[strum(serialize = "≠")]
    Unequal,
    #[strum(serialize = "<")]
    Less,
    #[strum(serialize = "≤")]
    AtMost,
    #[strum(serialize = ">")]
    Greater,
    #[strum(serialize = "≥")]
    AtLeast,
    #[strum(serialize = "∈")]
    Member,
    #[strum(serialize = "∉")]
    NotMember,
    #[strum(serialize = "·")]
    Cons,
    #[strum(serialize = "++")]
    Join,
    #[strum(serialize = "+")]
    Add,
    #[strum(serialize = "-")]
    Subtract,
    #[strum(serialize = "*")]
    Multiply,
    #[strum(serialize = "/")]
    Divide,
    #[strum(serialize = "%")]
    Remainder,
}
