//! The state of the machine.

use lockstep_kernel::{Db, Diagnostic, Options, Project, SourceFile, Stack, Weight};
use rustc_hash::FxHashMap;

use super::Step;
use super::environment::Variables;
use super::frame::{Attributes, Destination, Frame, Job, OpenBlock, Role};
use crate::resolve::Placed;
use crate::resolve::code::{Address, Body, Name};
use crate::rule::{Fallible, Rule, Stop};
use crate::value::output::{Piece, Spacing};
use crate::value::{Symbol, Value, World};

pub(crate) struct Machine<'c> {
    pub(super) control: Control,
    /// The sequence that is running.
    pub(super) frame: Frame<'c>,
    /// The continuation: the sequences that wait for it, outermost first.
    pub(super) waiting: Vec<Frame<'c>>,
    pub(super) operands: Vec<Value>,
    /// What the open sequences have printed, one after another.
    pub(super) pieces: Vec<Piece>,
    /// The environment.
    pub(super) variables: Variables,
    /// The blocks under way, outermost first.
    pub(super) blocks: Vec<OpenBlock<'c>>,
    /// What the next block will take.
    pub(super) attributes: Attributes,
    /// The temporal calls and the builtins that are under way.
    pub(super) jobs: Vec<Job<'c>>,
    /// The value of each module that has run, by the name that it was bound to.
    pub(super) modules: FxHashMap<u32, Value>,
    /// The store and the source of randomness.
    pub(super) world: World,

    pub(super) db: &'c dyn Db,
    pub(super) project: Project,
    pub(super) units: Vec<Unit<'c>>,
    /// The unit of each loaded file's top level.
    pub(super) loaded: FxHashMap<SourceFile, u32>,
    /// The unit and the instruction that the last rule acted on.
    pub(super) focus: (u32, Address),
    /// What the stacks above take.
    weight: Weight,
    closings: u8,
}

pub(super) enum Control {
    Run,
    /// The next step is a call that no instruction makes.
    Calling(PendingCall),
    Unwinding(Box<Thrown>),
    Failed(Box<Diagnostic>),
    Ended,
}

pub(super) struct PendingCall {
    pub(super) callee: Value,
    /// The arguments are the operands from here on.
    pub(super) base: usize,
    pub(super) destination: Destination,
    /// The constant that `@edit` gives to a mutator.
    pub(super) input: Option<(Symbol, Value)>,
}

/// An error on its way to a `[try]`.
pub(super) struct Thrown {
    pub(super) error: Diagnostic,
    /// What the handler gets.
    pub(super) words: String,
}

/// A body, linked for this run.
pub(super) struct Unit<'c> {
    pub(super) file: SourceFile,
    pub(super) placed: &'c Placed<'c>,
    pub(super) body: &'c Body,
    pub(super) symbols: Vec<Symbol>,
    pub(super) literals: Vec<Value>,
    /// The unit of the first of its own functions. The others follow that.
    pub(super) first_inner: u32,
}

impl<'c> Machine<'c> {
    pub(crate) fn new(
        db: &'c dyn Db,
        project: Project,
        file: SourceFile,
        options: &Options,
    ) -> Result<Self, Vec<Diagnostic>> {
        let frame = Frame {
            unit: 0,
            code: &[],
            next: 0,
            end: 0,
            role: Role::Plain,
            destination: Destination::Operand,
            scope: Variables::OUTERMOST,
            operands: 0,
            pieces: 0,
            jobs: 0,
            calls: 0,
            arguments: 0,
            format: None,
        };
        let mut machine = Self {
            control: Control::Run,
            frame,
            waiting: Vec::new(),
            operands: Vec::new(),
            pieces: Vec::new(),
            variables: Variables::new(),
            blocks: Vec::new(),
            attributes: Attributes::default(),
            jobs: Vec::new(),
            modules: FxHashMap::default(),
            world: World::new(options),
            db,
            project,
            units: Vec::new(),
            loaded: FxHashMap::default(),
            focus: (0, 0),
            weight: Weight::default(),
            closings: 0,
        };
        let unit = machine.load(file)?;
        machine.open_body(unit, Destination::Operand);
        (machine.frame.calls, machine.focus) = (0, (unit, machine.frame.next));
        Ok(machine)
    }

    #[inline(always)]
    pub(super) fn body(&self) -> &'c Body {
        self.units[self.frame.unit as usize].body
    }

    #[inline(always)]
    pub(super) fn symbol(&self, name: Name) -> Symbol {
        self.units[self.frame.unit as usize].symbols[name.0 as usize]
    }

    #[inline(always)]
    pub(super) fn literal(&self, index: u32) -> &Value {
        &self.units[self.frame.unit as usize].literals[index as usize]
    }

    /// Ends a rule whose result is an operand.
    #[inline(always)]
    pub(super) fn give(&mut self, value: Value, rule: Rule) -> Step {
        self.operands.put(value);
        Ok(rule)
    }

    #[inline(always)]
    pub(super) fn take(&mut self) -> Fallible<Value> {
        self.operands.pop().ok_or_else(Stop::stuck)
    }

    /// Where the top operands begin.
    #[inline(always)]
    pub(super) fn below(&self, count: usize) -> Fallible<usize> {
        self.operands.len().checked_sub(count).ok_or_else(Stop::stuck)
    }

    /// The top operands, in the order of their evaluation.
    pub(super) fn take_all(&mut self, count: usize) -> Fallible<Vec<Value>> {
        let first = self.below(count)?;
        Ok(self.operands.split_off(first))
    }

    /// Collects the store if it is due, and now and then weighs the stacks. It runs between steps.
    #[inline(always)]
    pub(super) fn tidy(&mut self) {
        self.closings = self.closings.wrapping_add(1);
        if self.closings == 0 || self.world.store.wants_collection() {
            self.collect();
        }
    }

    #[cold]
    fn collect(&mut self) {
        let stacks = [
            size_of_val(self.waiting.as_slice()),
            size_of_val(self.operands.as_slice()),
            size_of_val(self.pieces.as_slice()),
            size_of_val(self.blocks.as_slice()),
            size_of_val(self.jobs.as_slice()),
        ];
        self.weight.set(stacks.iter().sum::<usize>() + self.variables.bytes());
        if !self.world.store.wants_collection() {
            return;
        }
        let formats =
            self.waiting.iter().chain([&self.frame]).filter_map(|frame| frame.format.as_ref());
        let spacers = formats.filter_map(|format| match &format.spacing {
            Spacing::Custom(value) => Some(value),
            _ => None,
        });
        let attributes =
            self.blocks.iter().flat_map(OpenBlock::attributes).chain([&self.attributes]);
        let values = (self.operands.iter().chain(self.modules.values()).chain(spacers))
            .chain(self.pieces.iter().filter_map(Piece::value))
            .chain(attributes.flat_map(Attributes::values))
            .chain(self.jobs.iter().flat_map(Job::values));
        let roots = values.filter_map(Value::handle).chain(self.variables.handles()).collect();
        self.world.store.collect(roots);
        self.world.store.postpone(self.weight.bytes());
    }
}
