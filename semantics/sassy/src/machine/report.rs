//! Raising an error, and the outcome of a run.

use lockstep_kernel::{Diagnostic, Failure, Limit, Outcome, Status};

use super::state::{Control, Machine};
use crate::resolve::body::visible_name;
use crate::rule::Rule;
use crate::value::Reporter;

impl Machine<'_> {
    /// Raises the error of `rule`.
    #[cold]
    pub(super) fn fail(&mut self, Failure { rule, message }: Failure<Rule>) -> Rule {
        let error = Diagnostic::error(rule.name(), message).at(self.place_of(self.focus));
        self.retract_trap_at(&error);
        let doubt = self.doubt_of_defaults();
        self.errors.add(error.with_stack(self.calls()).with_help(doubt), self.loss());
        self.control = Control::Failed;
        rule
    }

    pub(super) fn outcome(&mut self) -> Result<Outcome, Limit> {
        let errors = self.errors.take();
        let status = match (self.program.broken.is_empty(), errors.is_empty()) {
            (false, _) => Status::SyntaxError,
            (true, false) => Status::RuntimeError,
            (true, true) => Status::Ok,
        };
        let mut outcome = Outcome { status, ..Outcome::default() };
        let mut reporter = Reporter::new(self.host.room(), self.host.limits.nesting);
        if let Some(scope) = self.world.bindings.as_ref().filter(|_| status == Status::Ok) {
            let variables =
                scope.visible().into_iter().filter(|(name, _)| visible_name(name) == Some(name));
            let data = variables.map(|(name, value)| Ok((name.into(), reporter.datum(&value)?)));
            outcome.bindings = Some(data.collect::<Result<_, Limit>>()?);
        }
        if self.program.entry.is_none() || (status == Status::Ok && !self.world.assets.is_empty()) {
            outcome.assets = Some(self.world.assets.report(&mut reporter)?);
        }
        outcome.diagnostics.extend(self.final_advice().into_iter().chain(errors));
        Ok(outcome)
    }
}
