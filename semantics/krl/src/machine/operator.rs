//! Operators.

use std::cmp::Ordering;

use super::{Machine, Step};
use crate::builtin::Builtin;
use crate::library::{compare_text, order, path, pattern};
use crate::resolve::body::Operator;
use crate::rule::{Fallible, Rule};
use crate::value::Value;

impl Machine<'_> {
    #[inline(always)]
    pub(super) fn infix(&mut self, operator: Operator) -> Step {
        use Operator::*;
        let (right, left) = (self.pop()?, self.pop()?);
        let sign = |ordering: Ordering| Value::Number((ordering as i8).into());
        let (rule, value) = match operator {
            Add => match (left, right) {
                (Value::Number(a), Value::Number(b)) if a.is_finite() && b.is_finite() => {
                    (Rule::OperatorAdd, Value::Number(a + b))
                }
                (left, right) => (Rule::OperatorConcatenate, self.concatenate(left, &right)?),
            },
            Subtract | Multiply | Divide | Remainder => {
                arithmetic(operator, number(&left, operator)?, number(&right, operator)?)
            }
            Equal => (Rule::OperatorEqual, left.equals(&right).into()),
            Unequal => (Rule::OperatorEqual, (!left.equals(&right)).into()),
            Less => (Rule::OperatorOrder, order(&left, &right).is_lt().into()),
            AtMost => (Rule::OperatorOrder, order(&left, &right).is_le().into()),
            Greater => (Rule::OperatorOrder, order(&left, &right).is_gt().into()),
            AtLeast => (Rule::OperatorOrder, order(&left, &right).is_ge().into()),
            Compare => (Rule::OperatorOrder, sign(order(&left, &right))),
            Cmp => {
                Builtin::Cmp.note();
                (Rule::OperatorCmp, sign(compare_text(&left, &right)))
            }
            Member => (Rule::OperatorMember, self.contains(&left, &right)?.into()),
            Like => {
                Builtin::Like.note();
                let is_like = pattern::like(&left.text(), &right, &mut self.patterns, &self.host)?;
                (Rule::OperatorLike, is_like.into())
            }
        };
        self.give(rule, value)
    }

    /// `operator/concatenate`
    fn concatenate(&self, left: Value, right: &Value) -> Fallible<Value> {
        let mut joined = left.into_text();
        joined.push(&right.text(), &self.host)?;
        Ok(Value::String(joined))
    }

    /// `operator/member`
    fn contains(&self, whole: &Value, part: &Value) -> Fallible<bool> {
        match whole {
            Value::Array(array) => Ok(array.iter().any(|it| it.equals(part))),
            Value::Map(map) => path::has(map, part, &self.host),
            _ => Ok(false),
        }
    }

    /// `operator/sign`
    pub(super) fn negate(&mut self) -> Step {
        let number = number(&self.pop()?, Operator::Subtract)?;
        self.give(Rule::OperatorSign, Value::Number(-number))
    }
}

/// `operator/arithmetic`, `operator/by-zero`
#[inline(always)]
fn arithmetic(operator: Operator, left: f64, right: f64) -> (Rule, Value) {
    let result = match operator {
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        _ if right == 0.0 => return (Rule::OperatorByZero, Value::Number(0.0)),
        Operator::Divide => left / right,
        _ => left % right,
    };
    (Rule::OperatorArithmetic, Value::Number(result))
}

/// `operator/not-a-number`
#[inline(always)]
fn number(operand: &Value, operator: Operator) -> Fallible<f64> {
    match operand.number() {
        Some(number) => Ok(number),
        None => Rule::OperatorNotANumber
            .fail(format!("`{operator}` needs a number, not {}", operand.brief())),
    }
}
