//! What the suite needs of each language, beyond its semantics.

use std::collections::HashMap;
use std::path::Path;
use std::sync::OnceLock;

use include_dir::{Dir, include_dir};
use lockstep_kernel::{Description, Language, ModFile};
use lockstep_workspace::languages::{self, UnknownLanguage};

use crate::generate::{self, Generators, Hosted};

/// An entry for each of [`languages::ALL`], in its order.
pub(crate) static LANGUAGES: &[Registered] = &[
    #[cfg(feature = "sassy")]
    Registered {
        language: &languages::Sassy,
        shorthand: Shorthand::Binding,
        showing: ("$shown: ", ";\n"),
        reading: ("", ""),
        generators: &generate::sassy::GENERATORS,
        hosted: None,
        cases: include_dir!("$CARGO_MANIFEST_DIR/cases/sassy"),
    },
    #[cfg(feature = "wren")]
    Registered {
        language: &languages::Wren,
        shorthand: Shorthand::Output,
        showing: ("System.print(", ")\n"),
        reading: ("", ""),
        generators: &generate::wren::GENERATORS,
        hosted: Some(&generate::wren::HOSTED),
        cases: include_dir!("$CARGO_MANIFEST_DIR/cases/wren"),
    },
    #[cfg(feature = "miniscript")]
    Registered {
        language: &languages::MiniScript,
        shorthand: Shorthand::Output,
        showing: ("print ", "\n"),
        reading: ("", ""),
        generators: &generate::miniscript::GENERATORS,
        hosted: Some(&generate::miniscript::HOSTED),
        cases: include_dir!("$CARGO_MANIFEST_DIR/cases/miniscript"),
    },
    #[cfg(feature = "krl")]
    Registered {
        language: &languages::Krl,
        shorthand: Shorthand::Binding,
        showing: ("shown = ", "\n"),
        reading: ("", ""),
        generators: &generate::krl::GENERATORS,
        hosted: None,
        cases: include_dir!("$CARGO_MANIFEST_DIR/cases/krl"),
    },
    #[cfg(feature = "rant")]
    Registered {
        language: &languages::Rant,
        shorthand: Shorthand::Output,
        showing: ("", ""),
        reading: ("<", ">"),
        generators: &generate::rant::GENERATORS,
        hosted: None,
        cases: include_dir!("$CARGO_MANIFEST_DIR/cases/rant"),
    },
];

/// The name of each host of each language.
pub(crate) fn all_hosts() -> impl Iterator<Item = &'static str> + Clone {
    LANGUAGES.iter().flat_map(|it| it.language.hosts()).map(|it| it.name)
}

/// What `//=> text` at the end of a line of a program expects.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shorthand {
    /// That the variable which the line begins with has that value.
    Binding,
    /// That line of output.
    Output,
}

/// A language, with what the suite needs to test it.
pub(crate) struct Registered {
    /// Its semantics.
    pub(crate) language: &'static dyn Language,
    pub(crate) shorthand: Shorthand,
    /// What goes before and after an expression, to make a program that shows its value.
    pub(crate) showing: (&'static str, &'static str),
    /// What goes before and after the name of a variable, to make an expression.
    reading: (&'static str, &'static str),
    pub(crate) generators: &'static Generators,
    /// What writes programs for one of its hosts.
    pub(crate) hosted: Option<&'static Hosted>,
    /// Its case files.
    pub(crate) cases: Dir<'static>,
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

impl Registered {
    /// The language with this name.
    pub(crate) fn named(name: &str) -> Result<&'static Self, UnknownLanguage> {
        LANGUAGES.iter().find(|it| it.name() == name).ok_or_else(|| UnknownLanguage::new(name))
    }

    /// The language of a file, going by its extension.
    pub(crate) fn of_file(path: &Path) -> Option<&'static Self> {
        Self::named(languages::of_file(path)?.name()).ok()
    }

    /// The key of a mod's script or of an asset, if the language has such.
    pub(crate) fn key_of(&self, file: ModFile<'_>) -> Option<String> {
        Some(self.language.mods()?.key_of(file))
    }

    /// The `label/name` of the asset that a file of a program is, if it is one.
    pub(crate) fn asset_at<'k>(&self, key: &'k str) -> Option<&'k str> {
        match self.language.mods()?.file_at(key)? {
            asset @ ModFile::Asset(name) if self.key_of(asset)? == key => Some(name),
            _ => None,
        }
    }

    /// Whether a file of a program belongs to a mod.
    pub(crate) fn is_in_mod(&self, key: &str) -> bool {
        let file = self.language.mods().and_then(|mods| mods.file_at(key));
        matches!(file, Some(ModFile::Script(..) | ModFile::Manifest(_)))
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
    pub(crate) fn description(&self) -> &'static Description {
        self.language.description()
    }

    /// Its name in the protocol.
    pub(crate) fn name(&self) -> &'static str {
        self.description().name
    }
}

impl std::fmt::Debug for Registered {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}

#[test]
fn every_language_has_an_entry() {
    assert!(LANGUAGES.iter().map(Registered::name).eq(languages::names()));
}
