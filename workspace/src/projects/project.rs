//! The files of one language that can refer to each other, as a session.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lockstep_kernel::{Extent, Language, ModFile, Mods, Position, Session, SourceFile, Sources};

use super::config::Config;
use super::disk::{Disk, FileId};
use super::keys::Keys;
use super::mods::{Manifests, Mod};
use super::problem::Warning;
use super::script::Script;
use super::search::Searches;
use crate::error::FileError;
use crate::paths::{absolute, from_here, real, relative, shown};
use crate::walk::{Entry, Kind};

/// The files of one language that can refer to each other.
pub struct Project {
    /// Their language.
    pub language: &'static dyn Language,
    /// Their texts, by their keys.
    pub session: Session,
    disk: Rc<Disk>,
    /// The real folder that keys start from.
    pub(super) root: PathBuf,
    pub(super) search_path: Vec<PathBuf>,
    keys: Keys,
    /// By key: the file, and its path as the user would write it.
    files: BTreeMap<String, (FileId, PathBuf)>,
    /// The mods that have been read, by id.
    pub(super) mods: BTreeMap<String, Rc<Mod>>,
    purpose: Purpose,
    pub(super) declarations: Vec<PathBuf>,
    /// The keys of the scripts that it was made for, but for those of mods.
    opened: BTreeSet<String>,
    widened: Option<Widened>,
    /// The folders whose scripts are all here.
    listed: BTreeSet<PathBuf>,
}

/// What a project is made for.
#[derive(Clone, Copy)]
enum Purpose {
    Run,
    Check,
}

/// A folder whose scripts are all in a project if they have one of some words.
struct Widened {
    top: PathBuf,
    words: BTreeSet<String>,
}

/// Which scripts of a mod come with one of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Company {
    Libraries,
    WholeMod,
}

impl Project {
    pub(super) fn new(
        disk: Rc<Disk>,
        language: &'static dyn Language,
        root: PathBuf,
        search_path: Vec<PathBuf>,
    ) -> Self {
        let (mut session, mut keys) =
            (Session::new(&Sources::new(), &disk.reading.limits), Keys::default());
        let folders = search_path.iter().filter(|it| **it != root);
        session.set_search_path(folders.map(|it| keys.of(&relative(&root, it)) + "/").collect());
        session.set_extent(Extent::Part);
        let (files, mods, declarations, opened, widened, listed) = Default::default();
        Self {
            language,
            session,
            disk,
            root,
            search_path,
            keys,
            files,
            mods,
            purpose: Purpose::Run,
            declarations,
            opened,
            widened,
            listed,
        }
    }

    /// Sets a script's text, reads the files that it needs, and gives its key.
    pub(super) fn open(
        &mut self,
        script: &Script,
        text: String,
        manifests: &Manifests,
        company: Company,
    ) -> String {
        let mods = self.language.mods();
        let Some((mods, (owner, path))) =
            mods.and_then(|it| Some((it, manifests.around(it, &script.path)?)))
        else {
            let key = self.key_of(&script.path);
            self.put(&key, script.id.clone(), &script.path, text);
            self.read_imports(&key);
            self.opened.insert(key.clone());
            return key;
        };
        let key = self.key_in_mod(mods, &owner.id, &path);
        self.put(&key, script.id.clone(), &script.path, text);
        if self.mods.insert(owner.id.clone(), owner.clone()).is_none() {
            self.read_mod(mods, &owner, &script.config, manifests, company);
        }
        key
    }

    fn key_of(&mut self, path: &Path) -> String {
        let key = self.keys.of(&relative(&self.root, &absolute(path)));
        // A folder may happen to be named as those of a set of mods are.
        let is_taken = self.language.mods().is_some_and(|mods| mods.file_at(&key).is_some());
        if is_taken { format!("./{key}") } else { key }
    }

    pub(super) fn key_in_mod(&mut self, mods: &dyn Mods, id: &str, path: &Path) -> String {
        mods.key_of(ModFile::Script(id, &self.keys.of(path)))
    }

