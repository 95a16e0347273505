//! Truth, equality and order.

use std::cmp::Ordering;

use lockstep_kernel::Handle;
use rustc_hash::FxHashSet;

use super::{Value, World};
use crate::quirk::Quirk;
use crate::rule::{Fallible, Stop};

impl Value {
    /// Whether the manual counts it as true, and the real implementation as false.
    #[inline]
    pub(crate) fn is_doubtful(&self) -> bool {
        match self {
            Self::Float(number) => *number != 0.0 && !number.is_normal(),
            Self::Range(range) => range.len() > 0 && range.is_shorter_than_stride(),
            _ => false,
        }
    }
}

impl World {
    /// A `truth/` rule has replaced any doubtful value by then.
    #[inline]
    pub(crate) fn truth(&self, value: &Value) -> Fallible<bool> {
        Ok(match *value {
            Value::Boolean(truth) => truth,
            Value::Nothing | Value::Integer(0) | Value::Float(0.0) => false,
            _ if value.is_doubtful() => return Err(Stop::stuck()),
            Value::Range(ref range) => range.len() > 0,
            Value::String(ref text) => text.bytes() > 0,
            Value::List(list) => !self.items(list).is_empty(),
            Value::Map(map) => !self.entries(map).is_empty(),
            _ => true,
        })
    }

    /// The position of the first value that is doubtful or has this truth, or else of the last.
    pub(crate) fn deciding(&self, values: &[Value], decisive: bool) -> usize {
        let decides =
            |it: &Value| it.is_doubtful() || self.truth(it).is_ok_and(|it| it == decisive);
        values.iter().position(decides).unwrap_or(values.len().saturating_sub(1))
    }

    /// Lists and tuples compare by their elements, however deep or cyclic they are.
    pub(crate) fn equal(&self, a: &Value, b: &Value) -> bool {
        let (mut pending, mut assumed) = (Vec::new(), FxHashSet::default());
        let mut is_equal = shallowly_equal(a, b, &mut pending);
        while is_equal && let Some(pair) = pending.pop() {
            let (left, right) = (self.items(pair.0), self.items(pair.1));
            is_equal = !assumed.insert(pair)
                || (left.len() == right.len()
                    && left.iter().zip(right).all(|(a, b)| shallowly_equal(a, b, &mut pending)));
        }
        is_equal
    }

    #[inline]
    pub(crate) fn order(&self, a: &Value, b: &Value) -> Option<Ordering> {
        match (a, b) {
            (Value::Integer(a), Value::Integer(b)) => Some(a.cmp(b)),
            (Value::Integer(_) | Value::Float(_), _) => a.as_float()?.partial_cmp(&b.as_float()?),
            (Value::String(a), Value::String(b)) => Some(a.read().cmp(&b.read())),
            (Value::Nothing, _) => None,
            _ => self.equal(a, b).then_some(Ordering::Equal),
        }
    }

    /// Whether two values have an order, and it passes `test`.
    #[inline]
    pub(crate) fn is(&self, a: &Value, test: fn(Ordering) -> bool, b: &Value) -> bool {
        self.order(a, b).is_some_and(test)
    }
}

/// No function equals anything, not even itself.
fn shallowly_equal(a: &Value, b: &Value, pending: &mut Vec<(Handle, Handle)>) -> bool {
    match (a, b) {
        (Value::Nothing, Value::Nothing) => true,
        (Value::Boolean(a), Value::Boolean(b)) => a == b,
        (Value::Integer(a), Value::Integer(b)) => a == b,
        (Value::Integer(_) | Value::Float(_), _) => a.as_float() == b.as_float(),
        (Value::String(a), Value::String(b)) => a == b,
        (Value::Range(a), Value::Range(b)) => a == b,
        (Value::Map(a), Value::Map(b)) | (Value::Selector(a), Value::Selector(b)) => a == b,
        (Value::List(a), Value::List(b)) | (Value::Tuple(a), Value::Tuple(b)) => {
            pending.push((*a, *b));
            true
        }
        (Value::Builtin(a), Value::Builtin(b)) => {
            Quirk::FunctionEquality.note_if(|| a == b);
            false
        }
        (Value::Closure(a), Value::Closure(b)) => {
            Quirk::FunctionEquality.note_if(|| a == b);
            false
        }
        _ => false,
    }
}
