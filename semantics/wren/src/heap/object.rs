//! What the store holds.

use lockstep_kernel::{Cell, Handle};
use rustc_hash::FxHashMap;

use super::thread::Holder;
use super::{Map, Thread};
use crate::code::{FunctionId, Symbol};
use crate::resolve::body::Name;
use crate::value::{Value, handles};

#[derive(Debug)]
pub(crate) enum Object {
    /// A variable that closures share. No program can hold one as a value.
    Variable(Value),
    String(Vec<u8>),
    /// A string that is the first bytes of a growing [`Self::String`] that no program holds.
    Prefix {
        buffer: Handle,
        length: usize,
    },
    Range(Range),
    List(Vec<Value>),
    Map(Box<Map>),
    Closure(Closure),
    Instance(Instance),
    Class(Box<Class>),
    Fiber(Box<Fiber>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Range {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) is_inclusive: bool,
}

#[derive(Debug)]
pub(crate) struct Closure {
    pub(crate) function: FunctionId,
    pub(crate) arity: u8,
    pub(crate) this: Value,
    pub(crate) holder: Holder,
    /// Each is an [`Object::Variable`].
    pub(crate) captures: Box<[Handle]>,
}

#[derive(Debug)]
pub(crate) struct Instance {
    pub(crate) class: Handle,
    pub(crate) fields: Box<[Value]>,
}

#[derive(Debug, Default)]
pub(crate) struct Class {
    pub(crate) name: Name,
    /// Nothing for a metaclass, whose class is `Class`.
    pub(crate) metaclass: Option<Handle>,
    pub(crate) superclass: Option<Handle>,
    /// Its own methods. They never change once it is defined.
    pub(crate) methods: FxHashMap<Symbol, Method>,
    /// The fields of an instance, inherited ones included.
    pub(crate) field_count: u8,
    pub(crate) static_fields: Box<[Value]>,
    pub(crate) attributes: Value,
    pub(crate) nature: Nature,
}

/// Whose a class is. Only an ordinary one can have a subclass.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Nature {
    #[default]
    Ordinary,
    /// A foreign class of the program's, whose instances only a host could make.
    Foreign,
    /// A foreign class of a built-in module, whose fields are the host's data.
    BuiltIn,
    /// It stands for a class of the host that Lockstep does not run, or is the metaclass of one.
    StandIn,
}

/// A built-in method's number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BuiltinId(pub(crate) usize);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Method {
    Builtin(BuiltinId),
    Defined(FunctionId, Holder),
    /// Makes an instance, and runs this function on it.
    Constructor(FunctionId, Holder),
}

#[derive(Debug, Default)]
pub(crate) struct Fiber {
    pub(crate) life: Life,
    /// Its continuation, unless it is running: the machine holds that one.
    pub(crate) thread: Thread,
    /// The fiber that waits for it.
    pub(crate) caller: Option<Handle>,
    pub(crate) entry: Entry,
    /// What aborted it, or `null`.
    pub(crate) error: Value,
    /// How much of its thread the store has been told of.
    pub(crate) counted_bytes: usize,
}

impl Fiber {
    /// Keeps a thread that has stopped running, and gives the bytes that are new to the store.
    pub(crate) fn keep(&mut self, thread: Thread) -> usize {
        let bytes = thread.bytes();
        self.thread = thread;
        bytes.saturating_sub(std::mem::replace(&mut self.counted_bytes, bytes))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Life {
    /// It will begin by calling this closure.
    Fresh(Handle),
    #[default]
    Started,
    Finished,
}

/// How a fiber was last entered.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Entry {
    Root,
    Try,
    #[default]
    Other,
}

impl Default for Object {
    fn default() -> Self {
        Self::Variable(Value::Null)
    }
}

impl Cell for Object {
    fn trace(&self, found: &mut Vec<Handle>) {
        match self {
            Self::String(_) | Self::Range(_) => {}
            Self::Variable(value) => found.extend(value.handle()),
            Self::Prefix { buffer, .. } => found.push(*buffer),
            Self::List(elements) => found.extend(handles(elements)),
            Self::Map(map) => found.extend(map.entries().flatten().filter_map(Value::handle)),
            Self::Closure(closure) => {
                found.extend(closure.this.handle().into_iter().chain([closure.holder.class]));
                found.extend(&closure.captures);
            }
            Self::Instance(it) => found.extend(handles(&it.fields).chain([it.class])),
            Self::Class(class) => {
                found.extend(handles(&class.static_fields).chain(class.attributes.handle()));
                found.extend(class.metaclass.into_iter().chain(class.superclass));
                found.extend(class.methods.values().filter_map(|method| match method {
                    Method::Defined(_, holder) | Method::Constructor(_, holder) => {
                        Some(holder.class)
                    }
                    Method::Builtin(_) => None,
                }));
            }
            Self::Fiber(fiber) => {
                fiber.thread.trace(found);
                found.extend(fiber.caller.into_iter().chain(fiber.error.handle()));
                if let Life::Fresh(closure) = fiber.life {
                    found.push(closure);
                }
            }
        }
    }

    fn owned_bytes(&self) -> usize {
        match self {
            Self::Variable(_) | Self::Prefix { .. } | Self::Range(_) => 0,
            Self::String(bytes) => bytes.capacity(),
            Self::List(elements) => elements.capacity() * size_of::<Value>(),
            Self::Map(map) => map.bytes(),
            Self::Closure(closure) => size_of_val(&*closure.captures),
            Self::Instance(instance) => size_of_val(&*instance.fields),
            Self::Class(class) => {
                let methods = class.methods.capacity() * size_of::<(Symbol, Method)>();
                size_of::<Class>() + methods + size_of_val(&*class.static_fields)
            }
            Self::Fiber(fiber) => size_of::<Fiber>() + fiber.thread.bytes(),
        }
    }
}
