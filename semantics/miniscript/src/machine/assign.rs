//! Assignment.

use super::{Machine, Step};
use crate::resolve::code::Symbol;
use crate::rule::Rule;
use crate::value::Value;

impl Machine<'_> {
    /// `assign/variable`
    #[inline(always)]
    pub(super) fn assign(&mut self, name: Symbol) -> Step {
        let value = self.take()?;
        self.world.heap.set(self.current.locals, self.current.unit.key(name), value);
        Ok(Rule::AssignVariable)
    }

    /// `assign/entry`, `assign/item`, `assign/immutable`, `host/read-only`
    pub(super) fn assign_element(&mut self) -> Step {
        match self.take_all()? {
            [Value::Map(map), _, _] if self.world.shell.guards(map) => Ok(Rule::HostReadOnly),
            [Value::Map(map), key, value] => {
                self.world.heap.put(map, key, value);
                Ok(Rule::AssignEntry)
            }
            [Value::List(list), index, value] => {
                let position = self.world.position(&index, self.world.heap.list(list).len())?;
                self.world.heap.list_mut(list)[position] = value;
                Ok(Rule::AssignItem)
            }
            [other, ..] => Rule::AssignImmutable
                .fail(format!("{} has no parts that can be set", other.describe())),
        }
    }

    /// `assign/recall`
    pub(super) fn recall(&mut self) -> Step {
        self.give(self.operands[self.operands.len() - 3].clone(), Rule::AssignRecall)
    }
}

/// `assign/constant`
pub(super) fn constant() -> Step {
    Rule::AssignConstant.fail("a literal, `locals`, `outer` and `globals` cannot be given a value")
}
