//! What the checker makes of a part: its functions and rules, with every name resolved.

use lockstep_kernel::{Deviation, RuleId, Side};
use rustc_hash::FxHashMap;

use crate::page::Span;
use crate::read::tree::Operator;
use crate::sort::{Head, Heads, Sort};
use crate::term::{Label, Origin, Term};

/// A position in [`Code::functions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FunctionId(pub(crate) usize);

/// A position among the language's own primitives and then the shared ones.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PrimitiveId(pub(crate) usize);

/// A position in [`Code::texts`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct TextId(pub(crate) usize);

/// A metavariable of one clause or rule. They are numbered in the order in which they are bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Slot(pub(crate) usize);

/// The position of a clause or a rule among the items of its part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ItemId(pub(crate) usize);

#[derive(Debug, Default)]
pub(crate) struct Code {
    /// One for each [`Head`].
    pub(crate) constructors: Vec<Constructor>,
    pub(crate) heads: FxHashMap<String, Head>,
    /// The names of the state's components.
    pub(crate) components: Vec<String>,
    pub(crate) functions: Vec<Function>,
    pub(crate) texts: Vec<Vec<u32>>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) items: usize,
}

#[derive(Debug)]
pub(crate) struct Constructor {
    pub(crate) name: String,
    pub(crate) parameters: Vec<Sort>,
}

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) name: String,
    pub(crate) parameters: Vec<Sort>,
    pub(crate) result: Sort,
    pub(crate) clauses: Vec<Clause>,
    /// The most that any clause needs.
    pub(crate) slots: usize,
}

/// The functions through which a part is run.
#[derive(Debug)]
pub(crate) struct Entries {
    pub(crate) program: Sort,
    pub(crate) errors: Option<FunctionId>,
    pub(crate) initial: FunctionId,
    pub(crate) status: FunctionId,
    pub(crate) failures: Option<FunctionId>,
    pub(crate) bindings: Option<FunctionId>,
    pub(crate) assets: Option<FunctionId>,
    pub(crate) responses: Option<FunctionId>,
    pub(crate) depth: FunctionId,
    pub(crate) hand: FunctionId,
}

#[derive(Debug)]
pub(crate) struct Clause {
    pub(crate) item: ItemId,
    pub(crate) patterns: Vec<Pattern>,
    pub(crate) conditions: Vec<Condition>,
    pub(crate) result: Expr,
}

/// One form of a rule, a `same` or a `shorthand`.
#[derive(Debug)]
pub(crate) struct Rule {
    pub(crate) item: ItemId,
    pub(crate) span: Span,
    pub(crate) role: Role,
    pub(crate) side: Option<(&'static Deviation, Side)>,
    pub(crate) before: Vec<Mention<Pattern>>,
    pub(crate) premises: Vec<Premise>,
    pub(crate) after: Vec<Mention<Expr>>,
    pub(crate) printing: Option<Expr>,
    pub(crate) is_failing: bool,
    pub(crate) slots: usize,
    /// Where its text has a metavariable that keeps one value throughout.
    pub(crate) holes: Vec<(Span, Slot)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Same,
    Shorthand,
    Step(RuleId),
    /// A step that fits only where no other kind does.
    Otherwise(RuleId),
}

/// The rules that are tried together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tier {
    Same,
    Step,
    Otherwise,
    Shorthand,
}

impl Tier {
    pub(crate) const ALL: [Self; 4] = [Self::Same, Self::Step, Self::Otherwise, Self::Shorthand];
}

impl Role {
    pub(crate) fn tier(self) -> Tier {
        match self {
            Self::Same => Tier::Same,
            Self::Step(_) => Tier::Step,
            Self::Otherwise(_) => Tier::Otherwise,
            Self::Shorthand => Tier::Shorthand,
        }
    }

    /// The machine's rule of that name. A `same` or a `shorthand` has none.
    pub(crate) fn id(self) -> Option<RuleId> {
        match self {
            Self::Same | Self::Shorthand => None,
            Self::Step(id) | Self::Otherwise(id) => Some(id),
        }
    }
}

/// What one side of a rule says of one component.
#[derive(Debug)]
pub(crate) struct Mention<T> {
    pub(crate) component: usize,
    pub(crate) span: Span,
    pub(crate) content: T,
}

#[derive(Debug)]
pub(crate) struct Premise {
    pub(crate) span: Span,
    /// The first slot that has no value before it.
    pub(crate) unbound: Slot,
    pub(crate) condition: Condition,
}

#[derive(Debug)]
pub(crate) enum Condition {
    Holds(Expr),
    Matches(Pattern, Expr),
    Takes(&'static Deviation, Side),
}

#[derive(Debug)]
pub(crate) enum Qualifier {
    Each(Pattern, Expr),
    If(Condition),
}

#[derive(Debug)]
pub(crate) enum Pattern {
    Any,
    Bind(Slot),
    /// A metavariable of a narrower sort than its place has.
    Narrow(Box<Heads>, Slot),
    /// A metavariable that has a value, or a literal other than a text.
    Equal(Expr),
    Text(TextId),
    Node(Head, Vec<Pattern>),
    List(Vec<Pattern>),
    Cons(Box<[Pattern; 2]>),
    Prefix(TextId, Box<Pattern>),
}

#[derive(Debug)]
pub(crate) enum Expr {
    Slot(Slot),
    /// A component of the state before the step.
    Component(usize),
    Bool(bool),
    Int(i64),
    Real(f64),
    Text(TextId),
    Node(Head, Vec<Expr>),
    Call(FunctionId, Vec<Expr>),
    Primitive(PrimitiveId, Vec<Expr>),
    List(Vec<Expr>),
    Map(Vec<(Expr, Expr)>),
    Comprehension(Box<Expr>, Vec<Qualifier>),
    Index(Box<[Expr; 2]>),
    Update(Box<[Expr; 3]>),
    Slice(Box<(Expr, Option<Expr>, Option<Expr>)>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    Is(Box<Expr>, Box<Heads>),
    Defined(Box<Expr>),
}

impl Code {
    /// A term from outside the book, if the book has such terms.
    pub(crate) fn node(
        &self,
        constructor: &str,
        arguments: impl IntoIterator<Item = Term>,
        origin: Option<Origin>,
    ) -> Option<Term> {
        let head = *self.heads.get(constructor)?;
        let node = Term::node(Label { head, origin }, arguments.into_iter().collect());
        have(&self.constructors[head.index()].parameters, node.arguments()).then_some(node)
    }
}

impl Sort {
    /// Whether a term is of this sort, given that each constructor in it has the right arguments.
    pub(crate) fn has(&self, term: &Term) -> bool {
        match (self, term) {
            (Self::Heads(heads), _) => heads.has(term.head()),
            (Self::List(item), Term::List(list)) => list.iter().all(|it| item.has(it)),
            (Self::Map(parts), Term::Map(map)) => {
                map.entries().iter().all(|(key, value)| parts[0].has(key) && parts[1].has(value))
            }
            (Self::Tuple(parts), Term::Node(node)) => {
                node.label.head == Head::COMPOUND && have(parts, &node.arguments)
            }
            _ => false,
        }
    }
}

fn have(sorts: &[Sort], terms: &[Term]) -> bool {
    sorts.len() == terms.len() && sorts.iter().zip(terms).all(|(sort, term)| sort.has(term))
}
