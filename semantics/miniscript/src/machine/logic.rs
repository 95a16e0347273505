//! Fuzzy logic: a number between 0 and 1 is a degree of truth.

use super::{Machine, Step};
use crate::resolve::code::{Address, Connective};
use crate::rule::Rule;
use crate::value::Value;

impl Machine<'_> {
    /// `logic/not`
    pub(super) fn not(&mut self) -> Step {
        let operand = self.take()?;
        self.give(Value::Number(1.0 - clamp(self.degree(&operand))), Rule::LogicNot)
    }

    /// `logic/short-circuit`, `logic/undecided`
    pub(super) fn short_circuit(&mut self, connective: Connective, end: Address) -> Step {
        let left = self.take()?;
        let is_decided = match connective {
            Connective::And => !self.world.heap.is_true(&left),
            Connective::Or => left.integer() != 0,
        };
        if !is_decided {
            self.operands.push(left);
            return Ok(Rule::LogicUndecided);
        }
        self.operands.push((connective == Connective::Or).into());
        self.current.next = end;
        Ok(Rule::LogicShortCircuit)
    }

    /// `logic/combine`
    pub(super) fn connect(&mut self, connective: Connective) -> Step {
        let [left, right] = self.take_all()?;
        let a = match right {
            Value::Number(_) | Value::Null => self.degree(&left),
            _ => self.world.heap.is_true(&left).into(),
        };
        let b = self.degree(&right);
        let degree = match connective {
            Connective::And => a * b,
            Connective::Or => a + b - a * b,
        };
        self.give(Value::Number(clamp(degree)), Rule::LogicCombine)
    }

    fn degree(&self, value: &Value) -> f64 {
        if let Value::Number(number) = value {
            *number
        } else {
            self.world.heap.is_true(value).into()
        }
    }
}

fn clamp(degree: f64) -> f64 {
    degree.abs().clamp(0.0, 1.0)
}
