//! A script to work on.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use lockstep_kernel::{HostChoice, Hosting, Language};

use super::config::{Config, Configs};
use super::disk::{Disk, FileId};
use super::git::repository_around;
use super::problem::Error;
use crate::error::FileError;
use crate::paths::{absolute, real};
use crate::text_file::TextFile;

/// A script to work on.
#[derive(Clone, Debug)]
pub struct Script {
    /// Which file it is.
    pub id: FileId,
    /// Its path, as the user would write it. What it imports is looked for from there.
    pub path: PathBuf,
    /// Its language.
    pub language: &'static dyn Language,
    /// Its settings.
    pub config: Rc<Config>,
    /// Its host.
    pub host: HostChoice,
    /// Its text.
    pub file: TextFile,
}

impl Script {
    /// The real folder that it is in.
    pub(super) fn folder(&self) -> PathBuf {
        let path = absolute(&self.path);
        path.parent().unwrap_or(&path).to_owned()
    }

    /// The folder of its `lockstep.toml`, or else of its repository.
    pub(super) fn project_folder(&self) -> Option<PathBuf> {
        self.config.folder.clone().or_else(|| repository_around(&self.folder()).map(Path::to_owned))
    }

    /// The real folder from which its imports are taken when it is checked. That is its own, unless
    /// its host takes them from where the program starts.
    pub(super) fn root(&self, disk: &Disk) -> PathBuf {
        let (own, top) = (self.folder(), self.project_folder().map(|it| real(&it)));
        let Some(entry) = self.hosting().host(self.language.hosts()).and_then(|it| it.entry) else {
            return own;
        };
        let mut within =
            own.ancestors().take_while(|it| top.as_ref().is_none_or(|top| it.starts_with(top)));
        let start = within.find(|it| disk.is_file(&it.join(entry))).map(Path::to_owned);
        start.or(top).unwrap_or(own)
    }

    pub(super) fn hosting(&self) -> Hosting {
        Hosting { choice: self.host, ..Hosting::default() }
    }

    /// The real folders in which its imports are looked for, after its own.
    pub(super) fn search_path(&self, disk: &Disk) -> Vec<PathBuf> {
        let name = self.hosting().host(self.language.hosts()).and_then(|it| it.module_folder);
        let nearest = name.and_then(|name| {
            let own = self.folder();
            let mut candidates = own.ancestors().map(|it| it.join(name));
            candidates.find(|it| disk.is_folder(it)).map(|it| real(&it))
        });
        self.config.search_path(self.language).into_iter().chain(nearest).collect()
    }

    /// Reads the file `path` as if it were at `name`, in the language that was asked for or else
    /// that of the name's extension.
    pub(super) fn read(
        disk: &Disk,
        configs: &Configs,
        path: &Path,
        name: &Path,
        asked: Option<&'static dyn Language>,
    ) -> Result<Self, Error> {
        let (id, config) = (FileId::of(path), configs.around(name)?);
        if id != FileId::StandardInput && path.metadata().map_err(FileError::at(path))?.is_dir() {
            return Err(FileError::new(path, "it is a folder").into());
        }
        let language = asked.or_else(|| config.language_of(name));
        let language =
            language.ok_or_else(|| Error::NoLanguage(name.into(), config.all_extensions()))?;
        let host = config.host(language);
        Ok(Self { id, path: name.to_owned(), language, config, host, file: disk.read(path)? })
    }
}
