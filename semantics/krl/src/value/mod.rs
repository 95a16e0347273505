//! Values. They are immutable and shared; one with a single owner is updated in place.

mod collection;
mod convert;
mod equality;
mod inherited;
pub(crate) mod number;
mod plain;
pub(crate) mod regex;
mod report;
pub(crate) mod text;

use std::rc::Rc;

use lockstep_kernel::{Handle, Weight};

pub(crate) use collection::{Array, Map};
pub(crate) use convert::count_symbols;
pub(crate) use equality::ValueSet;
pub(crate) use regex::Regex;
pub(crate) use report::Reporter;
pub(crate) use text::Text;

use crate::builtin::Builtin;
use crate::outside::Outside;
use crate::quirk::Quirk;
use crate::resolve::body::Id;
use crate::sort::Sort;

#[derive(Clone, Debug, Default)]
#[repr(u64)]
pub(crate) enum Value {
    /// The null that a program writes, and that a missing argument is. It triggers a default.
    #[default]
    Absent,
    /// The null that a missed lookup gives.
    Null,
    /// What a parameter holds while its own default is evaluated.
    Pending,
    /// No value: what a variable holds before its declaration, and after its last use.
    Vacant,
    Boolean(bool),
    Number(f64),
    Builtin(Builtin),
    String(Text),
    Regex(Rc<Regex>),
    Array(Array),
    Map(Map),
    Closure(Rc<Closure>),
    Outside(Rc<Outside>),
}

#[derive(Debug)]
pub(crate) struct Closure {
    /// The position of the item that its literal stands in.
    pub(crate) unit: usize,
    pub(crate) literal: Id,
    pub(crate) sort: Sort,
    pub(crate) scope: Option<Handle>,
    _weight: Weight,
}

impl Closure {
    pub(crate) fn new(unit: usize, literal: Id, sort: Sort, scope: Option<Handle>) -> Rc<Self> {
        Rc::new(Self { unit, literal, sort, scope, _weight: Weight::new(2 * size_of::<Self>()) })
    }
}

/// What `typeof` answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display, strum::EnumString)]
pub(crate) enum Type {
    Null,
    Boolean,
    Number,
    String,
    Hex,
    RegExp,
    Array,
    Map,
    Function,
    Action,
    ActionFunction,
    #[strum(serialize = "JSObject")]
    Foreign,
}

impl Value {
    pub(crate) fn type_of(&self) -> Type {
        match self {
            _ if self.is_null() => Type::Null,
            Self::Boolean(_) => Type::Boolean,
            Self::Number(number) if number.is_finite() => Type::Number,
            Self::String(text) if number::is_hex(text) => Type::Hex,
            Self::String(_) => Type::String,
            Self::Regex(_) => Type::RegExp,
            Self::Array(_) => Type::Array,
            Self::Map(_) => Type::Map,
            _ => match self.sort() {
                Sort::Function => Type::Function,
                Sort::Action => Type::Action,
                Sort::ActionFunction => Type::ActionFunction,
                Sort::Data | Sort::Unknown => {
                    Quirk::JsObject.note_if(|| true);
                    Type::Foreign
                }
            },
        }
    }

    #[inline]
    pub(crate) fn sort(&self) -> Sort {
        match self {
            Self::Closure(closure) => closure.sort,
            Self::Builtin(builtin) => builtin.sort(),
            Self::Outside(outside) => outside.sort,
            _ => Sort::Data,
        }
    }

    #[inline]
    pub(crate) fn is_function(&self) -> bool {
        matches!(self.sort(), Sort::Function | Sort::ActionFunction)
    }

    pub(crate) fn is_null(&self) -> bool {
        match self {
            Self::Number(number) => number.is_nan(),
            other => matches!(other, Self::Absent | Self::Null),
        }
    }

    pub(crate) fn is_collection(&self) -> bool {
        matches!(self, Self::Array(_) | Self::Map(_))
    }

    #[inline]
    pub(crate) fn is_truthy(&self) -> bool {
        match self {
            Self::Boolean(truth) => *truth,
            Self::Number(number) => number.abs() > 0.0,
            Self::String(text) => !text.is_empty(),
            other => !other.is_null(),
        }
    }

    /// A map with these entries.
    pub(crate) fn record<'k>(entries: impl IntoIterator<Item = (&'k str, Self)>) -> Self {
        Self::Map(entries.into_iter().map(|(key, it)| (key.into(), it)).collect())
    }

    /// An array as it is, and anything else as an array of one.
    pub(crate) fn into_array(self) -> Array {
        match self {
            Self::Array(array) => array,
            other => vec![other].into(),
        }
    }

    /// What JavaScript finds under a key: an entry, an element, a code unit or a length.
    pub(crate) fn property(&self, key: &Text) -> Self {
        let found = match (self, key.index()) {
            (Self::Map(map), _) => map.get(key).cloned(),
            (Self::Array(array), Some(index)) => array.get(index).cloned(),
            (Self::String(text), Some(index)) => text.get(index..=index).map(Self::from),
            (Self::Array(array), None) if key.is("length") => Some(array.len().into()),
            (Self::String(text), None) if key.is("length") => Some(text.len().into()),
            _ => None,
        };
        Quirk::JavascriptProperties.note_if(|| match self {
            Self::Array(_) => key.is("length"),
            Self::String(_) => found.is_some(),
            _ => false,
        });
        found.unwrap_or_else(|| self.inherited(key))
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Boolean(truth)
    }
}

impl From<&[u16]> for Value {
    fn from(units: &[u16]) -> Self {
        Self::String(units.to_vec().into())
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::String(text.into())
    }
}

impl From<Vec<Value>> for Value {
    fn from(items: Vec<Value>) -> Self {
        Self::Array(items.into())
    }
}

impl FromIterator<Value> for Value {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}
