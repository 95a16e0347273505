//! Conversions, ranges, assertions and tests.

use std::cmp::Ordering;

use lockstep_kernel::note::{self, Variation};

use super::{Arguments, bad_argument};
use crate::builtin::{General, Test};
use crate::open;
use crate::resolve::code::Operator;
use crate::rule::{Fallible, Rule};
use crate::value::{Range, Value, World};

impl World {
    /// `library/general`, `library/raise`
    pub(crate) fn general(
        &mut self,
        function: General,
        arguments: Arguments<'_>,
    ) -> Fallible<Value> {
        use General::*;
        let (a, b) = (arguments.at(0), arguments.at(1));
        let message = || arguments.message(function);
        Ok(match (function, a) {
            (Alt, _) => arguments.0.iter().find(|it| !it.is_nothing()).cloned().unwrap_or_default(),
            (Either, _) => arguments.at(if self.truth(a)? { 1 } else { 2 }).clone(),
            (Len, _) => Value::count(self.length(a)),
            (Type, _) => Value::word(a.type_name()),
            (Range | InclusiveRange, _) => range(arguments, function == InclusiveRange)?,
            (ToInt, Value::String(text)) => {
                text.read().parse().map_or(Value::Nothing, Value::Integer)
            }
            (ToInt, Value::Boolean(truth)) => Value::Integer((*truth).into()),
            (ToInt, _) => arguments.integer(0).map_or(Value::Nothing, Value::Integer),
            (ToFloat, Value::String(text)) => {
                text.read().parse().map_or(Value::Nothing, Value::Float)
            }
            (ToFloat, Value::Boolean(truth)) => Value::Float(u8::from(*truth).into()),
            (ToFloat, _) => a.as_float().map_or(Value::Nothing, Value::Float),
            (ToString, _) => Value::String(self.text(a)?),
            (ToBool, _) => Value::Boolean(self.truth(a)?),
            (ToList, Value::List(_)) | (ToTuple, Value::Tuple(_)) => a.clone(),
            (ToList, _) if a.is_ordered() => self.elements(a).map(|items| self.list(items))?,
            (ToTuple, _) if a.is_ordered() => self.elements(a).map(|items| self.tuple(items))?,
            (ToList | ToTuple | Tap, _) => Value::Nothing,
            (Error, _) => {
                self.insist(false, message(), |_| "the program raised an error".to_owned())?
            }
            (Assert | AssertNot, _) => {
                let holds = self.truth(a)? == (function == Assert);
                self.insist(holds, message(), |world| {
                    format!("an assertion failed on {}", world.brief(a))
                })?
            }
            (AssertEq, _) => self.insist(self.equal(a, b), message(), |world| {
                format!("expected {}, got {}", world.brief(b), world.brief(a))
            })?,
            (AssertNeq, _) => self.insist(!self.equal(a, b), message(), |world| {
                format!("expected anything but {}", world.brief(b))
            })?,
            (DataRequest, _) => return Err(bad_argument("there are no data sources")),
            (DataSources, _) => self.list(match note::vary(open::DATA_SOURCES) {
                Variation::Usual => Vec::new(),
                _ => vec![Value::word("host")],
            }),
        })
    }

    fn insist(
        &self,
        holds: bool,
        message: &Value,
        standard: impl Fn(&Self) -> String,
    ) -> Fallible<Value> {
        match message {
            _ if holds => Ok(Value::Nothing),
            Value::Nothing => Rule::LibraryRaise.fail(standard(self)),
            _ => Rule::LibraryRaise.fail(self.show(message)?),
        }
    }

    /// `library/test`
    #[inline]
    pub(crate) fn test(&mut self, function: Test, arguments: Arguments<'_>) -> Fallible<Value> {
        use Test::*;
        let (a, b) = (arguments.at(0), arguments.at(1));
        Ok(Value::Boolean(match function {
            And | Or => self.truth(arguments.at(self.deciding(arguments.0, function == Or)))?,
            Xor => return self.operate(a, Operator::Xor, b),
            Not => !self.truth(a)?,
            Eq => self.equal(a, b),
            Neq => !self.equal(a, b),
            Lt => self.is(a, Ordering::is_lt, b),
            Le => self.is(a, Ordering::is_le, b),
            Gt => self.is(a, Ordering::is_gt, b),
            Ge => self.is(a, Ordering::is_ge, b),
            Is => *self.text(b)?.read() == *a.type_name(),
            IsString => matches!(a, Value::String(_)),
            IsInt => matches!(a, Value::Integer(_)),
            IsFloat => matches!(a, Value::Float(_)),
            IsNumber => a.as_float().is_some(),
            IsBool => matches!(a, Value::Boolean(_)),
            IsNothing => a.is_nothing(),
            IsSome => !a.is_nothing(),
            IsNan => a.as_float().is_some_and(f64::is_nan),
            IsOdd => arguments.integer(0)? % 2 != 0,
            IsEven => arguments.integer(0)? % 2 == 0,
            IsFactor => {
                let (number, factor) = (arguments.integer(0)?, arguments.integer(1)?);
                factor != 0 && number.wrapping_rem(factor) == 0
            }
            IsBetween => self.lies_between(a, self.sorted_pair(b, arguments.at(2))),
        }))
    }

    pub(super) fn sorted_pair<'v>(&self, a: &'v Value, b: &'v Value) -> [&'v Value; 2] {
        if self.is(a, Ordering::is_le, b) { [a, b] } else { [b, a] }
    }

    pub(super) fn lies_between(&self, value: &Value, [low, high]: [&Value; 2]) -> bool {
        self.is(value, Ordering::is_ge, low) && self.is(value, Ordering::is_le, high)
    }
}

fn range(arguments: Arguments<'_>, is_inclusive: bool) -> Fallible<Value> {
    let first = arguments.integer(0)?;
    let (start, end) =
        arguments.optional(1, Arguments::integer)?.map_or((0, first), |end| (first, end));
    let beyond = i64::from(is_inclusive) * if start <= end { 1 } else { -1 };
    let stride = arguments.optional(2, Arguments::narrow)?.unwrap_or(1);
    Ok(Value::Range(Range::new(start, end.saturating_add(beyond), stride).into()))
}
