//! The one list of languages. Each is a cargo feature.

use std::path::Path;

use lockstep_kernel::Language;
#[cfg(feature = "krl")]
pub use lockstep_krl::Krl;
#[cfg(feature = "miniscript")]
pub use lockstep_miniscript::MiniScript;
#[cfg(feature = "rant")]
pub use lockstep_rant::Rant;
use lockstep_rules::FrontEnd;
#[cfg(feature = "sassy")]
pub use lockstep_sassy::Sassy;
#[cfg(feature = "wren")]
pub use lockstep_wren::Wren;

macro_rules! languages {
    ($($feature:literal => $language:ident,)*) => {
        /// Every language of this build, in the order of the book.
        pub static ALL: &[&dyn Language] = &[$(#[cfg(feature = $feature)] &$language,)*];

        /// The same, as their parts of the book see them.
        pub(crate) static FRONT_ENDS: &[&dyn FrontEnd] = &[$(#[cfg(feature = $feature)] &$language,)*];
    };
}

languages! {
    "sassy" => Sassy,
    "wren" => Wren,
    "miniscript" => MiniScript,
    "krl" => Krl,
    "rant" => Rant,
}

/// A name that is none of Lockstep's languages, or is that of one whose feature is off.
#[derive(Clone, Debug, thiserror::Error)]
#[error("there is no language `{0}`; there are {all}", all = Vec::from_iter(names()).join(", "))]
pub struct UnknownLanguage(String);

impl UnknownLanguage {
    /// The error for this name.
    pub fn new(name: &str) -> Self {
        Self(name.to_owned())
    }
}

/// The name of each.
pub fn names() -> impl Iterator<Item = &'static str> + Clone {
    ALL.iter().map(|language| language.name())
}

/// The language with this name.
pub fn named(name: &str) -> Result<&'static dyn Language, UnknownLanguage> {
    ALL.iter().copied().find(|it| it.name() == name).ok_or_else(|| UnknownLanguage::new(name))
}

/// The language whose own extension a file has.
pub fn of_file(path: &Path) -> Option<&'static dyn Language> {
    let extension = path.extension()?;
    ALL.iter().copied().find(|it| extension.eq_ignore_ascii_case(it.description().extension))
}