    pub(super) fn put(&mut self, key: &str, id: FileId, path: &Path, text: String) {
        self.session.load(key, text);
        self.files.insert(key.to_owned(), (id, path.to_owned()));
    }

    /// Adds a script under a key, unless that is taken. Tells whether one is there.
    fn read(&mut self, key: &str, path: &Path) -> Result<bool, FileError> {
        if !self.files.contains_key(key) {
            let id = FileId::Path(real(path));
            match self.disk.text(path, &id).transpose()? {
                Some(text) if self.language.is_script(&text) => self.put(key, id, path, text),
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    fn imports(&self, file: SourceFile) -> Vec<Vec<String>> {
        let (db, project) = (self.session.db(), self.session.project());
        match self.purpose {
            Purpose::Run => self.language.imports(db, project, file),
            Purpose::Check => self.language.imports_to_check(db, project, file),
        }
    }

    fn read_imports(&mut self, key: &str) {
        let (disk, mut pending) = (self.disk.clone(), vec![key.to_owned()]);
        while let Some(file) = pending.pop().and_then(|key| self.session.file(&key)) {
            for candidates in self.imports(file) {
                let count = self.files.len();
                let found = candidates.into_iter().find(|key| {
                    let path = from_here(&absolute(&self.root.join(self.keys.path(key))));
                    disk.or_report(self.read(key, &path)).unwrap_or(true)
                });
                pending.extend(found.filter(|_| self.files.len() > count));
            }
        }
    }

    fn read_mod(
        &mut self,
        mods: &dyn Mods,
        owner: &Mod,
        config: &Config,
        manifests: &Manifests,
        company: Company,
    ) {
        let manifest = owner.manifest.clone().unwrap_or_else(|| mods.manifest_after(&[]));
        self.session.write(&mods.key_of(ModFile::Manifest(&owner.id)), manifest);
        let (disk, language) = (self.disk.clone(), self.language);
        let files = disk.files_under(&owner.folder, |entry| match entry.kind {
            Kind::Folder | Kind::LinkedFolder => manifests.manifest_in(mods, &entry.path).is_none(),
            _ => {
                let name = entry.path.file_name().map(shown).unwrap_or_default();
                config.language_of(&entry.path) == Some(language)
                    && (company == Company::WholeMod || mods.is_library(&name))
            }
        });
        for path in files.into_iter().filter_map(|it| disk.or_report(it)) {
            let key =
                self.key_in_mod(mods, &owner.id, path.strip_prefix(&owner.folder).unwrap_or(&path));
            disk.or_report(self.read(&key, path.strip_prefix(".").unwrap_or(&path)));
        }
    }

    /// Makes it one for checking, with the files that declare what the user's own host defines.
    pub(super) fn prepare_to_check(&mut self, paths: Vec<PathBuf>) {
        self.purpose = Purpose::Check;
        let keys = Vec::from_iter(paths.iter().map(|it| self.key_of(it)));
        for (key, path) in keys.iter().zip(&paths) {
            self.disk.clone().or_report(self.read(key, &from_here(path)));
            self.warn_if_malformed(key);
        }
        self.session.set_declarations(keys.iter().map(String::as_str));
        self.declarations = paths;
    }

    /// Nothing is sure of a host whose declarations have a syntax error, so many lints fall silent.
    fn warn_if_malformed(&self, key: &str) {
        let error = self
            .session
            .file(key)
            .and_then(|it| self.language.parse(self.session.db(), it).errors.first());
        if let Some((error, (name, text))) = error.zip(self.source(key)) {
            let Position { line, column } =
                Position::of(text, error.place.as_ref().map_or(0.into(), |it| it.range.start()));
            let message = format!(
                "{name}:{line}:{column}: these declarations have a syntax error: {}",
                error.message
            );
            self.disk.warn(Warning::Setting(message));
        }
    }

    /// Adds the scripts of the user's project that matter to one, if any others can.
    pub(super) fn widen_for(&mut self, script: &Script, key: &str, searches: &mut Searches) {
        let Some(file) = self.session.file(key) else { return };
        self.read_beside_missing_imports(file, &script.config);
        let words = self.language.words_elsewhere(self.session.db(), self.session.project(), file);
        let is_new = |it: &String| !self.widened.as_ref().is_some_and(|all| all.words.contains(it));
        let words = BTreeSet::from_iter(words.into_iter().map(String::from).filter(is_new));
        if words.is_empty() {
            return;
        }
        let (search, disk) = (searches.around(&self.disk, script), self.disk.clone());
        for (id, path, text) in &search.scripts {
            let overlay = disk.overlay(id);
            let text = overlay.as_deref().unwrap_or(text);
            if words.iter().any(|word| text.contains(word.as_str())) {
                self.add(id, path, text);
            }
        }
        let unwidened = || Widened { top: search.top.clone(), words: BTreeSet::new() };
        self.widened.get_or_insert_with(unwidened).words.extend(words);
        let is_whole = search.is_whole && script.id != FileId::StandardInput;
        if is_whole && self.session.project().extent(self.session.db()) == Extent::Part {
            self.session.set_extent(Extent::Whole);
        }
    }

    /// Reads the scripts in each folder where an import was not found, so that one can be suggested.
    fn read_beside_missing_imports(&mut self, file: SourceFile, config: &Config) {
        let (disk, language) = (self.disk.clone(), self.language);
        let imports = self.imports(file);
        let missing =
            imports.iter().filter(|keys| !keys.iter().any(|it| self.files.contains_key(it)));
        // A name that is still being typed may be that of a folder.
        let folders = |key: &String| {
            let path = absolute(&self.root.join(self.keys.path(key)));
            path.parent().map(Path::to_owned).into_iter().chain([path.with_extension("")])
        };
        for folder in Vec::from_iter(missing.flatten().flat_map(folders)) {
            if self.listed.insert(folder.clone()) && disk.is_folder(&folder) {
                let is_script = |it: &Entry| {
                    it.kind == Kind::File && config.language_of(&it.path) == Some(language)
                };
                for path in disk.files_under(&folder, is_script).into_iter().flatten() {
                    let key = self.key_of(&path);
                    // Nothing imports it, so it matters to nobody if it cannot be read.
                    _ = self.read(&key, &from_here(&path));
                }
            }
        }
    }

    /// Adds a script of the same language, if this has been widened and the script matters.
    pub(super) fn offer(&mut self, id: &FileId, path: &Path, text: &str) {
        let matters = |Widened { top, words }: &Widened| {
            words.iter().any(|word| text.contains(word.as_str())) && absolute(path).starts_with(top)
        };
        if self.widened.as_ref().is_some_and(matters) {
            self.add(id, path, text);
        }
    }

    /// Adds a script unless it is here, and gives its key.
    pub(super) fn add(&mut self, id: &FileId, path: &Path, text: &str) -> String {
        let key = self.key_of(path);
        if !self.files.contains_key(&key) {
            self.put(&key, id.clone(), path, text.to_owned());
            self.read_imports(&key);
        }
        key
    }

    /// Whether it is that of a document such as a file's version in git. A new one is no such.
    pub(super) fn has_another_version(&self) -> bool {
        let mut ids = self.files.values().map(|(id, _)| id);
        ids.any(|id| matches!(id, FileId::Uri(uri) if !uri.starts_with("untitled:")))
    }

    /// The files that mean here what they mean where they run. One that came only for a word that it
    /// has may find other files for its imports here.
    pub(super) fn own_files(&self) -> HashSet<SourceFile> {
        let is_own = |key: &&String| {
            self.opened.contains(*key)
                || self.language.mods().is_some_and(|it| it.file_at(key).is_some())
        };
        let mut pending =
            Vec::from_iter(self.files.keys().filter(is_own).filter_map(|it| self.session.file(it)));
        let mut own = HashSet::from_iter(pending.iter().copied());
        while let Some(file) = pending.pop() {
            let found = self
                .imports(file)
                .into_iter()
                .filter_map(|keys| keys.iter().find_map(|it| self.session.file(it)));
            pending.extend(found.filter(|it| own.insert(*it)));
        }
        own
    }

    /// Whether a file imports nothing, and so means the same in every project.
    pub(super) fn stands_alone(&self, file: SourceFile) -> bool {
        self.imports(file).is_empty()
    }

    /// The keys that a file has here.
    pub(super) fn keys_of<'a>(&'a self, id: &'a FileId) -> impl Iterator<Item = &'a String> {
        self.files.iter().filter(move |(_, (it, _))| it == id).map(|(key, _)| key)
    }

    /// Gives a file another text under each key that it has here.
    pub(super) fn set_text(&mut self, id: &FileId, text: &str) {
        for key in Vec::from_iter(self.keys_of(id).cloned()) {
            self.session.write(&key, text.to_owned());
            if self.language.mods().is_none_or(|mods| mods.file_at(&key).is_none()) {
                self.read_imports(&key);
            }
        }
    }

    /// The file with this key, and its path as the user would write it.
    pub fn file(&self, key: &str) -> Option<(&FileId, &Path)> {
        self.files.get(key).map(|(id, path)| (id, path.as_path()))
    }

    /// The name to show for a key, and its text.
    pub fn source(&self, key: &str) -> Option<(String, &str)> {
        Some((shown(self.file(key)?.1), self.session.text(key)?))
    }

    /// The path of the file with this key, even if it is read only by a run. A text that a machine
    /// has made or has built in has none.
    pub fn path_of(&self, key: &str) -> Option<PathBuf> {
        let on_disk = || Some(from_here(&absolute(&self.root.join(key)))).filter(|it| it.is_file());
        self.file(key).map(|(_, path)| path.to_owned()).or_else(on_disk)
    }

    /// The name to show for such a key.
    pub fn name_of(&self, key: &str) -> String {
        self.path_of(key).map_or_else(|| key.to_owned(), shown)
    }

    /// The asset `label/name` as it was given.
    pub fn asset(&self, name: &str) -> Option<serde_json::Value> {
        let mods = self.language.mods()?;
        let text = self.session.text(&mods.key_of(ModFile::Asset(name)))?;
        mods.read_asset(text, &self.disk.reading.limits)
    }

    /// The id and the real folder of each mod.
    pub fn mod_folders(&self) -> impl Iterator<Item = (&str, PathBuf)> {
        self.mods.iter().map(|(id, it)| (id.as_str(), real(&it.folder)))
    }

    /// Whether any of its mods has a script.
    pub fn has_scripts_of_mods(&self) -> bool {
        let mut kinds = self.files.keys().filter_map(|key| self.language.mods()?.file_at(key));
        kinds.any(|it| matches!(it, ModFile::Script(..)))
    }

    /// Every file, by its key.
    pub fn texts(&self) -> Sources {
        let (db, project) = (self.session.db(), self.session.project());
        project
            .files(db)
            .iter()
            .map(|it| (it.path(db).to_string(), it.text(db).to_owned()))
            .collect()
    }

    /// The files as a request of the protocol has them. A script of a mod runs as a part of that,
    /// and any other as the entry. A request has no search path, so what is on it is also beside
    /// the entry, or in the host's folder of modules there.
    pub fn request_files(&self, entry: &str) -> Sources {
        let (db, project) = (self.session.db(), self.session.project());
        let mut files = self.texts();
        let modules =
            project.hosting(db).host(self.language.hosts()).and_then(|it| it.module_folder);
        for folder in project.search_path(db) {
            let modules = modules.filter(|name| Path::new(folder).ends_with(name));
            let home = modules.map(|name| format!("{name}/")).unwrap_or_default();
            for (key, text) in files.clone() {
                if let Some(below) = key.strip_prefix(folder) {
                    files.entry(format!("{home}{below}")).or_insert(text);
                }
            }
        }
        if self.language.mods().is_none_or(|mods| mods.file_at(entry).is_none()) {
            let text = files.remove(entry).unwrap_or_default();
            files.insert(self.language.description().entry(), text);
        }
        files
    }
}
