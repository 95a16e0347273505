//! Sassy's mods on disk.

use std::io;
use std::path::{Path, PathBuf};

use lockstep_conformance::internal::{FileError, Registered};
use lockstep_kernel::Language;

use crate::arguments::Reading;
use crate::discover::{self, Ignored, absolute, from_here};

pub(crate) const INFO: &str = "swinfo.json";

pub(crate) fn is_sassy(language: &Registered) -> bool {
    language.name() == lockstep_sassy::Sassy.description().name
}

pub(crate) struct Mod {
    pub(crate) id: String,
    pub(crate) folder: PathBuf,
    /// The text of its `swinfo.json`.
    pub(crate) info: String,
}

impl Mod {
    /// The mod whose `swinfo.json` is nearest above a file.
    pub(crate) fn around(file: &Path, reading: &Reading) -> Result<Option<Self>, FileError> {
        let file = absolute(file);
        let folder = file.ancestors().skip(1).find(|folder| folder.join(INFO).is_file());
        folder
            .map(|folder| Self::described(from_here(folder), &folder.join(INFO), reading))
            .transpose()
    }

    /// The mods in a folder. With one `swinfo.json` or none, however deep, the whole folder is one
    /// mod. A single `.patch` file is a mod too.
    pub(crate) fn under(folder: &Path, reading: &Reading) -> Result<Vec<Self>, FileError> {
        let mut infos =
            discover::files_under(folder, Ignored::Skipped).collect::<Result<Vec<_>, _>>()?;
        infos.retain(|path| path.file_name().is_some_and(|name| name.eq_ignore_ascii_case(INFO)));
        match &infos[..] {
            [] => Ok(vec![Self {
                id: name_of(folder),
                folder: folder.to_owned(),
                info: "{}".to_owned(),
            }]),
            [only] => Ok(vec![Self::described(folder.to_owned(), only, reading)?]),
            _ => infos
                .iter()
                .map(|info| Self::described(info.with_file_name(""), info, reading))
                .collect(),
        }
    }

    fn described(folder: PathBuf, info_path: &Path, reading: &Reading) -> Result<Self, FileError> {
        let info = discover::read(info_path, reading)?.text;
        let json: serde_json::Value = serde_json::from_str(&info).map_err(|error| {
            FileError::at(info_path)(io::Error::other(format!("it is not JSON: {error}")))
        })?;
        let id =
            json["mod_id"].as_str().map_or_else(|| name_of(&folder), |id| id.replace('/', "-"));
        let folder = if folder.as_os_str().is_empty() { ".".into() } else { folder };
        Ok(Self { id, folder, info })
    }
}

fn name_of(folder: &Path) -> String {
    let folder = absolute(folder);
    if folder.is_file() { folder.file_stem() } else { folder.file_name() }
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}
