//! The machine that a part's rules make: in each step, the one rule that fits.

use lockstep_kernel::{
    CallSite, Diagnostic, Glimpse, Host, Options, Outcome, Place, RuleId, Session, StateView,
    Status, Stop, TakeSide,
};

use super::evaluate::{Evaluator, defined};
use crate::builder::Builder;
use crate::code::{FunctionId, ItemId, Rule, Tier};
use crate::index::Index;
use crate::part::Part;
use crate::term::{Origin, Term};

/// More `same`s and `shorthand`s than this in one step are taken to go round in a circle.
const MAX_SAME: usize = 100_000;

pub(crate) struct Machine<'p> {
    pub(super) part: &'p Part,
    pub(super) evaluator: Evaluator<'p>,
    /// What the last step used: each `same`, the rule, and each `shorthand`.
    pub(super) used: Vec<Fit<'p>>,
    /// The place of the last step that had one.
    pub(super) origin: Option<Origin>,
    /// How the run has ended, if it has.
    pub(super) status: Option<Status>,
    pub(super) depth: usize,
    /// The error of the last step that was `failing`.
    pub(super) blamed: Option<Diagnostic>,
    /// What kept it from loading the program.
    stop: Option<Stop>,
    /// Why it is stuck, if it is.
    reason: Option<String>,
    /// The state as one term, for the functions that look at it.
    pub(super) whole: Term,
    /// The components as they began.
    pub(super) initial: Vec<Term>,
}

/// A rule that fits, with the values of its metavariables.
pub(super) struct Fit<'p> {
    pub(super) rule: &'p Rule,
    pub(super) slots: Vec<Term>,
    origin: Option<Origin>,
}

/// Why a program does not run.
pub(crate) struct Rejection {
    pub(crate) errors: Vec<Diagnostic>,
    /// See [`Machine::reached`].
    pub(crate) reached: Vec<ItemId>,
}

impl From<Vec<Diagnostic>> for Rejection {
    fn from(errors: Vec<Diagnostic>) -> Self {
        Self { errors, reached: Vec::new() }
    }
}

/// How far a rule is from fitting.
pub(super) enum Trial {
    Fits,
    /// The position of the first component that does not match, among those that it mentions.
    Mismatch(usize),
    /// That of the first premise which does not hold.
    Unmet(usize),
}

impl<'p> Machine<'p> {
    pub(crate) fn start(
        part: &'p Part,
        session: &Session,
        entry: &str,
        options: &Options,
    ) -> Result<Self, Rejection> {
        let (language, db) = (part.language, session.db());
        let (project, entry) = (session.project(), session.file(entry));
        let host = match entry.filter(|_| !language.hosts().is_empty()) {
            Some(entry) => Host::in_project(db, project, entry, options),
            None => Host::new(options),
        };
        let evaluator = Evaluator::new(part, host);
        let mut builder = Builder::new(&part.code, &part.pages, options.profile);
        let program = language.abstract_syntax(db, project, entry, &mut builder)?;
        let Builder { places, errors: mut found, mut reports, misfit, .. } = builder;
        evaluator.context.places.replace(places);
        let (used, origin, status, depth, blamed, stop, reason) = Default::default();
        let mut machine = Self {
            part,
            evaluator,
            used,
            origin,
            status,
            depth,
            blamed,
            stop,
            reason,
            whole: Term::UNBOUND,
            initial: Vec::new(),
        };
        match machine.load(program, misfit, options.seed) {
            Ok(errors) => found.extend(errors),
            // The first step reports it.
            Err(stop) => machine.stop = Some(stop),
        }
        let is_rejected = found.iter().any(Diagnostic::is_error);
        reports.extend(found);
        if is_rejected {
            return Err(Rejection { errors: reports, reached: machine.reached() });
        }
        reports.into_iter().for_each(|it| machine.evaluator.context.host.report(it));
        Ok(machine)
    }

    /// Takes the initial state, unless the program has static errors.
    fn load(
        &mut self,
        program: Term,
        misfit: Option<String>,
        seed: u64,
    ) -> Result<Vec<Diagnostic>, Stop> {
        let entries = &self.part.entries;
        if let Some(name) = misfit.or((!entries.program.has(&program)).then(|| "program".into())) {
            return self.stuck(format!("the book's `{name}` is not the one that the parser makes"));
        }
        if let Some(function) = entries.errors {
            let errors = self.demand(function, [program.clone()])?;
            let errors = self.diagnostics(&errors, "errors")?;
            if !errors.is_empty() {
                return Ok(errors);
            }
        }
        let state = self.demand(entries.initial, [program, Term::Int(seed.cast_signed())])?;
        self.initial = state.arguments().to_vec();
        self.evaluator.state = self.initial.clone();
        self.expand()?;
        self.look().map(|()| Vec::new())
    }

    /// The result of a function, where it is defined.
    pub(super) fn ask<const N: usize>(
        &mut self,
        function: FunctionId,
        arguments: [Term; N],
    ) -> Result<Option<Term>, Stop> {
        self.evaluator.refuel();
        defined(self.evaluator.call(function, arguments.into_iter().collect()))
    }

    /// The result of a function that must have one.
    pub(super) fn demand<const N: usize>(
        &mut self,
        function: FunctionId,
        arguments: [Term; N],
    ) -> Result<Term, Stop> {
        match self.ask(function, arguments)? {
            Some(result) => Ok(result),
            None => {
                self.stuck(format!("`{}` is undefined", self.part.code.functions[function.0].name))
            }
        }
    }

    #[cold]
    pub(super) fn stuck<T>(&mut self, reason: String) -> Result<T, Stop> {
        self.reason = Some(reason);
        Err(Stop::Stuck)
    }

