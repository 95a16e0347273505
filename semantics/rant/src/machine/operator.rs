//! Collection literals, operators and conditionals.

use super::{Machine, Step};
use crate::resolve::code::Operator;
use crate::rule::{Rule, Stop};
use crate::value::{Entries, Value};

impl Machine<'_> {
    /// `literal/list`
    pub(super) fn list(&mut self, count: u32) -> Step {
        let items = self.take_all(count as usize)?;
        let list = self.world.list(items);
        self.give(list, Rule::LiteralList)
    }

    /// `literal/tuple`
    pub(super) fn tuple(&mut self, count: u32) -> Step {
        let items = self.take_all(count as usize)?;
        let tuple = self.world.tuple(items);
        self.give(tuple, Rule::LiteralTuple)
    }

    /// `literal/map`
    pub(super) fn map(&mut self, count: u32) -> Step {
        let base = self.operands.len() - 2 * count as usize;
        let mut entries = Entries::with_capacity(count as usize);
        for [value, key] in self.operands[base..].as_chunks_mut().0 {
            entries.insert(self.world.key(key)?, std::mem::take(value));
        }
        self.operands.truncate(base);
        let map = self.world.map(entries);
        self.give(Value::Map(map), Rule::LiteralMap)
    }

    /// `operator/arithmetic`, `operator/undefined`, `operator/compare`, `logic/xor`
    #[inline(always)]
    pub(super) fn operate(&mut self, operator: Operator) -> Step {
        use Operator::*;
        if matches!(operator, Remainder | Xor)
            && let Some(rule) = self.operate_disputed(operator)?
        {
            return Ok(rule);
        }
        let [.., left, right] = &mut self.operands[..] else { return Err(Stop::stuck()) };
        *left = self.world.operate(left, operator, right)?;
        self.operands.truncate(self.operands.len() - 1);
        Ok(match operator {
            Add | Subtract | Multiply | Divide | Remainder | Power => Rule::OperatorArithmetic,
            Equal | Unequal | Less | AtMost | Greater | AtLeast => Rule::OperatorCompare,
            Xor => Rule::LogicXor,
        })
    }

    /// `operator/negate`
    pub(super) fn negate(&mut self) -> Step {
        let negated = self.take()?.negated();
        self.give(negated, Rule::OperatorNegate)
    }

    /// `logic/not`
    pub(super) fn not(&mut self) -> Step {
        if let Some(rule) = self.judge_top(1)? {
            return Ok(rule);
        }
        let operand = self.take()?;
        self.give(Value::Boolean(!self.world.truth(&operand)?), Rule::LogicNot)
    }

    /// `logic/decided`, `logic/continue`. A doubtful operand may be the result, so it must stay.
    pub(super) fn decide(&mut self, decisive: bool) -> Step {
        let left = self.take()?;
        let (truth, rule) = match left.is_doubtful() {
            true => self.judgement(),
            false if self.world.truth(&left)? == decisive => (decisive, Rule::LogicDecided),
            false => (!decisive, Rule::LogicContinue),
        };
        if truth != decisive {
            return Ok(rule);
        }
        self.frame.next += 1;
        self.give(left, rule)
    }

    /// `condition/true`, `condition/false`
    #[inline]
    pub(super) fn test(&mut self, skipped: u32) -> Step {
        if let Some(rule) = self.judge_top(1)? {
            return Ok(rule);
        }
        let condition = self.take()?;
        if self.world.truth(&condition)? {
            return Ok(Rule::ConditionTrue);
        }
        self.frame.next += skipped;
        Ok(Rule::ConditionFalse)
    }

    /// `control/jump`
    #[inline]
    pub(super) fn jump(&mut self, distance: i32) -> Rule {
        self.tidy();
        self.frame.next = self.frame.next.wrapping_add_signed(distance);
        Rule::ControlJump
    }
}
