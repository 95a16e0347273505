//! Truth, equality and order.

use std::cmp::Ordering;

use lockstep_kernel::{Handle, Side};
use rustc_hash::FxHashSet;

use super::{Value, World};
use crate::quirk::Quirk;
use crate::rule::Rule;

impl World {
    #[inline]
    pub(crate) fn truth(&mut self, value: &Value) -> bool {
        match *value {
            Value::Boolean(truth) => truth,
            Value::Nothing | Value::Integer(0) | Value::Float(0.0) => false,
            Value::Float(number) => number.is_normal() || self.disputed_truth(),
            Value::Range(ref range) => {
                range.len() > 0 && (!range.is_shorter_than_stride() || self.disputed_truth())
            }
            Value::String(ref text) => text.bytes() > 0,
            Value::List(list) => !self.items(list).is_empty(),
            Value::Map(map) => !self.entries(map).is_empty(),
            _ => true,
        }
    }

    /// `truth/nonzero`, `truth/normal`
    fn disputed_truth(&mut self) -> bool {
        self.decide(Rule::TruthNonzero, Rule::TruthNormal) == Side::Manual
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
