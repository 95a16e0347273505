//! The one list of languages.

use std::collections::HashMap;
use std::path::Path;
use std::sync::OnceLock;

use lockstep_kernel::{Description, Language};

use crate::generate::{self, Generators};

/// Every language, in the order of the book.
pub static LANGUAGES: &[Registered] = &ALL;

static ALL: [Registered; 5] = [
    Registered {
        language: &lockstep_sassy::Sassy,
        shorthand: Shorthand::Binding,
        showing: ("$shown: ", ";\n"),
        reading: ("", ""),
        generators: &generate::sassy::GENERATORS,
    },
    Registered {
        language: &lockstep_wren::Wren,
        shorthand: Shorthand::Output,
        showing: ("System.print(", ")\n"),
        reading: ("", ""),
        generators: &generate::wren::GENERATORS,
    },
    Registered {
        language: &lockstep_miniscript::MiniScript,
        shorthand: Shorthand::Output,
        showing: ("print ", "\n"),
        reading: ("", ""),
        generators: &generate::miniscript::GENERATORS,
    },
    Registered {
        language: &lockstep_krl::Krl,
        shorthand: Shorthand::Binding,
        showing: ("shown = ", "\n"),
        reading: ("", ""),
        generators: &generate::krl::GENERATORS,
    },
    Registered {
        language: &lockstep_rant::Rant,
        shorthand: Shorthand::Output,
        showing: ("", ""),
        reading: ("<", ">"),
        generators: &generate::rant::GENERATORS,
    },
];

/// What `//=> text` at the end of a line of a program expects.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shorthand {
    /// That the variable which the line begins with has that value.
    Binding,
    /// That line of output.
    Output,
}

/// A language, with what the suite needs to test it.
pub struct Registered {
    /// Its semantics.
    pub language: &'static dyn Language,
    pub(crate) shorthand: Shorthand,
    /// What goes before and after an expression, to make a program that shows its value.
    pub(crate) showing: (&'static str, &'static str),
    /// What goes before and after the name of a variable, to make an expression.
    reading: (&'static str, &'static str),
    pub(crate) generators: &'static Generators,
}

/// A value for each language, which is made when it is first needed.
pub(crate) struct PerLanguage<T>(OnceLock<HashMap<&'static str, OnceLock<T>>>);

impl<T> PerLanguage<T> {
    pub(crate) const fn new() -> Self {
        Self(OnceLock::new())
    }

    pub(crate) fn get_or_init(&self, language: &Registered, make: impl FnOnce() -> T) -> &T {
        let empty = || LANGUAGES.iter().map(|it| (it.name(), OnceLock::new())).collect();
        self.0.get_or_init(empty)[language.name()].get_or_init(make)
    }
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

    /// A program that shows the value of an expression.
    pub(crate) fn showing(&self, expression: &str) -> String {
        [self.showing.0, expression, self.showing.1].concat()
    }

    /// The same for a variable.
    pub(crate) fn showing_variable(&self, name: &str) -> String {
        self.showing(&[self.reading.0, name, self.reading.1].concat())
    }

    /// Whether a file of a program is a script, and not data.
    pub(crate) fn is_script(&self, path: &str) -> bool {
        Self::of_file(Path::new(path)).is_some_and(|it| it.name() == self.name())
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
