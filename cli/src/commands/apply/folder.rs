//! A folder that patched assets are written to.

use std::path::{Component, Path, PathBuf};

use lockstep_workspace::paths::{real, shown};
use lockstep_workspace::{Inputs, TextFile, check_writable};
use serde_json::Value as Json;

use crate::failure::Failure;

pub(super) struct AssetFolder<'a> {
    /// The flag that asks to write there.
    pub(super) flag: &'static str,
    pub(super) path: &'a Path,
    /// The folder of the assets that were read.
    pub(super) dump: Option<&'a Path>,
    pub(super) inputs: &'a Inputs,
}

impl AssetFolder<'_> {
    /// The file of the asset `label/name`.
    pub(super) fn file_of(&self, asset: &str) -> Result<PathBuf, Failure> {
        let relative = PathBuf::from(format!("{asset}.json"));
        if !relative.components().all(|part| matches!(part, Component::Normal(_))) {
            let folder = shown(self.path);
            return Err(Failure::Usage(format!("the asset `{asset}` would lie outside {folder}")));
        }
        Ok(self.path.join(relative))
    }

    /// Writes each asset that has JSON, and removes the others. It does nothing unless it may do all.
    pub(super) fn write<'j>(
        &self,
        assets: impl Iterator<Item = (&'j str, Option<&'j Json>)>,
    ) -> Result<(), Failure> {
        let mut files = Vec::new();
        for (name, json) in assets {
            let path = self.file_of(name)?;
            let target = real(&path);
            let is_read = |dump: &Path| {
                target.starts_with(real(dump)) || target == real(&dump.join(format!("{name}.json")))
            };
            if self.dump.is_some_and(is_read) {
                return Err(Failure::Usage(format!(
                    "{} lies among the assets that are read; `{}` never writes there",
                    shown(&path),
                    self.flag
                )));
            }
            if path.exists() {
                self.inputs.spare(&path).and_then(|()| check_writable(&path))?;
            }
            files.push((path, json));
        }
        for (path, json) in files {
            match json {
                Some(json) => TextFile::update(&path, &format!("{json:#}\n"))?,
                None if path.is_file() => lockstep_workspace::remove(&path)?,
                None => {}
            }
        }
        Ok(())
    }
}
