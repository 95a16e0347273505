//! `lockstep apply`

use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use indexmap::IndexMap;
use lockstep_kernel::{Change, Diagnostic, Position, Profile, Severity, answer_for};
use lockstep_workspace::paths::{real, shown};
use lockstep_workspace::{Inputs, Project, check_writable, languages};
use serde_json::Value as Json;

use crate::arguments::{Excluding, Game, Running, profile_name};
use crate::difference::{self, changed_fields};
use crate::failure::{Ending, Failure, Verdict};
use crate::problems::{tell_all, tell_broken_manifests, tell_problems, weigh};
use crate::terminal::{self, BOLD, DIM, counted};

#[derive(clap::Args)]
pub(crate) struct Apply {
    /// A mod's folder, or a folder of mods. They load by id, each after its dependencies
    #[arg(value_name = "MOD", required = true, requires = "assets")]
    mods: Vec<PathBuf>,
    /// Write all the assets here, as they are after patching
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Instead of the differences, list which patch changed which field of this asset
    #[arg(long, value_name = "LABEL/NAME")]
    why: Option<String>,
    /// Print the protocol's answer instead of the differences
    #[arg(long, conflicts_with = "why")]
    json: bool,
    /// Whose word counts where the manual and the game disagree [default: that of lockstep.toml, or shipped]
    #[arg(long, value_parser = profile_name())]
    profile: Option<Profile>,
    #[command(flatten)]
    excluding: Excluding,
    #[command(flatten)]
    game: Game,
    #[command(flatten)]
    running: Running,
}

impl Apply {
    pub(super) fn run(self) -> Ending {
        let language = languages::ALL.iter().find_map(|it| Some((*it, it.mods()?)));
        let language @ (_, mods) =
            language.ok_or_else(|| Failure::usage("no language of this build has mods"))?;
        let workspace = self.running.reading.workspace();
        let config =
            workspace.config(self.mods.first().map_or(Path::new("."), PathBuf::as_path))?;
        let project = workspace.installation(language, &self.mods, &self.excluding.exclude);
        let verdict = tell_problems(&workspace).verdict.max(tell_broken_manifests(&workspace));
        let mut project = project?;
        workspace.add_game(&mut project, mods, &self.game.game())?;
        // As when it is not JSON, an asset that cannot be read is the fault of the dump.
        let verdict = verdict.max(tell_problems(&workspace).verdict.min(Verdict::Faulty));
        let why = self.why.as_deref().map(|asset| asset.strip_suffix(".json").unwrap_or(asset));
        let options =
            self.running.options(self.profile.or(config.profile).unwrap_or(Profile::Shipped));
        let (outcome, changes) = mods.apply(&project.session, &options, why);
        let (diagnostics, own) = weigh(&outcome, &config.levels);
        tell_each_note_once(&project, &diagnostics);
        let verdict = verdict.max(own);
        let Some(assets) = &outcome.assets else { return Ok(verdict) };
        if let Some(folder) = &self.out {
            self.write_assets(folder, assets, &workspace.inputs())?;
        }
        match why {
            Some(asset) if !assets.contains_key(asset) => {
                let hint = lockstep_kernel::closest(asset, assets.keys().map(String::as_str))
                    .map(|it| format!("; did you mean `{it}`?"));
                return Err(Failure::Usage(format!(
                    "there is no asset `{asset}`{}",
                    hint.unwrap_or_default()
                )));
            }
            Some(asset) => write_history(&project, asset, &changes)?,
            None if self.json => {
                let mut out = terminal::raw();
                terminal::write_json(&mut out, &answer_for(outcome, &|key| project.source(key)))?;
                out.flush()?;
            }
            None => write_differences(&project, &diagnostics, assets)?,
        }
        Ok(verdict)
    }

    /// Writes nothing unless it may write all.
    fn write_assets(
        &self,
        folder: &Path,
        assets: &IndexMap<String, Json>,
        inputs: &Inputs,
    ) -> Result<(), Failure> {
        let dump = self.game.assets.as_deref().map(real).unwrap_or_default();
        let mut files = Vec::new();
        for (name, asset) in assets {
            let (relative, path) = (format!("{name}.json"), folder.join(format!("{name}.json")));
            if !Path::new(&relative).components().all(|part| matches!(part, Component::Normal(_))) {
                return Err(Failure::Usage(format!(
                    "the asset `{name}` would lie outside {}",
                    shown(folder)
                )));
            }
            let target = real(&path);
            if target.starts_with(&dump) || target == real(&dump.join(&relative)) {
                return Err(Failure::Usage(format!(
                    "{} lies among the assets that are read; `--out` never writes there",
                    shown(&path)
                )));
            }
            if path.exists() {
                inputs.spare(&path).and_then(|()| check_writable(&path))?;
            }
            files.push((path, asset));
        }
        for (path, asset) in files {
            match asset {
                Json::Null if path.is_file() => lockstep_workspace::remove(&path)?,
                Json::Null => {}
                _ => lockstep_workspace::write(&path, difference::pretty(asset).as_bytes())?,
            }
        }
        Ok(())
    }
}

/// A note about a mod can hold in hundreds of places, so only the first is shown.
fn tell_each_note_once(project: &Project, diagnostics: &[Diagnostic]) {
    let mut notes = IndexMap::<_, usize>::new();
    for diagnostic in diagnostics {
        if diagnostic.severity == Severity::Note {
            *notes.entry(diagnostic.name).or_default() += 1;
        }
        if diagnostic.severity != Severity::Note || notes[diagnostic.name] == 1 {
            tell_all(project, std::slice::from_ref(diagnostic));
        }
    }
    for (name, count) in notes.into_iter().filter(|(_, count)| *count > 1) {
        terminal::say(format_args!("note[{name}] holds in {count} places\n"));
    }
}

fn write_differences(
    project: &Project,
    diagnostics: &[Diagnostic],
    assets: &IndexMap<String, Json>,
) -> io::Result<()> {
    let mut out = terminal::styled();
    let summary = difference::write_assets(&mut out, project, assets)?;
    let count = |severity: Severity| {
        counted(
            diagnostics.iter().filter(|it| it.severity == severity).count(),
            &severity.to_string(),
        )
    };
    writeln!(out, "{summary}; {}, {}", count(Severity::Error), count(Severity::Warning))?;
    out.flush()
}

fn write_history(project: &Project, asset: &str, changes: &[Change]) -> io::Result<()> {
    let (mut out, given) = (terminal::styled(), difference::given(project, asset));
    let states = std::iter::once(&given).chain(changes.iter().map(|change| &change.after));
    writeln!(
        out,
        "{BOLD}{asset}{BOLD:#}{}",
        if changes.is_empty() { ": no patch changed it" } else { "" }
    )?;
    for (before, change) in states.zip(changes) {
        let place = change.place.as_ref().and_then(|place| {
            let (name, text) = project.source(&place.file)?;
            let Position { line, column } = Position::of(text, place.range.start());
            Some(format!("{name}:{line}:{column}"))
        });
        let [before, after] =
            [before, &change.after].map(|state| Some(state).filter(|it| !it.is_null()));
        for field in changed_fields("", before, after) {
            writeln!(out, "  {DIM}{}{DIM:#}  {field}", place.as_deref().unwrap_or_default())?;
        }
    }
    out.flush()
}
