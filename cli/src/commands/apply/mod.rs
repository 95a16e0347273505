//! `lockstep apply`

mod folder;
mod history;
mod snapshot;

use std::io::Write;
use std::path::{Path, PathBuf};

use lockstep_kernel::{Diagnostic, Profile, Severity, answer_for};
use lockstep_workspace::Game;

use folder::AssetFolder;
use history::History;
use snapshot::Snapshot;

use crate::arguments::{Excluding, Running, profile_name};
use crate::difference;
use crate::failure::{Ending, Verdict};
use crate::game::{GameFlags, asset_name, language_of_mods, no_such_asset, read_game};
use crate::problems::{tell_all, tell_likely_causes, weigh};
use crate::terminal::{self, DIM, counted};

#[derive(clap::Args)]
#[command(mut_arg("mod", |it| it.hide(true)))]
pub(crate) struct Apply {
    /// A mod's folder, or a folder of mods. They load by id, each after its dependencies [default: `mods` of lockstep.toml, or the working folder]
    #[arg(value_name = "MOD")]
    paths: Vec<PathBuf>,
    /// Write all the assets here, as they are after patching
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Fail unless the patched assets are as in the snapshot in this folder, and show how they differ
    #[arg(long, value_name = "DIR", conflicts_with_all = ["why", "json"])]
    expect: Option<PathBuf>,
    /// Write that snapshot
    #[arg(long, requires = "expect")]
    update: bool,
    /// Fail if there is a warning
    #[arg(long)]
    deny_warnings: bool,
    /// Instead of the differences, list which patch changed which field of this asset
    #[arg(long, value_name = "LABEL/NAME", value_parser = asset_name)]
    why: Option<String>,
    /// Print the protocol's answer instead of the differences, or the list of `--why` as JSON
    #[arg(long)]
    json: bool,
    /// Whose word counts where the manual and the game disagree [default: that of lockstep.toml, or shipped]
    #[arg(long, value_parser = profile_name())]
    profile: Option<Profile>,
    #[command(flatten)]
    excluding: Excluding,
    #[command(flatten)]
    game: GameFlags,
    #[command(flatten)]
    running: Running,
}

impl Apply {
    pub(super) fn run(self) -> Ending {
        let ((language, mods), workspace) = (language_of_mods()?, self.running.reading.workspace());
        let mut asked = self.game.game();
        asked.mods.splice(0..0, self.paths.clone());
        let config =
            workspace.config(asked.mods.first().map_or(Path::new("."), PathBuf::as_path))?;
        let game = asked.or(&config.game).or(&Game { mods: vec![".".into()], ..Game::default() });
        let mut project = workspace.empty_project(language);
        let told = read_game(&workspace, &mut project, &game, &self.excluding.exclude)?;

        let profile = self.profile.or(config.profile).unwrap_or(Profile::Shipped);
        let options = self.running.options_with_advice(profile);
        let (outcome, changes) = mods.apply(&project.session, &options, self.why.as_deref());
        for line in outcome.output.lines() {
            terminal::say(format_args!("{DIM}log:{DIM:#} {line}"));
        }
        let (diagnostics, own) = weigh(&outcome, &config.levels);
        tell_all(&project, &diagnostics);
        tell_likely_causes(&project, &diagnostics, profile, &config.levels);
        let of_run = told.verdict.max(own);
        let warnings = count(&diagnostics, Severity::Warning) + told.empty_folders;
        let mut verdict = of_run.max(Verdict::fine_if(warnings == 0 || !self.deny_warnings));
        let Some(assets) = &outcome.assets else { return Ok(verdict) };

        let inputs = workspace.inputs();
        let folder =
            |flag, path| AssetFolder { flag, path, dump: game.assets.as_deref(), inputs: &inputs };
        if let Some(path) = &self.out {
            let files =
                assets.iter().map(|(name, it)| (&**name, Some(it).filter(|it| !it.is_null())));
            folder("--out", path).write(files)?;
        }
        let mut out = terminal::styled();
        let summary = match (&self.why, &self.expect) {
            (Some(asset), _) if !assets.contains_key(asset) => {
                return Err(no_such_asset(asset, assets.keys()));
            }
            (Some(asset), _) => {
                let history = History::of(&project, asset, &changes);
                return Ok(if self.json { print_json(&history) } else { history.write(&mut out) }
                    .map(|()| verdict)?);
            }
            _ if self.json => {
                return Ok(print_json(&answer_for(outcome, &|key| project.source(key)))
                    .map(|()| verdict)?);
            }
            (None, Some(path)) => {
                let snapshot =
                    Snapshot { folder: folder("--update", path), project: &project, assets };
                match (self.update, of_run) {
                    (true, Verdict::Fine) => snapshot.update()?,
                    (true, _) => "the snapshot is not written, since the run failed".to_owned(),
                    (false, _) => {
                        let (summary, own) = snapshot.compare(&mut out)?;
                        verdict = verdict.max(own);
                        summary
                    }
                }
            }
            (None, None) => difference::write_assets(&mut out, &project, assets)?,
        };
        let errors = counted(count(&diagnostics, Severity::Error), "error");
        writeln!(out, "{summary}; {errors}, {}", counted(warnings, "warning"))?;
        Ok(out.flush().map(|()| verdict)?)
    }
}

fn count(diagnostics: &[Diagnostic], severity: Severity) -> usize {
    diagnostics.iter().filter(|it| it.severity == severity).count()
}

fn print_json(value: &impl serde::Serialize) -> std::io::Result<()> {
    let mut out = terminal::raw();
    terminal::write_json(&mut out, value).and_then(|()| out.flush())
}
