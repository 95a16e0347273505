//! A script to work on.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use lockstep_kernel::Language;

use super::config::{Config, Configs};
use super::disk::{Disk, FileId};
use super::problem::Error;
use crate::error::FileError;
use crate::paths::absolute;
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
    /// Its text.
    pub file: TextFile,
}

impl Script {
    /// The real folder that it is in.
    pub(super) fn folder(&self) -> PathBuf {
        let path = absolute(&self.path);
        path.parent().unwrap_or(&path).to_owned()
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
        Ok(Self { id, path: name.to_owned(), language, config, file: disk.read(path)? })
    }
}
