//! Reading a builtin's arguments as the types that it needs.

use std::str::FromStr;

use lockstep_kernel::{Handle, Text};

use crate::builtin::{Builtin, General};
use crate::rule::{Fallible, Rule, Stop};
use crate::value::Value;

/// An argument that is left out is nothing.
#[derive(Clone, Copy)]
pub(crate) struct Arguments<'a>(pub(crate) &'a [Value]);

pub(crate) fn bad_argument(message: impl Into<String>) -> Box<Stop> {
    Rule::LibraryBadArgument.failure(message)
}

impl<'a> Arguments<'a> {
    #[inline]
    pub(crate) fn at(self, position: usize) -> &'a Value {
        self.0.get(position).unwrap_or(&Value::Nothing)
    }

    /// What the program gives as the words of the error that this function may raise.
    pub(crate) fn message(self, function: General) -> &'a Value {
        self.at(Builtin::General(function).arity().least)
    }

    pub(crate) fn expected(self, position: usize, what: &str) -> Box<Stop> {
        let found = self.at(position).type_name();
        bad_argument(format!("argument {} must be {what}, and this {found} is not", position + 1))
    }

    pub(crate) fn optional<T>(
        self,
        position: usize,
        read: fn(Self, usize) -> Fallible<T>,
    ) -> Fallible<Option<T>> {
        (!self.at(position).is_nothing()).then(|| read(self, position)).transpose()
    }

    pub(crate) fn float(self, position: usize) -> Fallible<f64> {
        self.at(position).as_float().ok_or_else(|| self.expected(position, "a number"))
    }

    /// A float is cut towards zero.
    pub(crate) fn integer(self, position: usize) -> Fallible<i64> {
        match self.at(position) {
            Value::Integer(number) => Ok(*number),
            _ => Ok(self.float(position)? as i64),
        }
    }

    /// An integer that fits `T`.
    pub(crate) fn narrow<T: TryFrom<i128>>(self, position: usize) -> Fallible<T> {
        let float = self.float(position)?;
        let whole = match self.at(position) {
            Value::Integer(number) => i128::from(*number),
            _ => float as i128,
        };
        let number = T::try_from(whole).ok().filter(|_| float.is_finite());
        number.ok_or_else(|| self.expected(position, "in range"))
    }

    pub(crate) fn string(self, position: usize) -> Fallible<&'a Text> {
        let Value::String(text) = self.at(position) else {
            return Err(self.expected(position, "a string"));
        };
        Ok(text)
    }

    pub(crate) fn list(self, position: usize) -> Fallible<Handle> {
        let Value::List(list) = self.at(position) else {
            return Err(self.expected(position, "a list"));
        };
        Ok(*list)
    }

    pub(crate) fn map(self, position: usize) -> Fallible<Handle> {
        let Value::Map(map) = self.at(position) else {
            return Err(self.expected(position, "a map"));
        };
        Ok(*map)
    }

    pub(crate) fn selector(self, position: usize) -> Fallible<Handle> {
        let Value::Selector(it) = self.at(position) else {
            return Err(self.expected(position, "a selector"));
        };
        Ok(*it)
    }

    pub(crate) fn function(self, position: usize) -> Fallible<Value> {
        let function = Some(self.at(position)).filter(|it| it.is_function());
        function.cloned().ok_or_else(|| self.expected(position, "a function"))
    }

    pub(crate) fn ordered(self, position: usize) -> Fallible<&'a Value> {
        let collection = Some(self.at(position)).filter(|it| it.is_ordered());
        collection.ok_or_else(|| self.expected(position, "a string, list, tuple or range"))
    }

    /// A string that names one of the values of `T`.
    pub(crate) fn mode<T: FromStr>(self, position: usize) -> Fallible<T> {
        self.string(position)?
            .read()
            .parse()
            .map_err(|_| self.expected(position, "the name of a mode"))
    }
}
