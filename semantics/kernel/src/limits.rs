//! The limits that keep a run, however hostile, within time and memory.

use crate::Diagnostic;

/// One of the things that a program can exhaust.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub enum Limit {
    /// Rules applied.
    Steps,
    /// Calls under way at once.
    Depth,
    /// Bytes held by values.
    Memory,
    /// Bytes printed.
    Output,
    /// Depth of a syntax tree, or of a value that is reported.
    Nesting,
}

impl Limit {
    /// The name of the diagnostic that reports it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Steps => "limit/steps",
            Self::Depth => "limit/depth",
            Self::Memory => "limit/memory",
            Self::Output => "limit/output",
            Self::Nesting => "limit/nesting",
        }
    }

    /// The error for going past `bound`.
    pub fn exceeded(self, bound: u64) -> Diagnostic {
        let (message, flag) = match self {
            Self::Steps => (format!("the run took more than {bound} steps"), "steps"),
            Self::Depth => (format!("more than {bound} calls are under way"), "depth"),
            Self::Memory => (format!("values would take more than {bound} bytes"), "memory"),
            Self::Output => (format!("the output is longer than {bound} bytes"), "output"),
            Self::Nesting => (format!("this is nested more than {bound} levels deep"), "nesting"),
        };
        Diagnostic::error(self.name(), message).with_help(format!("`--max-{flag}` sets the limit"))
    }
}

/// A bound for each [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// See [`Limit::Steps`].
    pub steps: u64,
    /// See [`Limit::Depth`].
    pub depth: usize,
    /// See [`Limit::Memory`].
    pub memory: usize,
    /// See [`Limit::Output`].
    pub output: usize,
    /// See [`Limit::Nesting`].
    pub nesting: usize,
}

impl Limits {
    /// The limits of a run that sets none.
    pub const DEFAULT: Self = Self {
        steps: 500_000_000,
        depth: 500_000,
        memory: 1 << 30,
        output: 1 << 26,
        nesting: 1000,
    };

    /// The error for going past one of these limits.
    pub fn exceeded(&self, limit: Limit) -> Diagnostic {
        limit.exceeded(match limit {
            Limit::Steps => self.steps,
            Limit::Depth => self.depth as u64,
            Limit::Memory => self.memory as u64,
            Limit::Output => self.output as u64,
            Limit::Nesting => self.nesting as u64,
        })
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// Runs `work`, on a fresh piece of stack if this one is nearly used up. Every recursion over a
/// tree or a value goes through here, so depth never overflows the host's stack.
#[inline]
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(96 << 10, 2 << 20, work)
}
