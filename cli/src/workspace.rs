//! Files on disk as a session: the key that each has there, and the files that come with it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};

use lockstep_conformance::internal::{FileError, Registered};
use lockstep_kernel::{Colour, Diagnostic, Session, Sources};

use crate::arguments::Reading;
use crate::discover::{self, Ignored, absolute, from_here};
use crate::mods::{self, INFO, Mod};
use crate::terminal;

/// The files of one language that can refer to each other.
pub(crate) struct Workspace {
    pub(crate) language: &'static Registered,
    pub(crate) session: Session,
    pub(crate) reading: Reading,
    /// The folder that keys are relative to.
    root: PathBuf,
    /// Each key's path, as the user would write it.
    paths: BTreeMap<String, PathBuf>,
    /// The folders of the Sassy mods that have been read.
    mods: BTreeSet<PathBuf>,
}

/// Which files of a Sassy mod come with one of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Company {
    Libraries,
    WholeMod,
}

/// A workspace for each language and folder that has been met.
pub(crate) struct Workspaces {
    pub(crate) all: Vec<Workspace>,
    reading: Reading,
}

impl Workspaces {
    pub(crate) fn new(reading: Reading) -> Self {
        Self { all: Vec::new(), reading }
    }

    /// The index of the workspace that a file belongs in.
    pub(crate) fn index_for(&mut self, language: &'static Registered, path: &Path) -> usize {
        let root = root_for(language, path);
        self.all
            .iter()
            .rposition(|it| it.language.name() == language.name() && it.root == root)
            .unwrap_or_else(|| {
                self.all.push(Workspace::around(language, path, self.reading));
                self.all.len() - 1
            })
    }
}

/// Modules are found from a file's own folder. Sassy's libraries can be anywhere.
fn root_for(language: &Registered, path: &Path) -> PathBuf {
    let path = absolute(path);
    if mods::is_sassy(language) { path.ancestors().last() } else { path.parent() }
        .unwrap_or(&path)
        .to_owned()
}

impl Workspace {
    /// An empty workspace that `path` would belong in.
    pub(crate) fn around(language: &'static Registered, path: &Path, reading: Reading) -> Self {
        let session = Session::new(&Sources::new(), &reading.limits());
        Self {
            language,
            session,
            reading,
            root: root_for(language, path),
            paths: BTreeMap::new(),
            mods: BTreeSet::new(),
        }
    }

    /// Sets a file's text, reads the files that it needs, and gives its key.
    pub(crate) fn open(
        &mut self,
        path: &Path,
        text: String,
        company: Company,
    ) -> Result<String, FileError> {
        let owner = mods::is_sassy(self.language)
            .then(|| Mod::around(path, &self.reading))
            .transpose()?
            .flatten();
        let key = self.key_of(path, owner.as_ref());
        self.put(&key, path, text);
        match owner {
            Some(owner) if self.mods.insert(owner.folder.clone()) => {
                self.read_mod(&owner, company)?
            }
            Some(_) => {}
            None => self.read_imports(&key)?,
        }
        Ok(key)
    }

    pub(crate) fn key_of(&self, path: &Path, owner: Option<&Mod>) -> String {
        let path = absolute(path);
        let parts = path
            .strip_prefix(&self.root)
            .unwrap_or(&path)
            .components()
            .filter(|it| matches!(it, Component::Normal(_)));
        let prefix = owner.into_iter().flat_map(|owner| ["mods".into(), owner.id.as_str().into()]);
        prefix
            .chain(parts.map(|part| part.as_os_str().to_string_lossy()))
            .collect::<Vec<_>>()
            .join("/")
    }

    pub(crate) fn put(&mut self, key: &str, path: &Path, text: String) {
        self.session.write(key, text);
        self.paths.insert(key.to_owned(), path.to_owned());
    }

    /// Reads those of a mod's scripts that are not here yet.
    pub(crate) fn read_mod(&mut self, owner: &Mod, company: Company) -> Result<(), FileError> {
        self.put(
            &format!("mods/{}/{INFO}", owner.id),
            &owner.folder.join(INFO),
            owner.info.clone(),
        );
        for path in discover::files_under(&owner.folder, Ignored::Skipped) {
            let path = path?;
            let (key, is_library) = (
                self.key_of(&path, Some(owner)),
                path.file_name().unwrap_or_default().to_string_lossy().starts_with('_'),
            );
            if Registered::of_file(&path).is_some_and(mods::is_sassy)
                && (is_library || company == Company::WholeMod)
                && self.path(&key).is_none()
            {
                let text = discover::read(&path, &self.reading)?.normalised();
                if !discover::is_diff(&path, &text) {
                    self.put(&key, &path, text);
                }
            }
        }
        Ok(())
    }

    fn read_imports(&mut self, key: &str) -> Result<(), FileError> {
        let mut pending = vec![key.to_owned()];
        while let Some(file) = pending.pop().and_then(|key| self.session.file(&key)) {
            for key in self.language.language.imports(self.session.db(), file) {
                let path = self.root.join(&key);
                if !self.paths.contains_key(&key) && path.is_file() {
                    let text = discover::read(&path, &self.reading)?.normalised();
                    self.put(&key, &from_here(&path), text);
                    pending.push(key);
                }
            }
        }
        Ok(())
    }

    pub(crate) fn path(&self, key: &str) -> Option<&Path> {
        self.paths.get(key).map(PathBuf::as_path)
    }

    /// The name to show for a key, and its text.
    pub(crate) fn source(&self, key: &str) -> Option<(String, &str)> {
        Some((self.path(key)?.display().to_string(), self.session.text(key)?))
    }

    pub(crate) fn render(&self, diagnostic: &Diagnostic) -> String {
        lockstep_kernel::render(diagnostic, &|key| self.source(key), Colour::Ansi)
    }

    /// Writes diagnostics to standard error.
    pub(crate) fn tell(&self, diagnostics: &[Diagnostic]) {
        diagnostics.iter().for_each(|diagnostic| terminal::say(self.render(diagnostic) + "\n"));
    }
}
