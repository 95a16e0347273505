//! Intrinsics that read a string, a list or a map.

use lockstep_kernel::Limit;

use super::World;
use super::text::ShortString;
use crate::value::{Value, position, reserve_text};

impl World {
    pub(super) fn has_index(&self, container: &Value, index: &Value) -> Value {
        match (container, self.heap.length(container)) {
            (Value::Map(map), _) => {
                self.heap.locate(*map, &self.heap.key(index.clone())).is_some().into()
            }
            (_, Some(length)) => (matches!(index, Value::Number(_))
                && position(index.integer(), length).is_some())
            .into(),
            _ => Value::Null,
        }
    }

    pub(super) fn index_of(
        &self,
        container: &Value,
        wanted: &Value,
        after: &Value,
    ) -> Result<Option<Value>, Limit> {
        let length = self.heap.length(container).unwrap_or(0) as i64;
        let start = match after.integer() {
            _ if after.is_null() => 0,
            after if after < -1 => after + length + 1,
            after => after + 1,
        };
        let is_wanted = |value| self.heap.equal(value, wanted);
        Ok(match container {
            Value::List(list) if (0..length).contains(&start) => {
                let found = self.heap.list(*list).range(start as usize..).position(is_wanted);
                found.map(|distance| (start as usize + distance).into())
            }
            Value::String(text) if length > 0 && start <= length => {
                let start = start.max(0) as usize;
                let (wanted, rest) = (self.text(wanted)?, &text.read()[text.offset(start)..]);
                let found = rest.find(&*wanted.read());
                found.map(|offset| (start + rest[..offset].chars().count()).into())
            }
            Value::Map(map) => {
                let mut entries = self.heap.entries(*map);
                if !after.is_null() {
                    entries.find(|(key, _)| self.heap.equal(key, after));
                }
                entries.find(|(_, value)| is_wanted(value)).map(|(key, _)| key.clone())
            }
            _ => None,
        })
    }

    pub(super) fn indexes(&mut self, container: &Value) -> Result<Value, Limit> {
        let Some(length) = self.heap.length(container) else { return Ok(Value::Null) };
        self.host.reserve::<Value>(length)?;
        let indexes: Vec<_> = match container {
            Value::Map(map) => self.heap.entries(*map).map(|(key, _)| key.clone()).collect(),
            _ => (0..length).map(Value::from).collect(),
        };
        Ok(self.heap.new_list(indexes))
    }

    pub(super) fn values(&mut self, container: &Value) -> Result<Value, Limit> {
        let values: Vec<_> = match container {
            Value::Map(map) => {
                self.host.reserve::<Value>(self.heap.map(*map).len())?;
                self.heap.entries(*map).map(|(_, value)| value.clone()).collect()
            }
            Value::String(text) => {
                self.host.reserve::<ShortString>(text.characters())?;
                text.read()
                    .chars()
                    .map(|character| self.heap.new_string(character.into()))
                    .collect()
            }
            _ => return Ok(container.clone()),
        };
        Ok(self.heap.new_list(values))
    }

    /// A list is added up from its end, which shows in the last bits.
    pub(super) fn sum(&self, container: &Value) -> Value {
        let add = |sum, value: &Value| sum + value.number();
        Value::Number(match container {
            Value::List(list) => self.heap.list(*list).iter().rfold(0.0, add),
            Value::Map(map) => self.heap.entries(*map).map(|(_, value)| value).fold(0.0, add),
            _ => 0.0,
        })
    }

    pub(crate) fn slice(
        &mut self,
        sequence: &Value,
        from: &Value,
        to: &Value,
    ) -> Result<Value, Limit> {
        let length = self.heap.length(sequence).unwrap_or(0) as i64;
        let bound =
            |index: i64| (if index < 0 { index + length } else { index }).clamp(0, length) as usize;
        let end = bound(if to.is_null() { length } else { to.integer() });
        let range = bound(from.integer()).min(end)..end;
        Ok(match sequence {
            Value::List(list) => {
                self.host.reserve::<Value>(range.len())?;
                let items: Vec<_> = self.heap.list(*list).range(range).cloned().collect();
                self.heap.new_list(items)
            }
            Value::String(text) => {
                reserve_text(&self.host, range.len())?;
                self.heap.new_string(text.part(range))
            }
            _ => Value::Null,
        })
    }
}
