//! The top level: one item after another, and the outcome.

use lockstep_kernel::note::{self, Open};
use lockstep_kernel::{Limit, Outcome, Status};

use super::{Control, Frame, Machine, Step};
use crate::resolve::{Part, may_fail_to_install};
use crate::rule::Rule;
use crate::value::Reporter;

impl Machine<'_> {
    /// `program/next`, `program/end`
    pub(super) fn next_item(&mut self, from: usize) -> Step {
        let is_evaluated = |part: Part| part.declares() || part == Part::Statement;
        let mut rest = self.units.iter().enumerate().skip(from);
        let Some((position, unit)) = rest.find(|(_, it)| is_evaluated(it.item.part(self.db)))
        else {
            note::depends_on(
                Open::Other("what the engine checks as it installs a ruleset"),
                || self.units.iter().any(|it| may_fail_to_install(self.db, it.item)),
            );
            return self.go(Rule::ProgramEnd, Control::Finished);
        };
        (self.environment, self.focus) = (unit.environment(position), unit.body.root);
        self.descend(Rule::ProgramNext, self.focus, Frame::Item)
    }

    /// `program/bind`
    pub(super) fn bind_item(&mut self) -> Step {
        let (position, body) = (self.environment.unit, self.unit().body);
        self.close(body.binder.unwrap_or(body.root));
        self.globals[position] = self.pop()?;
        self.go(Rule::ProgramBind, Control::Program(position + 1))
    }

    pub(super) fn outcome(&self) -> Result<Outcome, Limit> {
        let status = match self.control {
            Control::Failed(Rule::EngineUnsupported) => Status::Unsupported,
            Control::Failed(_) => Status::RuntimeError,
            _ => Status::Ok,
        };
        let mut reporter = Reporter::new(&self.host);
        let report = || {
            let reported = self.declared().map(|(name, it)| Ok((name.into(), reporter.datum(it)?)));
            reported.collect::<Result<_, Limit>>()
        };
        let bindings = (status == Status::Ok).then(report).transpose()?;
        Ok(Outcome { status, bindings, ..Outcome::default() })
    }
}

/// `engine/unsupported`
pub(super) fn unsupported(what: &str) -> Step {
    Rule::EngineUnsupported.fail(format!(
        "{what} needs a running engine: Lockstep has no rules, events, modules or entity variables"
    ))
}
