//! Finding the scripts that `fmt` and `check` work on.

mod exclusions;
mod passed;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use lockstep_kernel::Language;

pub(super) use exclusions::Exclusions;
pub(super) use passed::{Passed, Reason};

use super::config::Configs;
use super::disk::{Disk, FileId};
use super::git::Ignores;
use super::patterns::Pattern;
use super::problem::Warning;
use super::script::Script;
use crate::paths::real;
use crate::walk::{Entry, Kind};

/// Which scripts are wanted.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    /// The language of the files that are named, and the only one to look for in folders.
    pub language: Option<&'static dyn Language>,
    /// What to leave out, besides what each `lockstep.toml` does.
    pub exclude: Vec<Pattern>,
    /// Whether what a `lockstep.toml` excludes is left out even if it is named.
    pub forces_exclusion: bool,
    /// The file that standard input stands for.
    pub stdin_name: Option<PathBuf>,
}

/// The scripts that `paths` name, and those under the folders among them, each once.
pub(super) fn find(
    disk: &Disk,
    configs: &Configs,
    paths: &[PathBuf],
    filter: &Filter,
) -> Vec<Script> {
    let named = paths.iter().map(|path| real(path)).collect();
    let mut finder =
        Finder { disk, configs, filter, named, seen: HashSet::new(), found: Vec::new() };
    for path in paths {
        if path.is_dir() && FileId::of(path) != FileId::StandardInput {
            finder.folder(path);
        } else {
            finder.named_file(path);
        }
    }
    finder.found
}

struct Finder<'a> {
    disk: &'a Disk,
    configs: &'a Configs,
    filter: &'a Filter,
    /// The real paths of all that was named.
    named: Vec<PathBuf>,
    seen: HashSet<FileId>,
    found: Vec<Script>,
}

/// The file has a language's extension, and is something else.
struct OtherFormat;

impl Finder<'_> {
    /// Whoever names a file wants it, whatever git or `lockstep.toml` say. A hook names every file.
    fn named_file(&mut self, path: &Path) {
        let mut exclusions = Exclusions::new(self.configs, Path::new("."), &self.filter.exclude);
        let is_forced = self.filter.forces_exclusion && FileId::of(path) != FileId::StandardInput;
        let reason = match () {
            () if exclusions.is_flagged(path) => "`--exclude` matches it",
            () if is_forced && exclusions.is_beyond_reach(path) => "lockstep.toml excludes it",
            () if self.take(path).is_err() => "it is no script, but has the extension of one",
            () => return,
        };
        self.disk.warn(Warning::PassedOver(path.to_owned(), reason.to_owned()));
    }

    fn folder(&mut self, folder: &Path) {
        let Some(config) = self.disk.or_report(self.configs.around(folder)) else { return };
        let mut exclusions = Exclusions::new(self.configs, folder, &self.filter.exclude);
        let (mut ignores, mut passed) = (Ignores::new(folder), Passed::default());
        let files = self.disk.files_under(folder, |entry| {
            let verdict = if ignores.has(entry) {
                Err(Reason::Ignored)
            } else {
                self.judge(entry, &mut exclusions)
            };
            verdict.inspect_err(|reason| passed.add(*reason, &entry.path)).unwrap_or(false)
        });
        let mut is_empty = true;
        for path in files.into_iter().filter_map(|it| self.disk.or_report(it)) {
            match self.take(&path) {
                Ok(()) => is_empty = false,
                Err(OtherFormat) => passed.add(Reason::OtherFormat, &path),
            }
        }
        if is_empty {
            let (folder, passed) = (folder.to_owned(), passed.lines(self.disk, &config));
            self.disk.warn(Warning::Empty { folder, wanted: "script".to_owned(), passed });
        }
    }

    /// Whether an entry is to be entered or read. If not, either the user has been told, or the
    /// error is why.
    fn judge(&self, entry: &Entry, exclusions: &mut Exclusions<'_>) -> Result<bool, Reason> {
        let Some(admitted) = self.disk.or_report(exclusions.admit(&entry.path)) else {
            return Ok(false);
        };
        match (entry.kind, admitted.ok_or(Reason::Excluded)?.language_of(&entry.path)) {
            (Kind::Folder, _) => Ok(true),
            // Git does not follow it either, and what is behind it may be someone else's.
            (Kind::LinkedFolder | Kind::Loop, _) => {
                let target = real(&entry.path);
                if entry.kind != Kind::Loop && !self.named.iter().any(|it| target.starts_with(it)) {
                    let reason = "it is a link to a folder; name it to include it".to_owned();
                    self.disk.warn(Warning::PassedOver(entry.path.clone(), reason));
                }
                Ok(false)
            }
            (_, None) => Err(Reason::NoLanguage),
            (_, Some(own)) if self.filter.language.is_some_and(|it| it != own) => {
                Err(Reason::OtherLanguage)
            }
            (kind, Some(_)) => {
                self.disk.warn_if_unreadable(entry);
                Ok(kind == Kind::File)
            }
        }
    }

    fn take(&mut self, path: &Path) -> Result<(), OtherFormat> {
        let Filter { language, stdin_name, .. } = self.filter;
        let id = FileId::of(path);
        let name = stdin_name.as_deref().filter(|_| id == FileId::StandardInput).unwrap_or(path);
        if !self.seen.insert(id) {
            return Ok(());
        }
        let script = Script::read(self.disk, self.configs, path, name, *language);
        match self.disk.or_report(script) {
            Some(it) if it.id != FileId::StandardInput && !it.language.is_script(&it.file.text) => {
                return Err(OtherFormat);
            }
            script => self.found.extend(script),
        }
        Ok(())
    }
}
