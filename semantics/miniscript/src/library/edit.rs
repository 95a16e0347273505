//! Intrinsics that change a list or a map, or make a changed copy of a string.

use super::World;
use crate::rule::{Fallible, Rule};
use crate::value::{Text, Value, position, reserve_text};

/// An end of a list.
#[derive(Clone, Copy)]
pub(super) enum End {
    Front,
    Back,
}

impl World {
    pub(super) fn push(&mut self, container: &Value, item: &Value) -> Value {
        match *container {
            Value::List(list) => self.heap.insert(list, self.heap.list(list).len(), item.clone()),
            Value::Map(map) => self.heap.put(map, item.clone(), true.into()),
            _ => return Value::Null,
        }
        container.clone()
    }

    /// Takes an item from one end of a list, or the first key from a map.
    pub(super) fn take(&mut self, container: &Value, end: End) -> Value {
        let taken = match (container, end) {
            (Value::List(list), End::Front) => self.heap.list_mut(*list).pop_front(),
            (Value::List(list), End::Back) => self.heap.list_mut(*list).pop_back(),
            (Value::Map(map), _) => {
                self.heap.index_in_run(*map, 0).and_then(|first| self.heap.remove(*map, first))
            }
            _ => None,
        };
        taken.unwrap_or_default()
    }

    pub(super) fn insert(
        &mut self,
        container: &Value,
        index: &Value,
        item: &Value,
    ) -> Fallible<Value> {
        if !matches!(index, Value::Number(_)) {
            return bad_argument("insert", "a number as its index", index);
        }
        match container {
            Value::List(list) => {
                let gap = self.position(index, self.heap.list(*list).len() + 1)?;
                self.heap.insert(*list, gap, item.clone());
                Ok(container.clone())
            }
            Value::String(text) => {
                let gap = text.offset(self.position(index, text.characters() + 1)?);
                self.splice(text, gap..gap, &self.text(item)?.read())
            }
            _ => bad_argument("insert", "a list or a string", container),
        }
    }

    pub(super) fn remove(&mut self, container: &Value, key: &Value) -> Fallible<Value> {
        match container {
            Value::Map(map) => {
                let found = self.heap.locate(*map, &self.heap.key(key.clone()));
                Ok(found.and_then(|it| self.heap.remove(*map, it)).is_some().into())
            }
            _ if key.is_null() => bad_argument("remove", "something to remove", key),
            Value::List(list) => {
                let position = self.position(key, self.heap.list(*list).len())?;
                self.heap.list_mut(*list).remove(position);
                Ok(Value::Null)
            }
            Value::String(text) => {
                let unwanted = self.text(key)?;
                let found = text.read().find(&*unwanted.read());
                self.splice(text, found.map_or(0..0, |start| start..start + unwanted.bytes()), "")
            }
            _ => bad_argument("remove", "a map, a list or a string", container),
        }
    }

    pub(super) fn replace(
        &mut self,
        container: &Value,
        old: &Value,
        new: &Value,
        most: &Value,
    ) -> Fallible<Value> {
        let most = if most.is_null() { usize::MAX } else { most.integer().max(0) as usize };
        match container {
            Value::String(text) if most > 0 => return self.replace_text(text, old, new, most),
            Value::List(_) | Value::Map(_) => {
                let positions = 0..self.heap.length(container).unwrap_or(0);
                let mut left = most;
                for position in positions {
                    let value = self.slot(container, position).map(|value| value.clone());
                    if left > 0 && value.is_some_and(|value| self.heap.equal(&value, old)) {
                        self.slot(container, position).into_iter().for_each(|it| *it = new.clone());
                        left -= 1;
                    }
                }
            }
            _ if most == 0 && !container.is_null() => {}
            _ => return bad_argument("replace", "a map, a list or a string", container),
        }
        Ok(container.clone())
    }

    fn replace_text(
        &mut self,
        text: &Text,
        old: &Value,
        new: &Value,
        most: usize,
    ) -> Fallible<Value> {
        let (old, new) = (self.text(old)?, self.text(new)?);
        let (text, old, new) = (text.read(), old.read(), new.read());
        if old.is_empty() {
            return Rule::LibraryBadArgument.fail("`replace` cannot look for an empty string");
        }
        let count = text.matches(&*old).take(most).count();
        reserve_text(&self.host, count.saturating_mul(new.len()).saturating_add(text.len()))?;
        Ok(self.heap.new_string(text.replacen(&*old, &new, count)))
    }

    /// Permutes the items of a list, or the values of a map.
    pub(super) fn shuffle(&mut self, container: &Value) -> Value {
        for last in (1..self.heap.length(container).unwrap_or(0)).rev() {
            let chosen = self.host.random.below(last as u64 + 1) as usize;
            let mut carried = Value::Null;
            for position in
                [last, chosen, last].into_iter().take(if chosen == last { 0 } else { 3 })
            {
                let Some(slot) = self.slot(container, position) else { return Value::Null };
                std::mem::swap(slot, &mut carried);
            }
        }
        Value::Null
    }

    /// The item of a list, or the value of a map, at a position.
    fn slot(&mut self, container: &Value, position: usize) -> Option<&mut Value> {
        match *container {
            Value::List(list) => self.heap.list_mut(list).get_mut(position),
            Value::Map(map) => {
                let index = self.heap.index_in_run(map, position)?;
                Some(self.heap.value_mut(map, index))
            }
            _ => None,
        }
    }

    fn splice(&mut self, text: &Text, bytes: std::ops::Range<usize>, new: &str) -> Fallible<Value> {
        reserve_text(&self.host, text.bytes() + new.len())?;
        let text = text.read();
        Ok(self.heap.new_string([&text[..bytes.start], new, &text[bytes.end..]].concat()))
    }

    /// One of `count` positions, or the error `index/out-of-range`.
    #[inline]
    pub(crate) fn position(&self, index: &Value, count: usize) -> Fallible<usize> {
        match position(index.integer(), count) {
            Some(position) => Ok(position),
            None => Rule::IndexOutOfRange
                .fail(format!("index {} is out of range", self.heap.brief(index))),
        }
    }
}

fn bad_argument(intrinsic: &str, wanted: &str, given: &Value) -> Fallible<Value> {
    Rule::LibraryBadArgument.fail(format!("`{intrinsic}` needs {wanted}, not {}", given.describe()))
}
