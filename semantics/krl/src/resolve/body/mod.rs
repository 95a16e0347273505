//! One item's code: an arena of expressions, without positions.

mod rule;

use lockstep_kernel::TextRange;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

pub(crate) use rule::{
    Aggregate, Command, Event, EventOperator, Level, RuleBody, Selector, Statement,
};

use crate::sort::Sort;

/// An expression's place in its [`Body`]. The parts of an expression come just before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Id(pub(crate) u32);

/// A place in [`Body::texts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TextId(pub(crate) u32);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Body {
    pub(crate) exprs: Vec<Expr>,
    pub(crate) texts: Vec<String>,
    /// The name that the item declares.
    pub(crate) binder: Option<Id>,
    pub(crate) root: Id,
    pub(crate) mistakes: Vec<Mistake>,
    /// Its calls and actions as they are written, for the index.
    pub(crate) calls: Vec<Call>,
    /// The entity variables that it assigns or clears, in order.
    pub(crate) updated: Vec<Id>,
    pub(crate) import: Option<Import>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Call {
    pub(crate) callee: Id,
    /// What stands before the dot.
    pub(crate) receiver: Option<Id>,
    pub(crate) arguments: Vec<(Option<SmolStr>, Id)>,
}

/// `use module`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Import {
    pub(crate) id: SmolStr,
    /// Its id, if it is given no other name.
    pub(crate) alias: SmolStr,
    pub(crate) with: Vec<(SmolStr, Id)>,
}

/// Where the parts of a body stand, counted from the start of its item.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct SourceMap {
    pub(crate) exprs: Vec<TextRange>,
    /// The name or the key before each expression that has one.
    pub(crate) labels: FxHashMap<Id, TextRange>,
    /// The brackets after each callee, with what they hold.
    pub(crate) arguments: FxHashMap<Id, TextRange>,
}

impl Body {
    pub(crate) fn iter(&self) -> impl Iterator<Item = (Id, &Expr)> {
        (0..).map(Id).zip(&self.exprs)
    }

    pub(crate) fn binders(&self) -> impl Iterator<Item = (Id, &SmolStr)> {
        self.iter().filter_map(|(id, expr)| match expr {
            Expr::Binder(name) => Some((id, name)),
            _ => None,
        })
    }

    /// The text of a name or a binder.
    pub(crate) fn name(&self, id: Id) -> &str {
        match &self[id] {
            Expr::Name(name) | Expr::Binder(name) => name,
            _ => "",
        }
    }

    /// The function literal that an expression is. A `defaction` is none.
    pub(crate) fn function(&self, id: Id) -> Option<&Routine> {
        match &self[id] {
            Expr::Routine(routine) if routine.sort == Sort::Function => Some(routine),
            _ => None,
        }
    }

    /// Whether pico-engine compiles an expression to a JavaScript literal. `null`, a regular
    /// expression and a number with a sign all become operations.
    pub(crate) fn is_plain_literal(&self, id: Id) -> bool {
        match &self[id] {
            Expr::Boolean(_) | Expr::Number(_) | Expr::String(_) => true,
            Expr::Strict(Form::Chevron, parts) => {
                parts.len() <= 1 && parts.iter().all(|part| matches!(self[*part], Expr::String(_)))
            }
            _ => false,
        }
    }

    pub(crate) fn parameter_names(&self, routine: &Routine) -> Vec<SmolStr> {
        routine.parameters().iter().map(|it| self.name(it.binder).into()).collect()
    }
}

impl std::ops::Index<Id> for Body {
    type Output = Expr;

    #[inline]
    fn index(&self, id: Id) -> &Expr {
        &self.exprs[id.0 as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Expr {
    Null,
    Boolean(bool),
    /// The bits of a double.
    Number(u64),
    String(TextId),
    Regex(TextId, Flags),
    Name(SmolStr),
    /// A name where it is declared. It is never evaluated.
    Binder(SmolStr),
    /// An expression that evaluates all its operands, from left to right.
    Strict(Form, Box<[Id]>),
    /// A test and two branches.
    Conditional([Id; 3]),
    Logic(Connective, [Id; 2]),
    Routine(Box<Routine>),
    /// `domain:name`
    Domain(SmolStr, Role),
    Statement(Box<Statement>),
    /// The root of a rule that is active.
    Rule(Box<RuleBody>),
    /// The root of `shares` or `provides`, with its names.
    Exports(Export, Box<[Id]>),
}

impl Expr {
    pub(crate) fn command(&self) -> Option<&Command> {
        let Self::Strict(Form::Command(command), _) = self else { return None };
        Some(command)
    }
}

/// What is done with `domain:name`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Value,
    /// It is called, or taken as an action.
    Callee,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Export {
    Shares,
    Provides,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flags {
    pub(crate) is_global: bool,
    pub(crate) ignores_case: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Array,
    Map(Box<[TextId]>),
    Chevron,
    Not,
    Plus,
    Minus,
    Infix(Operator),
    Path,
    Index,
    Property(TextId),
    /// The callee, then the arguments, of which the last have these names.
    Call(Box<[SmolStr]>),
    Command(Box<Command>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::Display)]
pub(crate) enum Operator {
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
    #[strum(serialize = "==")]
    Equal,
    #[strum(serialize = "!=")]
    Unequal,
    #[strum(serialize = "<")]
    Less,
    #[strum(serialize = "<=")]
    AtMost,
    #[strum(serialize = ">")]
    Greater,
    #[strum(serialize = ">=")]
    AtLeast,
    #[strum(serialize = "<=>")]
    Compare,
    #[strum(serialize = "cmp")]
    Cmp,
    #[strum(serialize = "><")]
    Member,
    #[strum(serialize = "like")]
    Like,
}

/// A `function` or `defaction` literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Routine {
    pub(crate) sort: Sort,
    /// Its parameters, then its declarations. A variable's position here is its slot.
    pub(crate) variables: Box<[Variable]>,
    pub(crate) arity: usize,
    /// The names that its actions set. Their slots come after those.
    pub(crate) settings: Box<[Id]>,
    pub(crate) result: Id,
    /// Whether its variables are in the store: it is an action, or another literal stands in it.
    pub(crate) encloses: bool,
}

impl Routine {
    pub(crate) fn parameters(&self) -> &[Variable] {
        &self.variables[..self.arity]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Variable {
    pub(crate) binder: Id,
    /// A declaration's right side, or a parameter's default.
    pub(crate) value: Option<Id>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantNames)]
#[strum(prefix = "static/", serialize_all = "kebab-case")]
pub(crate) enum Offence {
    UndefinedName,
    DuplicateName,
    ParameterOrder,
    ArgumentOrder,
    WrongSort,
    BadPattern,
    BadMeta,
    BadRule,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mistake {
    pub(super) offence: Offence,
    pub(super) at: Id,
    pub(super) message: String,
}
