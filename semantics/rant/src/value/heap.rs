//! What the store holds.

use lockstep_kernel::{Cell, Handle, Store};
use smol_str::SmolStr;

use super::selector::Selector;
use super::{Entries, Value};
use crate::resolve::code::{Mutability, Sequence};

#[derive(Debug, Default)]
pub(crate) enum Object {
    #[default]
    Free,
    /// Of a list or a tuple.
    Items(Vec<Value>),
    /// The items of a list or a tuple that was made by joining: the start of a buffer that no value
    /// refers to. The longest prefix grows in place, so that `+=` in a loop takes linear time.
    Prefix {
        buffer: Handle,
        length: usize,
    },
    Map {
        entries: Entries,
        prototype: Option<Handle>,
    },
    Closure(Box<Closure>),
    /// A variable that a function has captured.
    Shared(Value),
    Selector(Box<Selector>),
}

#[derive(Debug)]
pub(crate) struct Closure {
    /// The number of the body that its code is in.
    pub(crate) unit: u32,
    pub(crate) routine: Routine,
    pub(crate) captures: Vec<(Symbol, Slot)>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Routine {
    Function,
    /// An element of a block, as its mutator gets it.
    Element {
        sequence: Sequence,
        is_repeated: bool,
    },
}

/// A name, the same in every file of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Symbol(pub(crate) u32);

/// A variable. It holds its value itself until a closure shares it.
#[derive(Clone, Debug)]
pub(crate) struct Slot {
    content: Content,
    pub(crate) mutability: Mutability,
    /// Why it exists, if the real implementation would not have it.
    pub(crate) grant: Option<Grant>,
}

#[derive(Clone, Debug)]
enum Content {
    Own(Value),
    Shared(Handle),
    /// An omitted parameter, which only hides other variables.
    Absent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Grant {
    Omitted,
    /// For a function that names itself, until its definition.
    Declared,
    Nested,
    Default,
}

impl Slot {
    pub(crate) const OMITTED: Self = Self {
        content: Content::Absent,
        mutability: Mutability::Constant,
        grant: Some(Grant::Omitted),
    };

    /// One that a function can capture before its definition sets it, even if it is a constant.
    pub(crate) fn declared(mutability: Mutability, store: &mut Store<Object>) -> Self {
        let content = Content::Shared(store.allocate(Object::Shared(Value::Nothing)));
        Self { content, mutability, grant: Some(Grant::Declared) }
    }

    #[inline]
    pub(crate) fn new(value: Value, mutability: Mutability) -> Self {
        Self { content: Content::Own(value), mutability, grant: None }
    }

    #[inline(always)]
    pub(crate) fn value<'s>(&'s self, store: &'s Store<Object>) -> Option<&'s Value> {
        match &self.content {
            Content::Own(value) => Some(value),
            Content::Shared(cell) => match &store[*cell] {
                Object::Shared(value) => Some(value),
                _ => None,
            },
            Content::Absent => None,
        }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, value: Value, store: &mut Store<Object>) {
        match &mut self.content {
            Content::Shared(cell) => store[*cell] = Object::Shared(value),
            own => *own = Content::Own(value),
        }
    }

    /// The same variable, for a closure. It moves to the store for that, unless it is a constant.
    pub(crate) fn share(&mut self, grant: Option<Grant>, store: &mut Store<Object>) -> Self {
        if let (Content::Own(value), Mutability::Variable) = (&mut self.content, self.mutability) {
            self.content = Content::Shared(store.allocate(Object::Shared(std::mem::take(value))));
        }
        Self { grant, ..self.clone() }
    }

    pub(crate) fn is_shared(&self) -> bool {
        matches!(self.content, Content::Shared(_))
    }

    pub(crate) fn handle(&self) -> Option<Handle> {
        match &self.content {
            Content::Own(value) => value.handle(),
            Content::Shared(cell) => Some(*cell),
            Content::Absent => None,
        }
    }
}

impl Cell for Object {
    fn trace(&self, handles: &mut Vec<Handle>) {
        match self {
            Self::Free | Self::Selector(_) => {}
            Self::Items(items) => handles.extend(items.iter().filter_map(Value::handle)),
            Self::Prefix { buffer, .. } => handles.push(*buffer),
            Self::Map { entries, prototype } => {
                handles.extend(entries.values().filter_map(Value::handle).chain(*prototype));
            }
            Self::Closure(it) => {
                handles.extend(it.captures.iter().filter_map(|(_, slot)| slot.handle()))
            }
            Self::Shared(value) => handles.extend(value.handle()),
        }
    }

    fn owned_bytes(&self) -> usize {
        match self {
            Self::Free | Self::Prefix { .. } | Self::Shared(_) => 0,
            Self::Items(items) => size_of_val(items.as_slice()),
            Self::Map { entries, .. } => entries.keys().map(|key| entry_bytes(key)).sum(),
            Self::Closure(it) => size_of::<Closure>() + size_of_val(it.captures.as_slice()),
            Self::Selector(it) => size_of::<Selector>() + it.count() * size_of::<usize>(),
        }
    }
}

pub(super) fn entry_bytes(key: &str) -> usize {
    size_of::<(SmolStr, Value, SmolStr, usize)>() + key.len()
}
