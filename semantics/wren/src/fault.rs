//! Why a rule could not give a value.

use lockstep_kernel::Limit;

use crate::rule::Rule;

pub(crate) type Fallible<T> = Result<T, Box<Fault>>;

#[derive(Debug)]
pub(crate) enum Fault {
    /// The running fiber aborts. A program can catch the message, so its words are specified.
    Abort { rule: Rule, message: String },
    /// The run ends, and nothing can catch that.
    Limit(Limit),
}

/// Aborts the running fiber by `rule`.
#[cold]
pub(crate) fn abort<T>(rule: Rule, message: impl Into<String>) -> Fallible<T> {
    Err(Box::new(Fault::Abort { rule, message: message.into() }))
}

impl From<Limit> for Box<Fault> {
    #[cold]
    fn from(limit: Limit) -> Self {
        Self::new(Fault::Limit(limit))
    }
}
