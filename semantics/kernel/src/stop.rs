//! Why a step gave no next state.

use std::convert::Infallible;

use crate::Limit;

/// Why a rule could not finish. Within a machine, `F` is a boxed [`Failure`]. A machine makes a
/// state of each failure, so none is left in what a step gives to the driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop<F = Infallible> {
    /// The program is at fault. Only this can be caught.
    Failed(F),
    /// The run has gone past a limit.
    Exceeded(Limit),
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
    /// Gives a failure to `handler`, and passes on what nothing may catch.
    #[inline]
    pub fn catch<T>(self, handler: impl FnOnce(F) -> T) -> Result<T, Stop> {
        match self {
            Self::Failed(failure) => Ok(handler(failure)),
            Self::Exceeded(limit) => Err(Stop::Exceeded(limit)),
            Self::Stuck => Err(Stop::Stuck),
        }
    }
}

impl<F> From<Limit> for Stop<F> {
    #[inline]
    fn from(limit: Limit) -> Self {
        Self::Exceeded(limit)
    }
}

// Every rule returns one of these.
const _: () = assert!(size_of::<Result<u8, Stop<Box<Failure<u8>>>>>() <= 2 * size_of::<usize>());
