//! Blocks, logical operators and loops.

use super::state::{Control, State, Step};
use crate::code::{For, NodeId, Series, Symbol, Variable, While};
use crate::heap::{Frame, Wait};
use crate::resolve::body::Logic;
use crate::rule::{Fallible, Rule, Stop};
use crate::value::Value;

impl For {
    fn sequence(self) -> u32 {
        self.slot.into()
    }

    fn iterator(self) -> u32 {
        self.sequence() + 1
    }

    fn variable(self) -> Variable {
        let slot = self.iterator() + 1;
        if self.is_shared { Variable::Shared(slot) } else { Variable::Local(slot) }
    }
}

impl State<'_> {
    /// `block/first`, `block/next`. Nothing waits for the last statement.
    #[inline]
    pub(super) fn statement(&mut self, at: NodeId, rest: Series, rule: Rule) -> Step {
        let next = self.program.series[rest.start as usize];
        match (Series { start: rest.start + 1, ..rest }) {
            rest if rest.start == rest.end => self.evaluate(next, rule),
            rest => self.descend(at, Wait::Statement(rest), next, rule),
        }
    }

    /// `logic/short-circuit`, `logic/right`
    pub(super) fn logic(&mut self, operator: Logic, left: Value, right: NodeId) -> Step {
        if left.is_truthy() == (operator == Logic::Or) {
            self.give(left, Rule::LogicShortCircuit)
        } else {
            self.evaluate(right, Rule::LogicRight)
        }
    }

    /// `while/test`
    #[inline]
    pub(super) fn while_test(&mut self, at: NodeId, it: While) -> Step {
        self.descend(at, Wait::WhileCondition(it), it.condition, Rule::WhileTest)
    }

    /// `while/true`, `while/false`
    #[inline]
    pub(super) fn while_decide(&mut self, at: NodeId, it: While, condition: Value) -> Step {
        if condition.is_truthy() {
            self.descend(at, Wait::WhileBody(it), it.body, Rule::WhileTrue)
        } else {
            self.give(Value::Null, Rule::WhileFalse)
        }
    }

    /// `for/iterate`, the first time: the iterator is `null`.
    pub(super) fn for_start(&mut self, at: NodeId, it: For, sequence: Value) -> Step {
        *self.thread.slot(it.sequence()) = sequence;
        *self.thread.slot(it.iterator()) = Value::Null;
        self.for_iterate(at, it)
    }

    /// `for/iterate`
    pub(super) fn for_iterate(&mut self, node: NodeId, it: For) -> Step {
        self.ask_sequence(Frame { node, wait: Wait::ForIterator(it) }, it, Symbol::ITERATE);
        Ok(Rule::ForIterate)
    }

    /// `for/element`, `for/done`
    pub(super) fn for_decide(&mut self, node: NodeId, it: For, iterator: Value) -> Step {
        if !iterator.is_truthy() {
            return self.give(Value::Null, Rule::ForDone);
        }
        *self.thread.slot(it.iterator()) = iterator;
        self.ask_sequence(Frame { node, wait: Wait::ForElement(it) }, it, Symbol::ITERATOR_VALUE);
        Ok(Rule::ForElement)
    }

    /// `for/body`
    pub(super) fn for_body(&mut self, at: NodeId, it: For, element: Value) -> Step {
        self.bind(it.variable(), element);
        self.descend(at, Wait::ForBody(it), it.body, Rule::ForBody)
    }

    fn ask_sequence(&mut self, frame: Frame, it: For, symbol: Symbol) {
        let operands = [it.sequence(), it.iterator()].map(|slot| *self.thread.slot(slot));
        self.thread.stack.extend(operands);
        self.thread.frames.push(frame);
        self.control = Control::Send(symbol, 2);
    }

    /// `loop/break`
    pub(super) fn break_loop(&mut self) -> Step {
        self.drop_frames_inside_loop()?;
        self.thread.frames.pop();
        self.give(Value::Null, Rule::LoopBreak)
    }

    /// `loop/continue`
    pub(super) fn continue_loop(&mut self) -> Step {
        self.drop_frames_inside_loop()?;
        self.give(Value::Null, Rule::LoopContinue)
    }

    /// Only blocks stand between a statement and its loop, so no operands are left behind.
    fn drop_frames_inside_loop(&mut self) -> Fallible<()> {
        while self.thread.frames.pop_if(|it| matches!(it.wait, Wait::Statement(_))).is_some() {}
        match self.thread.frames.last().map(|frame| frame.wait) {
            Some(Wait::WhileBody(_) | Wait::ForBody(_)) => Ok(()),
            _ => Err(Stop::Stuck),
        }
    }
}
