//! Making lists, maps, functions and instances, and asking what a value is.

use super::lookup::too_deep;
use super::{Machine, Step};
use crate::intrinsic::Type;
use crate::library::World;
use crate::resolve::code::Capture;
use crate::rule::{Fallible, Rule};
use crate::value::{Function, Value};

impl Machine<'_> {
    /// `literal/list`
    pub(super) fn list(&mut self, count: usize) -> Step {
        let items: Vec<_> = self.operands.drain(self.operands.len() - count..).collect();
        let list = self.world.heap.new_list(items);
        self.give(list, Rule::LiteralList)
    }

    /// `literal/map`
    pub(super) fn map(&mut self, count: usize) -> Step {
        let map = self.world.heap.new_map();
        let mut parts = self.operands.drain(self.operands.len() - 2 * count..);
        while let (Some(key), Some(value)) = (parts.next(), parts.next()) {
            self.world.heap.put(map, key, value);
        }
        drop(parts);
        self.world.heap.order_as_copy(map);
        self.give(Value::Map(map), Rule::LiteralMap)
    }

    /// `function/capture`, `function/bare`
    pub(super) fn function(&mut self, number: u32, capture: Capture) -> Step {
        let unit = self.current.unit.function(number);
        if capture == Capture::Nothing {
            return self.give(Value::Function(Function::Literal(unit)), Rule::FunctionBare);
        }
        self.closures = self.closures.wrapping_add(1);
        let closure = Function::Closure { unit, outer: self.current.locals, serial: self.closures };
        self.give(Value::Function(closure), Rule::FunctionCapture)
    }

    /// `new/instance`, `new/wrong-type`
    pub(super) fn instantiate(&mut self) -> Step {
        let parent = self.take()?;
        let Value::Map(map) = parent else {
            return Rule::NewWrongType
                .fail(format!("`new` needs a map, not {}", parent.describe()));
        };
        let literal_types = [Type::Number, Type::String, Type::List, Type::FuncRef];
        if literal_types.iter().any(|of| self.world.type_map(*of) == map) {
            return Rule::NewWrongType.fail("`new` makes only maps: write a literal of this type");
        }
        let instance = self.world.heap.new_map();
        self.world.heap.set(instance, &self.world.isa, parent);
        self.give(Value::Map(instance), Rule::NewInstance)
    }

    /// `isa/test`
    pub(super) fn isa(&mut self) -> Step {
        let [value, class] = self.take_all()?;
        let names = |of| class.is_same(&Value::Map(self.world.type_map(of)));
        let holds = match value {
            _ if class.is_null() => value.is_null(),
            Value::Null => false,
            Value::Number(_) => names(Type::Number),
            Value::String(_) => names(Type::String),
            Value::List(_) => names(Type::List),
            Value::Function(_) => names(Type::FuncRef),
            Value::Map(_) => names(Type::Map) || self.descends(&value, &class)?,
        };
        self.give(holds.into(), Rule::IsaTest)
    }

    fn descends<'a>(&'a self, mut link: &'a Value, ancestor: &Value) -> Fallible<bool> {
        for _ in 0..=World::MAX_ANCESTORS {
            let Value::Map(map) = link else { return Ok(false) };
            match self.world.heap.get(*map, &self.world.isa) {
                Some(parent) if !parent.is_same(ancestor) => link = parent,
                parent => return Ok(parent.is_some()),
            }
        }
        // The last map within reach may still be the end of the chain.
        match link {
            Value::Map(map) if self.world.heap.get(*map, &self.world.isa).is_some() => too_deep(),
            _ => Ok(false),
        }
    }
}
