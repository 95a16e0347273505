//! The machine's state.

use lockstep_kernel::{Db, Diagnostic, Handle, Host, Options, SourceFile, Store, Weight};

use super::store::{Scope, next_collection};
use crate::library::Task;
use crate::resolve::body::{Body, Connective, Expr, Form, Id, Routine};
use crate::resolve::meaning::Meaning;
use crate::resolve::names::resolve_names;
use crate::resolve::{Item, items, lowered};
use crate::rule::{Fallible, Rule, Stop};
use crate::value::regex::Patterns;
use crate::value::{Text, Value};

pub(crate) struct Machine<'db> {
    pub(super) control: Control<'db>,
    /// The operands so far, and the variables of the calls that make no closure.
    pub(super) stack: Vec<Value>,
    pub(super) environment: Environment<'db>,
    pub(super) continuation: Vec<Frame<'db>>,
    /// The variables of the calls that make closures.
    pub(super) store: Store<Scope>,
    /// What each item has declared, by its position.
    pub(super) globals: Vec<Value>,
    pub(super) host: Host,

    pub(super) db: &'db dyn Db,
    pub(super) units: Vec<Unit<'db>>,
    /// The expression that the last rule acted on, in the environment's unit.
    pub(super) focus: Id,
    /// The number of [`Frame::Return`]s.
    pub(super) depth: usize,
    pub(super) patterns: Patterns,
    /// What the stack and the continuation take.
    pub(super) weight: Weight,
    /// The store is collected when the room for values falls below this.
    pub(super) collect_below: usize,
    /// The bytes that the log has taken.
    pub(super) logged: usize,
}

/// An item, ready to run.
pub(super) struct Unit<'db> {
    pub(super) item: Item<'db>,
    pub(super) body: &'db Body,
    meanings: &'db [Meaning],
    pub(super) texts: Vec<Text>,
}

/// The code that is running, and where its variables are.
#[derive(Clone, Copy, Default)]
pub(super) struct Environment<'db> {
    pub(super) unit: usize,
    pub(super) exprs: &'db [Expr],
    pub(super) meanings: &'db [Meaning],
    pub(super) routine: Option<&'db Routine>,
    /// Where the call's part of the stack begins, just above its callee.
    pub(super) base: usize,
    /// The call's own scope if it has one, else the one that its closure holds.
    pub(super) scope: Option<Handle>,
}

#[derive(Clone, Copy)]
pub(super) enum Control<'db> {
    /// Go on with the item at this position.
    Program(usize),
    Evaluate(Id),
    /// Hand the top of the stack to the first frame.
    Deliver,
    /// Call what lies under this many arguments.
    Apply(usize),
    /// Go on with a function's variables from this slot.
    Body(&'db Routine, usize),
    /// Let the task in the first frame make its first call.
    Start,
    Finished,
    Failed(Rule),
}

pub(super) enum Frame<'db> {
    /// The top level awaits the value of the current item.
    Item,
    Operands {
        at: Id,
        form: &'db Form,
        operands: &'db [Id],
        next: u32,
    },
    Branches {
        at: Id,
        first: Id,
        second: Id,
    },
    Right {
        at: Id,
        connective: Connective,
        right: Id,
    },
    Bind(&'db Routine, usize),
    Return {
        at: Id,
        caller: Environment<'db>,
    },
    Task(Box<Task>),
}

impl<'db> Unit<'db> {
    pub(super) fn environment(&self, position: usize) -> Environment<'db> {
        let (exprs, meanings) = (&self.body.exprs[..], self.meanings);
        Environment { unit: position, exprs, meanings, ..Environment::default() }
    }
}

impl<'db> Machine<'db> {
    pub(crate) fn new(
        db: &'db dyn Db,
        file: SourceFile,
        options: &Options,
        warnings: Vec<Diagnostic>,
    ) -> Self {
        let unit = |&item| {
            let (body, meanings) = (lowered(db, item), &resolve_names(db, item).meanings);
            let texts = body.texts.iter().map(|text| text.as_str().into()).collect();
            Unit { item, body, meanings, texts }
        };
        let units: Vec<_> = items(db, file).iter().map(unit).collect();
        let mut host = Host::new(options);
        warnings.into_iter().for_each(|warning| host.report(warning));
        Self {
            control: Control::Program(0),
            stack: Vec::new(),
            environment: Environment::default(),
            continuation: Vec::new(),
            store: Store::default(),
            globals: vec![Value::Vacant; units.len()],
            db,
            units,
            focus: Id::default(),
            depth: 0,
            patterns: Patterns::default(),
            weight: Weight::default(),
            collect_below: next_collection(&host),
            logged: 0,
            host,
        }
    }

    pub(super) fn unit(&self) -> &Unit<'db> {
        &self.units[self.environment.unit]
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Fallible<Value> {
        self.stack.pop().ok_or(Stop::Stuck)
    }

    /// Ends `rule` by delivering `value`.
    #[inline(always)]
    pub(super) fn give(&mut self, rule: Rule, value: Value) -> super::Step {
        self.stack.push(value);
        self.go(rule, Control::Deliver)
    }

    /// Ends `rule` by evaluating `part`, for which `frame` waits.
    #[inline(always)]
    pub(super) fn descend(&mut self, rule: Rule, part: Id, frame: Frame<'db>) -> super::Step {
        self.continuation.push(frame);
        self.go(rule, Control::Evaluate(part))
    }

    #[inline(always)]
    pub(super) fn go(&mut self, rule: Rule, control: Control<'db>) -> super::Step {
        self.control = control;
        Ok(rule)
    }
}
