//! The state of a run.

use lockstep_kernel::{Db, Diagnostic, Handle, Host, Outcome, Project, SourceFile};
use rustc_hash::{FxHashMap, FxHashSet};

use super::agenda::Agenda;
use crate::code::{NodeId, Program, Symbol};
use crate::heap::{Frame, Heap, Thread, Wait};
use crate::library::{Console, Effect};
use crate::resolve::body::Name;
use crate::resolve::path::ModuleName;
use crate::rule::{Fallible, Rule};
use crate::value::{Value, handles};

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
    /// The keys that the project lacks and that have been asked for, each with its file if it has one.
    pub(super) fetched: FxHashMap<String, Option<SourceFile>>,
    /// What each [`crate::heap::BuiltinId`] does.
    pub(super) builtins: Vec<Effect>,
    /// The output, the profile and the limits.
    pub(super) host: Host,
    pub(super) console: Console,
    pub(super) agenda: Agenda,
    /// The stand-ins that have been made, by their names.
    pub(super) stand_ins: FxHashMap<Name, Handle>,

    // No rule's result depends on what follows.
    /// The construct that the last rule acted on.
    pub(super) focus: Option<NodeId>,
    /// The rule that raised the latest error.
    pub(super) cause: Rule,
    pub(super) details: Details,
    /// The modules that have failed to compile.
    pub(super) rejected: FxHashSet<ModuleName>,
    /// How the run ended, once it has.
    pub(super) outcome: Outcome,
}

/// What the report of the latest error should show besides.
#[derive(Default)]
pub(super) struct Details {
    pub(super) help: Option<String>,
    pub(super) diagnostics: Vec<Diagnostic>,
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
    /// No fiber runs, and the host has more to do.
    Idle,
    Halt,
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
        roots.extend(&self.program.constants);
        roots.extend(handles(&self.variables));
        roots.extend(self.agenda.functions().chain(self.stand_ins.values().copied()));
        if let Control::Give(value) | Control::Abort(value) = self.control {
            roots.extend(value.handle());
        }
        self.thread.trace(&mut roots);
        self.heap.collect(roots);
    }
}
