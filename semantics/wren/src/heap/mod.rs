//! The store, with the classes that the machine itself must know.

mod lookup;
mod map;
mod object;
mod table;
mod thread;

use lockstep_kernel::note::{self, Open};
use map::{Bits, Key, Plain};
pub(crate) use map::{Map, Order};
pub(crate) use object::{
    BuiltinId, Class, Closure, Entry, Fiber, Instance, Life, Method, Nature, Object, Range,
};
pub(crate) use table::{hash_bits, hash_bytes};
pub(crate) use thread::{Activation, Frame, Holder, Thread, Wait};

use lockstep_kernel::{Cell, Handle, Host, Limit, Store};

use crate::quirk::Quirk;
use crate::rule::{Fallible, Rule};
use crate::text::decimal;
use crate::value::Value;

/// The classes of the values that are not instances, and `Object`.
#[derive(Clone, Copy, Debug, strum::EnumCount, strum::VariantArray, strum::IntoStaticStr)]
pub(crate) enum Core {
    Object,
    Class,
    Bool,
    Null,
    Num,
    String,
    Range,
    List,
    Map,
    Fn,
    Fiber,
}

#[derive(Debug)]
pub(crate) struct Heap {
    pub(crate) store: Store<Object>,
    pub(crate) core: [Handle; <Core as strum::EnumCount>::COUNT],
    last_lookups: lookup::LastLookups,
    order: Order,
}

impl Heap {
    /// A string this long that is appended to will probably be appended to again.
    const LONG_STRING: usize = 128;

    /// A heap in which the core classes have their addresses, but are not yet defined.
    pub(crate) fn new(order: Order) -> Self {
        let mut store = Store::default();
        let core = std::array::from_fn(|_| store.allocate(Object::default()));
        Self { store, core, last_lookups: Default::default(), order }
    }

    #[inline]
    pub(crate) fn core(&self, class: Core) -> Handle {
        self.core[class as usize]
    }

    #[inline]
    pub(crate) fn add(&mut self, object: Object) -> Value {
        self.store.allocate(object).into()
    }

    pub(crate) fn string(&mut self, bytes: impl Into<Vec<u8>>) -> Value {
        self.add(Object::String(bytes.into()))
    }

    #[inline]
    pub(crate) fn object(&self, value: Value) -> Option<&Object> {
        Some(&self.store[value.handle()?])
    }

    /// Changes an object, and counts what it has grown by.
    #[inline]
    pub(crate) fn update<T>(&mut self, handle: Handle, change: impl FnOnce(&mut Object) -> T) -> T {
        let before = self.store[handle].owned_bytes();
        let result = change(&mut self.store[handle]);
        self.store.grew(self.store[handle].owned_bytes().saturating_sub(before));
        result
    }

    pub(crate) fn bytes(&self, value: Value) -> Option<&[u8]> {
        match self.object(value)? {
            Object::String(bytes) => Some(bytes),
            Object::Prefix { buffer, length } => self.bytes((*buffer).into())?.get(..*length),
            _ => None,
        }
    }

    /// The string `left` followed by `right`. Appending to the latest result does not copy it.
    pub(crate) fn append(&mut self, left: Value, right: &[u8]) -> Value {
        if let Some(&Object::Prefix { buffer, length }) = self.object(left)
            && self.bytes(buffer.into()).is_some_and(|all| all.len() == length)
        {
            self.update(buffer, |all| {
                if let Object::String(all) = all {
                    all.extend_from_slice(right);
                }
            });
            return self.add(Object::Prefix { buffer, length: length + right.len() });
        }
        let joined = [self.bytes(left).unwrap_or_default(), right].concat();
        let (length, buffer) = (joined.len(), self.store.allocate(Object::String(joined)));
        if length < Self::LONG_STRING {
            return buffer.into();
        }
        self.add(Object::Prefix { buffer, length })
    }

    /// The built-in texts of these, one after another.
    pub(crate) fn join(&mut self, parts: &[Value], host: &Host) -> Result<Value, Limit> {
        let length = parts.iter().filter_map(|part| self.bytes(*part)).map(<[u8]>::len).sum();
        host.reserve::<u8>(length)?;
        let start = parts.first().copied().filter(|first| self.bytes(*first).is_some());
        let mut rest = Vec::new();
        for part in &parts[usize::from(start.is_some())..] {
            match self.bytes(*part) {
                Some(bytes) => rest.extend_from_slice(bytes),
                None => rest.extend(self.plain_text(*part).bytes()),
            }
        }
        Ok(self.append(start.unwrap_or_default(), &rest))
    }

    pub(crate) fn class(&self, handle: Handle) -> Option<&Class> {
        match &self.store[handle] {
            Object::Class(class) => Some(class),
            _ => None,
        }
    }

