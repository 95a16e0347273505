//! Values, the store that holds the mutable ones, and what can be done with them.

mod arithmetic;
mod compare;
mod elements;
mod entries;
mod graphemes;
mod heap;
pub(crate) mod numeral;
pub(crate) mod output;
mod range;
pub(crate) mod selector;
mod show;
mod world;

use std::rc::Rc;

use lockstep_kernel::{Handle, Text};

pub(crate) use entries::Entries;
pub(crate) use heap::{Closure, Grant, Object, Routine, Slot, Symbol};
pub(crate) use range::Range;
pub(crate) use world::World;

use crate::builtin::Builtin;

#[derive(Clone, Debug, Default)]
#[repr(u64)]
pub(crate) enum Value {
    #[default]
    Nothing,
    Boolean(bool),
    Integer(i64),
    Float(f64),
    Builtin(Builtin),
    Closure(Handle),
    List(Handle),
    Tuple(Handle),
    Map(Handle),
    Selector(Handle),
    String(Text),
    Range(Rc<Range>),
}

impl Value {
    pub(crate) fn type_name(&self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Boolean(_) => "bool",
            Self::Integer(_) => "int",
            Self::Float(_) => "float",
            Self::Builtin(_) | Self::Closure(_) => "function",
            Self::List(_) => "list",
            Self::Tuple(_) => "tuple",
            Self::Map(_) => "map",
            Self::Selector(_) => "selector",
            Self::String(_) => "string",
            Self::Range(_) => "range",
        }
    }

    #[inline]
    pub(crate) fn is_nothing(&self) -> bool {
        matches!(self, Self::Nothing)
    }

    #[inline]
    pub(crate) fn is_function(&self) -> bool {
        matches!(self, Self::Builtin(_) | Self::Closure(_))
    }

    /// Whether it has elements in an order.
    pub(crate) fn is_ordered(&self) -> bool {
        matches!(self, Self::String(_) | Self::List(_) | Self::Tuple(_) | Self::Range(_))
    }

    pub(crate) fn as_float(&self) -> Option<f64> {
        match *self {
            Self::Integer(number) => Some(number as f64),
            Self::Float(number) => Some(number),
            _ => None,
        }
    }

    pub(crate) fn handle(&self) -> Option<Handle> {
        match *self {
            Self::Closure(it)
            | Self::List(it)
            | Self::Tuple(it)
            | Self::Map(it)
            | Self::Selector(it) => Some(it),
            _ => None,
        }
    }

    /// A short string of the library's own.
    pub(crate) fn word(text: &str) -> Self {
        Self::String(Text::new(text.to_owned()))
    }

    pub(crate) fn count(count: usize) -> Self {
        Self::Integer(i64::try_from(count).unwrap_or(i64::MAX))
    }
}
