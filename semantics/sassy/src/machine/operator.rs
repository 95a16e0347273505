//! The prefix and binary operators.

use std::cmp::Ordering;

use lockstep_kernel::note::{self, Open};
use lockstep_kernel::{Side, TakeSide};

use super::Step;
use super::state::{Frame, Machine};
use crate::deviation::{LIST_DIFFERENCE, REMAINDER, STRING_ORDER};
use crate::library;
use crate::quirk::Quirk;
use crate::resolve::body::{ExprId, Operator, PrefixOperator};
use crate::rule::Rule;
use crate::value::{List, Text, Value};

impl Machine<'_> {
    /// `prefix/plus`, `prefix/negate`, `prefix/not`
    pub(super) fn prefix(&mut self, operator: PrefixOperator, operand: Value) -> Step {
        match (operator, operand) {
            (PrefixOperator::Plus, any) => self.give(any, Rule::PrefixPlus),
            (PrefixOperator::Not, any) => self.give(!any.is_truthy(), Rule::PrefixNot),
            (PrefixOperator::Minus, Value::Integer(it)) => {
                self.give(it.wrapping_neg(), Rule::PrefixNegate)
            }
            (PrefixOperator::Minus, Value::Real(it)) => self.give(-it, Rule::PrefixNegate),
            (PrefixOperator::Minus, other) => Rule::OperatorWrongTypes
                .fail(format!("`-` does not take a value of type {}", other.type_of())),
        }
    }

    /// `operator/left`, or on two atoms the operator's own rule.
    #[inline(always)]
    pub(super) fn operands_of(&mut self, operator: Operator, left: ExprId, right: ExprId) -> Step {
        if let Some(left) = &self.atom(left)
            && let Some(right) = &self.atom(right)
        {
            return match (left, right) {
                (Value::Integer(a), Value::Integer(b)) => self.integers(operator, *a, *b),
                _ => self.others(operator, left.clone(), right.clone()),
            };
        }
        Ok(self.await_value(left, Frame::Left(operator, right), Rule::OperatorLeft))
    }

    /// `operator/right`
    #[inline(always)]
    pub(super) fn right_operand(&mut self, operator: Operator, left: Value, right: ExprId) -> Rule {
        self.await_value(right, Frame::Right(operator, left), Rule::OperatorRight)
    }

    #[inline(always)]
    pub(super) fn operate(&mut self, operator: Operator, left: Value, right: Value) -> Step {
        match (left, right) {
            (Value::Integer(a), Value::Integer(b)) => self.integers(operator, a, b),
            (left, right) => self.others(operator, left, right),
        }
    }

    /// `arithmetic/integer`, `compare/numbers`
    #[inline(always)]
    fn integers(&mut self, operator: Operator, a: i64, b: i64) -> Step {
        let no_quotient =
            || Rule::ArithmeticNoQuotient.failure(format!("{a} cannot be divided by {b}"));
        match operator {
            Operator::Add => self.give(a.wrapping_add(b), Rule::ArithmeticInteger),
            Operator::Subtract => self.give(a.wrapping_sub(b), Rule::ArithmeticInteger),
            Operator::Multiply => self.give(a.wrapping_mul(b), Rule::ArithmeticInteger),
            Operator::Divide => {
                self.give(a.checked_div(b).ok_or_else(no_quotient)?, Rule::ArithmeticInteger)
            }
            Operator::Remainder => self.remainder(a.checked_rem(b).ok_or_else(no_quotient)?),
            Operator::Equal => self.give(a == b, Rule::CompareEquality),
            Operator::NotEqual => self.give(a != b, Rule::CompareEquality),
            Operator::Subscript => wrong_types(operator, &a.into(), &b.into()),
            _ => self.give(holds(operator, Some(a.cmp(&b))), Rule::CompareNumbers),
        }
    }

    /// `remainder/integer`, `remainder/real`
    fn remainder(&mut self, remainder: i64) -> Step {
        match self.take_side(&REMAINDER) {
            Side::Manual => self.give(remainder, Rule::RemainderInteger),
            Side::Shipped => self.give(remainder as f64, Rule::RemainderReal),
        }
    }

    fn others(&mut self, operator: Operator, left: Value, right: Value) -> Step {
        use Operator::*;
        match (operator, left, right) {
            (Equal | NotEqual, a, b) => self.give(
                a.equals(&b, self.host.room())? == (operator == Equal),
                Rule::CompareEquality,
            ),
            (Subscript, collection, index) => self.subscript(&collection, &index),
            (Add, Value::String(a), Value::String(b)) => self.join_strings(a, &b),
            (Add, Value::List(a), Value::List(b)) => self.join_lists(a, &b),
            (Subtract, Value::List(a), Value::List(b)) => self.difference(&a, &b),
            (Multiply, Value::String(text), Value::Integer(times))
            | (Multiply, Value::Integer(times), Value::String(text)) => {
                self.give(Text::from(self.repeated(text.units(), times)?), Rule::SequenceRepeat)
            }
            (Multiply, Value::List(items), Value::Integer(times))
            | (Multiply, Value::Integer(times), Value::List(items)) => {
                self.give(self.repeated(&items, times)?, Rule::SequenceRepeat)
            }
            (Greater | Less | GreaterOrEqual | LessOrEqual, Value::String(a), Value::String(b)) => {
                self.order_strings(operator, &a, &b)
            }
            (_, left, right) => match left.as_number().zip(right.as_number()) {
                Some((a, b)) => self.reals(operator, a, b),
                None => wrong_types(operator, &left, &right),
            },
        }
    }

    /// `arithmetic/real`, `compare/numbers`
    fn reals(&mut self, operator: Operator, a: f64, b: f64) -> Step {
        match operator {
            Operator::Add => self.give(a + b, Rule::ArithmeticReal),
            Operator::Subtract => self.give(a - b, Rule::ArithmeticReal),
            Operator::Multiply => self.give(a * b, Rule::ArithmeticReal),
            Operator::Divide => self.give(a / b, Rule::ArithmeticReal),
            Operator::Remainder => self.give(a % b, Rule::ArithmeticReal),
            _ => self.give(holds(operator, a.partial_cmp(&b)), Rule::CompareNumbers),
        }
    }

    /// `sequence/concatenate`
    fn join_strings(&mut self, left: Text, right: &Text) -> Step {
        self.host.reserve::<u16>(left.len() + right.len())?;
        self.give_edited(Rule::SequenceConcatenate, || Ok(left.appended(right.units())))
    }

    /// `sequence/concatenate`
    fn join_lists(&mut self, left: List, right: &List) -> Step {
        self.host.reserve::<Value>(left.len() + right.len())?;
        let joined = || Ok(left.edited(|items| items.extend_from_slice(right)));
        self.give_edited(Rule::SequenceConcatenate, joined)
    }

    fn repeated<T: Clone>(
        &self,
        items: &[T],
        times: i64,
    ) -> Result<Vec<T>, lockstep_kernel::Limit> {
        // The game loops even if there are no items.
        note::depends_on(Open::Other("how long repeating nothing takes"), || {
            items.is_empty() && times > 1_000_000
        });
        let length = items.len().saturating_mul(usize::try_from(times).unwrap_or(0));
        self.host.reserve::<T>(length)?;
        let mut repeated = Vec::with_capacity(length);
        repeated.extend(items.iter().cycle().take(length).cloned());
        Ok(repeated)
    }

    /// `difference/lists`, `difference/refused`
    fn difference(&mut self, left: &List, right: &List) -> Step {
        match self.take_side(&LIST_DIFFERENCE) {
            Side::Shipped => {
                self.give(library::without(left, right, self.host.room())?, Rule::DifferenceLists)
            }
            Side::Manual => Rule::DifferenceRefused.fail("`-` takes only numbers"),
        }
    }

    /// `compare/strings`, `compare/strings-refused`
    fn order_strings(&mut self, operator: Operator, a: &Text, b: &Text) -> Step {
        match self.take_side(&STRING_ORDER) {
            Side::Shipped => {
                self.give(holds(operator, Some(a.units().cmp(b.units()))), Rule::CompareStrings)
            }
            Side::Manual => {
                Rule::CompareStringsRefused.fail(format!("`{operator}` takes only numbers"))
            }
        }
    }

    /// `subscript/item`, `subscript/unit`, `subscript/missing`
    fn subscript(&mut self, collection: &Value, index: &Value) -> Step {
        let (found, rule) = match (collection, index) {
            (Value::List(items), Value::Integer(at)) => {
                (position(*at).and_then(|at| items.get(at)).cloned(), Rule::SubscriptItem)
            }
            (Value::Dictionary(entries), Value::String(key)) => {
                (entries.get(key).cloned(), Rule::SubscriptItem)
            }
            (Value::String(text), Value::Integer(at)) => {
                let unit = position(*at).and_then(|at| text.units().get(at));
                Quirk::SubscriptGivesCode.note_if(|| unit.is_some());
                (unit.map(|unit| i64::from(*unit).into()), Rule::SubscriptUnit)
            }
            _ => return wrong_types(Operator::Subscript, collection, index),
        };
        match found {
            Some(item) => self.give(self.world.configs.refreshed(item), rule),
            None => Rule::SubscriptMissing.fail(format!(
                "{} has nothing at {}",
                collection.brief(),
                index.brief()
            )),
        }
    }
}

/// The place in a sequence that an index means. The game keeps only its low 32 bits.
pub(super) fn position(index: i64) -> Option<usize> {
    usize::try_from(index as i32).ok()
}

/// Whether a comparison holds of two operands in this order.
#[inline]
fn holds(comparison: Operator, order: Option<Ordering>) -> bool {
    order.is_some_and(|order| match comparison {
        Operator::Greater => order.is_gt(),
        Operator::Less => order.is_lt(),
        Operator::GreaterOrEqual => order.is_ge(),
        _ => order.is_le(),
    })
}

/// `operator/wrong-types`
#[cold]
fn wrong_types(operator: Operator, left: &Value, right: &Value) -> Step {
    let (left, right) = (left.type_of(), right.type_of());
    Rule::OperatorWrongTypes
        .fail(format!("`{operator}` does not take values of type {left} and {right}"))
}
