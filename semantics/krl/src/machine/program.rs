//! The top level: one item after another, and the outcome.

use lockstep_kernel::note::{self, Open};
use lockstep_kernel::{Limit, Outcome, Status, Transcript};

use super::state::InstanceId;
use super::{Control, Frame, Machine, Step};
use crate::resolve::body::Expr;
use crate::resolve::{Part, may_fail_to_install};
use crate::rule::{Rule, Stop};
use crate::value::{Reporter, Value};

impl<'db> Machine<'db> {
    /// `program/next`, or the rule for the end of an instance's items.
    pub(super) fn next_item(&mut self, instance: InstanceId, from: usize) -> Step {
        let is_evaluated = |position: &usize| {
            let unit = &self.units[*position];
            match unit.item.part(self.db) {
                Part::Configuration | Part::Global | Part::Statement => true,
                Part::Import => self.pico.is_some(),
                Part::Rule => {
                    self.pico.is_some() && matches!(unit.body[unit.body.root], Expr::Rule(_))
                }
                Part::Heading | Part::Export => false,
            }
        };
        let Some(position) = self.instances[instance.0].units.clone().skip(from).find(is_evaluated)
        else {
            return match self.continuation.last() {
                Some(&Frame::Installing(place)) => self.installed(instance, place),
                Some(&Frame::Using(user)) => self.module_ready(instance, user),
                Some(_) => Err(Stop::stuck()),
                None => self.end(),
            };
        };
        let body = self.units[position].body;
        (self.environment, self.focus) = (self.units[position].environment(position), body.root);
        let Expr::Rule(rule) = &body[body.root] else {
            return self.descend(Rule::ProgramNext, body.root, Frame::Item);
        };
        self.open_rule_scope();
        self.continuation.push(Frame::Item);
        match rule.within {
            Some((count, _)) => self.go(Rule::ProgramNext, Control::Evaluate(count)),
            None => self.give(Rule::ProgramNext, Value::Absent),
        }
    }

    /// `program/end`
    fn end(&mut self) -> Step {
        note::depends_on(Open::Other("what the engine checks as it installs a ruleset"), || {
            self.units.iter().any(|it| may_fail_to_install(self.db, it.item))
        });
        self.go(Rule::ProgramEnd, Control::Finished)
    }

    /// `program/bind`, `module/configure`, or the rule of an import or of a rule.
    pub(super) fn bind_item(&mut self) -> Step {
        let (position, body, item) = (self.environment.unit, self.unit().body, self.unit().item);
        self.close(body.binder.unwrap_or(body.root));
        if let Some(import) = &body.import {
            return self.use_module(import);
        } else if let Expr::Rule(rule) = &body[body.root] {
            return self.watch(rule);
        }
        let configured = match &self.instance().configuration {
            Value::Map(given) if item.part(self.db) == Part::Configuration => {
                given.get(&item.name(self.db).as_str().into()).cloned()
            }
            _ => None,
        };
        let rule = if configured.is_some() { Rule::ModuleConfigure } else { Rule::ProgramBind };
        self.globals[position] = configured.unwrap_or(self.pop()?);
        self.go(rule, self.after_item())
    }

    /// What follows the current unit.
    pub(super) fn after_item(&self) -> Control<'db> {
        Control::Program(self.unit().instance, self.environment.unit - self.unit().first + 1)
    }

    pub(super) fn outcome(&mut self) -> Result<Outcome, Limit> {
        let status =
            if let Control::Failed(rule) = self.control { status(rule) } else { Status::Ok };
        if let Some(pico) = &mut self.pico {
            let responses = std::mem::take(&mut pico.responses);
            let steps = (status != Status::RuntimeError).then_some(Transcript { responses });
            return Ok(Outcome { status, steps, ..Outcome::default() });
        }
        let mut reporter = Reporter::new(&self.host);
        let report = || {
            let reported = self
                .declared(InstanceId(0))
                .map(|(name, it)| Ok((name.into(), reporter.datum(it)?)));
            reported.collect::<Result<_, Limit>>()
        };
        let bindings = (status == Status::Ok).then(report).transpose()?;
        Ok(Outcome { status, bindings, ..Outcome::default() })
    }
}

/// How a run ends that fails by this rule.
pub(super) fn status(rule: Rule) -> Status {
    match rule {
        Rule::EngineUnsupported | Rule::OutsideUnanswered => Status::Unsupported,
        _ => Status::RuntimeError,
    }
}

/// What to do about a failure by this rule.
pub(super) fn help(rule: Rule) -> Option<String> {
    let help = "give it one with `--answer domain:name=JSON`, or in the `--- answers` of a case";
    (rule == Rule::OutsideUnanswered).then(|| help.to_owned())
}

/// `engine/unsupported`
pub(super) fn needs_pico(name: &str) -> Step {
    Rule::EngineUnsupported.fail(format!(
        "`{name}` needs a pico, which a run has only if it is sent an event or a query"
    ))
}

/// `engine/unsupported`
pub(super) fn stray_action() -> Step {
    Rule::EngineUnsupported.fail("Lockstep takes an action only in a rule or a `defaction`")
}
