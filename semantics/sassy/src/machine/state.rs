//! The state: ⟨control, environment, continuation, store, world⟩.

use std::marker::PhantomData;

use la_arena::Idx;
use lockstep_kernel::{Db, Diagnostic, Host, Options, Project, SourceFile};

use super::environment::{Caller, Environment, Realm};
use super::errors::Errors;
use super::pending::{
    Application, Binding, Count, Descent, Import, Items, OpenDictionary, Operands, Put, Show, Sort,
    Traversal, Walk,
};
use super::program::Program;
use super::store::Store;
use super::world;
use super::world::World;
use crate::library::Arguments;
use crate::library::rulesets::Defaults;
use crate::resolve::body::{
    Assignment, Branch, Connective, Each, Expr, ExprId, Function, Operator, PrefixOperator,
    SelectorId, Site, Stmt, StmtId, Update, While,
};
use crate::value::{Argument, Text, Value};

/// Everything that a run is. Values are immutable: the only things that change in place are
/// variables, and the asset being patched.
pub(crate) struct Machine<'c> {
    /// What to do next.
    pub(super) control: Control<'c>,
    /// The construct that the last rule acted on.
    pub(super) focus: Site,
    /// The code, variables and selection in force.
    pub(super) env: Environment<'c>,
    /// What waits for the result, innermost last, each with its construct.
    pub(super) continuation: Vec<(Site, Frame<'c>)>,
    /// The values of the variables.
    pub(super) store: Store,
    /// The values that [`Frame::Operands`] frames have gathered.
    pub(super) operands: Vec<Value>,
    /// The number of [`Frame::Leave`] frames.
    pub(super) depth: usize,
    /// Each patch file's functions and mixins.
    pub(super) realms: Vec<Realm>,
    /// Stages, configs, registered blocks and assets.
    pub(super) world: World<'c>,
    /// The errors so far. A set of mods goes on after one.
    pub(super) errors: Errors,
    /// The code that salsa lowered.
    pub(super) program: Program<'c>,
    /// Profile, limits and output.
    pub(super) host: Host,
}

/// This and [`Frame`] are moved in every step, so they are aligned as [`Value`] is.
#[derive(Default)]
#[repr(u64)]
pub(super) enum Control<'c> {
    Evaluate(Wide<Expr>),
    Value(Value),
    Execute(Wide<Stmt>),
    /// A statement has finished.
    #[default]
    Done,
    Apply(Box<Application>),
    Bind(Box<Binding<'c>>),
    Builtin(Box<Arguments>),
    Show(Box<Show>),
    /// Pass the world's selection through a selector.
    Select(SelectorId),
    /// The world's selection is a selector's result.
    Selected,
    /// An error has been raised.
    Failed,
    Halted,
}

impl<'c> Control<'c> {
    pub(super) fn bind(callee: &'c Function, arguments: Vec<Argument>) -> Self {
        Self::Bind(Box::new(Binding { callee, parameters: &callee.parameters, arguments }))
    }
}

/// An index that fills a word. Reading a word of which half was just written stalls the processor.
pub(super) struct Wide<T>(u64, PhantomData<T>);

impl<T> From<Idx<T>> for Wide<T> {
    #[inline(always)]
    fn from(index: Idx<T>) -> Self {
        Self(index.into_raw().into_u32().into(), PhantomData)
    }
}

impl<T> Wide<T> {
    #[inline(always)]
    pub(super) fn get(&self) -> Idx<T> {
        Idx::from_raw((self.0 as u32).into())
    }
}

#[repr(u64)]
pub(super) enum Frame<'c> {
    // These wait for a value.
    Left(Operator, ExprId),
    Right(Operator, Value),
    Prefix(PrefixOperator),
    Connective(Connective, ExprId),
    Truth,
    Choose(ExprId, ExprId),
    Local(Option<&'c Text>),
    Installed,
    Entry(Box<OpenDictionary<'c>>),
    Operands(Box<Operands<'c>>),
    Default(Box<Binding<'c>>),
    Return,
    Traverse(Box<Traversal>),
    Sort(Box<Sort>),
    Log,
    Branch(&'c [Branch]),
    Condition(&'c While),
    Collection(&'c Each),
    Index(Box<Descent<'c>>),
    Every(&'c Update, usize),
    Items(Box<Items<'c>>),
    Put(Box<Put>),
    Assign(&'c Assignment),

    // These wait for a statement to finish.
    Rest(&'c [StmtId]),
    While(&'c While),
    For(Box<Count<'c>>),
    Each(Box<Walk<'c>>),
    Leave(Box<Caller<'c>>),
    Import(Box<Import>),

    Patching(world::Frame<'c>),
}

impl<'c> From<world::Frame<'c>> for Frame<'c> {
    fn from(frame: world::Frame<'c>) -> Self {
        Self::Patching(frame)
    }
}

impl<'c> Machine<'c> {
    /// The state before the first file. Without an `entry`, every mod of the project runs.
    pub(crate) fn new(
        db: &'c dyn Db,
        project: Project,
        entry: Option<SourceFile>,
        options: &Options,
    ) -> Result<Self, Vec<Diagnostic>> {
        let (program, diagnostics) = Program::load(db, project, entry, options.profile)?;
        let defaults = Defaults::read(db, program.layout.defaults)?;
        let mut host = Host::new(options);
        diagnostics.into_iter().for_each(|diagnostic| host.report(diagnostic));
        let mut machine = Self {
            control: Control::Done,
            focus: Site::Nowhere,
            env: Environment::outside(),
            continuation: Vec::new(),
            store: Store::default(),
            operands: Vec::new(),
            depth: 0,
            realms: Vec::new(),
            world: World::new(&program),
            errors: Errors::default(),
            program,
            host,
        };
        machine.read_assets()?;
        machine.world.assets.catalogue.defaults = defaults;
        Ok(machine)
    }
}
