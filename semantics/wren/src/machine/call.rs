//! Making functions, entering them and leaving them.

use std::cmp::Ordering;

use lockstep_kernel::{Handle, Side, TakeSide};

use super::state::{State, Step};
use crate::code::{FunctionId, Variable};
use crate::deviation::{CALL_GETTER, EXTRA_ARGUMENTS};
use crate::heap::{Activation, Wait};
use crate::heap::{Closure, Holder, Object};
use crate::rule::{Rule, Stop};
use crate::value::Value;

impl State<'_> {
    /// `function/close`
    pub(super) fn close(&mut self, function: FunctionId) -> Step {
        let code = &self.program.functions[function];
        let mut captures = Vec::with_capacity(code.captures.len());
        for location in &code.captures {
            captures.push(self.cell(*location).ok_or_else(Stop::stuck)?);
        }
        let closure = Closure {
            function,
            arity: code.arity as u8,
            this: self.thread.stack[self.thread.base],
            holder: self.thread.activation().holder,
            captures: captures.into(),
        };
        let closure = self.heap.add(Object::Closure(closure));
        self.give(closure, Rule::FunctionClose)
    }

    /// `call/exact`, `call/too-few`, `call/too-many`, `call/drop-extra`. The function is on the
    /// stack at `first`, and its arguments follow.
    #[inline]
    pub(super) fn call(&mut self, first: usize) -> Step {
        let receiver = self.thread.stack[first];
        let Some(&Object::Closure(Closure { function, arity, this, holder, .. })) =
            self.heap.object(receiver)
        else {
            return Err(Stop::stuck());
        };
        let end = first + 1 + usize::from(arity);
        let rule = match self.thread.stack.len().cmp(&end) {
            Ordering::Equal => Rule::CallExact,
            Ordering::Less => return Rule::CallTooFew.fail("Function expects more arguments."),
            Ordering::Greater => match self.take_side(&EXTRA_ARGUMENTS) {
                Side::Manual => return Rule::CallTooMany.fail("Function expects fewer arguments."),
                Side::Shipped => Rule::CallDropExtra,
            },
        };
        self.thread.stack.truncate(end);
        self.thread.stack[first] = this;
        self.enter(function, receiver.handle(), holder, first, rule)
    }

    /// `call/getter`, `call/no-getter`
    pub(super) fn call_getter(&mut self, first: usize) -> Step {
        if self.take_side(&CALL_GETTER) == Side::Shipped {
            return Rule::CallNoGetter.fail("Fn does not implement 'call'.");
        }
        self.call(first).and(Ok(Rule::CallGetter))
    }

    /// Begins a body whose receiver is on the stack at `first`, followed by its arguments.
    #[inline]
    pub(super) fn enter(
        &mut self,
        function: FunctionId,
        closure: Option<Handle>,
        holder: Holder,
        first: usize,
        rule: Rule,
    ) -> Step {
        let code = &self.program.functions[function];
        let (body, shared) = (code.body, code.shared_parameters.len());
        let (outer_base, site) = (self.thread.base, self.focus);
        let call = Activation { function, closure, holder, outer_base, site };
        self.thread.enter(call, first..first + code.slots, &self.host)?;
        for index in 0..shared {
            let slot = self.program.functions[function].shared_parameters[index];
            let argument = *self.thread.slot(slot);
            self.bind(Variable::Shared(slot), argument);
        }
        self.descend(body, Wait::Callee, body, rule)
    }

    /// `return/unwind`. Only blocks and loops stand between a statement and its function.
    pub(super) fn unwind(&mut self, value: Value) -> Step {
        while self.thread.frames.pop_if(|frame| !matches!(frame.wait, Wait::Callee)).is_some() {}
        if self.thread.frames.is_empty() {
            return Err(Stop::stuck());
        }
        self.give(value, Rule::ReturnUnwind)
    }

    /// `return/to-caller`
    #[inline]
    pub(super) fn leave(&mut self, value: Value) -> Step {
        let call = self.thread.leave().ok_or_else(Stop::stuck)?;
        self.focus = call.site.or(self.focus);
        self.give(value, Rule::ReturnToCaller)
    }
}
