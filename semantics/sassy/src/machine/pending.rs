//! What a frame or the control holds while a construct is under way.

use std::cmp::Ordering;
use std::rc::Rc;

use crate::library::sort::Sorter;
use crate::resolve::body::{
    self, Call, ConfigUpdate, Directive, Each, ExprId, For, Parameter, SelectionBlock, StmtId,
    Update,
};
use crate::resolve::imports::Library;
use crate::value::{Argument, Dictionary, Entries, Function, List, Text, UnitId, Value};

pub(super) struct Application {
    pub(super) function: Rc<Function>,
    pub(super) arguments: Vec<Argument>,
}

/// A function or mixin that has been entered, and whose parameters are being bound.
pub(super) struct Binding<'c> {
    pub(super) callee: &'c body::Function,
    /// The parameters that have no value yet.
    pub(super) parameters: &'c [Parameter],
    /// The arguments that no parameter has taken yet.
    pub(super) arguments: Vec<Argument>,
}

/// A construct that evaluates several expressions, left to right, before it acts.
pub(super) enum Gatherer<'c> {
    List(&'c [ExprId]),
    Interpolation(&'c [ExprId]),
    Call(&'c Call, Rc<Function>),
    MemberCall(&'c Call),
    Include(&'c Call, UnitId, Option<&'c [StmtId]>),
    For(&'c For),
    Directive(Directive, &'c [ExprId]),
    New(&'c SelectionBlock, &'c [ExprId]),
    ConfigKeys(&'c ConfigUpdate),
}

impl Gatherer<'_> {
    #[inline]
    pub(super) fn operand(&self, index: usize) -> Option<ExprId> {
        match self {
            Self::List(all)
            | Self::Interpolation(all)
            | Self::Directive(_, all)
            | Self::New(_, all) => all.get(index).copied(),
            Self::Call(call, _) | Self::MemberCall(call) | Self::Include(call, ..) => {
                call.arguments.get(index).map(|(_, argument)| *argument)
            }
            Self::For(count) => count.bounds.get(index).copied(),
            Self::ConfigKeys(update) => update.keys.get(index).copied(),
        }
    }
}

pub(super) struct Operands<'c> {
    pub(super) gatherer: Gatherer<'c>,
    /// Where its values begin among the machine's operands.
    pub(super) start: usize,
}

pub(super) struct OpenDictionary<'c> {
    pub(super) keys: &'c [Text],
    pub(super) values: &'c [ExprId],
    pub(super) entries: Entries,
}

pub(super) struct Traversal {
    pub(super) items: List,
    /// How many items have been passed to the closure.
    pub(super) passed: usize,
    pub(super) closure: Rc<Function>,
    pub(super) combine: Combine,
}

/// What becomes of the closure's results.
pub(super) enum Combine {
    Map(Vec<Value>),
    Filter(Vec<Value>),
    Reduce(Value),
}

pub(super) struct Sort {
    pub(super) sorter: Sorter,
    pub(super) comparator: Rc<Function>,
}

pub(super) struct Import {
    /// The library whose top level has just run. Only now does it count as imported.
    pub(super) finished: Option<Library>,
    pub(super) rest: std::vec::IntoIter<Library>,
}

pub(super) struct Count<'c> {
    pub(super) code: &'c For,
    pub(super) next: Value,
    pub(super) end: Value,
    /// How `next` compares with `end` while there is further to go.
    pub(super) heading: Ordering,
}

pub(super) struct Walk<'c> {
    pub(super) code: &'c Each,
    pub(super) collection: Value,
    /// The number of items so far.
    pub(super) count: usize,
    /// In a string, the number of code units so far.
    pub(super) offset: usize,
}

/// Values on their way to becoming one string.
pub(super) struct Show {
    pub(super) values: Vec<Value>,
    pub(super) separator: Option<Text>,
    pub(super) strings: Strings,
}

/// How a value that is itself a string is written.
#[derive(Clone, Copy)]
pub(super) enum Strings {
    Plain,
    Quoted,
}

impl Show {
    pub(super) fn plain(values: Vec<Value>) -> Self {
        Self { values, separator: None, strings: Strings::Plain }
    }
}

/// An update that has followed `layer` of its indexers, and found `old` there.
#[derive(Clone)]
pub(super) struct Descent<'c> {
    pub(super) update: &'c Update,
    pub(super) layer: usize,
    pub(super) old: Value,
}

/// A collection that waits for one new item.
pub(super) enum Put {
    List(List, usize),
    Dictionary(Dictionary, Text),
}

/// A collection whose items `[*]` is updating one by one.
pub(super) struct Items<'c> {
    pub(super) descent: Descent<'c>,
    /// One for each item so far; nothing for an item that was removed.
    pub(super) results: Vec<Option<Value>>,
}
