//! Reading what mods work on.

use std::path::{Path, PathBuf};

use lockstep_kernel::{ModFile, Mods};

use super::config::Game;
use super::disk::{Disk, FileId};
use super::problem::Warning;
use super::project::Project;
use crate::error::FileError;
use crate::paths::{portable, real, shown};
use crate::walk::Kind;

impl Game {
    /// An asset that cannot be read is a problem, and the rest go on.
    pub(super) fn read_into(
        &self,
        project: &mut Project,
        disk: &Disk,
        mods: &dyn Mods,
    ) -> Result<(), FileError> {
        for (name, label) in &self.rulesets {
            project.session.write(&mods.key_of(ModFile::Ruleset(name)), label.clone());
        }
        for key in self.installed.iter().map(|id| mods.key_of(ModFile::Manifest(id))) {
            if project.session.file(&key).is_none() {
                project.session.write(&key, mods.manifest_after(&[]));
            }
        }
        if let Some(path) = &self.defaults {
            let (key, file) = (mods.key_of(ModFile::Defaults), disk.read(path)?);
            project.put(&key, FileId::Path(real(path)), path, file.text);
        }
        let Some(dump) = &self.assets else { return Ok(()) };
        dump.read_dir().map_err(FileError::at(dump))?;
        let assets = assets_in(disk, dump);
        if assets.is_empty() {
            let (folder, wanted) = (dump.clone(), "LABEL/NAME.json".to_owned());
            disk.warn(Warning::Empty { folder, wanted, passed: Vec::new() });
        }
        for (name, path) in assets {
            let key = mods.key_of(ModFile::Asset(&name));
            if let Some((_, first)) = project.file(&key) {
                disk.warn(Warning::PassedOver(path, format!("{} is the same asset", shown(first))));
            } else if let Some(file) = disk.or_report(disk.read(&path)) {
                project.put(&key, FileId::Path(real(&path)), &path, file.text);
            }
        }
        Ok(())
    }
}

/// The `label/name` and the path of each. No label or name begins with a dot.
fn assets_in(disk: &Disk, dump: &Path) -> Vec<(String, PathBuf)> {
    let is_json = |path: &Path| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json"));
    let files = disk.files_under(dump, |entry| {
        let is_wanted = !entry.is_hidden()
            && match entry.kind {
                Kind::File | Kind::Special => {
                    is_json(&entry.path) && entry.path.parent() != Some(dump)
                }
                _ => true,
            };
        if is_wanted {
            disk.warn_if_unreadable(entry);
        }
        is_wanted
    });
    let named = |path: PathBuf| {
        (portable(&path.strip_prefix(dump).unwrap_or(&path).with_extension("")), path)
    };
    files.into_iter().filter_map(|it| disk.or_report(it)).map(named).collect()
}
