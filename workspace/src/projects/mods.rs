//! Mods on disk: the folders that have a manifest.

use std::cell::{Ref, RefCell};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lockstep_kernel::{Diagnostic, Mods};

use super::disk::Disk;
use crate::paths::{absolute, from_here, real, shown};

#[derive(Debug)]
pub(super) struct Mod {
    pub(super) id: String,
    /// As the user would write it.
    pub(super) folder: PathBuf,
    /// The text of its manifest, unless the game cannot read that.
    pub(super) manifest: Option<String>,
}

/// A manifest that the game cannot read.
#[derive(Clone, Debug)]
pub struct BrokenManifest {
    /// Its path, as the user would write it.
    pub path: PathBuf,
    /// Its text.
    pub text: String,
    /// What is wrong with it.
    pub error: Diagnostic,
}

/// Each manifest that has been looked for.
pub(super) struct Manifests {
    disk: Rc<Disk>,
    /// The mod that each real folder is, if it is one.
    folders: RefCell<HashMap<PathBuf, Option<Rc<Mod>>>>,
    broken: RefCell<Vec<BrokenManifest>>,
}

impl Manifests {
    pub(super) fn new(disk: Rc<Disk>) -> Self {
        Self { disk, folders: RefCell::default(), broken: RefCell::default() }
    }

    /// The mod whose manifest is nearest above a file, and the file's path in it.
    pub(super) fn around(&self, mods: &dyn Mods, file: &Path) -> Option<(Rc<Mod>, PathBuf)> {
        let file = absolute(file);
        file.ancestors().skip(1).find_map(|folder| {
            Some((self.at(mods, &from_here(folder))?, file.strip_prefix(folder).ok()?.to_owned()))
        })
    }

    /// The mod that a folder is.
    pub(super) fn at(&self, mods: &dyn Mods, folder: &Path) -> Option<Rc<Mod>> {
        let mut folders = self.folders.borrow_mut();
        let read = || Some(Rc::new(self.read(mods, folder, &self.manifest_in(mods, folder)?)));
        folders.entry(real(folder)).or_insert_with(read).clone()
    }

    /// The game runs on Windows, where the case of a name does not matter.
    pub(super) fn manifest_in(&self, mods: &dyn Mods, folder: &Path) -> Option<PathBuf> {
        let name = mods.manifest_name();
        let in_any_case = || {
            let mut entries = folder.read_dir().ok()?.flatten();
            Some(entries.find(|it| it.file_name().eq_ignore_ascii_case(name))?.path())
        };
        let exact = Some(folder.join(name)).filter(|it| self.disk.is_file(it));
        exact.or_else(|| in_any_case().filter(|it| self.disk.is_file(it)))
    }

    fn read(&self, mods: &dyn Mods, folder: &Path, path: &Path) -> Mod {
        let read = |text: String| match mods.id_in(&text) {
            Ok(id) => Some((id, text)),
            Err(error) => {
                let path = path.strip_prefix(".").unwrap_or(path).to_owned();
                self.broken.borrow_mut().push(BrokenManifest { path, text, error: *error });
                None
            }
        };
        let (id, manifest) =
            self.disk.or_report(self.disk.read(path)).and_then(|it| read(it.text)).unzip();
        let id = id.flatten().filter(|id| !id.is_empty()).map(|id| id.replace('/', "-"));
        Mod { id: id.unwrap_or_else(|| name_of(folder)), folder: folder.to_owned(), manifest }
    }

    pub(super) fn broken(&self) -> Ref<'_, [BrokenManifest]> {
        Ref::map(self.broken.borrow(), Vec::as_slice)
    }
}

/// The id of a folder or a file that is a mod, and has no manifest to say.
pub(super) fn name_of(path: &Path) -> String {
    let path = absolute(path);
    shown(if path.is_file() { path.file_stem() } else { path.file_name() }.unwrap_or_default())
}
