//! Values, and the heap that holds lists and maps.

mod bins;
mod equality;
pub(crate) mod hash;
mod heap;
pub(crate) mod number;
mod observe;
mod show;

pub(crate) use heap::{Heap, Key, ListRef, MapRef, Order, reserve_text};
pub(crate) use lockstep_kernel::Text;
pub(crate) use show::signature;

use crate::hosts::Hosted;
use crate::intrinsic::{Fallback, Intrinsic};
use crate::quirk::Quirk;

#[derive(Clone, Debug, Default)]
#[repr(u64)]
pub(crate) enum Value {
    #[default]
    Null,
    Number(f64),
    String(Text),
    List(ListRef),
    Map(MapRef),
    Function(Function),
}

/// The position of a function literal, or of a top level, among all that a run has linked.
pub(crate) type UnitId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Intrinsic(Intrinsic),
    Hosted(Hosted),
    /// A literal that captured nothing. It is the same function each time it is evaluated.
    Literal(UnitId),
    /// A literal and the scope that it captured. `serial` tells one evaluation from another.
    Closure {
        unit: UnitId,
        outer: MapRef,
        serial: u32,
    },
}

impl Function {
    #[inline(never)]
    fn is_same(&self, other: &Self) -> bool {
        Quirk::ClosuresDiffer.note_if(|| match (self, other) {
            (Self::Closure { unit: a, .. }, Self::Closure { unit: b, .. }) => {
                a == b && self != other
            }
            _ => false,
        });
        self == other
    }
}

impl Value {
    /// What the library takes a value for when it wants a number.
    pub(crate) fn number(&self) -> f64 {
        if let Self::Number(number) = self { *number } else { 0.0 }
    }

    /// The same, cut to 32 bits. What does not fit is the least integer, so it is never an index.
    pub(crate) fn integer(&self) -> i64 {
        let whole = self.number().trunc();
        if whole.abs() <= f64::from(i32::MAX) { whole as i64 } else { i32::MIN.into() }
    }

    pub(crate) fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    pub(crate) fn is_container(&self) -> bool {
        matches!(self, Self::List(_) | Self::Map(_))
    }

    /// Whether it is a string with a character that takes two units of UTF-16.
    pub(crate) fn has_wide_character(&self) -> bool {
        let Self::String(text) = self else { return false };
        text.bytes() > text.characters() && text.read().chars().any(|it| it.len_utf16() > 1)
    }

    /// Equality that does not look into lists and maps.
    #[inline]
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::String(a), Self::String(b)) => a == b,
            (Self::Number(a), Self::Number(b)) => a == b,
            (Self::List(a), Self::List(b)) => a == b,
            (Self::Map(a), Self::Map(b)) => a == b,
            (Self::Function(a), Self::Function(b)) => a.is_same(b),
            (Self::Null, Self::Null) => true,
            _ => false,
        }
    }

    /// Its type, for messages.
    pub(crate) fn describe(&self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Number(_) => "a number",
            Self::String(_) => "a string",
            Self::List(_) => "a list",
            Self::Map(_) => "a map",
            Self::Function(_) => "a function",
        }
    }
}

impl From<bool> for Value {
    #[inline]
    fn from(truth: bool) -> Self {
        Self::Number(truth.into())
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::String(Text::new(text.to_owned()))
    }
}

/// The position that `index` means in a sequence: a negative one counts from the end.
pub(crate) fn position(index: i64, length: usize) -> Option<usize> {
    let from_start = if index < 0 { index + length as i64 } else { index };
    usize::try_from(from_start).ok().filter(|position| *position < length)
}

impl From<Fallback> for Value {
    fn from(fallback: Fallback) -> Self {
        match fallback {
            Fallback::Null => Self::Null,
            Fallback::Whole(number) => Self::Number(number.into()),
            Fallback::Text(text) => text.into(),
        }
    }
}
