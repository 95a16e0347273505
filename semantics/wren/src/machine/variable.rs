//! Reading, assigning and declaring variables and fields.

use lockstep_kernel::Handle;

use super::state::{State, Step};
use crate::code::{Location, Variable};
use crate::heap::Object;
use crate::rule::{Rule, Stop};
use crate::value::Value;

impl State<'_> {
    /// `read/this`
    #[inline]
    pub(super) fn read_this(&mut self) -> Step {
        let this = *self.thread.slot(0);
        self.give(this, Rule::ReadThis)
    }

    /// `read/local`, `read/shared`, `read/module`, `read/field`, `read/static-field`
    #[inline]
    pub(super) fn read(&mut self, location: Location) -> Step {
        let (kept, rule) = match location {
            Location::Local(slot) => (Some(self.thread.slot(slot)), Rule::ReadLocal),
            Location::Shared(_) | Location::Captured(_) => {
                (self.shared(location), Rule::ReadShared)
            }
            Location::Module(at) => (self.variables.get_mut(at as usize), Rule::ReadModule),
            Location::Field(at) => (self.field(at), Rule::ReadField),
            Location::StaticField(at) => (self.static_field(at), Rule::ReadStaticField),
        };
        let value = *kept.ok_or(Stop::Stuck)?;
        self.give(value, rule)
    }

    /// `assign/local`, `assign/shared`, `assign/module`, `assign/field`, `assign/static-field`
    #[inline]
    pub(super) fn assign(&mut self, location: Location, value: Value) -> Step {
        let (kept, rule) = match location {
            Location::Local(slot) => (Some(self.thread.slot(slot)), Rule::AssignLocal),
            Location::Shared(_) | Location::Captured(_) => {
                (self.shared(location), Rule::AssignShared)
            }
            Location::Module(at) => (self.variables.get_mut(at as usize), Rule::AssignModule),
            Location::Field(at) => (self.field(at), Rule::AssignField),
            Location::StaticField(at) => (self.static_field(at), Rule::AssignStaticField),
        };
        *kept.ok_or(Stop::Stuck)? = value;
        self.give(value, rule)
    }

    /// `declare/local`, `declare/shared`, `declare/module`
    pub(super) fn declare(&mut self, variable: Variable, value: Value) -> Step {
        let rule = self.bind(variable, value);
        self.give(Value::Null, rule)
    }

    /// Makes a new variable. A shared one gets a new cell each time, apart from any earlier one.
    pub(super) fn bind(&mut self, variable: Variable, value: Value) -> Rule {
        match variable {
            Variable::Local(slot) => {
                *self.thread.slot(slot) = value;
                Rule::DeclareLocal
            }
            Variable::Shared(slot) => {
                *self.thread.slot(slot) = self.heap.add(Object::Variable(value));
                Rule::DeclareShared
            }
            Variable::Module(at) => {
                self.variables[at as usize] = value;
                Rule::DeclareModule
            }
        }
    }

    /// The address of a variable that lives in the store.
    pub(super) fn cell(&self, location: Location) -> Option<Handle> {
        match location {
            Location::Shared(slot) => self.thread.stack[self.thread.base + slot as usize].handle(),
            Location::Captured(at) => match &self.heap.store[self.thread.activation().closure?] {
                Object::Closure(closure) => closure.captures.get(at as usize).copied(),
                _ => None,
            },
            _ => None,
        }
    }

    fn shared(&mut self, location: Location) -> Option<&mut Value> {
        let cell = self.cell(location)?;
        match &mut self.heap.store[cell] {
            Object::Variable(value) => Some(value),
            _ => None,
        }
    }

    fn field(&mut self, own: u32) -> Option<&mut Value> {
        let at = usize::from(self.thread.activation().holder.first_field) + own as usize;
        match &mut self.heap.store[self.thread.slot(0).handle()?] {
            Object::Instance(instance) => instance.fields.get_mut(at),
            _ => None,
        }
    }

    fn static_field(&mut self, at: u32) -> Option<&mut Value> {
        match &mut self.heap.store[self.thread.activation().holder.class] {
            Object::Class(class) => class.static_fields.get_mut(at as usize),
            _ => None,
        }
    }
}
