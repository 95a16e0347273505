//! Lengths, indexes, keys and slices. The elements of a string are its grapheme clusters.

use smol_str::SmolStr;

use super::{Value, World};
use crate::quirk::Quirk;
use crate::rule::{Fallible, Rule, Stop};

fn missing(message: String) -> Stop {
    Rule::PathMissing.failure(message)
}

impl World {
    /// What is no collection has length 1.
    pub(crate) fn length(&mut self, value: &Value) -> usize {
        match value {
            Value::String(text) => self.measured.graphemes(text).count(),
            Value::List(items) | Value::Tuple(items) => self.items(*items).len(),
            Value::Map(map) => self.entries(*map).len(),
            Value::Range(range) => range.len(),
            _ => 1,
        }
    }

    /// The position that an index means, up to `beyond` past the last element.
    fn position(&mut self, container: &Value, index: i64, beyond: usize) -> Fallible<usize> {
        let (length, distance) = (self.length(container), index.unsigned_abs() as usize);
        let position = if index < 0 { length.checked_sub(distance) } else { Some(distance) };
        position.filter(|position| *position < length.saturating_add(beyond)).ok_or_else(|| {
            missing(format!(
                "index {index} is outside this {} of length {length}",
                container.type_name()
            ))
        })
    }

    pub(crate) fn element(&mut self, container: &Value, index: i64) -> Fallible<Value> {
        if !container.is_ordered() {
            return Err(missing(format!(
                "a value of type {} has no indexes",
                container.type_name()
            )));
        }
        let position = self.position(container, index, 0)?;
        Ok(self.nth(container, position))
    }

    /// An element that is known to exist.
    pub(crate) fn nth(&mut self, container: &Value, position: usize) -> Value {
        match container {
            Value::List(items) | Value::Tuple(items) => self.items(*items)[position].clone(),
            Value::Range(range) => Value::Integer(range.at(position)),
            _ => self.part(container, position, position + 1),
        }
    }

    /// All the elements of an ordered value.
    pub(crate) fn elements(&mut self, container: &Value) -> Fallible<Vec<Value>> {
        let length = self.length(container);
        self.build_list(length, |world, position| Ok(world.nth(container, position)))
    }

    /// On a map, a position that is in range is a key.
    pub(crate) fn set_element(
        &mut self,
        container: &Value,
        index: i64,
        value: Value,
    ) -> Fallible<()> {
        if let Value::Map(_) = container {
            Quirk::MapIndex.note_if(|| true);
        }
        let position = self.position(container, index, 0)?;
        match *container {
            Value::List(list) => self.edit_items(list, |_, items| items[position] = value),
            Value::Map(map) => self.put(map, position.to_string().into(), value),
            _ => return Err(unchangeable(container)),
        }
        Ok(())
    }

    pub(crate) fn member(&self, container: &Value, key: &str) -> Fallible<Value> {
        let Value::Map(map) = container else { return Err(keyless(container)) };
        let found = self.entries(*map).get(key).cloned();
        found.ok_or_else(|| {
            Quirk::PrototypeIgnored.note_if(|| self.inherited(*map, key).is_some());
            missing(format!("this map has no key {}", self.brief(&Value::word(key))))
        })
    }

    pub(crate) fn set_member(
        &mut self,
        container: &Value,
        key: SmolStr,
        value: Value,
    ) -> Fallible<()> {
        let Value::Map(map) = container else { return Err(keyless(container)) };
        self.put(*map, key, value);
        Ok(())
    }

    /// The bounds of a slice, the lower first.
    fn bounds(
        &mut self,
        container: &Value,
        [from, to]: [Option<i64>; 2],
    ) -> Fallible<(usize, usize)> {
        let from = self.position(container, from.unwrap_or(0), 1)?;
        let to = match to {
            Some(to) => self.position(container, to, 1)?,
            None => self.length(container),
        };
        Ok((from.min(to), from.max(to)))
    }

    pub(crate) fn slice(&mut self, container: &Value, bounds: [Option<i64>; 2]) -> Fallible<Value> {
        if !container.is_ordered() {
            return Err(missing(format!(
                "a value of type {} has no slices",
                container.type_name()
            )));
        }
        let (from, to) = self.bounds(container, bounds)?;
        Ok(if bounds == [None; 2] && container.handle().is_none() {
            container.clone()
        } else {
            self.part(container, from, to)
        })
    }

    /// A slice whose bounds are known to be in range.
    pub(crate) fn part(&mut self, container: &Value, from: usize, to: usize) -> Value {
        match container {
            Value::List(items) => self.list(self.items(*items)[from..to].to_vec()),
            Value::Tuple(items) => self.tuple(self.items(*items)[from..to].to_vec()),
            Value::Range(range) => Value::Range(range.slice(from, to).into()),
            Value::String(text) => {
                let graphemes = self.measured.graphemes(text);
                let bytes = graphemes.offset(from)..graphemes.offset(to);
                self.string(&text.read()[bytes])
            }
            _ => Value::Nothing,
        }
    }

    pub(crate) fn splice(
        &mut self,
        container: &Value,
        bounds: [Option<i64>; 2],
        value: &Value,
    ) -> Fallible<()> {
        let Value::List(list) = *container else { return Err(unchangeable(container)) };
        let (Value::List(source) | Value::Tuple(source)) = *value else {
            return Err(missing(format!(
                "a slice cannot be set to a value of type {}",
                value.type_name()
            )));
        };
        let (from, to) = self.bounds(container, bounds)?;
        self.host.reserve::<[Value; 2]>(self.items(source).len())?;
        let replacement = self.items(source).to_vec();
        self.edit_items(list, |_, items| drop(items.splice(from..to, replacement)));
        Ok(())
    }
}

fn keyless(container: &Value) -> Stop {
    missing(format!("a value of type {} has no keys", container.type_name()))
}

fn unchangeable(container: &Value) -> Stop {
    missing(format!("the elements of a value of type {} cannot be set", container.type_name()))
}
