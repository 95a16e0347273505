//! The binary operators and negation.

use std::cmp::Ordering;

use super::Value::{self, Boolean, Float, Integer, Nothing};
use super::World;
use crate::resolve::code::Operator;
use crate::rule::{Fallible, Rule, Stop};

/// A boolean counts as 0 or 1.
fn numeric(value: &Value) -> Option<Value> {
    match *value {
        Boolean(truth) => Some(Integer(truth.into())),
        Integer(_) | Float(_) => Some(value.clone()),
        _ => None,
    }
}

/// The result for two numbers, and nothing for anything else.
#[inline]
fn compute(
    a: &Value,
    b: &Value,
    whole: fn(i64, i64) -> i64,
    real: fn(f64, f64) -> f64,
) -> Option<Value> {
    Some(match (numeric(a)?, numeric(b)?) {
        (Integer(a), Integer(b)) => Integer(whole(a, b)),
        (a, b) => Float(real(a.as_float()?, b.as_float()?)),
    })
}

fn overflow() -> Box<Stop> {
    Rule::OperatorUndefined.failure("the result does not fit in 64 bits")
}

impl Value {
    pub(crate) fn negated(&self) -> Self {
        match numeric(self) {
            Some(Integer(number)) => Integer(number.saturating_neg()),
            Some(Float(number)) => Float(-number),
            _ => self.clone(),
        }
    }

    /// The remainder of a float, if it is a number. The real implementation has none.
    pub(crate) fn disputed_remainder(&self, divisor: &Self) -> Option<f64> {
        let Float(dividend) = self else { return None };
        Some(dividend % numeric(divisor)?.as_float()?).filter(|it| !it.is_nan())
    }

    pub(crate) fn absolute(&self) -> Fallible<Self> {
        match *self {
            Integer(number) => number.checked_abs().map(Integer).ok_or_else(overflow),
            Float(number) => Ok(Float(number.abs())),
            _ => Ok(self.clone()),
        }
    }
}

impl World {
    #[inline(always)]
    pub(crate) fn operate(&mut self, a: &Value, operator: Operator, b: &Value) -> Fallible<Value> {
        match (operator, a, b) {
            (Operator::Add, Integer(a), Integer(b)) => Ok(Integer(a.saturating_add(*b))),
            (Operator::Subtract, Integer(a), Integer(b)) => Ok(Integer(a.saturating_sub(*b))),
            _ => self.operate_on_any(a, operator, b),
        }
    }

    fn operate_on_any(&mut self, a: &Value, operator: Operator, b: &Value) -> Fallible<Value> {
        Ok(match (operator, a, b) {
            (Operator::Add, ..) => self.add(a, b)?,
            (Operator::Subtract, _, Nothing) => a.clone(),
            (Operator::Subtract, Nothing, _) => b.negated(),
            (Operator::Subtract, ..) => {
                compute(a, b, i64::saturating_sub, |a, b| a - b).unwrap_or(Float(f64::NAN))
            }
            (Operator::Multiply, ..) => self.multiply(a, b)?,
            (Operator::Divide | Operator::Remainder, ..) => self.divide(a, operator, b)?,
            (Operator::Power, ..) => power(a, b)?,
            (Operator::Equal, ..) => Boolean(self.equal(a, b)),
            (Operator::Unequal, ..) => Boolean(!self.equal(a, b)),
            (Operator::Less, ..) => Boolean(self.is(a, Ordering::is_lt, b)),
            (Operator::AtMost, ..) => Boolean(self.is(a, Ordering::is_le, b)),
            (Operator::Greater, ..) => Boolean(self.is(a, Ordering::is_gt, b)),
            (Operator::AtLeast, ..) => Boolean(self.is(a, Ordering::is_ge, b)),
            (Operator::Xor, ..) => Boolean(self.truth(a)? != self.truth(b)?),
        })
    }

    pub(crate) fn add(&mut self, a: &Value, b: &Value) -> Fallible<Value> {
        match (a, b) {
            (other, Nothing) | (Nothing, other) => Ok(other.clone()),
            (Value::List(_) | Value::Tuple(_), Value::List(_) | Value::Tuple(_))
            | (Value::Map(_), Value::Map(_)) => self.merge([a, b].into_iter()),
            _ => match compute(a, b, i64::saturating_add, |a, b| a + b) {
                Some(sum) => Ok(sum),
                None => self.concatenate(a, b),
            },
        }
    }

    pub(super) fn concatenate(&mut self, a: &Value, b: &Value) -> Fallible<Value> {
        let (a, b) = (self.text(a)?, self.text(b)?);
        self.reserve_text(a.bytes() + b.bytes())?;
        let (both, written) = a.append(&b);
        self.store.grew(written);
        Ok(Value::String(both))
    }

    /// Joins maps, or else lists and tuples. Only tuples alone give a tuple.
    pub(super) fn merge<'v>(
        &mut self,
        parts: impl Iterator<Item = &'v Value> + Clone,
    ) -> Fallible<Value> {
        let mut handles = parts.clone().filter_map(Value::handle);
        if parts.clone().all(|part| matches!(part, Value::Map(_))) {
            let entries = handles.flat_map(|map| self.entries(map).to_vec()).collect();
            return Ok(Value::Map(self.map(entries)));
        }
        self.host.reserve::<Value>(handles.clone().map(|part| self.items(part).len()).sum())?;
        let Some(front) = handles.next() else { return Ok(Nothing) };
        let more = handles.flat_map(|part| self.items(part)).cloned().collect();
        let items = self.appended(front, more);
        let is_tuple = parts.clone().all(|part| matches!(part, Value::Tuple(_)));
        Ok(if is_tuple { Value::Tuple(items) } else { Value::List(items) })
    }

    fn multiply(&mut self, a: &Value, b: &Value) -> Fallible<Value> {
        Ok(match (a, b) {
            (Nothing, _) | (_, Nothing) => Nothing,
            (Value::String(text), Integer(times)) => {
                let times = usize::try_from(*times).unwrap_or(0);
                self.reserve_text(text.bytes().saturating_mul(times))?;
                self.string(text.read().repeat(times))
            }
            _ => compute(a, b, i64::saturating_mul, |a, b| a * b).unwrap_or(Float(f64::NAN)),
        })
    }

    fn divide(&mut self, a: &Value, operator: Operator, b: &Value) -> Fallible<Value> {
        let result = match (a, b) {
            (Nothing, _) | (_, Nothing) => Some(Nothing),
            (_, Integer(0) | Boolean(false)) => {
                return Rule::OperatorUndefined.fail("division by zero");
            }
            _ if operator == Operator::Divide => compute(a, b, i64::saturating_div, |a, b| a / b),
            (Integer(_), _) => compute(a, b, i64::wrapping_rem, |a, b| a % b),
            _ => None,
        };
        Ok(result.unwrap_or(Float(f64::NAN)))
    }
}

fn power(base: &Value, exponent: &Value) -> Fallible<Value> {
    if let (Integer(base), Integer(exponent @ 0..)) = (base, exponent) {
        let result = u32::try_from(*exponent).ok().and_then(|exponent| base.checked_pow(exponent));
        return result.map(Integer).ok_or_else(overflow);
    }
    Ok(base.as_float().zip(exponent.as_float()).map_or(Nothing, |(a, b)| Float(a.powf(b))))
}