    /// Whether it could not even load the program.
    pub(crate) fn has_stopped(&self) -> bool {
        self.stop.is_some()
    }

    /// The items whose patterns have matched so far.
    pub(crate) fn reached(&self) -> Vec<ItemId> {
        let all = self.evaluator.reached.iter().enumerate();
        all.filter(|(_, is_reached)| **is_reached).map(|(item, _)| ItemId(item)).collect()
    }

    fn transition(&mut self) -> Result<RuleId, Stop> {
        self.used.clear();
        self.evaluator.refuel();
        while self.used.len() < MAX_SAME {
            let Some(fit) =
                self.choose(&self.part.index, &[Tier::Same, Tier::Step, Tier::Otherwise])?
            else {
                let reason = self.why_none_fits();
                return self.stuck(reason);
            };
            let rule = fit.rule;
            self.apply(fit)?;
            if let Some(id) = rule.role.id() {
                rule.side.map(|(deviation, _)| self.take_side(deviation));
                self.expand()?;
                if self.used.iter().any(|it| it.rule.is_failing) {
                    self.blamed = Some(self.failure());
                }
                self.evaluator.context.reserve::<u8>(0)?;
                return self.look().map(|()| id);
            }
        }
        self.stuck(format!("`same` has applied {MAX_SAME} times, and no rule yet"))
    }

    /// Applies each `shorthand` that fits.
    fn expand(&mut self) -> Result<(), Stop> {
        while !self.part.tiers[Tier::Shorthand as usize].is_empty()
            && let Some(fit) = self.choose(&self.part.shorthand_index, &[Tier::Shorthand])?
        {
            if self.used.len() >= MAX_SAME {
                return self.stuck(format!("`shorthand` has applied {MAX_SAME} times in one step"));
            }
            self.apply(fit)?;
        }
        Ok(())
    }

    /// What fits, of the first of these tiers in which something does.
    fn choose(&mut self, index: &Index, tiers: &[Tier]) -> Result<Option<Fit<'p>>, Stop> {
        let part = self.part;
        let candidates = index.narrow(&self.evaluator.state);
        let mut chosen: Option<Fit<'p>> = None;
        for &tier in tiers {
            for rule in candidates.among(&part.tiers[tier as usize]).map(|it| &part.code.rules[it])
            {
                let Trial::Fits = self.attempt(rule)? else { continue };
                let slots = self.evaluator.slots.drain(..).collect();
                let fit = Fit { rule, slots, origin: self.evaluator.origin };
                if let Some(first) = &chosen {
                    let reason = self.why_ambiguous([first, &fit]);
                    return self.stuck(reason);
                }
                chosen = Some(fit);
            }
            if chosen.is_some() {
                break;
            }
        }
        Ok(chosen)
    }

    /// Leaves the values of the rule's metavariables in the evaluator.
    pub(super) fn attempt(&mut self, rule: &Rule) -> Result<Trial, Stop> {
        let evaluator = &mut self.evaluator;
        evaluator.slots.resize(rule.slots, Term::UNBOUND);
        evaluator.matched = None;
        let state = std::mem::take(&mut evaluator.state);
        let mismatch =
            rule.before.iter().position(|it| !evaluator.matches(&it.content, &state[it.component]));
        evaluator.state = state;
        if let Some(position) = mismatch {
            return Ok(Trial::Mismatch(position));
        }
        evaluator.reach(rule.item);
        evaluator.origin = evaluator.matched.or(self.origin);
        for (position, premise) in rule.premises.iter().enumerate() {
            if defined(evaluator.holds(&premise.condition))? != Some(true) {
                return Ok(Trial::Unmet(position));
            }
        }
        Ok(Trial::Fits)
    }

    fn apply(&mut self, mut fit: Fit<'p>) -> Result<(), Stop> {
        let (rule, evaluator) = (fit.rule, &mut self.evaluator);
        std::mem::swap(&mut evaluator.slots, &mut fit.slots);
        (evaluator.origin, self.origin) = (fit.origin, fit.origin);
        let values = evaluator.right_side(rule);
        std::mem::swap(&mut evaluator.slots, &mut fit.slots);
        let Some(values) = defined(values)? else {
            let reason = self.why_undefined(&fit);
            return self.stuck(reason);
        };
        for (mention, value) in rule.after.iter().zip(values) {
            evaluator.state[mention.component] = value;
        }
        self.used.push(fit);
        Ok(())
    }

    pub(super) fn place_of(&self, origin: Option<Origin>) -> Option<Place> {
        self.evaluator.context.places.borrow().get(origin?.0.get() as usize - 1).cloned()
    }
}

impl lockstep_kernel::Machine for Machine<'_> {
    fn is_final(&self) -> bool {
        self.status.is_some()
    }

    fn step(&mut self) -> Result<RuleId, Stop> {
        self.stop.map_or_else(|| self.transition(), Err)
    }

    fn depth(&self) -> usize {
        self.depth
    }

    fn hand(&mut self) -> Option<Glimpse> {
        self.glimpse()
    }

    fn host(&mut self) -> &mut Host {
        &mut self.evaluator.context.host
    }

    fn place(&self) -> Option<Place> {
        self.place_of(self.origin)
    }

    fn call_stack(&self) -> Vec<CallSite> {
        Vec::new()
    }

    fn view(&self) -> StateView {
        self.state_in_words()
    }

    fn instance(&self) -> Option<String> {
        Some(Vec::from_iter(self.used.iter().map(|fit| self.filled_in(fit))).join("\n\n"))
    }

    fn why_stuck(&self) -> Option<String> {
        self.reason.clone()
    }

    fn conclude(&mut self) -> Result<Outcome, Stop> {
        self.outcome()
    }
}
