//! Why a step gave no next state.

use std::convert::Infallible;

use crate::Limit;

/// Why a rule could not finish. Within a machine, `F` is a [`Failure`] and the whole is boxed, so
/// that a result is no wider than its value. A machine makes a state of each failure, so none is
/// left in what a step gives to the driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop<F = Infallible> {
    /// The program is at fault. Only this can be caught.
    Failed(F),
    /// The run has gone past a limit.
    Exceeded(Limit),
    /// The program has asked for an effect that is not allowed. Its [`crate::Host`] knows which.
    Refused,
    /// No rule fits the state, so Lockstep is at fault.
    Stuck,
}

/// An error that a program has made.
#[derive(Debug)]
pub struct Failure<R> {
    /// The rule that says so, which is the error's kind.
    pub rule: R,
    /// What went wrong.
    pub message: String,
}

impl<F> Stop<F> {
    /// For a state that no rule fits.
    #[cold]
    #[inline(never)]
    pub fn stuck() -> Box<Self> {
        Box::new(Self::Stuck)
    }

    /// Whether the program is at fault.
    pub fn is_failure(&self) -> bool {
        matches!(self, Self::Failed(_))
    }

    /// Gives a failure to `handler`, and passes on what nothing may catch.
    #[cold]
    pub fn catch<T>(self, handler: impl FnOnce(F) -> T) -> Result<T, Stop> {
        match self {
            Self::Failed(failure) => Ok(handler(failure)),
            Self::Exceeded(limit) => Err(Stop::Exceeded(limit)),
            Self::Refused => Err(Stop::Refused),
            Self::Stuck => Err(Stop::Stuck),
        }
    }
}

impl Stop {
    /// The same, where a failure could have been.
    #[cold]
    pub fn widen<F>(self) -> Stop<F> {
        match self {
            Self::Exceeded(limit) => Stop::Exceeded(limit),
            Self::Refused => Stop::Refused,
            Self::Stuck => Stop::Stuck,
        }
    }
}

impl<F> From<Limit> for Stop<F> {
    #[inline]
    fn from(limit: Limit) -> Self {
        Self::Exceeded(limit)
    }
}

impl<F> From<Limit> for Box<Stop<F>> {
    #[cold]
    fn from(limit: Limit) -> Self {
        Self::new(Stop::Exceeded(limit))
    }
}
