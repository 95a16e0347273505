//! Where variables are kept, and which of the store's scopes are still reached.

use std::slice::from_ref;

use lockstep_kernel::Handle;
use rustc_hash::FxHashSet;

use super::store::next_collection;
use super::{Frame, Machine};
use crate::resolve::meaning::{Home, Local};
use crate::rule::{Fallible, Stop};
use crate::value::Value;

impl Machine<'_> {
    /// A variable's value. The last read moves it out, so that it can then be changed in place.
    #[inline(always)]
    pub(super) fn read(&mut self, local: Local) -> Fallible<Value> {
        let may_move = local.is_last && !self.host.is_traced;
        let place = self.variable(local.home, local.slot as usize)?;
        Ok(if may_move { std::mem::replace(place, Value::Vacant) } else { place.clone() })
    }

    #[inline(always)]
    pub(super) fn variable(&mut self, home: Home, slot: usize) -> Fallible<&mut Value> {
        let variable = match home {
            Home::Stack => self.stack.get_mut(self.environment.base + slot),
            Home::Scope(steps) => {
                let scope = (0..steps).fold(self.environment.scope, |it, _| self.store[it?].parent);
                scope.and_then(|scope| self.store[scope].variables.get_mut(slot))
            }
        };
        variable.ok_or_else(Stop::stuck)
    }

    /// Call it only when the state holds every value.
    pub(super) fn collect_if_due(&mut self) {
        if self.host.room() < self.collect_below {
            self.store.collect(self.reachable());
            self.collect_below = next_collection(&self.host);
        }
    }

    fn reachable(&self) -> Vec<Handle> {
        let (mut scopes, mut values) = (Vec::from_iter(self.environment.scope), Vec::new());
        values.extend([&self.stack[..], &self.globals[..]]);
        for frame in &self.continuation {
            match frame {
                Frame::Return { caller, .. } => scopes.extend(caller.scope),
                Frame::Task(task) => values.extend(task.holdings()),
                Frame::Block(_, outer) => scopes.push(*outer),
                Frame::Loop(looping) => {
                    values.extend(looping.rest().iter().map(|it| from_ref(&it.0)))
                }
                _ => {}
            }
        }
        values.extend(self.instances.iter().map(|it| from_ref(&it.configuration)));
        let (mut reached, mut walked) = (FxHashSet::default(), FxHashSet::default());
        while !(scopes.is_empty() && values.is_empty()) {
            if let Some(scope) = scopes.pop().filter(|scope| reached.insert(*scope)) {
                scopes.extend(self.store[scope].parent);
                values.push(&self.store[scope].variables);
            }
            for value in values.pop().unwrap_or_default() {
                match value {
                    _ if value.shared_address().is_some_and(|it| !walked.insert(it)) => {}
                    Value::Closure(closure) => scopes.extend(closure.scope),
                    Value::Array(array) => values.push(array),
                    Value::Map(map) => values.extend(map.unordered().map(|it| from_ref(it.1))),
                    _ => {}
                }
            }
        }
        reached.into_iter().collect()
    }
}
