//! The machine's state.

mod pico;

use lockstep_kernel::{
    Db, Diagnostic, Handle, Host, Options, Scenario, SourceFile, Stack, Store, Weight,
};

pub(super) use pico::{Activity, Event, Instance, InstanceId, Memory, Module, Pico, Trial, Watch};

use super::automaton::GuardId;
use super::store::{Scope, next_collection};
use crate::library::Task;
use crate::resolve::body::{self, Body, Connective, Expr, Form, Id, Routine, Statement};
use crate::resolve::meaning::Meaning;
use crate::resolve::names::resolve_names;
use crate::resolve::{Item, items, lowered, ruleset_id};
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
    /// What each unit has declared.
    pub(super) globals: Vec<Value>,
    pub(super) instances: Vec<Instance<'db>>,
    /// Absent in a run without a scenario.
    pub(super) pico: Option<Box<Pico<'db>>>,
    pub(super) host: Host,

    pub(super) db: &'db dyn Db,
    pub(super) units: Vec<Unit<'db>>,
    /// The expression that the last rule acted on, in the environment's unit.
    pub(super) focus: Id,
    /// The number of [`Frame::Return`]s and [`Frame::Using`]s.
    pub(super) depth: usize,
    pub(super) patterns: Patterns,
    /// What the stack and the continuation take.
    pub(super) weight: Weight,
    /// The store is collected when the room for values falls below this.
    pub(super) collect_below: usize,
    /// The bytes that the log has taken.
    pub(super) logged: usize,
}

/// An item of one instance, ready to run.
pub(super) struct Unit<'db> {
    pub(super) item: Item<'db>,
    pub(super) body: &'db Body,
    meanings: &'db [Meaning],
    pub(super) texts: Vec<Text>,
    /// The size of a rule's scope.
    pub(super) slots: usize,
    pub(super) instance: InstanceId,
    /// The place of its instance's first unit.
    pub(super) first: usize,
}

