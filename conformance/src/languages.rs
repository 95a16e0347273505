//! The one list of languages.

use std::path::Path;

use lockstep_kernel::{Description, Language};

use crate::case::{Case, Shorthand};
use crate::corpus::CorpusError;
use crate::generate::{self, Generator};

/// Every language, in the order of the book.
pub static LANGUAGES: &[Registered] = &[
    Registered {
        language: &lockstep_sassy::Sassy,
        shorthand: Shorthand::Binding,
        generators: generate::sassy::GENERATORS,
        foreign_suite: None,
    },
    Registered {
        language: &lockstep_wren::Wren,
        shorthand: Shorthand::Output,
        generators: generate::wren::GENERATORS,
        foreign_suite: Some(crate::expect_comments::read),
    },
    Registered {
        language: &lockstep_miniscript::MiniScript,
        shorthand: Shorthand::Output,
        generators: generate::miniscript::GENERATORS,
        foreign_suite: Some(crate::test_suite_txt::read),
    },
    Registered {
        language: &lockstep_krl::Krl,
        shorthand: Shorthand::Binding,
        generators: generate::krl::GENERATORS,
        foreign_suite: None,
    },
    Registered {
        language: &lockstep_rant::Rant,
        shorthand: Shorthand::Output,
        generators: generate::rant::GENERATORS,
        foreign_suite: None,
    },
];

/// Reads the cases of a file in the format of a language's own test suite, if it is one. The path
/// comes first, then the name that its cases go by, which is that path from the suite's root.
pub(crate) type ForeignSuite = fn(&Path, &str) -> Result<Vec<Case>, CorpusError>;

/// A language, with what the suite needs to test it.
pub struct Registered {
    /// Its semantics.
    pub language: &'static dyn Language,
    pub(crate) shorthand: Shorthand,
    pub(crate) generators: &'static [Generator],
    pub(crate) foreign_suite: Option<ForeignSuite>,
}

/// A name that is none of Lockstep's languages.
#[derive(Debug, thiserror::Error)]
#[error("there is no language `{0}`; there are {all}", all = all_names())]
pub struct UnknownLanguage(String);

fn all_names() -> String {
    LANGUAGES.iter().map(Registered::name).collect::<Vec<_>>().join(", ")
}

impl Registered {
    /// The language with this name.
    pub fn named(name: &str) -> Result<&'static Self, UnknownLanguage> {
        LANGUAGES
            .iter()
            .find(|it| it.name() == name)
            .ok_or_else(|| UnknownLanguage(name.to_owned()))
    }

    /// The language of a file, going by its extension.
    pub fn of_file(path: &Path) -> Option<&'static Self> {
        let extension = path.extension()?;
        LANGUAGES.iter().find(|it| extension.eq_ignore_ascii_case(it.description().extension))
    }

    /// Its names and tables.
    pub fn description(&self) -> &'static Description {
        self.language.description()
    }

    /// Its name in the protocol.
    pub fn name(&self) -> &'static str {
        self.description().name
    }
}

impl std::fmt::Debug for Registered {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}
