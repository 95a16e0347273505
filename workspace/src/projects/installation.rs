//! The mods that the game would load from some folders. It follows links, and knows nothing of git.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lockstep_kernel::{ModFile, Mods};

use super::config::Configs;
use super::disk::{Disk, FileId};
use super::find::{Exclusions, Passed, Reason};
use super::git::Ignores;
use super::mods::{Manifests, Mod, name_of};
use super::patterns::Pattern;
use super::problem::{Copies, Error, Warning};
use super::project::Project;
use crate::error::FileError;
use crate::languages;
use crate::paths::{portable, real, shown};
use crate::walk::Kind;

pub(super) struct Installation<'a> {
    pub(super) disk: &'a Disk,
    pub(super) configs: &'a Configs,
    pub(super) manifests: &'a Manifests,
    pub(super) mods: &'a dyn Mods,
    pub(super) exclude: &'a [Pattern],
    pub(super) project: &'a mut Project,
}

/// What is under one path.
#[derive(Default)]
struct Contents {
    /// Each folder that has a manifest, as the walk came to it.
    described: BTreeMap<PathBuf, Rc<Mod>>,
    scripts: Vec<PathBuf>,
}

/// By folder, the scripts that are under no manifest, with the id that they would like.
type Loose = BTreeMap<PathBuf, (String, Vec<PathBuf>)>;