/// The code that is running, and where its variables are.
#[derive(Clone, Copy)]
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
    /// Go on with an instance's item at this position.
    Program(InstanceId, usize),
    Evaluate(Id),
    /// Hand the top of the stack to the first frame.
    Deliver,
    /// Call what lies under this many arguments.
    Apply(usize),
    /// Go on with a function's variables from this slot.
    Body(&'db Routine, usize),
    /// Let the task in the first frame make its first call.
    Start,
    /// Install the file at this place in the pico's list.
    Install(usize),
    NextStep,
    /// Give the next turn of the schedule.
    Schedule,
    /// Go on with the rule at this place among the watches of the instance whose turn it is.
    Consider(usize),
    /// Go on with the edges of the trial.
    Edges,
    Test(GuardId),
    /// Go on with a simple event's pattern at this place.
    Patterns(&'db body::Event, usize),
    /// The step under way has failed.
    Aborted,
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

    /// The file at this place in the pico's list awaits the end of its items.
    Installing(usize),
    /// This unit awaits its module.
    Using(usize),
    Query,
    /// The first edge of the trial awaits its verdict.
    Edge,
    /// With the place of the guard that is being tested.
    Unless(GuardId, usize),
    Pattern(&'db body::Event, usize),
    Where(&'db body::Event),
    Rule,
    /// A statement awaits the value of its first part.
    Statement(Id, &'db Statement),
    Then(&'db [Id]),
    /// With its variables, and the scope around it.
    Block(&'db [Id], Handle),
    Loop(Box<Loop<'db>>),
}

/// A `foreach` under way.
pub(super) struct Loop<'db> {
    pub(super) at: Id,
    pub(super) binders: &'db [Id],
    pub(super) body: Id,
    /// Each value with its key.
    pairs: Vec<(Value, Value)>,
    begun: usize,
    _weight: Weight,
}

impl<'db> Loop<'db> {
    pub(super) fn new(at: Id, binders: &'db [Id], body: Id, pairs: Vec<(Value, Value)>) -> Self {
        Self { at, binders, body, _weight: Weight::new(size_of_val(&pairs[..])), pairs, begun: 0 }
    }

    pub(super) fn next(&mut self) -> Option<(Value, Value)> {
        self.pairs.get(self.begun).cloned().inspect(|_| self.begun += 1)
    }

    /// The pairs of the rounds to come.
    pub(super) fn rest(&self) -> &[(Value, Value)] {
        &self.pairs[self.begun..]
    }

    pub(super) fn is_empty(&self) -> bool {
        self.pairs.is_empty()
    }
}

impl Environment<'_> {
    /// That of a state in which no code runs.
    pub(super) const NONE: Self =
        Self { unit: usize::MAX, exprs: &[], meanings: &[], routine: None, base: 0, scope: None };
}

impl<'db> Unit<'db> {
    pub(super) fn environment(&self, position: usize) -> Environment<'db> {
        let (exprs, meanings) = (&self.body.exprs[..], self.meanings);
        Environment { unit: position, exprs, meanings, ..Environment::NONE }
    }
}

impl<'db> Machine<'db> {
    /// The first state of a run of one file, without a pico.
    pub(crate) fn new(
        db: &'db dyn Db,
        file: SourceFile,
        options: &Options,
        warnings: Vec<Diagnostic>,
    ) -> Self {
        let mut machine = Self::empty(db, options, warnings);
        machine.control = Control::Program(machine.instantiate(file, Value::Absent), 0);
        machine
    }

    /// That of a run which installs these files, and then takes the steps of a scenario.
    pub(crate) fn on_pico(
        db: &'db dyn Db,
        files: Vec<SourceFile>,
        scenario: &'db Scenario,
        options: &Options,
        warnings: Vec<Diagnostic>,
    ) -> Self {
        let pico = Some(Box::new(Pico::new(scenario, files)));
        Self { pico, ..Self::empty(db, options, warnings) }
    }

    fn empty(db: &'db dyn Db, options: &Options, warnings: Vec<Diagnostic>) -> Self {
        let mut host = Host::new(options);
        warnings.into_iter().for_each(|warning| host.report(warning));
        Self {
            control: Control::Install(0),
            stack: Vec::new(),
            environment: Environment::NONE,
            continuation: Vec::new(),
            store: Store::default(),
            globals: Vec::new(),
            instances: Vec::new(),
            pico: None,
            db,
            units: Vec::new(),
            focus: Id::default(),
            depth: 0,
            patterns: Patterns::default(),
            weight: Weight::default(),
            collect_below: next_collection(&host),
            logged: 0,
            host,
        }
    }

    /// Adds an instance of a file, in which nothing has been declared.
    pub(super) fn instantiate(&mut self, file: SourceFile, configuration: Value) -> InstanceId {
        let (db, instance, first) = (self.db, InstanceId(self.instances.len()), self.units.len());
        self.units.extend(items(db, file).iter().map(|&item| {
            let (body, names) = (lowered(db, item), resolve_names(db, item));
            let texts = body.texts.iter().map(|text| text.as_str().into()).collect();
            Unit {
                item,
                body,
                meanings: &names.meanings,
                texts,
                slots: names.slots,
                instance,
                first,
            }
        }));
        self.globals.resize(self.units.len(), Value::Vacant);
        let units = first..self.units.len();
        self.instances.push(Instance {
            file,
            rid: ruleset_id(db, file).clone().unwrap_or_default(),
            _weight: Weight::new(size_of::<Instance<'_>>() + 2 * size_of_val(&self.units[first..])),
            units,
            configuration,
            watches: Vec::new(),
            directives: Vec::new(),
        });
        instance
    }

    /// The instance whose code runs.
    pub(super) fn instance(&self) -> &Instance<'db> {
        &self.instances[self.unit().instance.0]
    }

    pub(super) fn unit(&self) -> &Unit<'db> {
        &self.units[self.environment.unit]
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Fallible<Value> {
        self.stack.pop().ok_or_else(Stop::stuck)
    }

    /// Ends `rule` by delivering `value`.
    #[inline(always)]
    pub(super) fn give(&mut self, rule: Rule, value: Value) -> super::Step {
        self.stack.put(value);
        self.go(rule, Control::Deliver)
    }

    /// Ends `rule` by evaluating `part`, for which `frame` waits.
    #[inline(always)]
    pub(super) fn descend(&mut self, rule: Rule, part: Id, frame: Frame<'db>) -> super::Step {
        self.continuation.put(frame);
        self.go(rule, Control::Evaluate(part))
    }

    #[inline(always)]
    pub(super) fn go(&mut self, rule: Rule, control: Control<'db>) -> super::Step {
        self.control = control;
        Ok(rule)
    }
}
