//! The state of the machine.

use std::rc::Rc;

use lockstep_kernel::{Db, Diagnostic, Host, Options, Project, SourceFile};

use super::link::{Program, Unit};
use crate::hosts::HostKind;
use crate::library::{Script, World};
use crate::resolve::code::Address;
use crate::resolve::parse;
use crate::syntax;
use crate::value::{Function, Key, MapRef, Text, Value};

/// ⟨control, environment, operands, store, continuation⟩, and the program that they refer to.
pub(crate) struct Machine<'c> {
    pub(super) control: Control,
    /// The code that is running, and its environment.
    pub(super) current: Activation<'c>,
    /// Values that wait for the instruction that takes them.
    pub(super) operands: Vec<Value>,
    /// The calls that wait for a result, outermost first.
    pub(super) callers: Vec<Activation<'c>>,
    /// The store, the output, the clock and the source of randomness.
    pub(super) world: World,
    pub(super) globals: MapRef,
    /// How many functions have captured a scope.
    pub(super) closures: u32,
    /// Emptied scopes that nothing refers to, for the next calls.
    spare_scopes: Vec<MapRef>,

    pub(super) db: &'c dyn Db,
    pub(super) project: Project,
    pub(super) program: Program<'c>,
    pub(super) keys: Keys,
}

pub(super) enum Control {
    /// Take the next instruction.
    Run,
    /// Call the function that the last instruction found.
    Call(Call),
    /// It found a function that only one side of a deviation calls.
    Doubt(Doubt, Call),
    /// Run the module that `import` has looked for.
    Import(Box<Sought>),
    /// Show this prompt, and read a line.
    Input(Text),
    Finished,
    Failed(Box<Diagnostic>),
}

/// A call whose arguments are the top operands.
pub(super) struct Call {
    pub(super) function: Function,
    pub(super) arguments: usize,
    /// What `self` will be, unless it is `null`.
    pub(super) receiver: Value,
    /// The map in which the function was found under a string. Its parent will be `super`.
    pub(super) home: Option<MapRef>,
}

#[derive(Clone, Copy)]
pub(super) enum Doubt {
    LeadingBrackets,
    SelfReceiver,
}

/// One call under way, or the top level.
pub(super) struct Activation<'c> {
    pub(super) unit: Rc<Unit<'c>>,
    pub(super) next: Address,
    /// The instruction last taken.
    pub(super) focus: Address,
    pub(super) locals: MapRef,
    /// The scope that the function captured.
    pub(super) outer: Option<MapRef>,
    /// How many operands belong to its callers.
    pub(super) base: usize,
}

/// The result of the search for a module.
pub(super) struct Sought {
    pub(super) name: Text,
    pub(super) script: Option<Script>,
}

/// The keys that rules themselves use.
pub(super) struct Keys {
    pub(super) this: Key,
    pub(super) parent: Key,
    pub(super) key: Key,
    pub(super) value: Key,
}

impl<'c> Machine<'c> {
    /// The state before the first step of a file without errors.
    pub(crate) fn new(
        db: &'c dyn Db,
        project: Project,
        file: SourceFile,
        options: &Options,
    ) -> Self {
        let host = Host::in_project(db, project, file, options);
        let mut world = World::new(host, HostKind::of(db, project));
        let mut program = Program::new(&world.isa);
        let [this, parent, key, value] =
            ["self", "super", "key", "value"].map(|it| program.intern(it, &world.heap));
        let (unit, globals) = (program.link(db, file, None, &mut world.heap), world.heap.new_map());
        let mut machine = Self {
            control: Control::Run,
            current: Activation { unit, next: 0, focus: 0, locals: globals, outer: None, base: 0 },
            operands: Vec::new(),
            callers: Vec::new(),
            world,
            globals,
            closures: 0,
            spare_scopes: Vec::new(),
            db,
            project,
            program,
            keys: Keys { this, parent, key, value },
        };
        machine.warn_of_spelling(file);
        machine
    }

    pub(super) fn warn_of_spelling(&mut self, file: SourceFile) {
        let warnings = syntax::swallowed_keywords(file.path(self.db), parse(self.db, file));
        warnings.into_iter().for_each(|it| self.world.host.report(it));
    }

    /// An empty map for the variables of a call.
    #[inline]
    pub(super) fn open_scope(&mut self) -> MapRef {
        self.spare_scopes.pop().unwrap_or_else(|| self.world.heap.new_map())
    }

    /// Keeps that of a call that has ended for another, unless the program may still hold it.
    #[inline]
    pub(super) fn close_scope(&mut self, ended: &Activation<'c>) {
        if !ended.unit.scope_escapes {
            self.world.heap.clear(ended.locals);
            self.spare_scopes.push(ended.locals);
        }
    }

    /// Frees the lists and maps that the state cannot reach. No call may be pending.
    #[cold]
    pub(super) fn collect(&mut self) {
        self.spare_scopes.clear();
        let activations = self.callers.iter().chain([&self.current]);
        let scopes = activations.flat_map(|it| [Some(it.locals), it.outer]).flatten();
        let roots = scopes.map(Value::Map).chain(self.world.roots());
        self.world.heap.collect(roots.chain(self.operands.iter().cloned()));
    }
}
