//! Arithmetic and comparison. The type of the left operand picks the rule.

use std::cmp::Ordering;

use super::{Machine, Step};
use crate::quirk::Quirk;
use crate::resolve::code::Operator;
use crate::rule::{Fallible, Rule};
use crate::value::{ListRef, MapRef, Text, Value, reserve_text};

impl Machine<'_> {
    #[inline(always)]
    pub(super) fn binary(&mut self, operator: Operator) -> Step {
        // The commonest case, done in place.
        if let [.., Value::Number(left), Value::Number(right)] = &mut self.operands[..] {
            let rule;
            (rule, *left) = on_numbers(operator, *left, *right);
            self.operands.pop();
            return Ok(rule);
        }
        let [left, right] = self.take_all()?;
        let (rule, result) = self.operate(operator, &left, &right)?;
        self.give(result, rule)
    }

    pub(super) fn update(&mut self, operator: Operator) -> Step {
        let top = self.operands.len() - 1;
        self.operands.swap(top - 1, top);
        self.binary(operator)
    }

    /// `-x` is `0 - x`.
    pub(super) fn negate(&mut self) -> Step {
        self.operands.push(Value::Number(0.0));
        self.update(Operator::Subtract)
    }

    /// `chain/first`
    pub(super) fn chain_first(&mut self, operator: Operator) -> Step {
        let [left, right] = self.take_all()?;
        let (_, holds) = self.operate(operator, &left, &right)?;
        self.operands.push(holds);
        self.give(right, Rule::ChainFirst)
    }

    /// `chain/next`
    pub(super) fn chain_next(&mut self, operator: Operator) -> Step {
        let [so_far, left, right] = self.take_all()?;
        let (_, holds) = self.operate(operator, &left, &right)?;
        let (_, product) = self.operate(Operator::Multiply, &so_far, &holds)?;
        self.operands.push(product);
        self.give(right, Rule::ChainNext)
    }

    #[inline(never)]
    fn operate(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Fallible<(Rule, Value)> {
        use Operator::*;
        use Value::{Function, List, Map, Null, Number, String};
        let has_null = left.is_null() || right.is_null();
        Ok(match (left, operator, right) {
            (Function(_), Equal | NotEqual, _) if !has_null && !matches!(right, Function(_)) => {
                Quirk::MismatchGivesNull.note_if(|| true);
                (Rule::OperatorNull, Null)
            }
            (_, Equal | NotEqual, _) => (
                Rule::EqualityTest,
                (self.world.heap.equal(left, right) == (operator == Equal)).into(),
            ),
            (String(_), Add, _) | (_, Add, String(_)) => {
                let (left, right) = (self.world.text(left)?, self.world.text(right)?);
                (Rule::StringJoin, self.world.heap.concatenate(&left, &right, &self.world.host)?)
            }
            (Number(left), _, Number(_) | Null) => {
                let (rule, result) = on_numbers(operator, *left, right.number());
                (rule, Number(result))
            }
            (String(text), Subtract, String(_) | Null) => {
                (Rule::StringChop, self.chop(text, right)?)
            }
            (String(text), Less | AtMost | Greater | AtLeast, String(_) | Null) => {
                let order = (*text.read()).cmp(&self.world.text(right)?.read());
                (Rule::StringOrder, holds(operator, Some(order)).into())
            }
            (String(_) | List(_), Multiply, Number(times)) => {
                (Rule::SequenceRepeat, self.repeat(left, *times)?)
            }
            (String(_) | List(_), Divide, Number(by)) => {
                (Rule::SequenceRepeat, self.repeat(left, 1.0 / by)?)
            }
            (List(left), Add, List(right)) => (Rule::ListJoin, self.join(*left, *right)?),
            (Map(left), Add, Map(right)) => (Rule::MapMerge, self.merge(*left, *right)?),
            (String(_) | List(_), Multiply | Divide, _) | (List(_) | Map(_), Add, _) => {
                let (left, right) = (left.describe(), right.describe());
                return Rule::OperatorWrongType
                    .fail(format!("`{operator}` cannot take {left} and {right}"));
            }
            (Null, _, _) | (_, Less | AtMost | Greater | AtLeast, _) => (Rule::OperatorNull, Null),
            _ => {
                Quirk::MismatchGivesNull.note_if(|| true);
                (Rule::OperatorNull, Null)
            }
        })
    }

    /// `string/chop`
    fn chop(&mut self, text: &Text, suffix: &Value) -> Fallible<Value> {
        let (text, suffix) = (text.read(), self.world.text(suffix)?);
        reserve_text(&self.world.host, text.len())?;
        let rest = text.strip_suffix(&*suffix.read()).unwrap_or(&text);
        Ok(self.world.heap.new_string(rest.to_owned()))
    }

    /// `sequence/repeat`
    fn repeat(&mut self, sequence: &Value, times: f64) -> Fallible<Value> {
        let (heap, host, whole) = (&mut self.world.heap, &self.world.host, times.max(0.0));
        Ok(match sequence {
            Value::String(text) if times.is_finite() => {
                reserve_text(host, (text.bytes() as f64 * whole) as usize)?;
                let extra = text.part(0..(text.characters() as f64 * whole.fract()) as usize);
                heap.new_string(text.read().repeat(whole as usize) + &extra)
            }
            Value::List(list) if times.is_finite() => {
                let count = (heap.list(*list).len() as f64 * whole) as usize;
                host.reserve::<Value>(count)?;
                let items: Vec<_> = heap.list(*list).iter().cycle().take(count).cloned().collect();
                heap.new_list(items)
            }
            _ => Value::Null,
        })
    }

    /// `list/join`
    fn join(&mut self, left: ListRef, right: ListRef) -> Fallible<Value> {
        let (left, right) = (self.world.heap.list(left), self.world.heap.list(right));
        self.world.host.reserve::<Value>(left.len() + right.len())?;
        let items: Vec<_> = left.iter().chain(right).cloned().collect();
        Ok(self.world.heap.new_list(items))
    }

    /// `map/merge`
    fn merge(&mut self, left: MapRef, right: MapRef) -> Fallible<Value> {
        let heap = &mut self.world.heap;
        self.world.host.reserve::<[Value; 4]>(heap.map(left).len() + heap.map(right).len())?;
        let entries = heap.ordered(left).chain(heap.ordered(right));
        let entries: Vec<_> = entries.map(|(key, value)| (key.clone(), value.clone())).collect();
        let merged = heap.new_map();
        entries.into_iter().for_each(|(key, value)| heap.put(merged, key, value));
        Ok(Value::Map(merged))
    }
}

/// `number/arithmetic`, `number/order`, `equality/test`
#[inline(always)]
fn on_numbers(operator: Operator, left: f64, right: f64) -> (Rule, f64) {
    match operator {
        Operator::Add => (Rule::NumberArithmetic, left + right),
        Operator::Subtract => (Rule::NumberArithmetic, left - right),
        Operator::Multiply => (Rule::NumberArithmetic, left * right),
        Operator::Divide => (Rule::NumberArithmetic, left / right),
        Operator::Remainder => (Rule::NumberArithmetic, left % right),
        Operator::Power => (Rule::NumberArithmetic, left.powf(right)),
        Operator::Equal => (Rule::EqualityTest, (left == right).into()),
        Operator::NotEqual => (Rule::EqualityTest, (left != right).into()),
        _ => (Rule::NumberOrder, holds(operator, left.partial_cmp(&right)).into()),
    }
}

#[inline(always)]
fn holds(comparison: Operator, order: Option<Ordering>) -> bool {
    order.is_some_and(|order| match comparison {
        Operator::Less => order.is_lt(),
        Operator::AtMost => order.is_le(),
        Operator::Greater => order.is_gt(),
        _ => order.is_ge(),
    })
}
