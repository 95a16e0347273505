//! The flags that name mods and what they work on, and reading those.

use std::path::PathBuf;

use lockstep_kernel::{Language, Mods};
use lockstep_workspace::{Game, Pattern, Project, Workspace, languages};

use crate::arguments::pair;
use crate::failure::{Failure, Verdict};
use crate::problems::{Told, tell_broken_manifests, tell_problems};

#[derive(Clone, Default, clap::Args)]
pub(crate) struct GameFlags {
    /// Sassy: a mod's folder, or a folder of mods; may be repeated [default: `mods` of lockstep.toml]
    #[arg(long = "mod", value_name = "PATH", id = "mod")]
    mods: Vec<PathBuf>,
    /// Sassy: a dump of the game's assets, laid out LABEL/NAME.json
    #[arg(long, value_name = "DIR")]
    assets: Option<PathBuf>,
    /// Sassy: the default fields of the game's classes, as JSON
    #[arg(long, value_name = "FILE")]
    defaults: Option<PathBuf>,
    /// Sassy: a ruleset that another mod adds, and the label of its assets
    #[arg(long = "ruleset", value_name = "NAME=LABEL", value_parser = pair::<String, String>)]
    rulesets: Vec<(String, String)>,
    /// Sassy: the id of a further mod that counts as installed
    #[arg(long, value_name = "ID")]
    installed: Vec<String>,
}

impl GameFlags {
    /// Each flag that was given, with its value.
    pub(crate) fn given(&self) -> Vec<(&'static str, String)> {
        let paths = [
            ("--mod", &self.mods[..]),
            ("--assets", self.assets.as_slice()),
            ("--defaults", self.defaults.as_slice()),
        ];
        let paths = paths
            .into_iter()
            .flat_map(|(flag, all)| all.iter().map(move |it| (flag, it.display().to_string())));
        let rulesets = self.rulesets.iter().map(|(name, to)| ("--ruleset", format!("{name}={to}")));
        paths
            .chain(rulesets)
            .chain(self.installed.iter().map(|it| ("--installed", it.clone())))
            .collect()
    }

    pub(crate) fn game(&self) -> Game {
        let Self { mods, assets, defaults, rulesets, installed } = self.clone();
        Game { mods, assets, defaults, rulesets, installed }
    }
}

/// The language whose scripts come in mods.
pub(crate) fn language_of_mods() -> Result<(&'static dyn Language, &'static dyn Mods), Failure> {
    let language = languages::ALL.iter().find_map(|it| Some((*it, it.mods()?)));
    language.ok_or_else(|| Failure::usage("no language of this build has mods"))
}

/// Adds a game's mods and assets to a project, and tells what is wrong with their files.
pub(crate) fn read_game(
    workspace: &Workspace,
    project: &mut Project,
    game: &Game,
    exclude: &[Pattern],
) -> Result<Told, Failure> {
    let (_, mods) = language_of_mods()?;
    let added = workspace.add_mods(project, mods, &game.mods, exclude);
    let mut told = tell_problems(workspace);
    told.verdict = told.verdict.max(tell_broken_manifests(workspace));
    added?;
    workspace.add_game(project, mods, game)?;
    let of_assets = tell_problems(workspace);
    // As when it is not JSON, an asset that cannot be read is the fault of the dump.
    told.verdict = told.verdict.max(of_assets.verdict.min(Verdict::Faulty));
    told.empty_folders += of_assets.empty_folders;
    Ok(told)
}

/// The failure for a flag that names an asset which is none of these.
pub(crate) fn no_such_asset<'a>(asset: &str, all: impl Iterator<Item = &'a String>) -> Failure {
    let hint = lockstep_kernel::closest(asset, all.map(String::as_str));
    let hint = hint.map(|it| format!("; did you mean `{it}`?")).unwrap_or_default();
    Failure::Usage(format!("there is no asset `{asset}`{hint}"))
}

/// Reads `LABEL/NAME`, which a shell may have completed to the name of a file.
pub(crate) fn asset_name(text: &str) -> Result<String, std::convert::Infallible> {
    Ok(text.strip_suffix(".json").unwrap_or(text).to_owned())
}
