//! The interface of a small-step machine, and the driver that runs one within its limits.

use serde::Serialize;

use crate::effect::{Outside, REFUSED};
use crate::{
    CallSite, Deviation, Diagnostic, Glimpse, Host, Limit, Outcome, Place, Random, RuleId, Status,
    Stop,
};

/// The name of the error for a state that no rule fits, which is always a bug in Lockstep.
pub const STUCK: &str = "machine/stuck";

/// A state, in words, for traces. Long values and deep continuations are abbreviated.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct StateView {
    /// What the machine is about to do, or the value in hand.
    pub control: String,
    /// The variables in scope.
    pub environment: Vec<(String, String)>,
    /// The mutable cells that they reach.
    pub store: Vec<(String, String)>,
    /// What waits for the result, innermost first.
    pub continuation: Vec<String>,
}

impl StateView {
    /// No part of a view lists more entries than this.
    pub const MAX_ENTRIES: usize = 40;
    /// No value in a view is much longer than this many characters.
    pub const MAX_VALUE: usize = 80;

    /// A piece of source on one line, cut short.
    pub fn excerpt(source: &str) -> String {
        let start = &source[..source.floor_char_boundary(Self::MAX_VALUE)];
        let ellipsis = if start.len() < source.len() { "…" } else { "" };
        start.split_whitespace().collect::<Vec<_>>().join(" ") + ellipsis
    }
}

/// A language's small-step machine.
pub trait Machine {
    /// Whether no rule applies any more: the program finished or failed.
    fn is_final(&self) -> bool;

    /// Applies exactly one rule to a state that is not final. No rule calls `step`.
    fn step(&mut self) -> Result<RuleId, Stop>;

    /// Makes the [`crate::note`]s for the step to come that are too frequent for the step itself to
    /// test for an observer. Only an observed run calls it.
    fn note_next_step(&self) {}

    /// Hears that a rule takes the real implementation's side, where the manual's differs.
    #[inline]
    fn note_shipped_side(&mut self, _: &Deviation) {}

    /// The `label/name` of the asset that it is making or patching.
    fn asset(&self) -> Option<String> {
        None
    }

    /// The number of calls under way.
    fn depth(&self) -> usize;

    /// The value in hand, if there is one.
    fn hand(&mut self) -> Option<Glimpse>;

    /// The language-independent part of the state.
    fn host(&mut self) -> &mut Host;

    /// The construct that the last rule acted on.
    fn place(&self) -> Option<Place>;

    /// The calls under way, innermost first; [`crate::Diagnostic::MAX_STACK`] are enough.
    fn call_stack(&self) -> Vec<CallSite>;

    /// The state in words.
    fn view(&self) -> StateView;

    /// The last rule with its metavariables filled in, if the rules are those of the book.
    fn instance(&self) -> Option<String> {
        None
    }

    /// What more it can say of a state that is stuck.
    fn why_stuck(&self) -> Option<String> {
        None
    }

    /// The status, results and error of a final state. The driver adds what the host holds.
    fn conclude(&mut self) -> Result<Outcome, Stop>;
}

/// Whether a run has more to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// It has, and can be resumed.
    Paused,
    /// It finished, failed, met a limit or is stuck.
    Ended,
}

/// A run in any language, which can be paused, looked at and resumed.
pub trait Run {
    /// Takes up to `steps` steps.
    fn advance(&mut self, steps: u64) -> Progress;

    /// Takes up to `steps` steps, telling `observer` each rule that fires.
    fn observe(&mut self, steps: u64, observer: &mut dyn FnMut(RuleId)) -> Progress;

    /// The construct that the last rule acted on.
    fn place(&self) -> Option<Place>;

    /// The calls under way, innermost first.
    fn call_stack(&self) -> Vec<CallSite>;

    /// From now on, this answers its requests.
    fn connect(&mut self, outside: Box<dyn Outside>);

    /// The text that it has compiled under this key while running.
    fn source(&mut self, key: &str) -> Option<&str>;

    /// From now on, keeps all that the spec has in a state, even what no program can read any more.
    fn begin_trace(&mut self);

    /// The state in words.
    fn view(&self) -> StateView;

    /// See [`Machine::instance`].
    fn instance(&self) -> Option<String>;

    /// See [`Machine::asset`].
    fn asset(&self) -> Option<String>;

    /// The steps that it has taken.
    fn steps(&mut self) -> u64;

    /// The number of calls under way.
    fn depth(&self) -> usize;

    /// See [`Machine::hand`].
    fn hand(&mut self) -> Option<Glimpse>;

    /// What has been printed so far.
    fn output(&mut self) -> &str;

    /// The source of its random choices.
    fn random(&mut self) -> &mut Random;

    /// Runs to the end.
    fn finish(&mut self) -> Outcome;
}

