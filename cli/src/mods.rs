//! Sassy's mods and asset dumps on disk.

use std::io;
use std::path::{Path, PathBuf};

use lockstep_conformance::internal::{FileError, Registered};
use lockstep_kernel::Language;

use crate::arguments::{Game, Reading};
use crate::discover::{self, Ignored};
use crate::failure::Verdict;
use crate::terminal;
use crate::workspace::{Company, Workspace, absolute, from_here};

const INFO: &str = "swinfo.json";

pub(crate) fn is_sassy(language: &Registered) -> bool {
    language.name() == lockstep_sassy::Sassy.description().name
}

pub(crate) struct Mod {
    pub(crate) id: String,
    pub(crate) folder: PathBuf,
    /// The text of its `swinfo.json`.
    info: String,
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

    /// Reads those of its scripts that the workspace does not have yet.
    pub(crate) fn read_into(
        &self,
        workspace: &mut Workspace,
        company: Company,
    ) -> Result<(), FileError> {
        workspace.put(
            &format!("mods/{}/{INFO}", self.id),
            &self.folder.join(INFO),
            self.info.clone(),
        );
        for path in discover::files_under(&self.folder, Ignored::Skipped) {
            let path = path?;
            let (key, is_library) = (
                workspace.key_of(&path, Some(self)),
                path.file_name().unwrap_or_default().to_string_lossy().starts_with('_'),
            );
            if Registered::of_file(&path).is_some_and(is_sassy)
                && (is_library || company == Company::WholeMod)
                && workspace.path(&key).is_none()
            {
                let text = discover::read(&path, &workspace.reading)?.normalised();
                if !discover::is_diff(&path, &text) {
                    workspace.put(&key, &path, text);
                }
            }
        }
        Ok(())
    }
}

fn name_of(folder: &Path) -> String {
    let folder = absolute(folder);
    if folder.is_file() { folder.file_stem() } else { folder.file_name() }
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

impl Game {
    /// Adds the assets, rulesets and further mods. An asset that cannot be read is reported, and
    /// the rest go on.
    pub(crate) fn read_into(&self, workspace: &mut Workspace) -> Result<Verdict, FileError> {
        let mut verdict = Verdict::Fine;
        for (name, label) in &self.rulesets {
            workspace.session.write(&format!("rulesets/{name}"), label.clone());
        }
        for key in self.installed.iter().map(|id| format!("mods/{id}/{INFO}")) {
            let info = workspace.session.text(&key).unwrap_or("{}").to_owned();
            workspace.session.write(&key, info);
        }
        let Some(dump) = &self.assets else { return Ok(verdict) };
        dump.read_dir().map_err(FileError::at(dump))?;
        let mut count = 0;
        for path in discover::files_under(dump, Ignored::Included) {
            let path = path?;
            let name = path.strip_prefix(dump).unwrap_or(&path).with_extension("");
            if path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json"))
                && name.components().count() > 1
            {
                count += 1;
                match discover::read(&path, &workspace.reading) {
                    Ok(file) => workspace.put(
                        &asset_key(&name.to_string_lossy().replace('\\', "/")),
                        &path,
                        file.text,
                    ),
                    Err(error) => verdict = terminal::complain(&error).min(Verdict::Faulty),
                }
            }
        }
        if count == 0 {
            terminal::warn(format_args!("{} holds no LABEL/NAME.json", dump.display()));
        }
        Ok(verdict)
    }
}

/// The key of the asset `label/name`.
pub(crate) fn asset_key(asset: &str) -> String {
    format!("assets/{asset}.json")
}
