//! The part of a machine's state that is the same in every language.

use std::cell::Cell;

use crate::{Deviation, Diagnostic, Limit, Limits, Profile, Random, Side, memory};

/// How to run a program.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Which side of each deviation to take.
    pub profile: Profile,
    /// When to give up.
    pub limits: Limits,
    /// The seed of random choices.
    pub seed: u64,
}

/// A run's options, output, diagnostics and source of randomness.
#[derive(Debug)]
pub struct Host {
    /// Which side of each deviation to take.
    pub profile: Profile,
    /// When to give up.
    pub limits: Limits,
    /// The source of random choices.
    pub random: Random,
    /// Whether someone looks at each state, so that no shortcut may show in one.
    pub is_traced: bool,
    pub(crate) output: String,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) warned: Vec<&'static str>,
    held_at_start: isize,
    labour: Cell<u64>,
}

impl Host {
    /// The host of a run that has not begun.
    pub fn new(options: &Options) -> Self {
        Self {
            profile: options.profile,
            limits: options.limits,
            random: Random::new(options.seed),
            is_traced: false,
            output: String::new(),
            diagnostics: Vec::new(),
            warned: Vec::new(),
            held_at_start: memory::held(),
            labour: Cell::new(0),
        }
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
}
