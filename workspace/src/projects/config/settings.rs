//! What a `lockstep.toml` says.

use std::path::{Path, PathBuf};

use lockstep_kernel::format::{Indentation, Style};
use lockstep_kernel::{HostChoice, Language, Levels, Lint, MAP_ORDER, Profile};
use strum::VariantNames;

use super::game::Game;
use crate::languages;
use crate::projects::patterns::Patterns;

/// The settings for a file. Without a `lockstep.toml` they are the defaults.
#[derive(Debug, Default)]
pub struct Config {
    /// The folder of the `lockstep.toml`.
    pub(crate) folder: Option<PathBuf>,
    /// The profile, unless it is left to each command.
    pub profile: Option<Profile>,
    /// The levels of findings.
    pub levels: Levels,
    /// The mods, and what they work on.
    pub game: Game,
    pub(in crate::projects) exclude: Patterns,
    pub(super) width: Option<u16>,
    pub(super) indent: Option<u8>,
    pub(super) indentation: Option<Indentation>,
    /// Further extensions, in lower case and without their dot.
    pub(super) extensions: Vec<(String, &'static dyn Language)>,
    pub(super) hosts: Vec<(HostChoice, &'static dyn Language)>,
    /// The real folders in which imports are looked for.
    pub(super) search_path: Vec<(PathBuf, &'static dyn Language)>,
    /// The real files that declare what the user's own host defines.
    pub(super) declarations: Vec<(PathBuf, &'static dyn Language)>,
}

impl Config {
    /// The language that a file's extension stands for.
    pub fn language_of(&self, path: &Path) -> Option<&'static dyn Language> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let has =
            |extension: &str| name.strip_suffix(extension).is_some_and(|it| it.ends_with('.'));
        let own = self.extensions.iter().filter(|it| has(&it.0)).max_by_key(|it| it.0.len());
        own.map(|(_, language)| *language).or_else(|| languages::of_file(path))
    }

    /// Every extension that stands for a language.
    pub(crate) fn all_extensions(&self) -> Vec<String> {
        let usual = languages::ALL.iter().map(|it| it.description().extension.to_owned());
        usual.chain(self.extensions.iter().map(|(extension, _)| extension.clone())).collect()
    }

    /// Whether `exclude` matches a path.
    pub fn excludes(&self, path: &Path) -> bool {
        self.exclude.matches(path)
    }

    /// The host that it names for a language.
    pub fn host(&self, language: &dyn Language) -> HostChoice {
        self.hosts.iter().find(|(_, it)| *it == language).map(|it| it.0).unwrap_or_default()
    }

    pub(crate) fn search_path(&self, language: &dyn Language) -> Vec<PathBuf> {
        paths_of(&self.search_path, language)
    }

    pub(crate) fn declarations(&self, language: &dyn Language) -> Vec<PathBuf> {
        paths_of(&self.declarations, language)
    }

    /// A style with what `[format]` says instead.
    pub(crate) fn restyle(&self, style: Style) -> Style {
        Style {
            width: self.width.map_or(style.width, usize::from),
            indent: self.indent.or(style.indent),
            indentation: self.indentation.or(style.indentation),
            // A tab that indents is one level wide.
            tab_width: self.indent.or(style.tab_width),
            ..style
        }
    }
}

fn paths_of(all: &[(PathBuf, &dyn Language)], language: &dyn Language) -> Vec<PathBuf> {
    all.iter().filter(|(_, it)| *it == language).map(|(path, _)| path.clone()).collect()
}

/// The keys of the top level, apart from the languages.
pub(super) const TOP_KEYS: [&str; 4] = ["profile", "exclude", "format", "lints"];
pub(super) const FORMAT_KEYS: [&str; 3] = ["width", "indent-width", "indent-style"];
pub(super) const LANGUAGE_KEYS: [&str; 4] = ["extensions", "path", "host", "declarations"];
/// The further keys of a language that has mods.
pub(super) const GAME_KEYS: [&str; 5] = ["mods", "assets", "defaults", "rulesets", "installed"];
pub(super) const INDENT_STYLES: [(&str, Indentation); 2] =
    [("space", Indentation::Spaces), ("tab", Indentation::Tabs)];
pub(super) const MAX_INDENT: u8 = 16;

/// The findings that have a level. A file with a syntax error cannot be read, whatever is said of
/// that, and a run's errors have happened.
pub(super) fn lint_names() -> Vec<&'static str> {
    let of_language = |language: &&dyn Language| {
        let description = language.description();
        let deviations = description.deviations.iter().map(|it| it.name);
        deviations.chain(description.diagnostics.iter().copied()).chain(language.foreseen_rules())
    };
    let shared = Lint::VARIANTS.iter().copied().chain([MAP_ORDER]);
    let mut names = Vec::from_iter(languages::ALL.iter().flat_map(of_language).chain(shared));
    names.retain(|name| !is_syntax_error(name));
    names.sort_unstable();
    names.dedup();
    names
}

pub(super) fn is_syntax_error(name: &str) -> bool {
    matches!(name.split_once('/'), Some(("syntax" | "erratum", _)))
}
