//! Profiles, and the deviations that they choose a side of.

use serde::{Deserialize, Serialize};

/// Whose word counts where a manual and the real implementation disagree.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Serialize,
    Deserialize,
    strum::Display,
    strum::EnumString,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Profile {
    /// Lockstep's ruling: the manual, except where real programs rely on what shipped.
    #[default]
    Reference,
    /// What the manual says.
    Documented,
    /// What the real implementation does, bugs included.
    Shipped,
}

/// One of the two behaviours of a deviation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The manual's.
    Manual,
    /// The real implementation's.
    Shipped,
}

/// What the `reference` profile takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Ruling {
    /// The manual's side.
    Manual,
    /// The real implementation's side.
    Shipped,
    /// Either spelling.
    Both,
}

/// One place where a manual and the real implementation disagree.
#[derive(Debug, PartialEq, Eq)]
pub struct Deviation {
    /// Its stable name, which begins with `deviation/`.
    pub name: &'static str,
    /// What `reference` takes.
    pub ruling: Ruling,
    /// What the real implementation does: the warning for a run that takes the manual's side.
    pub shipped: &'static str,
}

impl Profile {
    /// Every profile.
    pub const ALL: &'static [Self] = &[Self::Reference, Self::Documented, Self::Shipped];

    /// Whether this profile allows that side of a deviation.
    #[doc(hidden)]
    #[inline]
    pub fn allows(self, deviation: &Deviation, side: Side) -> bool {
        match (self, deviation.ruling) {
            (Self::Reference, Ruling::Both) => true,
            (Self::Documented, _) | (Self::Reference, Ruling::Manual) => side == Side::Manual,
            (Self::Shipped, _) | (Self::Reference, Ruling::Shipped) => side == Side::Shipped,
        }
    }
}

/// Declares a language's deviations, each as a `static`, and the table `ALL` of them.
#[macro_export]
macro_rules! deviations {
    ($($constant:ident = $name:literal, $ruling:ident, $shipped:literal;)*) => {
        $(pub(crate) static $constant: $crate::Deviation = $crate::Deviation {
            name: $name,
            ruling: $crate::Ruling::$ruling,
            shipped: $shipped,
        };)*

        pub(crate) static ALL: &[&$crate::Deviation] = &[$(&$constant),*];
    };
}
