//! The state in words, for traces and error messages.

use lockstep_kernel::{CallSite, Diagnostic, Place, StateView};

use super::state::InstanceId;
use super::{Control, Frame, Machine};
use crate::resolve::body::{Expr, Id};
use crate::resolve::meaning::Meaning;
use crate::value::Value;

impl Machine<'_> {
    pub(super) fn focused_place(&self) -> Option<Place> {
        Some(self.units.get(self.environment.unit)?.item.place(self.db, self.focus))
    }

    /// The top-level variables of an instance that have a value.
    pub(super) fn declared(&self, instance: InstanceId) -> impl Iterator<Item = (&str, &Value)> {
        let all = self.instances[instance.0]
            .units
            .clone()
            .map(|at| (self.units[at].item, &self.globals[at]));
        all.filter(|(item, value)| item.part(self.db).declares() && !matches!(value, Value::Vacant))
            .map(|(item, value)| (item.name(self.db).as_str(), value))
    }

    pub(super) fn calls(&self) -> Vec<CallSite> {
        let calls = self.continuation.iter().rev().filter_map(|frame| {
            let Frame::Return { at, caller } = frame else { return None };
            let unit = &self.units[caller.unit];
            let Expr::Strict(_, operands) = &unit.body[*at] else { return None };
            let callee = self.excerpt(caller.unit, *operands.first()?);
            Some(CallSite { callee, place: Some(unit.item.place(self.db, *at)) })
        });
        calls.take(Diagnostic::MAX_STACK).collect()
    }

    pub(super) fn describe(&self) -> StateView {
        let instance = self.units.get(self.environment.unit).map(|it| it.instance);
        let globals = instance.into_iter().flat_map(|it| self.declared(it));
        let environment = self.locals().into_iter().chain(globals);
        StateView {
            control: self.control_in_words(),
            environment: environment
                .take(StateView::MAX_ENTRIES)
                .map(|(name, value)| (name.to_owned(), value.brief()))
                .collect(),
            store: self
                .pico_in_words()
                .into_iter()
                .chain(self.outer_scopes())
                .take(StateView::MAX_ENTRIES)
                .collect(),
            continuation: self.frames_in_words(),
        }
    }

    fn excerpt(&self, unit: usize, id: Id) -> String {
        StateView::excerpt(self.units[unit].item.source(self.db, id))
    }

    fn control_in_words(&self) -> String {
        let brief =
            |depth: usize| self.stack.iter().nth_back(depth).map(Value::brief).unwrap_or_default();
        match self.control {
            Control::Program(..) => "the rest of the program".to_owned(),
            Control::Install(_) => "the rest of the installation".to_owned(),
            Control::NextStep => "the next event or query".to_owned(),
            Control::Schedule => "the rest of the schedule".to_owned(),
            Control::Consider(_) => "the rest of the ruleset's rules".to_owned(),
            Control::Edges => "the rest of the selection".to_owned(),
            Control::Test(_) => "test the event".to_owned(),
            Control::Patterns(..) => "the rest of the event's patterns".to_owned(),
            Control::Aborted => "the step has failed".to_owned(),
            Control::Evaluate(id) => {
                format!("evaluate {}", self.excerpt(self.environment.unit, id))
            }
            Control::Deliver => brief(0),
            Control::Apply(count) => {
                let arguments = (0..count).rev().take(StateView::MAX_ENTRIES).map(brief);
                format!("apply {} to ({})", brief(count), Vec::from_iter(arguments).join(", "))
            }
            Control::Body(..) => "the rest of the function".to_owned(),
            Control::Start => "start the task".to_owned(),
            Control::Finished => "finished".to_owned(),
            Control::Failed(rule) => format!("failed by {}", rule.name()),
        }
    }

    fn locals(&self) -> Vec<(&str, &Value)> {
        let Some(routine) = self.environment.routine else { return self.rule_variables() };
        let values = match self.environment.scope {
            Some(scope) if routine.encloses => &self.store[scope].variables[..],
            _ => self.stack.get(self.environment.base..).unwrap_or_default(),
        };
        let names = routine.variables.iter().map(|it| self.unit().body.name(it.binder));
        names.zip(values).filter(|(_, it)| !matches!(it, Value::Vacant | Value::Pending)).collect()
    }

    fn rule_variables(&self) -> Vec<(&str, &Value)> {
        let Some(scope) = self.environment.scope else { return Vec::new() };
        let (body, mut found) = (self.unit().body, Vec::new());
        let literals = Vec::from_iter(body.exprs.iter().filter_map(|it| match it {
            Expr::Routine(routine) => Some(routine),
            _ => None,
        }));
        for (binder, name) in body.binders() {
            let is_inner = literals.iter().any(|it| {
                it.settings.contains(&binder) || it.variables.iter().any(|it| it.binder == binder)
            });
            if let Meaning::Local(local) = self.environment.meanings[binder.0 as usize]
                && let Some(value) = self.store[scope].variables.get(local.slot as usize)
                && !(is_inner || matches!(value, Value::Vacant))
                && found.iter().all(|(other, _)| other != name)
            {
                found.push((name.as_str(), value));
            }
        }
        found
    }

    fn outer_scopes(&self) -> Vec<(String, String)> {
        let chain = std::iter::successors(self.environment.scope, |it| self.store[*it].parent);
        let show =
            |it: &Value| if matches!(it, Value::Vacant) { "·".to_owned() } else { it.brief() };
        let shown = chain.take(StateView::MAX_ENTRIES).map(|scope| {
            let values = self.store[scope].variables.iter().take(StateView::MAX_ENTRIES).map(show);
            (scope.to_string(), StateView::excerpt(&Vec::from_iter(values).join(", ")))
        });
        shown.collect()
    }

    fn frames_in_words(&self) -> Vec<String> {
        let mut unit = self.environment.unit;
        let in_words = |frame: &Frame<'_>| match *frame {
            Frame::Item => format!("declare {}", self.units[unit].item.name(self.db)),
            Frame::Operands { at, next, .. } => {
                format!("operand {next} of {}", self.excerpt(unit, at))
            }
            Frame::Branches { at, .. } => format!("test of {}", self.excerpt(unit, at)),
            Frame::Right { at, .. } => format!("left side of {}", self.excerpt(unit, at)),
            Frame::Bind(routine, slot) => {
                format!("bind {}", self.excerpt(unit, routine.variables[slot].binder))
            }
            Frame::Return { at, caller } => {
                unit = caller.unit;
                format!("return to {}", self.excerpt(unit, at))
            }
            Frame::Task(ref task) => format!("task {}", task.builtin.name()),
            Frame::Installing(_) => "install the ruleset".to_owned(),
            Frame::Using(user) => {
                unit = user;
                self.excerpt(unit, self.units[unit].body.root)
            }
            Frame::Query => "answer the query".to_owned(),
            Frame::Edge => "take an edge of the selection".to_owned(),
            Frame::Unless(..) => "go back if the event is another".to_owned(),
            Frame::Pattern(event, place) => {
                format!("match {}", self.excerpt(unit, event.patterns[place].1))
            }
            Frame::Where(_) => "accept or refuse the event".to_owned(),
            Frame::Rule => format!("rule {}", self.units[unit].item.name(self.db)),
            Frame::Statement(at, _) => self.excerpt(unit, at),
            Frame::Then(rest) => format!("then {} more", rest.len()),
            Frame::Block(..) => "leave the block".to_owned(),
            Frame::Loop(ref it) => {
                format!("{} more of {}", it.rest().len(), self.excerpt(unit, it.at))
            }
        };
        self.continuation.iter().rev().take(StateView::MAX_ENTRIES).map(in_words).collect()
    }
}
