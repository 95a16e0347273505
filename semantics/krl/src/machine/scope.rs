//! Names, and the closures that keep them.

use super::{Machine, Step};
use crate::resolve::body::Id;
use crate::resolve::meaning::Meaning;
use crate::resolve::testing::testing;
use crate::rule::{Rule, Stop};
use crate::sort::Sort;
use crate::value::{Closure, Value};

impl Machine<'_> {
    /// `name/local`, `name/global`, `name/library`, `name/too-early`
    #[inline(always)]
    pub(super) fn name(&mut self, at: Id, name: &str) -> Step {
        let (rule, value) = match self.environment.meanings[at.0 as usize] {
            Meaning::Local(local) => (Rule::NameLocal, self.read(local)?),
            Meaning::Global(position) => {
                (Rule::NameGlobal, self.globals[self.unit().first + position as usize].clone())
            }
            Meaning::Library(builtin) => (Rule::NameLibrary, Value::Builtin(builtin)),
            Meaning::Testing => (Rule::NameTesting, testing(self.db, self.instance().file).into()),
            Meaning::Nothing => return Err(Stop::stuck()),
        };
        if let Value::Vacant = value {
            return Rule::NameTooEarly
                .fail(format!("`{name}` is used before its declaration has run"));
        }
        self.give(rule, value)
    }

    /// `literal/function`, `literal/action`
    pub(super) fn closure(&mut self, literal: Id, sort: Sort) -> Step {
        let closure = Closure::new(self.environment.unit, literal, sort, self.environment.scope);
        let rule = if sort == Sort::Function { Rule::LiteralFunction } else { Rule::LiteralAction };
        self.give(rule, Value::Closure(closure))
    }
}