    pub(crate) fn fiber(&self, handle: Handle) -> Option<&Fiber> {
        match &self.store[handle] {
            Object::Fiber(fiber) => Some(fiber),
            _ => None,
        }
    }

    pub(crate) fn class_name(&self, class: Handle) -> &str {
        self.class(class).map_or("", |class| &class.name)
    }

    /// A class and its superclasses.
    pub(crate) fn lineage(&self, class: Handle) -> impl Iterator<Item = Handle> {
        std::iter::successors(Some(class), |class| self.class(*class)?.superclass)
    }

    #[inline]
    pub(crate) fn class_of(&self, value: Value) -> Handle {
        self.core(match value {
            Value::Num(_) => Core::Num,
            Value::Null => Core::Null,
            Value::False | Value::True => Core::Bool,
            Value::Object(handle) => match &self.store[handle] {
                Object::Instance(instance) => return instance.class,
                Object::Class(class) => return class.metaclass.unwrap_or(self.core(Core::Class)),
                Object::String(_) | Object::Prefix { .. } => Core::String,
                Object::Range(_) => Core::Range,
                Object::List(_) => Core::List,
                Object::Map(_) => Core::Map,
                Object::Closure(_) => Core::Fn,
                Object::Fiber(_) => Core::Fiber,
                Object::Variable(_) => Core::Object,
            },
        })
    }

    /// Built-in equality: numbers by their bits, strings and ranges by content, all else by identity.
    pub(crate) fn same(&self, a: Value, b: Value) -> bool {
        match (a, b) {
            (Value::Num(a), Value::Num(b)) => {
                note::depends_on(Open::Nan, || a.is_nan() && b.is_nan());
                Quirk::TwoZeros.note_if(|| a == b && a.to_bits() != b.to_bits());
                a.to_bits() == b.to_bits()
            }
            (Value::Object(left), Value::Object(right)) => {
                match (&self.store[left], &self.store[right]) {
                    _ if left == right => true,
                    (Object::Range(a), Object::Range(b)) => a == b,
                    _ => self.bytes(a).is_some_and(|bytes| self.bytes(b) == Some(bytes)),
                }
            }
            _ => std::mem::discriminant(&a) == std::mem::discriminant(&b),
        }
    }

    /// `map/bad-key`, unless `value` is one that cannot change.
    pub(crate) fn key(&self, value: Value) -> Fallible<Key<&[u8]>> {
        Ok(Key::Plain(match value {
            Value::Null => Plain::Null,
            Value::False | Value::True => Plain::Bool(value.is_truthy()),
            Value::Num(number) => {
                note::depends_on(Open::Nan, || number.is_nan());
                Quirk::TwoZeros.note_if(|| number == 0.0 && number.is_sign_negative());
                Plain::Num(Bits::of(number))
            }
            Value::Object(handle) => match (&self.store[handle], self.bytes(value)) {
                (_, Some(bytes)) => return Ok(Key::String(bytes)),
                (Object::Range(it), _) => {
                    note::depends_on(Open::Nan, || it.from.is_nan() || it.to.is_nan());
                    Plain::Range(Bits::of(it.from), Bits::of(it.to), it.is_inclusive)
                }
                (Object::Class(it), _) => Plain::Class(handle, hash_bytes(it.name.as_bytes())),
                _ => return Rule::MapBadKey.fail("Key must be a value type."),
            },
        }))
    }

    /// A map of these keys and values.
    pub(crate) fn map(&mut self, entries: &[[Value; 2]]) -> Fallible<Value> {
        Ok(self.add(Object::Map(self.filled(entries)?.into())))
    }

    /// These entries in the order of a map that they have been added to.
    pub(crate) fn reordered(&self, entries: &[[Value; 2]]) -> Fallible<Vec<[Value; 2]>> {
        Ok(self.filled(entries)?.entries().collect())
    }

    fn filled(&self, entries: &[[Value; 2]]) -> Fallible<Map> {
        let mut map = Map::new(self.order);
        for entry in entries {
            map.insert(self.key(entry[0])?.to_stored(), *entry);
        }
        Ok(map)
    }

    /// What the built-in `toString` gives for anything but a string.
    pub(crate) fn plain_text(&self, value: Value) -> String {
        match value {
            Value::Null => "null".to_owned(),
            Value::False | Value::True => value.is_truthy().to_string(),
            Value::Num(number) => decimal::show(number),
            Value::Object(handle) => match &self.store[handle] {
                Object::Range(range) => {
                    let dots = if range.is_inclusive { ".." } else { "..." };
                    [&decimal::show(range.from), dots, &decimal::show(range.to)].concat()
                }
                Object::Class(class) => class.name.to_string(),
                Object::Closure(_) => "<fn>".to_owned(),
                _ => format!("instance of {}", self.class_name(self.class_of(value))),
            },
        }
    }
}
