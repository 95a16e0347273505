//! The part of a machine's state that is the same in every language.

use std::cell::{Cell, RefCell};

use crate::effect::{Given, Operation, Outside, Refusal, Reply, Request};
use crate::{
    Db, Deviation, Diagnostic, Limit, Limits, Profile, Project, Random, Side, SourceFile, Sources,
    Stop, memory,
};

/// How to run a program.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Which side of each deviation to take.
    pub profile: Profile,
    /// When to give up.
    pub limits: Limits,
    /// The seed of random choices.
    pub seed: u64,
    /// Who reads what the run reports.
    pub audience: Audience,
}

/// Who reads what a run reports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Audience {
    /// A program that compares results.
    #[default]
    Harness,
    /// The author of the scripts, who also wants advice.
    Author,
}

/// A run's options, output, diagnostics, source of randomness and way to the outside.
pub struct Host {
    /// Which side of each deviation to take.
    pub profile: Profile,
    /// When to give up.
    pub limits: Limits,
    /// Who reads what the run reports.
    pub audience: Audience,
    /// The source of random choices.
    pub random: Random,
    /// Whether someone looks at each state, so that no shortcut may show in one.
    pub is_traced: bool,
    pub(crate) output: String,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) warned: Vec<&'static str>,
    held_at_start: isize,
    labour: Cell<u64>,
    pub(crate) effects: Box<RefCell<Effects>>,
}

/// Who answers a run's requests, and what has come of them.
#[derive(Default)]
pub(crate) struct Effects {
    pub(crate) outside: Option<Box<dyn Outside>>,
    pub(crate) refusal: Option<Refusal>,
    pub(crate) exit: Option<i32>,
    pub(crate) sources: Sources,
    /// The bytes that have gone to files and to standard error, which count as output.
    written: usize,
}

impl Host {
    /// The host of a run that has not begun.
    pub fn new(options: &Options) -> Self {
        Self {
            profile: options.profile,
            limits: options.limits,
            audience: options.audience,
            random: Random::new(options.seed),
            is_traced: false,
            output: String::new(),
            diagnostics: Vec::new(),
            warned: Vec::new(),
            held_at_start: memory::held(),
            labour: Cell::new(0),
            effects: Box::default(),
        }
    }

    /// The same for a language that makes requests. The project's files and its standard input
    /// answer them, unless [`crate::Run::connect`] says otherwise.
    pub fn in_project(db: &dyn Db, project: Project, entry: SourceFile, options: &Options) -> Self {
        let files = project.files(db).iter().map(|it| (it.path(db).as_str(), it.text(db)));
        let stdin = project.hosting(db).stdin.as_deref().unwrap_or_default();
        let mut host = Self::new(options);
        host.effects.get_mut().outside = Some(Box::new(Given::new(entry.path(db), files, stdin)));
        host
    }

    /// Has an effect. The text of a module that it reads is kept as by [`Self::add_source`].
    #[cold]
    pub fn ask(&self, mut request: Request) -> Result<Reply, Stop> {
        let effects = &mut *self.effects.borrow_mut();
        match &mut request {
            Request::WriteError(bytes) | Request::File(_, Operation::Write { bytes, .. }) => {
                effects.written = effects.written.saturating_add(bytes.len());
                if effects.written > self.limits.output {
                    return Err(Limit::Output.into());
                }
            }
            // No more is read than it takes to see that it does not fit.
            Request::File(_, Operation::Read { count, .. }) => {
                *count = (*count).min(self.limits.memory as u64);
            }
            Request::Exit(status) => effects.exit = Some(*status),
            _ => {}
        }
        let outside = effects.outside.as_mut().ok_or(Stop::Stuck)?;
        outside.show(&self.output);
        let reply = outside.answer(&request).map_err(|refusal| {
            effects.refusal = Some(refusal);
            Stop::Refused
        })?;
        match &reply {
            Reply::Bytes(bytes) => self.reserve::<u8>(bytes.len())?,
            Reply::Script { key, text } => drop(effects.sources.insert(key.clone(), text.clone())),
            _ => {}
        }
        Ok(reply)
    }

    /// Keeps a text that is compiled during the run, so that places with this key can be shown.
    pub fn add_source(&self, key: &str, text: &str) {
        self.effects.borrow_mut().sources.insert(key.to_owned(), text.to_owned());
    }

    /// Appends to the output.
    pub fn print(&mut self, text: &str) -> Result<(), Limit> {
        if self.output.len() + text.len() > self.limits.output {
            return Err(Limit::Output);
        }
        self.output.push_str(text);
        Ok(())
    }

    /// The bytes that values may still take.
    #[inline]
    pub fn room(&self) -> usize {
        let held = usize::try_from(memory::held().wrapping_sub(self.held_at_start)).unwrap_or(0);
        self.limits.memory.saturating_sub(held)
    }

    /// Checks that `count` more items of type `T` would fit. Call it before building a value whose
    /// size the program chose.
    #[inline]
    pub fn reserve<T>(&self, count: usize) -> Result<(), Limit> {
        if count.saturating_mul(size_of::<T>()) < self.room() { Ok(()) } else { Err(Limit::Memory) }
    }

    /// Counts work within a step that nothing else bounds. A run may do as much of it, in all, as
    /// it may take steps.
    #[inline]
    pub fn labour(&self, amount: usize) -> Result<(), Limit> {
        self.labour.update(|done| done.saturating_add(amount as u64));
        if self.labour.get() > self.limits.steps { Err(Limit::Steps) } else { Ok(()) }
    }

    /// Whether this run's profile allows that side of a deviation. It warns of nothing, so a rule
    /// that then finds the sides to differ calls [`crate::TakeSide::take_side`].
    #[inline]
    pub fn allows(&self, deviation: &Deviation, side: Side) -> bool {
        self.profile.allows(deviation, side)
    }

    /// Records a diagnostic. A deviation is recorded once.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if !diagnostic.is_error() && diagnostic.name.starts_with("deviation/") {
            if self.warned.contains(&diagnostic.name) {
                return;
            }
            self.warned.push(diagnostic.name);
        }
        self.diagnostics.push(diagnostic);
    }

    /// Records a warning, even if it is of a deviation that has been.
    pub fn advise(&mut self, warning: Diagnostic) {
        self.diagnostics.push(warning);
    }

    /// Takes back the last diagnostic, if it is superfluous.
    pub fn retract_if(&mut self, is_superfluous: impl FnOnce(&Diagnostic) -> bool) {
        self.diagnostics.pop_if(|it| is_superfluous(it));
    }
}
