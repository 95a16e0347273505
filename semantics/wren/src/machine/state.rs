//! The state of a run.

use lockstep_kernel::{Db, Diagnostic, Handle, Host, Outcome, Project};

use super::code::{
    Action, For, FunctionId, Location, NodeId, Program, Series, Symbol, Variable, While,
};
use crate::fault::Fallible;
use crate::library::Console;
use crate::resolve::body::Logic;
use crate::rule::Rule;
use crate::value::{Heap, Holder, Method, Value, handles};

/// The rule that was applied, or why none could be.
pub(super) type Step = Fallible<Rule>;

pub(crate) struct State<'db> {
    /// What happens next.
    pub(super) control: Control,
    /// The environment and the continuation of the running fiber. Every other fiber keeps its own
    /// in the store.
    pub(super) thread: Thread,
    /// The running fiber.
    pub(super) fiber: Handle,
    /// The store.
    pub(super) heap: Heap,
    /// The variables of all modules.
    pub(super) variables: Vec<Value>,
    /// The code of the modules loaded so far, and where more can be found.
    pub(super) program: Program<'db>,
    pub(super) db: &'db dyn Db,
    pub(super) project: Project,
    /// The output, the profile and the limits.
    pub(super) host: Host,
    pub(super) console: Console,

    // No rule's result depends on what follows.
    /// The construct that the last rule acted on.
    pub(super) focus: Option<NodeId>,
    /// The rule that raised the latest error, and anything more that its report should show.
    pub(super) cause: (Rule, Vec<Diagnostic>),
    /// How the run ended, once it has.
    pub(super) outcome: Outcome,
    /// For each signature, the class that it was last looked up in and what was found.
    pub(super) last_lookups: Vec<Option<(Handle, Method)>>,
}

#[derive(Clone, Copy, Debug)]
#[repr(u64)]
pub(super) enum Control {
    Evaluate(NodeId),
    /// Hand this value to the innermost frame.
    Give(Value),
    /// Send a message whose receiver and arguments, so many in all, are on top of the stack.
    Send(Symbol, u32),
    /// The running fiber has failed with this error.
    Abort(Value),
    Halt,
}

#[derive(Debug, Default)]
pub(crate) struct Thread {
    /// For each call under way, its slots and then the operands that it has evaluated.
    pub(super) stack: Vec<Value>,
    /// What waits for a value, innermost last.
    pub(super) frames: Vec<Frame>,
    /// One for each [`Wait::Callee`] among the frames.
    pub(super) calls: Vec<Activation>,
    /// Where the slots of the innermost call begin.
    pub(super) base: usize,
    /// The calls under way in the fibers that wait for this one.
    pub(super) calls_below: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Activation {
    pub(super) function: FunctionId,
    /// Nothing for a method or a module, which capture nothing.
    pub(super) closure: Option<Handle>,
    pub(super) holder: Holder,
    /// The `base` of the call before.
    pub(super) outer_base: usize,
    pub(super) site: Option<NodeId>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    /// The construct that waits.
    pub(super) node: NodeId,
    pub(super) wait: Wait,
}

/// What a frame waits for, with what it needs to go on.
#[derive(Clone, Copy, Debug)]
#[repr(u32)]
pub(super) enum Wait {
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

    pub(crate) fn bytes(&self) -> usize {
        self.stack.capacity() * size_of::<Value>()
            + self.frames.capacity() * size_of::<Frame>()
            + self.calls.capacity() * size_of::<Activation>()
    }

    #[inline]
    pub(super) fn slot(&mut self, slot: u32) -> &mut Value {
        &mut self.stack[self.base + slot as usize]
    }

    /// The innermost call. Code only ever runs inside one.
    #[inline]
    pub(super) fn activation(&self) -> Activation {
        self.calls[self.calls.len() - 1]
    }
}

impl State<'_> {
    /// Goes on by `rule`, with `value` as the result of the construct in hand.
    #[inline]
    pub(super) fn give(&mut self, value: Value, rule: Rule) -> Step {
        self.control = Control::Give(value);
        Ok(rule)
    }

    /// Goes on by `rule`, with `node` in place of the construct in hand.
    #[inline]
    pub(super) fn evaluate(&mut self, node: NodeId, rule: Rule) -> Step {
        self.control = Control::Evaluate(node);
        Ok(rule)
    }

    /// Goes on by `rule` with `part`, while `frame` waits for its value.
    #[inline]
    pub(super) fn descend(&mut self, node: NodeId, wait: Wait, part: NodeId, rule: Rule) -> Step {
        self.thread.frames.push(Frame { node, wait });
        self.evaluate(part, rule)
    }

    /// Frees what the state cannot reach. It is not a step, since no program can tell.
    #[cold]
    pub(super) fn collect(&mut self) {
        let mut roots = vec![self.fiber];
        roots.extend(self.heap.core.iter().chain(&self.program.constants));
        roots.extend(handles(&self.variables));
        if let Control::Give(value) | Control::Abort(value) = self.control {
            roots.extend(value.handle());
        }
        self.thread.trace(&mut roots);
        self.heap.store.collect(roots);
        self.last_lookups.fill(None);
    }
}
