//! What Sassy's selection blocks work on: a dump of assets, rulesets, and further mods.

use lockstep_conformance::internal::FileError;

use crate::arguments::Game;
use crate::discover::{self, Ignored};
use crate::failure::{Verdict, complain};
use crate::mods::INFO;
use crate::terminal;
use crate::workspace::Workspace;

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
                    Err(error) => verdict = complain(&error).min(Verdict::Faulty),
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
