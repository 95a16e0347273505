//! What is under way: sequences, blocks and jobs.

use std::rc::Rc;

use crate::builtin::Higher;
use crate::resolve::code::{Address, Block, BlockElement, Call, Instruction};
use crate::value::output::Format;
use crate::value::{Symbol, Value};

/// A sequence under way.
#[derive(Clone)]
pub(super) struct Frame<'c> {
    pub(super) unit: u32,
    pub(super) code: &'c [Instruction],
    pub(super) next: Address,
    pub(super) end: Address,
    pub(super) role: Role,
    pub(super) destination: Destination,
    /// The height of its scope.
    pub(super) scope: u32,
    /// Where its own part of each stack begins.
    pub(super) operands: u32,
    pub(super) pieces: u32,
    pub(super) jobs: u32,
    /// The calls under way, with its own.
    pub(super) calls: u32,
    /// How many arguments it was called with.
    pub(super) arguments: u32,
    /// Absent while it is the default.
    pub(super) format: Option<Rc<Format>>,
}

/// What a sequence is for. A charm passes only through the roles before the one that it seeks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Plain,
    /// A builtin that the topmost job of the frame drives.
    Job,
    Element,
    Repetition,
    Function,
    Argument,
}

impl Role {
    #[inline]
    pub(super) fn of_element(is_repeated: bool) -> Self {
        if is_repeated { Self::Repetition } else { Self::Element }
    }
}

/// Where the value of a sequence or a call goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Destination {
    Operand,
    Output,
}

/// Each of the values is nothing until it is set.
#[derive(Default)]
pub(super) struct Attributes {
    pub(super) repetition: Repetition,
    pub(super) separator: Value,
    pub(super) selector: Value,
    pub(super) mutator: Value,
    /// What `[if]`, `[elseif]` or `[else]` said.
    pub(super) condition: Option<bool>,
    /// Whether a false condition leaves the choice to the block after this one.
    pub(super) offers_else: bool,
    /// Whether the block before this one did.
    pub(super) is_else_due: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
pub(super) enum Repetition {
    #[default]
    Once,
    All,
    Forever,
    #[strum(disabled)]
    Times(u64),
}

pub(super) struct OpenBlock<'c> {
    pub(super) unit: u32,
    pub(super) block: &'c Block,
    pub(super) attributes: Attributes,
    /// What a protected block keeps for after its end.
    pub(super) set_aside: Option<Box<Attributes>>,
    pub(super) weights: Option<Box<[f64]>>,
    /// The elements begun so far.
    pub(super) steps: u64,
    /// The elements wanted; 0 if there is no end to them.
    pub(super) total: u64,
    /// The element that waits for the value of the output that it edits.
    pub(super) editor: Option<BlockElement>,
    pub(super) is_separator_due: bool,
    pub(super) is_stopped: bool,
}

impl Attributes {
    pub(super) fn values(&self) -> [&Value; 3] {
        [&self.separator, &self.selector, &self.mutator]
    }
}

impl OpenBlock<'_> {
    pub(super) fn attributes(&self) -> impl Iterator<Item = &Attributes> {
        self.set_aside.as_deref().into_iter().chain([&self.attributes])
    }

    pub(super) fn is_repeater(&self) -> bool {
        self.attributes.repetition != Repetition::Once
    }

    pub(super) fn has_selector(&self) -> bool {
        matches!(self.attributes.selector, Value::Selector(_))
    }

    pub(super) fn has_more(&self) -> bool {
        !self.is_stopped
            && (self.steps < self.total || self.attributes.repetition == Repetition::Forever)
    }
}

pub(super) struct Temporal<'c> {
    pub(super) call: &'c Call,
    pub(super) callee: Value,
    pub(super) arguments: Vec<Value>,
    /// The first turns fastest.
    pub(super) counters: Vec<Counter>,
    pub(super) is_spent: bool,
}

pub(super) struct Counter {
    pub(super) position: usize,
    pub(super) length: usize,
}

pub(super) enum Job<'c> {
    Temporal(Temporal<'c>),
    /// A call whose result is to be printed.
    Call {
        callee: Value,
        arguments: Vec<Value>,
    },
    /// Stands under the call of a `[try]`'s body, with the depths of frames and blocks to restore.
    Guard {
        handler: Value,
        frames: usize,
        blocks: usize,
    },
    Traverse(Traversal),
    Require(String),
    Import(Symbol),
    Define(Symbol),
}

/// `[map]`, `[filter]` or `[zip]`.
pub(super) struct Traversal {
    pub(super) kind: Higher,
    pub(super) function: Value,
    /// The second is nothing unless it zips.
    pub(super) lists: [Value; 2],
    pub(super) results: Value,
    /// The calls begun so far.
    pub(super) done: usize,
    /// For `[zip]`, how many there will be. The others go on as long as their list does.
    pub(super) fixed: Option<usize>,
}

impl Job<'_> {
    pub(super) fn values(&self) -> Vec<&Value> {
        match self {
            Self::Temporal(Temporal { callee, arguments, .. })
            | Self::Call { callee, arguments } => arguments.iter().chain([callee]).collect(),
            Self::Guard { handler, .. } => vec![handler],
            Self::Traverse(it) => vec![&it.function, &it.lists[0], &it.lists[1], &it.results],
            Self::Require(_) | Self::Import(_) | Self::Define(_) => Vec::new(),
        }
    }
}
