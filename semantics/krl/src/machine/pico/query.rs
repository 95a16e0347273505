//! Queries.

use lockstep_kernel::Reaction;

use crate::machine::state::Activity;
use crate::machine::{Control, Frame, Machine, Step};
use crate::quirk::Quirk;
use crate::resolve::body::Export;
use crate::resolve::globals::{TESTING, exports, globals};
use crate::resolve::testing::testing;
use crate::rule::Rule;
use crate::sort::Sort;
use crate::value::{Map, Value};

impl Machine<'_> {
    /// `query/call`, `query/value`, `query/unknown`
    pub(super) fn query(&mut self, query: &str, arguments: &Map) -> Step {
        let (rid, name) = query.split_once('/').unwrap_or((query, ""));
        let Some(&id) = self.pico()?.installed.get(rid) else {
            return Rule::QueryUnknown.fail(format!("no ruleset `{rid}` is installed"));
        };
        let (file, first) = (self.instances[id.0].file, self.instances[id.0].units.start);
        let is_shared = exports(self.db, file).contains(&(Export::Shares, name.into()));
        let global = globals(self.db, file).variables.get(name);
        let (value, sort) = match global {
            Some(global) if is_shared || name == TESTING => {
                let (position, unit) =
                    (first + global.position, &self.units[first + global.position]);
                self.environment = unit.environment(position);
                self.focus = unit.body.binder.unwrap_or(unit.body.root);
                (self.globals[position].clone(), global.sort)
            }
            None if name == TESTING => (testing(self.db, file).into(), Sort::Data),
            _ => return Rule::QueryUnknown.fail(format!("`{rid}` does not share `{name}`")),
        };
        self.pico()?.activity = Activity::Answering(id);
        self.continuation.push(Frame::Query);
        if sort != Sort::Function || name == TESTING {
            Quirk::SharedFunctionValue.note_if(|| value.is_function());
            return self.give(Rule::QueryValue, value);
        }
        let given = self.parameters_of(&value).into_iter().enumerate().map(|(position, name)| {
            arguments.get(&name.into()).or(arguments.get(&Value::from(position).text())).cloned()
        });
        let mut given = Vec::from_iter(given);
        while given.pop_if(|it| it.is_none()).is_some() {}
        let count = given.len();
        self.stack.push(value);
        self.stack.extend(given.into_iter().map(Option::unwrap_or_default));
        self.go(Rule::QueryCall, Control::Apply(count))
    }

    /// `query/end`
    pub(in crate::machine) fn end_query(&mut self) -> Step {
        self.continuation.pop();
        let result = self.pop()?;
        let result = self.json(&result)?;
        self.respond(Rule::QueryEnd, Reaction::Result(result))
    }
}
