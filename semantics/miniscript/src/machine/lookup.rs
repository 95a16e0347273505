//! Members, elements and slices.

use super::state::{Call, Control, Doubt};
use super::{Machine, Step};
use crate::intrinsic::Type;
use crate::library::World;
use crate::quirk::Quirk;
use crate::resolve::code::{Receiver, Symbol, Use};
use crate::rule::{Fallible, Rule};
use crate::value::{Key, MapRef, Value};

/// The result of a lookup.
pub(super) struct Found {
    pub(super) rule: Rule,
    pub(super) value: Value,
    /// The map that has it, if the key is a string.
    home: Option<MapRef>,
}

impl Machine<'_> {
    /// `container.name`
    pub(super) fn member(&mut self, name: Symbol, receiver: Receiver, usage: Use) -> Step {
        let container = self.take_under(usage.arguments())?;
        let found = self.look_up_name(&container, self.current.unit.key(name))?;
        self.found_in(container, found, receiver, usage)
    }

    /// `container[key]` at the start of a statement.
    pub(super) fn element(&mut self, receiver: Receiver, usage: Use) -> Step {
        let (key, container) =
            (self.take_under(usage.arguments())?, self.take_under(usage.arguments())?);
        let found = self.look_up(&container, key)?;
        let rule = self.found_in(container, found, receiver, usage)?;
        self.control = match std::mem::replace(&mut self.control, Control::Run) {
            Control::Call(call) if call.arguments == 0 => {
                Control::Doubt(Doubt::LeadingBrackets, call)
            }
            other => other,
        };
        Ok(rule)
    }

    /// `container[key]` anywhere else.
    pub(super) fn index(&mut self) -> Step {
        match self.take_all()? {
            [Value::Null, Value::String(_)] | [Value::Function(_), Value::Function(_)] => {
                self.found_null()
            }
            [Value::Number(_), key] if !matches!(key, Value::String(_)) => self.found_null(),
            [container, key] => {
                let Found { rule, value, .. } = self.look_up(&container, key)?;
                self.give(value, rule)
            }
        }
    }

    /// `lookup/null`
    fn found_null(&mut self) -> Step {
        Quirk::LookupGivesNull.note_if(|| true);
        self.give(Value::Null, Rule::LookupNull)
    }

    /// `slice/take`
    pub(super) fn slice(&mut self) -> Step {
        let [sequence, from, to] = self.take_all()?;
        let slice = self.world.slice(&sequence, &from, &to)?;
        self.give(slice, Rule::SliceTake)
    }

    fn found_in(&mut self, container: Value, found: Found, receiver: Receiver, usage: Use) -> Step {
        let (Value::Function(function), Use::Call(_)) = (&found.value, usage) else {
            return self.found(found.value, usage, found.rule);
        };
        let receiver = match receiver {
            Receiver::Operand => container,
            Receiver::Inherited => self.own_self()?,
        };
        let (function, arguments) = (*function, usage.arguments());
        self.control = Control::Call(Call { function, arguments, receiver, home: found.home });
        Ok(found.rule)
    }

    /// `index/item`, `index/character`, `index/wrong-type`
    pub(super) fn look_up(&mut self, container: &Value, key: Value) -> Fallible<Found> {
        let heap = &self.world.heap;
        let (rule, value) = match (container, &key) {
            (_, Value::String(_)) => return self.look_up_name(container, &heap.key(key)),
            (Value::Map(map), _) => return self.look_up_key(*map, &heap.key(key)),
            (Value::List(list), Value::Number(_)) => {
                let items = heap.list(*list);
                (Rule::IndexItem, items[self.world.position(&key, items.len())?].clone())
            }
            (Value::String(text), Value::Number(_)) => {
                let position = self.world.position(&key, text.characters())?;
                (
                    Rule::IndexCharacter,
                    self.world.heap.new_string(text.part(position..position + 1)),
                )
            }
            _ => {
                let (container, key) = (container.describe(), key.describe());
                return Rule::IndexWrongType
                    .fail(format!("{container} cannot be indexed by {key}"));
            }
        };
        Ok(Found { rule, value, home: None })
    }

    /// `lookup/own`, `lookup/inherited`, `lookup/type`, `lookup/null`, for a string.
    fn look_up_name(&self, container: &Value, name: &Key) -> Fallible<Found> {
        let (mut link, mut rule) = (container.clone(), Rule::LookupOwn);
        for _ in 0..=World::MAX_ANCESTORS {
            let of_type = match link {
                Value::Map(map) => {
                    if let Some(value) = self.world.heap.get(map, name) {
                        return Ok(Found { rule, value: value.clone(), home: Some(map) });
                    }
                    if let Some(parent) = self.world.heap.get(map, &self.world.isa) {
                        link = parent.clone();
                        rule = if rule == Rule::LookupOwn { Rule::LookupInherited } else { rule };
                        continue;
                    }
                    if rule == Rule::LookupType {
                        return self.missing(name);
                    }
                    Type::Map
                }
                Value::Null if rule == Rule::LookupOwn => {
                    let name = self.world.heap.brief(&name.value);
                    return Rule::IndexWrongType.fail(format!("null has no member {name}"));
                }
                Value::Null => {
                    Quirk::LookupGivesNull.note_if(|| true);
                    return Ok(Found { rule: Rule::LookupNull, value: link, home: None });
                }
                Value::Function(_) => {
                    let members = self.world.type_map(Type::FuncRef);
                    Quirk::FunctionHasNoMembers
                        .note_if(|| self.world.heap.find(members, name).is_some());
                    return self.missing(name);
                }
                Value::Number(_) => Type::Number,
                Value::String(_) => Type::String,
                Value::List(_) => Type::List,
            };
            (link, rule) = (Value::Map(self.world.type_map(of_type)), Rule::LookupType);
        }
        too_deep()
    }

    /// `lookup/own`, `lookup/inherited`, for any other key. No type map is asked.
    fn look_up_key(&self, mut map: MapRef, key: &Key) -> Fallible<Found> {
        let mut rule = Rule::LookupOwn;
        for _ in 0..=World::MAX_ANCESTORS {
            if let Some(value) = self.world.heap.get(map, key) {
                return Ok(Found { rule, value: value.clone(), home: None });
            }
            self.world.heap.note_lost_key(map, &key.value);
            let Some(Value::Map(parent)) = self.world.heap.get(map, &self.world.isa) else {
                return self.missing(key);
            };
            (map, rule) = (*parent, Rule::LookupInherited);
        }
        too_deep()
    }

    /// `lookup/missing`
    fn missing(&self, key: &Key) -> Fallible<Found> {
        Rule::LookupMissing.fail(format!("there is no key {}", self.world.heap.brief(&key.value)))
    }
}

/// `lookup/too-deep`
pub(super) fn too_deep<T>() -> Fallible<T> {
    Rule::LookupTooDeep.fail("the chain of `__isa` is too long; it may be a loop")
}