impl Installation<'_> {
    pub(super) fn read(mut self, paths: &[PathBuf]) -> Result<(), Error> {
        let mut loose = Loose::new();
        for path in paths {
            if path.metadata().map_err(FileError::at(path))?.is_dir() {
                self.folder(path, &mut loose)?;
            } else {
                let script = std::slice::from_ref(path);
                self.add(
                    self.unnamed(name_of(path), path, &[]),
                    path.parent().unwrap_or(path),
                    script,
                )?;
            }
        }
        // Each folder of loose scripts is a mod, which loads after all that have a manifest.
        let earlier = Vec::from_iter(self.project.mods.keys().cloned());
        for (folder, (mut id, scripts)) in loose {
            while self.project.mods.contains_key(&id) {
                id += "-loose";
            }
            self.add(self.unnamed(id, &folder, &earlier), &folder, &scripts)?;
        }
        Ok(())
    }

    fn folder(&mut self, top: &Path, loose: &mut Loose) -> Result<(), Error> {
        let Contents { described, mut scripts } = self.contents(top)?;
        if described.is_empty() {
            return self.add(self.unnamed(name_of(top), top, &[]), top, &scripts);
        }
        let loaded = self.loaded(top, &described);
        if let Some(copies) = copies_among(&loaded, top) {
            return Err(copies.into());
        }
        let nearest = |script: &Path| {
            script.ancestors().find(|it| described.contains_key(*it)).map(Path::to_owned)
        };
        scripts.retain(|it| nearest(it).is_none_or(|folder| loaded.contains_key(&folder)));
        let (owned, others): (Vec<_>, Vec<_>) =
            scripts.into_iter().partition(|it| nearest(it).is_some());
        // As in a repository that keeps its manifest in a template.
        if let (Some((_, only)), 1, true) =
            (loaded.first_key_value(), loaded.len(), owned.is_empty())
        {
            return self.add(only.clone(), top, &others);
        }
        for (folder, it) in loaded {
            let own = Vec::from_iter(owned.iter().filter(|it| it.starts_with(&folder)).cloned());
            self.add(it, &folder, &own)?;
        }
        for script in others {
            let folder = script.parent().unwrap_or(top).to_owned();
            let below = portable(folder.strip_prefix(top).unwrap_or(&folder));
            let id = format!("{}/{below}", name_of(top)).trim_end_matches('/').replace('/', "-");
            loose.entry(folder).or_insert((id, Vec::new())).1.push(script);
        }
        Ok(())
    }

    fn contents(&self, top: &Path) -> Result<Contents, Error> {
        let (config, language) = (self.configs.around(top)?, self.project.language);
        let mut exclusions = Exclusions::new(self.configs, top, self.exclude);
        let (mut contents, mut passed, mut failure) =
            (Contents::default(), Passed::default(), Ok(()));
        let is_manifest = |path: &Path| {
            path.file_name().is_some_and(|it| it.eq_ignore_ascii_case(self.mods.manifest_name()))
        };
        let files = self.disk.files_under(top, |entry| {
            let is_other =
                languages::of_file(&entry.path) != Some(language) && !is_manifest(&entry.path);
            if is_other && matches!(entry.kind, Kind::File | Kind::Special) {
                return false;
            }
            match exclusions.admit(&entry.path) {
                Ok(Some(_)) => self.disk.warn_if_unreadable(entry),
                Ok(None) => {
                    passed.add(Reason::Excluded, &entry.path);
                    return false;
                }
                Err(error) => failure = Err(error),
            }
            failure.is_ok()
        });
        failure?;
        for path in files {
            let path = path?;
            match path.parent().filter(|_| is_manifest(&path)) {
                Some(folder) => {
                    let found = self.manifests.at(self.mods, folder);
                    contents.described.extend(found.map(|it| (folder.to_owned(), it)));
                }
                None => contents.scripts.push(path),
            }
        }
        let passed = passed.lines(self.disk, &config);
        if contents.scripts.is_empty() {
            let wanted = format!(".{} file", language.description().extension);
            self.disk.warn(Warning::Empty { folder: top.to_owned(), wanted, passed });
        } else {
            // The game would read them.
            passed
                .into_iter()
                .for_each(|it| self.disk.warn(Warning::Setting(format!("passed over: {it}"))));
        }
        Ok(contents)
    }

    /// The mods without those whose manifest is broken, second links to one, and the copies that a
    /// build has left where git ignores them.
    fn loaded(
        &self,
        top: &Path,
        described: &BTreeMap<PathBuf, Rc<Mod>>,
    ) -> BTreeMap<PathBuf, Rc<Mod>> {
        let mut loaded = BTreeMap::<PathBuf, Rc<Mod>>::new();
        for (folder, it) in described.iter().filter(|(_, it)| it.manifest.is_some()) {
            if !loaded.values().any(|other| Rc::ptr_eq(other, it)) {
                loaded.insert(folder.clone(), it.clone());
            }
        }
        let twin = |all: &BTreeMap<PathBuf, Rc<Mod>>, it: &Rc<Mod>| {
            all.iter()
                .find(|(_, other)| other.id == it.id && !Rc::ptr_eq(other, it))
                .map(|it| it.0.clone())
        };
        if loaded.values().any(|it| twin(&loaded, it).is_some()) {
            let (mut ignores, mut ignored) = (Ignores::new(top), Vec::new());
            self.disk.files_under(top, |entry| {
                let is_ignored = ignores.has(entry);
                ignored.extend(is_ignored.then(|| entry.path.clone()));
                !is_ignored && entry.kind == Kind::Folder
            });
            let mut originals = loaded.clone();
            originals.retain(|folder, _| !ignored.iter().any(|it| folder.starts_with(it)));
            loaded.retain(|folder, it| {
                match twin(&originals, it).filter(|_| !originals.contains_key(folder)) {
                    Some(original) => {
                        let reason = format!(
                            "git ignores it, and {} is the mod `{}` too",
                            shown(original),
                            it.id
                        );
                        self.disk.warn(Warning::PassedOver(folder.clone(), reason));
                        false
                    }
                    None => true,
                }
            });
        }
        loaded
    }

    fn unnamed(&self, id: String, folder: &Path, after: &[String]) -> Rc<Mod> {
        Rc::new(Mod {
            id,
            folder: folder.to_owned(),
            manifest: Some(self.mods.manifest_after(after)),
        })
    }

    /// Adds a mod with these scripts, which are under `folder`.
    fn add(&mut self, new: Rc<Mod>, folder: &Path, scripts: &[PathBuf]) -> Result<(), Error> {
        if let Some(old) = self.project.mods.insert(new.id.clone(), new.clone()) {
            let (folders, id) = ([old.folder.clone(), new.folder.clone()], new.id.clone());
            let is_named_twice = real(&folders[0]) == real(&folders[1]);
            let copies = Copies { id, folders: folders.into(), top: None };
            return if is_named_twice { Ok(()) } else { Err(copies.into()) };
        }
        let manifest = new.manifest.clone().unwrap_or_default();
        self.project.session.write(&self.mods.key_of(ModFile::Manifest(&new.id)), manifest);
        for path in scripts {
            let text = self.disk.read(path)?.normalised();
            let key = self.project.key_in_mod(
                self.mods,
                &new.id,
                path.strip_prefix(folder).unwrap_or(path),
            );
            if languages::of_file(path) == Some(self.project.language)
                && self.project.language.is_script(&text)
            {
                self.project.put(&key, FileId::Path(real(path)), path, text);
            } else {
                let reason = "it is no script that the game would run".to_owned();
                self.disk.warn(Warning::PassedOver(path.clone(), reason));
            }
        }
        Ok(())
    }
}

/// All the folders of the first mod that has several.
fn copies_among(mods: &BTreeMap<PathBuf, Rc<Mod>>, top: &Path) -> Option<Copies> {
    let mut by_id = BTreeMap::<_, Vec<PathBuf>>::new();
    mods.iter().for_each(|(folder, it)| by_id.entry(&it.id).or_default().push(folder.clone()));
    let (id, folders) = by_id.into_iter().find(|(_, folders)| folders.len() > 1)?;
    Some(Copies { id: id.clone(), folders, top: Some(top.to_owned()) })
}
