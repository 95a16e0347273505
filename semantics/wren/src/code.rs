//! The code that runs: the resolved terms of every loaded module, with numbers for all names.

use indexmap::{IndexMap, IndexSet};
use la_arena::{Arena, Idx};
use lockstep_kernel::{Handle, SourceFile, Weight};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::resolve::Unit;
use crate::resolve::body::{self, Logic, Name};
use crate::resolve::classes::ClassLayout;
use crate::resolve::module::Module;
use crate::resolve::path::ModuleName;
use crate::resolve::signature::Signature;
use crate::resolve::split::Site;
use crate::value::Value;

pub(crate) type NodeId = Idx<Node>;
pub(crate) type FunctionId = Idx<Function>;

/// A signature's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Symbol(pub(crate) u32);

impl Symbol {
    pub(crate) const ITERATE: Self = Self(0);
    pub(crate) const ITERATOR_VALUE: Self = Self(1);
    pub(crate) const JOIN: Self = Self(2);
    /// The signatures that rules send, in the order of their numbers.
    pub(crate) const FIXED: [&str; 3] = ["iterate(_)", "iteratorValue(_)", "join()"];
}

#[derive(Default)]
pub(crate) struct Program<'db> {
    pub(crate) nodes: Arena<Node>,
    /// The term that each node stands for, and the position of its text.
    pub(crate) origins: la_arena::ArenaMap<NodeId, (usize, Site)>,
    /// What a [`Series`] is a stretch of.
    pub(crate) series: Vec<NodeId>,
    pub(crate) functions: Arena<Function>,
    pub(crate) classes: Vec<Template<'db>>,
    pub(crate) imports: Vec<Import>,
    pub(crate) signatures: IndexSet<Signature, FxBuildHasher>,
    /// The strings that literals stand for.
    pub(crate) constants: Vec<Handle>,
    /// The core library, which has no name, then the modules in the order of loading.
    pub(crate) modules: IndexMap<Option<ModuleName>, Loaded<'db>>,
    /// The core library's text, then the others in the order of compiling.
    pub(crate) texts: Vec<Text<'db>>,
    /// What has been compiled at run time.
    pub(crate) weight: Weight,
}

impl<'db> Program<'db> {
    pub(crate) fn text_of(&self, node: NodeId) -> Text<'db> {
        self.texts[self.origins[node].0]
    }

    pub(crate) fn symbol(&mut self, signature: Signature) -> Symbol {
        Symbol(self.signatures.insert_full(signature).0 as u32)
    }

    pub(crate) fn signature(&self, symbol: Symbol) -> &Signature {
        &self.signatures[symbol.0 as usize]
    }
}

/// The resolved code of a module, or of a text that is compiled into one.
#[derive(Clone, Copy)]
pub(crate) struct Source<'db> {
    pub(crate) origin: Origin,
    pub(crate) units: &'db [Unit],
    pub(crate) module: &'db Module,
}

impl Source<'_> {
    pub(crate) fn file(&self) -> Option<SourceFile> {
        match self.origin {
            Origin::File(file) => Some(file),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    File(SourceFile),
    Core,
    BuiltIn,
    /// A string that the program has handed to `Meta`.
    Snippet,
}

/// Code that has been linked, and the position of its module.
#[derive(Clone, Copy)]
pub(crate) struct Text<'db> {
    pub(crate) source: Source<'db>,
    pub(crate) module: usize,
}

#[derive(Default)]
pub(crate) struct Loaded<'db> {
    /// Nothing for a module that Lockstep does not run.
    pub(crate) source: Option<Source<'db>>,
    /// The variables that it has from its host or from `Meta`.
    pub(crate) added: IndexSet<Name, FxBuildHasher>,
    /// The new variables of the texts that failed to compile in it. No rule depends on them.
    pub(crate) leftovers: FxHashSet<Name>,
    /// Where each of its variables is among the machine's.
    pub(crate) variables: IndexMap<Name, u32, FxBuildHasher>,
}

impl Loaded<'_> {
    /// Its variables, apart from the core classes.
    pub(crate) fn declared(&self) -> impl Iterator<Item = &Name> {
        self.source.iter().flat_map(|it| it.units[0].names.exports.keys()).chain(&self.added)
    }

    pub(crate) fn declares(&self, name: &str) -> bool {
        self.source.is_some_and(|it| it.units[0].names.exports.contains_key(name))
            || self.added.contains(name)
    }
}

#[derive(Clone, Copy, Debug)]
#[repr(u32)]
pub(crate) enum Node {
    Constant(Value),
    This,
    Read(Location),
    Assign(Location, NodeId),
    Declare(Variable, NodeId),
    /// Evaluates one or more operands from left to right, then acts on them.
    Apply(Action, Series),
    /// `[]`, `{}`: the same, without operands.
    Empty(Action),
    Close(FunctionId),
    /// A position in [`Program::classes`], and the superclass.
    Class(u32, NodeId),
    Block(Series),
    If {
        condition: NodeId,
        then: NodeId,
        otherwise: NodeId,
    },
    Logic(Logic, NodeId, NodeId),
    While(While),
    For(NodeId, For),
    Break,
    Continue,
    Return(NodeId),
    /// A position in [`Program::imports`].
    Import(u32),
}

/// Nodes to evaluate one after another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Series {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Action {
    /// The first operand is the receiver.
    Send(Symbol),
    /// The same, for the 2015 `new C` without arguments.
    New(Symbol),
    Super(Symbol),
    /// `super` in a static method.
    StaticSuper(Symbol),
    List,
    Map,
    Interpolate,
}

/// Where a variable is declared.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Variable {
    /// In a slot of the running function.
    Local(u32),
    /// In the store, with its address in a slot.
    Shared(u32),
    Module(u32),
}

/// Where a name's value is kept.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Location {
    Local(u32),
    Shared(u32),
    /// In the store, with its address in the running closure.
    Captured(u32),
    Module(u32),
    Field(u32),
    StaticField(u32),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct While {
    pub(crate) condition: NodeId,
    pub(crate) body: NodeId,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct For {
    /// The slot of the sequence. The iterator is in the next, and the variable after that.
    pub(crate) slot: u16,
    pub(crate) is_shared: bool,
    pub(crate) body: NodeId,
}

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) arity: usize,
    pub(crate) slots: usize,
    pub(crate) body: NodeId,
    /// The slots of the parameters that closures capture.
    pub(crate) shared_parameters: Box<[u32]>,
    /// Where the function around it keeps each variable that it captures.
    pub(crate) captures: Box<[Location]>,
    /// Its term, in the item that its body is in.
    pub(crate) term: body::TermId,
}

/// A class definition, which makes a new class each time that it runs.
#[derive(Clone)]
pub(crate) struct Template<'db> {
    pub(crate) class: &'db body::Class,
    pub(crate) layout: &'db ClassLayout,
    pub(crate) origin: Origin,
    pub(crate) methods: Vec<(&'db body::Method, FunctionId)>,
}

#[derive(Clone)]
pub(crate) struct Import {
    pub(crate) module: ModuleName,
    /// The variable to copy, once the module has been run.
    pub(crate) variable: Option<Name>,
}
