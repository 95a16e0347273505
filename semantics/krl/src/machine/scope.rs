//! Names, the scopes that closures hold, and their collection.

use lockstep_kernel::Handle;
use rustc_hash::FxHashSet;

use super::store::next_collection;
use super::{Frame, Machine, Step, program};
use crate::resolve::body::Id;
use crate::resolve::meaning::{Home, Meaning};
use crate::rule::{Fallible, Rule, Stop};
use crate::sort::Sort;
use crate::value::{Closure, Value};

impl Machine<'_> {
    /// `name/local`, `name/global`, `name/library`, `name/too-early`
    #[inline(always)]
    pub(super) fn name(&mut self, at: Id, name: &str) -> Step {
        let (rule, value) = match self.environment.meanings[at.0 as usize] {
            Meaning::Local(local) => match self.variable(local.home, local.slot as usize)? {
                place if local.is_last => {
                    (Rule::NameLocal, std::mem::replace(place, Value::Vacant))
                }
                place => (Rule::NameLocal, place.clone()),
            },
            Meaning::Global(position) => {
                (Rule::NameGlobal, self.globals[position as usize].clone())
            }
            Meaning::Library(builtin) => (Rule::NameLibrary, Value::Builtin(builtin)),
            Meaning::Engine => return program::unsupported(&format!("`{name}`")),
            Meaning::Nothing => return Err(Stop::Stuck),
        };
        if let Value::Vacant = value {
            return Rule::NameTooEarly
                .fail(format!("`{name}` is used before its declaration has run"));
        }
        self.give(rule, value)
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
        variable.ok_or(Stop::Stuck)
    }

    /// `literal/function`, `literal/action`
    pub(super) fn closure(&mut self, literal: Id, sort: Sort) -> Step {
        let closure = Closure::new(self.environment.unit, literal, sort, self.environment.scope);
        let rule = if sort == Sort::Function { Rule::LiteralFunction } else { Rule::LiteralAction };
        self.give(rule, Value::Closure(closure))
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
                _ => {}
            }
        }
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
                    Value::Map(map) => {
                        values.extend(map.unordered().map(|it| std::slice::from_ref(it.1)))
                    }
                    _ => {}
                }
            }
        }
        reached.into_iter().collect()
    }
}
