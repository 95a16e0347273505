//! Why a rule could not go on.

use lockstep_kernel::Limit;

use crate::rule::Rule;

#[derive(Debug)]
pub(crate) enum Fault {
    /// The program is at fault. The rule that says so is the error's kind.
    Error(Box<(Rule, String)>),
    Limit(Limit),
    /// Lockstep is at fault.
    Stuck,
}

impl From<Limit> for Fault {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl Rule {
    /// The error that this rule raises.
    #[cold]
    pub(crate) fn fault(self, message: impl Into<String>) -> Fault {
        Fault::Error(Box::new((self, message.into())))
    }

    /// For a state that no rule fits. A property test shows that none is ever reached.
    pub(crate) fn stuck<T>() -> Result<T, Fault> {
        Err(Fault::Stuck)
    }

    pub(crate) fn fail<T>(self, message: impl Into<String>) -> Result<T, Fault> {
        Err(self.fault(message))
    }
}
