//! Text to settings. Whatever is not known is an error, with the nearest thing that is.

use std::ops::Range;
use std::path::{Path, PathBuf};

use lockstep_kernel::{HostChoice, Language, Level, Position, Profile, TextSize, closest};
use strum::VariantNames;
use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use super::settings::{
    Config, FORMAT_KEYS, GAME_KEYS, INDENT_STYLES, LANGUAGE_KEYS, MAX_INDENT, TOP_KEYS,
    is_syntax_error, lint_names,
};
use crate::languages;
use crate::paths::{absolute, from_here, real};
use crate::projects::disk::Disk;
use crate::projects::patterns::{Pattern, Patterns, matching};
use crate::projects::problem::{ConfigError, Warning};

/// No error lists more of the right words than this.
const MAX_LISTED: usize = 12;

type Key<'t> = Spanned<DeString<'t>>;
type Value<'t> = Spanned<DeValue<'t>>;

/// Reads the file `path`, which is in `folder`.
pub(super) fn read(disk: &Disk, folder: &Path, path: &Path) -> Result<Config, ConfigError> {
    let file = disk.read(path).map_err(|error| ConfigError {
        path: error.path,
        at: None,
        cause: error.cause.to_string(),
    })?;
    let (text, config) =
        (&file.text, Config { folder: Some(folder.to_owned()), ..Config::default() });
    let mut reader = Reader { disk, folder, path, text, config };
    let table = DeTable::parse(text).map_err(|error| {
        let span = error.span().unwrap_or_default();
        let hint = text.get(span.start..).and_then(|rest| rest.lines().next()).and_then(|line| {
            line.contains(['“', '”', '‘', '’']).then_some("; this line has a curly quote")
        });
        reader.error(
            span,
            format!("this is not TOML: {}{}", error.message(), hint.unwrap_or_default()),
        )
    })?;
    reader.top_level(table.get_ref())?;
    Ok(reader.config)
}

struct Reader<'a> {
    disk: &'a Disk,
    folder: &'a Path,
    path: &'a Path,
    text: &'a str,
    config: Config,
}

