//! Errors, and the outcome of a run.

use indexmap::IndexMap;
use lockstep_kernel::{CallSite, Diagnostic, Limit, Outcome, Place, STUCK, Status};

use super::environment::Callee;
use super::patching::Change;
use super::program::Dispatch;
use super::state::{Control, Frame, Machine};
use crate::resolve::body::visible_name;
use crate::rule::Rule;
use crate::value::Reporter;

/// The errors of a run. One that recurs, as it does for asset after asset, is kept once.
#[derive(Default)]
pub(super) struct Errors(IndexMap<(&'static str, Option<Place>), Recurring>);

struct Recurring {
    first: Diagnostic,
    first_asset: Option<String>,
    repeats: usize,
}

impl Errors {
    pub(super) fn add(&mut self, error: Diagnostic, asset: Option<String>) {
        // An unknown ruleset is one mistake, however many blocks use it.
        let same = |(_, it): &(_, &Recurring)| it.first.message == error.message;
        let key =
            match self.0.iter().filter(|_| error.name == Rule::RulesetUnknown.name()).find(same) {
                Some((key, _)) => key.clone(),
                None => (error.name, error.place.clone()),
            };
        let first = Recurring { first: error, first_asset: asset, repeats: 0 };
        self.0.entry(key).and_modify(|it| it.repeats += 1).or_insert(first);
    }
}

impl Recurring {
    fn diagnostic(self) -> Diagnostic {
        let help = self.first_asset.map(|asset| match self.repeats {
            0 => format!("the block was undone for `{asset}`"),
            more => format!("the block was undone for `{asset}`, and {more} more times"),
        });
        self.first.with_help(help)
    }
}

impl<'c> Machine<'c> {
    /// Raises the error of `rule`.
    #[cold]
    pub(super) fn fail(&mut self, (rule, message): (Rule, String)) -> Rule {
        let error = Diagnostic::error(rule.name(), message).at(self.place_of(self.focus));
        self.errors.add(error.with_stack(self.calls()), self.current_asset());
        self.control = Control::Failed;
        rule
    }

    /// Ends a run that is stuck.
    #[cold]
    pub(super) fn give_up(&mut self) -> Rule {
        let error = Diagnostic::error(STUCK, "no rule applies; this is a bug in Lockstep");
        self.errors.add(error.at(self.place_of(self.focus)), None);
        self.halt()
    }

    pub(super) fn calls(&self) -> Vec<CallSite> {
        let call = |(site, frame): &(_, Frame<'c>)| {
            let Frame::Leave(caller) = frame else { return None };
            let callee = match caller.callee {
                Callee::Function(Some(name)) => format!("`{name}`"),
                Callee::Function(None) => "a closure".to_owned(),
                Callee::Mixin(name) => format!("mixin `{name}`"),
                Callee::Slot => "a mixin's slot".to_owned(),
                Callee::Library => "a library".to_owned(),
            };
            Some(CallSite { callee, place: self.program.place(caller.env.unit, *site) })
        };
        self.continuation.iter().rev().filter_map(call).take(Diagnostic::MAX_STACK).collect()
    }

    pub(super) fn outcome(&mut self) -> Result<Outcome, Limit> {
        let errors = std::mem::take(&mut self.errors.0);
        let status = match (self.program.dropped.is_empty(), errors.is_empty()) {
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
        outcome
            .diagnostics
            .extend(self.unmatched_blocks().chain(errors.into_values().map(Recurring::diagnostic)));
        Ok(outcome)
    }

    /// Records each edit of the asset `label/name`.
    pub(crate) fn watch(&mut self, asset: &str) {
        self.world.advice.watched = Some(asset.to_owned());
    }

    pub(crate) fn take_changes(&mut self) -> Vec<Change> {
        std::mem::take(&mut self.world.advice.changes)
    }

    /// The member calls so far. They are recorded from the first time that this is asked.
    pub(crate) fn dispatches(&mut self) -> &[Dispatch<'c>] {
        self.program.dispatches.get_or_insert_default()
    }
}
