//! The receiver and the arguments of a built-in method, and the checks of them.
//!
//! `what` is how a message names an argument.

use lockstep_kernel::note::{self, Open};
use lockstep_kernel::{Handle, Host};

use super::Console;
use crate::heap::{Heap, Object, Range};
use crate::rule::{Fallible, Rule, Stop};
use crate::value::Value;

pub(crate) struct Call<'m> {
    pub(crate) heap: &'m mut Heap,
    pub(crate) host: &'m mut Host,
    pub(crate) console: &'m mut Console,
    /// The receiver, then the arguments.
    pub(crate) values: &'m [Value],
}

/// `argument/type`
#[cold]
pub(super) fn must_be<T>(what: &str, kind: &str) -> Fallible<T> {
    Rule::ArgumentType.fail(format!("{what} must be {kind}."))
}

/// `argument/bounds`
#[cold]
pub(super) fn out_of_bounds<T>(what: &str) -> Fallible<T> {
    Rule::ArgumentBounds.fail(format!("{what} out of bounds."))
}

/// `argument/value`
pub(super) fn require(is_so: bool, message: &str) -> Fallible<()> {
    if is_so { Ok(()) } else { Rule::ArgumentValue.fail(message) }
}

impl Call<'_> {
    pub(super) fn receiver(&self) -> Option<&Object> {
        self.heap.object(self.values[0])
    }

    /// No class inherits from a built-in one, so a receiver of another kind is no program's fault.
    #[inline]
    pub(super) fn receiver_num(&self) -> Fallible<f64> {
        if let Value::Num(number) = self.values[0] { Ok(number) } else { Err(Stop::stuck()) }
    }

    /// Changes the receiver. `change` gives nothing if that is not of its kind.
    pub(super) fn update<T>(
        &mut self,
        change: impl FnOnce(&mut Object) -> Option<T>,
    ) -> Fallible<T> {
        let result = self.values[0].handle().and_then(|it| self.heap.update(it, change));
        result.ok_or_else(Stop::stuck)
    }

    #[inline]
    pub(crate) fn num(&self, position: usize, what: &str) -> Fallible<f64> {
        match self.values[position] {
            Value::Num(number) => Ok(number),
            _ => must_be(what, "a number"),
        }
    }

    pub(super) fn integer(&self, position: usize, what: &str) -> Fallible<f64> {
        integer(self.num(position, what)?, what)
    }

    /// A position among `length` elements. A negative one counts from the end.
    pub(super) fn index(&self, position: usize, length: usize, what: &str) -> Fallible<usize> {
        within(from_end(self.num(position, what)?, length, what)?, length, what)
    }

    /// The first argument, as a number of repetitions or of elements.
    pub(super) fn count(&self) -> Fallible<usize> {
        match self.values[1] {
            Value::Num(count) if count >= 0.0 && count.fract() == 0.0 => Ok(count as usize),
            _ => Rule::ArgumentValue.fail("Count must be a non-negative integer."),
        }
    }

    /// How many copies of `length` items `*` is to make. The C VM loops even if there are none.
    pub(super) fn copies(&self, length: usize) -> Fallible<usize> {
        let count = self.count()?;
        note::depends_on(Open::Other("how long repeating nothing takes"), || {
            length == 0 && count > 1_000_000
        });
        Ok(if length == 0 { 0 } else { count })
    }

    pub(crate) fn string(&self, position: usize, what: &str) -> Fallible<&[u8]> {
        self.heap.bytes(self.values[position]).map_or_else(|| must_be(what, "a string"), Ok)
    }

    /// A function and its arity.
    pub(super) fn function(&self, position: usize, what: &str) -> Fallible<(Handle, usize)> {
        match self.values[position].handle().map(|handle| (handle, &self.heap.store[handle])) {
            Some((handle, Object::Closure(closure))) => Ok((handle, closure.arity.into())),
            _ => must_be(what, "a function"),
        }
    }

    /// The iterator after the first argument, where `next` gives the first position from a given
    /// one on that has an element.
    pub(super) fn iterate(&self, next: impl FnOnce(usize) -> Option<usize>) -> Fallible<Value> {
        let start = if self.values[1].is_null() {
            Some(0)
        } else {
            let at = self.integer(1, "Iterator")?;
            (at >= 0.0).then(|| (at as usize).saturating_add(1))
        };
        Ok(start.and_then(next).map_or(Value::False, Value::from))
    }

    /// What the first argument selects among `length` elements.
    pub(super) fn subscript(&self, length: usize) -> Fallible<Selection> {
        match (self.values[1], self.heap.object(self.values[1])) {
            (Value::Num(_), _) => Ok(Selection::One(self.index(1, length, "Subscript")?)),
            (_, Some(Object::Range(range))) => Ok(Selection::Many(Slice::new(*range, length)?)),
            _ => must_be("Subscript", "a number or a range"),
        }
    }
}

pub(super) enum Selection {
    One(usize),
    Many(Slice),
}

/// Consecutive positions, upwards or downwards.
#[derive(Default)]
pub(super) struct Slice {
    first: usize,
    count: usize,
    is_downward: bool,
}

impl Slice {
    fn new(Range { from, to, is_inclusive }: Range, length: usize) -> Fallible<Self> {
        let end = length as f64;
        if from == end && to == if is_inclusive { -1.0 } else { end } {
            return Ok(Self::default());
        }
        let first = within(from_end(from, length, "Range start")?, length, "Range start")?;
        let bound = from_end(to, length, "Range end")?;
        let last = match bound - first as f64 {
            _ if is_inclusive => bound,
            0.0 => return Ok(Self::default()),
            distance => bound - distance.signum(),
        };
        let last = within(last, length, "Range end")?;
        Ok(Self { first, count: first.abs_diff(last) + 1, is_downward: last < first })
    }

    pub(super) fn positions(self) -> impl Iterator<Item = usize> {
        (0..self.count).map(move |n| if self.is_downward { self.first - n } else { self.first + n })
    }
}

/// The infinities pass for integers.
fn integer(number: f64, what: &str) -> Fallible<f64> {
    // The first test settles nearly every index, and needs no call of `trunc`.
    let is_whole = (number as i64) as f64 == number || number.trunc() == number;
    if is_whole { Ok(number) } else { must_be(what, "an integer") }
}

fn from_end(index: f64, length: usize, what: &str) -> Fallible<f64> {
    Ok(if integer(index, what)? < 0.0 { index + length as f64 } else { index })
}

fn within(index: f64, length: usize, what: &str) -> Fallible<usize> {
    if (0.0..length as f64).contains(&index) { Ok(index as usize) } else { out_of_bounds(what) }
}