impl Reader<'_> {
    fn top_level(&mut self, table: &DeTable<'_>) -> Result<(), ConfigError> {
        for (key, value) in table {
            match (&**key.get_ref(), languages::named(key.get_ref())) {
                ("profile", _) => {
                    let names = Vec::from_iter(Profile::ALL.iter().map(Profile::to_string));
                    let names = Vec::from_iter(names.iter().map(String::as_str));
                    self.config.profile =
                        Some(Profile::ALL[self.choice(value, "profile", &names)?]);
                }
                ("exclude", _) => self.exclude(value)?,
                ("format", _) => self.format(self.table(value)?)?,
                ("lints", _) => self.lints(self.table(value)?)?,
                (_, Ok(language)) => self.language(language, self.table(value)?)?,
                _ => {
                    let known = Vec::from_iter(TOP_KEYS.into_iter().chain(languages::names()));
                    return Err(self.unknown_key(key, &known));
                }
            }
        }
        Ok(())
    }

    fn exclude(&mut self, value: &Value<'_>) -> Result<(), ConfigError> {
        let pattern =
            |(span, text): (_, &str)| text.parse().map_err(|cause| self.error(span, cause));
        let patterns = self.strings(value)?.into_iter().map(pattern);
        self.config.exclude =
            Patterns::new(self.folder, &patterns.collect::<Result<Vec<Pattern>, _>>()?);
        Ok(())
    }

    fn format(&mut self, table: &DeTable<'_>) -> Result<(), ConfigError> {
        for (key, value) in table {
            match &**key.get_ref() {
                "width" => self.config.width = Some(self.number(value, u16::MAX)?),
                "indent-width" => self.config.indent = Some(self.number(value, MAX_INDENT)?),
                "indent-style" => {
                    let index = self.choice(value, "style", &INDENT_STYLES.map(|it| it.0))?;
                    self.config.indentation = Some(INDENT_STYLES[index].1);
                }
                _ => return Err(self.unknown_key(key, &FORMAT_KEYS)),
            }
        }
        Ok(())
    }

    fn lints(&mut self, table: &DeTable<'_>) -> Result<(), ConfigError> {
        let names = lint_names();
        let level = |(key, value): (&Key<'_>, &Value<'_>)| {
            let written = &**key.get_ref();
            let Some(name) = names.iter().find(|it| **it == written) else {
                return Err(match is_syntax_error(written) {
                    true => self.error(
                        key.span(),
                        format!("`{written}` is a syntax error, which has no level"),
                    ),
                    false => self.unknown(key.span(), "lint", written, &names),
                });
            };
            let levels = <Level as strum::VariantArray>::VARIANTS;
            Ok((*name, levels[self.choice(value, "level", <Level as VariantNames>::VARIANTS)?]))
        };
        self.config.levels = table.iter().map(level).collect::<Result<_, _>>()?;
        Ok(())
    }

    fn language(
        &mut self,
        language: &'static dyn Language,
        table: &DeTable<'_>,
    ) -> Result<(), ConfigError> {
        for (key, value) in table {
            match &**key.get_ref() {
                "extensions" => {
                    for (span, text) in self.strings(value)? {
                        self.extension(language, span, text)?;
                    }
                }
                "path" => {
                    for (span, text) in self.strings(value)? {
                        self.search_folder(language, span, text);
                    }
                }
                "declarations" => {
                    for (span, text) in self.strings(value)? {
                        self.declarations(language, span, text)?;
                    }
                }
                "host" => {
                    let host = HostChoice::named(self.string(value)?, language.hosts());
                    let host = host.map_err(|it| self.error(value.span(), it.to_string()))?;
                    self.config.hosts.push((host, language));
                }
                _ if language.mods().is_some() => self.game(key, value)?,
                _ => return Err(self.unknown_key(key, &LANGUAGE_KEYS)),
            }
        }
        Ok(())
    }

    /// Only the commands that read these paths mind if one is missing: not everyone has a dump.
    fn game(&mut self, key: &Key<'_>, value: &Value<'_>) -> Result<(), ConfigError> {
        match &**key.get_ref() {
            "mods" => {
                let paths = self.strings(value)?.into_iter().map(|(_, it)| self.path_to(it));
                self.config.game.mods = paths.collect();
            }
            "assets" => self.config.game.assets = Some(self.path_to(self.string(value)?)),
            "defaults" => self.config.game.defaults = Some(self.path_to(self.string(value)?)),
            "rulesets" => {
                for (name, label) in self.table(value)? {
                    let ruleset = (name.to_string(), self.string(label)?.to_owned());
                    self.config.game.rulesets.push(ruleset);
                }
            }
            "installed" => {
                let ids = self.strings(value)?.into_iter().map(|(_, it)| it.to_owned());
                self.config.game.installed = ids.collect();
            }
            _ => return Err(self.unknown_key(key, &[&LANGUAGE_KEYS[..], &GAME_KEYS].concat())),
        }
        Ok(())
    }

    /// A path from the file's folder, as the user would write it.
    fn path_to(&self, text: &str) -> PathBuf {
        from_here(&absolute(&self.folder.join(text)))
    }

    fn extension(
        &mut self,
        language: &'static dyn Language,
        span: Range<usize>,
        text: &str,
    ) -> Result<(), ConfigError> {
        let extension = text.strip_prefix('.').unwrap_or(text).to_lowercase();
        let is_taken =
            |(it, owner): &&(String, &dyn Language)| *it == extension && *owner != language;
        if let Some((_, owner)) = self.config.extensions.iter().find(is_taken) {
            return Err(
                self.error(span, format!("`{text}` is an extension of {} too", owner.name()))
            );
        }
        if extension.is_empty() || extension.contains(['/', '\\', '*', '?']) {
            return Err(self.error(span, format!("`{text}` is not an extension, such as `src`")));
        }
        self.config.extensions.push((extension, language));
        Ok(())
    }

    /// A folder that is missing may be one that a build has yet to make.
    fn search_folder(&mut self, language: &'static dyn Language, span: Range<usize>, text: &str) {
        let folder = real(&self.folder.join(text));
        if !folder.is_dir() {
            let missing = self.error(span, format!("there is no folder `{text}`"));
            self.disk.warn(Warning::Setting(missing.to_string()));
        }
        self.config.search_path.push((folder, language));
    }

    fn declarations(
        &mut self,
        language: &'static dyn Language,
        span: Range<usize>,
        text: &str,
    ) -> Result<(), ConfigError> {
        let files =
            matching(self.disk, self.folder, text).map_err(|it| self.error(span.clone(), it))?;
        if files.is_empty() {
            let missing = self.error(span, format!("no file matches `{text}`"));
            self.disk.warn(Warning::Setting(missing.to_string()));
        }
        self.config.declarations.extend(files.into_iter().map(|it| (it, language)));
        Ok(())
    }

    fn table<'v, 't>(&self, value: &'v Value<'t>) -> Result<&'v DeTable<'t>, ConfigError> {
        value.get_ref().as_table().ok_or_else(|| self.is_not(value, "a table"))
    }

    fn string<'v>(&self, value: &'v Value<'_>) -> Result<&'v str, ConfigError> {
        value.get_ref().as_str().ok_or_else(|| self.is_not(value, "a string"))
    }

    fn strings<'v>(
        &self,
        value: &'v Value<'_>,
    ) -> Result<Vec<(Range<usize>, &'v str)>, ConfigError> {
        let items = value.get_ref().as_array();
        let items =
            items.ok_or_else(|| self.is_not(value, "a list of strings, such as [\"a\"],"))?;
        items.iter().map(|item| Ok((item.span(), self.string(item)?))).collect()
    }

    fn number<N>(&self, value: &Value<'_>, highest: N) -> Result<N, ConfigError>
    where
        N: TryFrom<u32> + Into<u32> + Copy,
    {
        let integer = value.get_ref().as_integer();
        let number = integer.and_then(|it| u32::from_str_radix(it.as_str(), it.radix()).ok());
        let number = number.filter(|it| (1..=highest.into()).contains(it));
        let wanted = || format!("a whole number from 1 to {}", highest.into());
        number.and_then(|it| N::try_from(it).ok()).ok_or_else(|| self.is_not(value, &wanted()))
    }

    /// Which of these words a value is.
    fn choice(&self, value: &Value<'_>, noun: &str, words: &[&str]) -> Result<usize, ConfigError> {
        let wanted = || format!("one of \"{}\"", words.join("\", \""));
        let word = value.get_ref().as_str().ok_or_else(|| self.is_not(value, &wanted()))?;
        let index = words.iter().position(|it| *it == word);
        index.ok_or_else(|| self.unknown(value.span(), noun, word, words))
    }

    fn unknown_key(&self, key: &Key<'_>, known: &[&str]) -> ConfigError {
        let homes = [
            (&TOP_KEYS[..], "before the first table"),
            (&FORMAT_KEYS, "in the table `format`"),
            (&LANGUAGE_KEYS, "in the table of a language"),
            (&GAME_KEYS, "in the table of a language that has mods"),
        ];
        match homes.iter().find(|(keys, _)| keys.contains(&&**key.get_ref())) {
            Some((_, home)) => self.error(key.span(), format!("the key `{key}` belongs {home}")),
            None => self.unknown(key.span(), "key", key.get_ref(), known),
        }
    }

    fn unknown(&self, span: Range<usize>, noun: &str, word: &str, known: &[&str]) -> ConfigError {
        let is_akin = |it: &&str| it.ends_with(&format!("/{word}")) || word.starts_with(*it);
        let nearest = closest(word, known.iter().copied()).or(known.iter().copied().find(is_akin));
        let hint = match nearest {
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None if known.len() > MAX_LISTED => "`lockstep explain` lists all names".to_owned(),
            None => format!("there are `{}`", known.join("`, `")),
        };
        self.error(span, format!("there is no {noun} `{word}`; {hint}"))
    }

    fn is_not(&self, value: &Value<'_>, wanted: &str) -> ConfigError {
        self.error(value.span(), format!("{wanted} is needed here"))
    }

    fn error(&self, span: Range<usize>, cause: String) -> ConfigError {
        let at = Position::of(self.text, TextSize::new(span.start as u32));
        ConfigError { path: self.path.to_owned(), at: Some(at), cause }
    }
}
