//! Constructs that evaluate operands from left to right and then act on them.

use lockstep_kernel::Handle;

use super::state::{Control, State, Step};
use crate::code::{Action, NodeId, Series, Symbol};
use crate::heap::Wait;
use crate::heap::{Core, Object};
use crate::rule::Rule;
use crate::value::Value;

impl State<'_> {
    /// `operands/first`, `operands/next`
    #[inline]
    pub(super) fn operand(
        &mut self,
        at: NodeId,
        action: Action,
        all: Series,
        index: u32,
        rule: Rule,
    ) -> Step {
        let operand = self.program.series[index as usize];
        self.descend(at, Wait::Operand { action, all, next: index + 1 }, operand, rule)
    }

    #[inline]
    pub(super) fn next_operand(
        &mut self,
        at: NodeId,
        action: Action,
        all: Series,
        next: u32,
        value: Value,
    ) -> Step {
        let count = (next - all.start) as usize;
        if let (Action::Map, 0, Some(key)) = (action, count % 2, self.thread.stack.last()) {
            // A bad key is found as soon as its entry is complete.
            self.heap.key(*key)?;
        }
        self.thread.stack.push(value);
        if next < all.end {
            self.operand(at, action, all, next, Rule::OperandsNext)
        } else {
            self.act(action, count)
        }
    }

    /// Acts on the `count` operands on top of the stack.
    #[inline]
    pub(super) fn act(&mut self, action: Action, count: usize) -> Step {
        match action {
            Action::Send(symbol) => self.send(symbol, count),
            Action::New(symbol) => self.send_new(symbol),
            Action::Super(symbol) => self.send_super(self.superclass_of_holder(), symbol, count),
            Action::StaticSuper(symbol) => {
                self.send_super(self.heap.core(Core::Class), symbol, count)
            }
            Action::List => self.list(count),
            Action::Map => self.map(count),
            Action::Interpolate => self.interpolate(count),
        }
    }

    /// Where `super` begins to look in an instance method.
    pub(super) fn superclass_of_holder(&self) -> Handle {
        let holder = self.thread.activation().holder.class;
        self.heap.lineage(holder).nth(1).unwrap_or(holder)
    }

    fn take_operands(&mut self, count: usize) -> Vec<Value> {
        let first = self.thread.stack.len() - count;
        self.thread.stack.drain(first..).collect()
    }

    /// `literal/list`
    fn list(&mut self, count: usize) -> Step {
        let elements = self.take_operands(count);
        let list = self.heap.add(Object::List(elements));
        self.give(list, Rule::LiteralList)
    }

    /// `literal/map`
    fn map(&mut self, count: usize) -> Step {
        let operands = self.take_operands(count);
        let map = self.heap.map(operands.as_chunks().0)?;
        self.give(map, Rule::LiteralMap)
    }

    /// `interpolation/plain`, `interpolation/join`
    fn interpolate(&mut self, count: usize) -> Step {
        let parts = self.take_operands(count);
        if parts.iter().any(|part| part.handle().is_some() && self.heap.bytes(*part).is_none()) {
            let list = self.heap.add(Object::List(parts));
            self.thread.stack.push(list);
            self.control = Control::Send(Symbol::JOIN, 1);
            return Ok(Rule::InterpolationJoin);
        }
        let text = self.heap.join(&parts, &self.host)?;
        self.give(text, Rule::InterpolationPlain)
    }
}
