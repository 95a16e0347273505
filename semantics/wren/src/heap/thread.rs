//! A fiber's environment and continuation.

use std::ops::Range;

use lockstep_kernel::{Handle, Host, Limit};

use crate::code::{Action, For, FunctionId, Location, NodeId, Series, Variable, While};
use crate::resolve::body::Logic;
use crate::value::{Value, handles};

#[derive(Debug, Default)]
pub(crate) struct Thread {
    /// For each call under way, its slots and then the operands that it has evaluated.
    pub(crate) stack: Vec<Value>,
    /// What waits for a value, innermost last.
    pub(crate) frames: Vec<Frame>,
    /// One for each [`Wait::Callee`] among the frames.
    pub(crate) calls: Vec<Activation>,
    /// Where the slots of the innermost call begin.
    pub(crate) base: usize,
    /// The calls under way in the fibers that wait for this one.
    pub(crate) calls_below: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Activation {
    pub(crate) function: FunctionId,
    /// Nothing for a method or a module, which capture nothing.
    pub(crate) closure: Option<Handle>,
    pub(crate) holder: Holder,
    /// The `base` of the call before.
    pub(crate) outer_base: usize,
    pub(crate) site: Option<NodeId>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    /// The construct that waits.
    pub(crate) node: NodeId,
    pub(crate) wait: Wait,
}

/// What a frame waits for, with what it needs to go on.
#[derive(Clone, Copy, Debug)]
#[repr(u32)]
pub(crate) enum Wait {
    /// The operand before `next`. The ones before that are on the stack.
    Operand {
        action: Action,
        all: Series,
        next: u32,
    },
    /// The statement before these.
    Statement(Series),
    Assigned(Location),
    Initializer(Variable),
    Condition {
        then: NodeId,
        otherwise: NodeId,
    },
    Left(Logic, NodeId),
    WhileCondition(While),
    WhileBody(While),
    ForSequence(For),
    ForIterator(For),
    ForElement(For),
    ForBody(For),
    Returned,
    Superclass(u32),
    /// The body of a function, a method or a module.
    Callee,
}

impl Thread {
    pub(crate) fn trace(&self, found: &mut Vec<Handle>) {
        found.extend(handles(&self.stack));
        for call in &self.calls {
            found.extend(call.closure.into_iter().chain([call.holder.class]));
        }
    }

    /// Begins a call that has these slots of the stack. Memory is counted only when a vector is
    /// about to grow.
    #[inline]
    pub(crate) fn enter(
        &mut self,
        call: Activation,
        slots: Range<usize>,
        host: &Host,
    ) -> Result<(), Limit> {
        if slots.end > self.stack.capacity() || self.frames.len() == self.frames.capacity() {
            host.reserve::<u8>(2 * self.bytes())?;
        }
        self.stack.resize(slots.end, Value::Null);
        self.base = slots.start;
        self.calls.push(call);
        Ok(())
    }

    /// Ends the innermost call.
    #[inline]
    pub(crate) fn leave(&mut self) -> Option<Activation> {
        self.stack.truncate(self.base);
        self.calls.pop().inspect(|call| self.base = call.outer_base)
    }

    /// Whether the construct in hand is a statement, whose value nothing uses.
    pub(crate) fn discards_value(&self) -> bool {
        let wait = self.frames.last().map(|frame| frame.wait);
        matches!(wait, Some(Wait::Statement(_) | Wait::WhileBody(_) | Wait::ForBody(_)))
    }

    pub(crate) fn bytes(&self) -> usize {
        self.stack.capacity() * size_of::<Value>()
            + self.frames.capacity() * size_of::<Frame>()
            + self.calls.capacity() * size_of::<Activation>()
    }

    #[inline]
    pub(crate) fn slot(&mut self, slot: u32) -> &mut Value {
        &mut self.stack[self.base + slot as usize]
    }

    /// The innermost call. Code only ever runs inside one.
    #[inline]
    pub(crate) fn activation(&self) -> Activation {
        self.calls[self.calls.len() - 1]
    }
}

/// The class whose definition some code stands in. It gives fields and `super` their meaning.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Holder {
    pub(crate) class: Handle,
    /// Its own fields follow those of its superclasses.
    pub(crate) first_field: u8,
}
