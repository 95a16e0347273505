//! What a program uses. Features are computed from its text and from a run, and never written down.

mod syntax;

use smol_str::SmolStr;

pub use syntax::syntax_features;

/// One thing that a program uses.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Feature {
    /// What sort of thing.
    pub kind: FeatureKind,
    /// Its name in reports and in `--skip`.
    pub name: SmolStr,
}

/// The sorts of feature. Of two that always come together, the earlier says more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum FeatureKind {
    /// A deviation that was met.
    Deviation,
    /// Behaviour that is specified only because the real implementation happens to have it.
    Quirk,
    /// A builtin that was called, by its own name.
    Builtin,
    /// The name of a builtin in the text, whatever it means there.
    Word,
    /// A keyword, an operator or a punctuation mark, as it is written.
    Token,
    /// A way to write a literal.
    Literal,
    /// A rule that fired, or the static error that was found.
    Rule,
    /// A kind of syntax node, or of a token that has many spellings.
    Syntax,
}

impl Feature {
    /// The feature with this name.
    pub fn new(kind: FeatureKind, name: impl Into<SmolStr>) -> Self {
        Self { kind, name: name.into() }
    }
}

/// Declares a language's `Quirk` enum and the table `Quirk::ALL` of its names, which begin with
/// `quirk/`.
#[macro_export]
macro_rules! quirks {
    ($($variant:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Quirk {
            $($variant,)*
        }

        impl Quirk {
            pub(crate) const ALL: &[&str] = &[$($name,)*];

            pub(crate) fn name(self) -> &'static str {
                Self::ALL[self as usize]
            }

            /// Notes that the run meets this quirk, if it does. Only an observed run asks.
            #[inline]
            pub(crate) fn note_if(self, is_met: impl FnOnce() -> bool) {
                $crate::note::quirk(|| is_met().then(|| self.name()));
            }
        }
    };
}
