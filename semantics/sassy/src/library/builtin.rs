//! What a builtin is, and how it reads its arguments.

use std::rc::Rc;

use lockstep_kernel::{Deviation, Limit, Side};

use crate::rule::{Fallible, Rule, Stop};
use crate::value::{Argument, Dictionary, Function, List, Text, Value};

pub(crate) struct Builtin {
    pub(crate) name: &'static str,
    pub(crate) parameters: &'static [Parameter],
    pub(crate) operation: Operation,
    /// The deviation on whose shipped side this builtin is not declared at all.
    pub(crate) withheld_by: Option<&'static Deviation>,
}

pub(crate) type Pure = fn(&mut Arguments) -> Fallible<Value>;

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    /// One step, by this rule, from the arguments alone.
    Pure(Rule, Pure),
    Intrinsic(Intrinsic),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Intrinsic {
    Log,
    Serialize,
    ToString,
    Join,
    Invoke,
    Bind,
    RightBind,
    GetFunction,
    Map,
    Filter,
    Reduce,
    Sort,
    TypeOf,
    ExistsMod,
    ExistsFunction,
    ToCodepoint,
    FromCodepoint,
    Config,
    GameType,
    CreateModule,
    CreateModuleData,
}

/// What a parameter accepts.
#[derive(Clone, Copy, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Kind {
    Any,
    Integer,
    Real,
    String,
    List,
    Dictionary,
    Closure,
    /// All the remaining positional arguments, as one list.
    Positionals,
    /// All the remaining arguments, with their names.
    Rest,
}

pub(crate) struct Parameter {
    /// Its name in the manual.
    pub(crate) name: &'static str,
    /// Its name in the game.
    pub(crate) shipped_name: &'static str,
    pub(crate) kind: Kind,
    pub(crate) is_optional: bool,
}

pub(super) const fn pure(
    name: &'static str,
    parameters: &'static [Parameter],
    rule: Rule,
    run: Pure,
) -> Builtin {
    Builtin { name, parameters, operation: Operation::Pure(rule, run), withheld_by: None }
}

pub(super) const fn intrinsic(
    name: &'static str,
    parameters: &'static [Parameter],
    which: Intrinsic,
) -> Builtin {
    Builtin { name, parameters, operation: Operation::Intrinsic(which), withheld_by: None }
}

pub(super) const fn takes(name: &'static str, kind: Kind) -> Parameter {
    Parameter { name, shipped_name: name, kind, is_optional: false }
}

pub(super) const fn rest(kind: Kind) -> Parameter {
    takes("", kind).optional()
}

impl Parameter {
    pub(crate) fn name_on(&self, side: Side) -> &'static str {
        if side == Side::Manual { self.name } else { self.shipped_name }
    }

    pub(super) const fn or(self, shipped_name: &'static str) -> Self {
        Self { shipped_name, ..self }
    }

    pub(super) const fn optional(self) -> Self {
        Self { is_optional: true, ..self }
    }
}

/// A builtin's arguments in the order of its parameters. Each accessor takes the next one.
pub(crate) struct Arguments {
    pub(crate) builtin: &'static Builtin,
    pub(crate) values: std::vec::IntoIter<Value>,
    /// What a [`Kind::Rest`] parameter took.
    pub(crate) rest: Vec<Argument>,
    /// The bytes that the result may take.
    pub(crate) room: usize,
}

macro_rules! accessors {
    ($($name:ident: $variant:ident($type:ty),)*) => {
        $(pub(crate) fn $name(&mut self) -> Fallible<$type> {
            match self.any() {
                Value::$variant(inner) => Ok(inner),
                other => Err(self.wrong_type(Kind::$variant, &other)),
            }
        })*
    };
}

impl Arguments {
    accessors! {
        integer: Integer(i64),
        real: Real(f64),
        string: String(Text),
        list: List(List),
        dictionary: Dictionary(Dictionary),
        closure: Closure(Rc<Function>),
    }

    pub(crate) fn any(&mut self) -> Value {
        self.values.next().unwrap_or_default()
    }

    /// Whether an optional parameter, which is always last, was given.
    pub(crate) fn has_more(&self) -> bool {
        self.values.len() > 0
    }

    /// Checks that `count` more values would fit.
    pub(crate) fn reserve(&self, count: usize) -> Result<(), Limit> {
        if count.saturating_mul(size_of::<Value>()) < self.room {
            Ok(())
        } else {
            Err(Limit::Memory)
        }
    }

    pub(crate) fn wrong_type(&self, wanted: Kind, found: &Value) -> Stop {
        let (name, found) = (self.builtin.name, found.type_of());
        Rule::BuiltinWrongType
            .failure(format!("`{name}` needs a value of type {wanted}, not {found}"))
    }

    /// The error for arguments of the right types that the builtin has no result for.
    pub(crate) fn undefined(&self, reason: impl std::fmt::Display) -> Stop {
        Rule::BuiltinUndefined.failure(format!("`{}`: {reason}", self.builtin.name))
    }
}