/// Drives a [`Machine`], counting its steps, depth and memory.
pub struct Driver<M> {
    machine: M,
    fuel: u64,
    stopped: Option<Stop>,
}

impl<M: Machine> Driver<M> {
    /// Memory is checked this often, since a rule that builds a large value reserves it first.
    const STEPS_PER_MEMORY_CHECK: u64 = 64;

    /// A run that starts in this state.
    pub fn new(mut machine: M) -> Self {
        Self { fuel: machine.host().limits.steps, machine, stopped: None }
    }

    /// The machine, for a language that reports more than an [`Outcome`].
    pub fn machine(&mut self) -> &mut M {
        &mut self.machine
    }

    #[inline]
    fn drive(&mut self, steps: u64, before: impl Fn(&M), after: impl FnMut(RuleId)) -> Progress {
        if self.stopped.is_none() {
            self.stopped = self.try_drive(steps, before, after).err();
        }
        if self.stopped.is_some() || self.machine.is_final() {
            Progress::Ended
        } else {
            Progress::Paused
        }
    }

    #[inline]
    fn try_drive(
        &mut self,
        steps: u64,
        before: impl Fn(&M),
        mut after: impl FnMut(RuleId),
    ) -> Result<(), Stop> {
        let max_depth = self.machine.host().limits.depth;
        let pause_at = self.fuel.saturating_sub(steps);
        while self.fuel > pause_at && !self.machine.is_final() {
            before(&self.machine);
            after(self.machine.step()?);
            self.fuel -= 1;
            if self.machine.depth() > max_depth {
                return Err(Limit::Depth.into());
            }
            if self.fuel.is_multiple_of(Self::STEPS_PER_MEMORY_CHECK) {
                self.machine.host().reserve::<u8>(0)?;
            }
        }
        if self.fuel == 0 && !self.machine.is_final() { Err(Limit::Steps.into()) } else { Ok(()) }
    }
}

impl<M: Machine> Run for Driver<M> {
    fn advance(&mut self, steps: u64) -> Progress {
        self.drive(steps, |_| (), |_| ())
    }

    fn observe(&mut self, steps: u64, observer: &mut dyn FnMut(RuleId)) -> Progress {
        self.drive(steps, M::note_next_step, observer)
    }

    fn place(&self) -> Option<Place> {
        self.machine.place()
    }

    fn call_stack(&self) -> Vec<CallSite> {
        self.machine.call_stack()
    }

    fn connect(&mut self, outside: Box<dyn Outside>) {
        self.machine.host().effects.get_mut().outside = Some(outside);
    }

    fn source(&mut self, key: &str) -> Option<&str> {
        self.machine.host().effects.get_mut().sources.get(key).map(String::as_str)
    }

    fn begin_trace(&mut self) {
        self.machine.host().is_traced = true;
    }

    fn view(&self) -> StateView {
        self.machine.view()
    }

    fn instance(&self) -> Option<String> {
        self.machine.instance()
    }

    fn asset(&self) -> Option<String> {
        self.machine.asset()
    }

    fn steps(&mut self) -> u64 {
        self.machine.host().limits.steps - self.fuel
    }

    fn depth(&self) -> usize {
        self.machine.depth()
    }

    fn hand(&mut self) -> Option<Glimpse> {
        self.machine.hand()
    }

    fn output(&mut self) -> &str {
        &self.machine.host().output
    }

    fn random(&mut self) -> &mut Random {
        &mut self.machine.host().random
    }

    fn finish(&mut self) -> Outcome {
        self.advance(u64::MAX);
        let machine = &mut self.machine;
        let concluded = self.stopped.map_or_else(|| machine.conclude(), Err);
        let mut outcome = concluded.unwrap_or_else(|stop| {
            let (status, error) = match stop {
                Stop::Exceeded(limit) => (Status::Limit, machine.host().limits.exceeded(limit)),
                Stop::Refused if let Some(it) = machine.host().effects.get_mut().refusal.take() => {
                    (Status::Unsupported, Diagnostic::error(REFUSED, it.message).with_help(it.help))
                }
                Stop::Refused | Stop::Stuck => {
                    let bare = || "no rule applies; this is a bug in Lockstep".to_owned();
                    let message = machine.why_stuck().unwrap_or_else(bare);
                    (Status::RuntimeError, Diagnostic::error(STUCK, message))
                }
            };
            Outcome::failed(status, error.at(machine.place()).with_stack(machine.call_stack()))
        });
        let host = machine.host();
        outcome.is_random = host.random.is_used();
        let effects = host.effects.get_mut();
        (outcome.exit, outcome.sources) = (effects.exit, std::mem::take(&mut effects.sources));
        outcome.output.insert_str(0, &std::mem::take(&mut host.output));
        outcome.diagnostics.splice(0..0, host.diagnostics.drain(..));
        outcome
    }
}
