//! Arithmetic as functions.

use std::cmp::Ordering;

use super::Arguments;
use crate::builtin::Math;
use crate::resolve::code::Operator;
use crate::rule::Fallible;
use crate::value::{Value, World};

impl World {
    /// `library/math`
    #[inline]
    pub(crate) fn math(&mut self, function: Math, arguments: Arguments<'_>) -> Fallible<Value> {
        use Math::*;
        let (a, b) = (arguments.at(0), arguments.at(1));
        let real = |function: fn(f64) -> f64| Ok(Value::Float(function(arguments.float(0)?)));
        match function {
            Add => self.operate(a, Operator::Add, b),
            Sub => self.operate(a, Operator::Subtract, b),
            Mul => self.operate(a, Operator::Multiply, b),
            Div => self.operate(a, Operator::Divide, b),
            Mod => self.operate(a, Operator::Remainder, b),
            Pow => self.operate(a, Operator::Power, b),
            MulAdd => {
                self.operate(a, Operator::Multiply, b).and_then(|it| self.add(&it, arguments.at(2)))
            }
            Recip => self.operate(&Value::Float(1.0), Operator::Divide, a),
            Neg => Ok(a.negated()),
            Abs => a.absolute(),
            Floor | Ceil if matches!(a, Value::Integer(_)) => Ok(a.clone()),
            Floor => real(f64::floor),
            Ceil => real(f64::ceil),
            Frac if !matches!(a, Value::Float(_)) => Err(arguments.expected(0, "a float")),
            Frac => real(f64::fract),
            Sqrt => real(f64::sqrt),
            Sin => real(f64::sin),
            Cos => real(f64::cos),
            Tan => real(f64::tan),
            Asin => real(f64::asin),
            Acos => real(f64::acos),
            Atan => real(f64::atan),
            Atan2 => Ok(Value::Float(arguments.float(0)?.atan2(arguments.float(1)?))),
            Clamp => Ok(self.clamp(a, self.sorted_pair(b, arguments.at(2))).clone()),
            Min => Ok(self.extreme(arguments.0, Ordering::is_lt)),
            Max => Ok(self.extreme(arguments.0, Ordering::is_ge)),
        }
    }

    fn clamp<'v>(&self, value: &'v Value, [low, high]: [&'v Value; 2]) -> &'v Value {
        match self.lies_between(value, [low, high]) {
            true => value,
            false if self.is(value, Ordering::is_lt, low) => low,
            false => high,
        }
    }

    /// A list or a tuple stands for the extreme of its own elements.
    fn extreme<'v>(&'v self, values: &'v [Value], beats: fn(Ordering) -> bool) -> Value {
        let better =
            |best: &'v Value, next: &'v Value| if self.is(next, beats, best) { next } else { best };
        let flat = values.iter().map(|value| match value {
            Value::List(items) | Value::Tuple(items) => {
                self.items(*items).iter().reduce(better).unwrap_or(&Value::Nothing)
            }
            other => other,
        });
        flat.reduce(better).cloned().unwrap_or_default()
    }
}
