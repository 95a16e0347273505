//! The names of a machine's rules.

use crate::{Deviation, Profile, Side};

/// A rule's index in its language's table. Only names are stable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub u16);

/// One row of a language's table of rules.
#[derive(Debug)]
pub struct RuleInfo {
    /// The stable name, `construct/case`.
    pub name: &'static str,
    /// The side of a deviation that the rule stands for, if any.
    pub side: Option<(&'static Deviation, Side)>,
}

impl RuleInfo {
    /// Whether a run under `profile` can fire this rule.
    pub fn belongs_to(&self, profile: Profile) -> bool {
        self.side.is_none_or(|(deviation, side)| profile.allows(deviation, side))
    }
}

/// Declares a language's `Rule` enum, its table `Rule::TABLE`, and the `Stop` and `Fallible` whose
/// failures are by these rules. A rule that stands for one side of a deviation says so:
/// `RemainderReal = "remainder/real" if REMAINDER is Shipped,`.
#[macro_export]
macro_rules! rules {
    ($($variant:ident = $name:literal $(if $deviation:ident is $side:ident)?,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Rule {
            $($variant,)*
        }

        pub(crate) type Stop = $crate::Stop<Box<$crate::Failure<Rule>>>;
        pub(crate) type Fallible<T> = Result<T, Stop>;

        impl Rule {
            pub(crate) const TABLE: &[$crate::RuleInfo] = &[$($crate::RuleInfo {
                name: $name,
                side: $crate::rules!(@side $($deviation $side)?),
            },)*];

            pub(crate) fn name(self) -> &'static str {
                Self::TABLE[self as usize].name
            }

            /// The error of this rule.
            #[cold]
            pub(crate) fn failure(self, message: impl Into<String>) -> Stop {
                Stop::Failed(Box::new($crate::Failure { rule: self, message: message.into() }))
            }

            /// Fails by this rule.
            #[cold]
            pub(crate) fn fail<T>(self, message: impl Into<String>) -> Fallible<T> {
                Err(self.failure(message))
            }
        }

        impl From<Rule> for $crate::RuleId {
            fn from(rule: Rule) -> Self {
                Self(rule as u16)
            }
        }
    };
    (@side) => { None };
    (@side $deviation:ident $side:ident) => { Some((&$deviation, $crate::Side::$side)) };
}
