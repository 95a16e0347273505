//! The functions that visit each entry of an array or a map.

use lockstep_kernel::Host;

use super::Call;
use crate::builtin::Builtin;
use crate::rule::{Fallible, Rule};
use crate::value::{Array, Map, Value};

pub(super) struct Walk {
    pub(super) whole: Value,
    /// A map's keys. An array's are its indices.
    keys: Array,
    elements: Array,
    visited: usize,
    pub(super) gathered: Value,
}

impl Walk {
    pub(super) fn new(call: &mut Call<'_>) -> Fallible<Self> {
        let (keys, elements) = match call.get(0) {
            Value::Array(array) => (Array::default(), array.clone()),
            Value::Map(map) => {
                let entries = map.entries().into_iter();
                let (keys, elements): (Vec<_>, Vec<_>) =
                    entries.map(|(key, it)| (Value::String(key.clone()), it.clone())).unzip();
                (keys.into(), elements.into())
            }
            _ => return call.refuse(0, "an array or a map"),
        };
        let whole = call.take(0);
        let gathered = match (call.builtin, &whole) {
            (Builtin::All | Builtin::None, _) => true.into(),
            (Builtin::Any | Builtin::Notall, _) => false.into(),
            (Builtin::Collect, _) | (_, Value::Map(_)) => Value::Map(Map::new()),
            _ => Vec::new().into(),
        };
        Ok(Self { whole, keys, elements, visited: 0, gathered })
    }

    /// Gathers each element as it is, for a call that has no function.
    pub(super) fn gather_all(mut self, builtin: Builtin, host: &Host) -> Fallible<Value> {
        for index in 0..self.elements.len() {
            self.gather(builtin, index, self.elements[index].clone(), host)?;
        }
        Ok(self.gathered)
    }

    /// `walk/call`, `walk/stop`
    pub(super) fn resume(
        &mut self,
        builtin: Builtin,
        result: Option<Value>,
        arguments: &mut Vec<Value>,
        host: &Host,
    ) -> Fallible<Next> {
        match (result, &self.gathered) {
            (Some(result), &Value::Boolean(unless_stopped)) => {
                if result.is_truthy() == matches!(builtin, Builtin::Any | Builtin::None) {
                    return Ok(Next::End(Rule::WalkStop, (!unless_stopped).into()));
                }
            }
            (Some(result), _) => self.gather(builtin, self.visited - 1, result, host)?,
            (None, _) => {}
        }
        let Some(element) = self.elements.get(self.visited) else {
            return Ok(Next::End(Rule::TaskEnd, std::mem::take(&mut self.gathered)));
        };
        let key = self.keys.get(self.visited).cloned().unwrap_or(self.visited.into());
        arguments.extend([element.clone(), key, self.whole.clone()]);
        self.visited += 1;
        Ok(Next::Call(Rule::WalkCall))
    }

    fn gather(
        &mut self,
        builtin: Builtin,
        index: usize,
        result: Value,
        host: &Host,
    ) -> Fallible<()> {
        let element = || self.elements[index].clone();
        let kept = match (builtin, &mut self.gathered) {
            (Builtin::Collect, _) if matches!(result, Value::Pending) => None,
            (Builtin::Collect, Value::Map(groups)) => {
                groups.group(result.visible_key(host)?, element());
                None
            }
            (Builtin::Filter, _) => result.is_truthy().then(element),
            _ => Some(result),
        };
        match (kept, &mut self.gathered) {
            (Some(value), Value::Array(array)) => array.push(value),
            (Some(value), Value::Map(map)) => *map.entry(self.keys[index].text()) = value,
            _ => {}
        }
        Ok(())
    }
}

/// What a task does next.
pub(crate) enum Next {
    /// It has pushed the arguments for its function.
    Call(Rule),
    End(Rule, Value),
}
