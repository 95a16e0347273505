//! `lockstep apply`

use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use indexmap::IndexMap;
use lockstep_conformance::internal::{FileError, Registered, answer_for, write_atomically};
use lockstep_kernel::{Diagnostic, Outcome, Position, Profile, Severity, Status};
use lockstep_sassy::Change;
use serde_json::Value as Json;

use crate::arguments::{Game, Running, profile_name};
use crate::difference::{self, changed_fields};
use crate::failure::{Ending, Failure, Verdict};
use crate::mods::Mod;
use crate::terminal::{self, BOLD, DIM, counted};
use crate::workspace::{Company, Workspace};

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
    /// Whose word counts where the manual and the game disagree
    #[arg(long, default_value_t = Profile::Shipped, value_parser = profile_name())]
    profile: Profile,
    #[command(flatten)]
    game: Game,
    #[command(flatten)]
    running: Running,
}

impl Apply {
    pub(super) fn run(self) -> Ending {
        let mut workspace =
            Workspace::around(Registered::named("sassy")?, Path::new("."), self.running.reading);
        let verdict = self.read(&mut workspace)?;
        let why = self.why.as_deref().map(|asset| asset.strip_suffix(".json").unwrap_or(asset));
        let (outcome, changes) =
            lockstep_sassy::apply(&workspace.session, &self.running.options(self.profile), why);
        tell_each_note_once(&workspace, &outcome.diagnostics);
        let verdict = verdict.max(Verdict::fine_if(outcome.status == Status::Ok));
        let Some(assets) = &outcome.assets else { return Ok(verdict) };
        if let Some(folder) = &self.out {
            self.write_assets(folder, assets)?;
        }
        let printed = match why {
            Some(asset) if !assets.contains_key(asset) => {
                let hint = lockstep_kernel::closest(asset, assets.keys().map(String::as_str))
                    .map(|it| format!("; did you mean `{it}`?"));
                return Err(Failure::Usage(format!(
                    "there is no asset `{asset}`{}",
                    hint.unwrap_or_default()
                )));
            }
            Some(asset) => write_history(&workspace, asset, &changes),
            None if self.json => terminal::write_json(
                &mut io::stdout().lock(),
                &answer_for(outcome, &|key| workspace.source(key)),
            ),
            None => write_differences(&workspace, &outcome, assets),
        };
        Ok(terminal::unless_closed(printed).map(|()| verdict)?)
    }

    fn read(&self, workspace: &mut Workspace) -> Ending {
        let mut folders = IndexMap::new();
        for path in &self.mods {
            let before = workspace.session.project().files(workspace.session.db()).len();
            let found = Mod::under(path, &self.running.reading)?;
            for it in &found {
                if let Some(other) = folders.insert(it.id.clone(), it.folder.clone()) {
                    return Err(Failure::Usage(format!(
                        "{} and {} are both the mod `{}`",
                        other.display(),
                        it.folder.display(),
                        it.id
                    )));
                }
                workspace.read_mod(it, Company::WholeMod)?;
            }
            if workspace.session.project().files(workspace.session.db()).len()
                == before + found.len()
            {
                terminal::warn(format_args!("{} holds no .patch file", path.display()));
            }
        }
        Ok(self.game.read_into(workspace)?)
    }

    fn write_assets(&self, folder: &Path, assets: &IndexMap<String, Json>) -> Result<(), Failure> {
        let dump = self.game.assets.as_deref().map(resolved).unwrap_or_default();
        let mut files = Vec::new();
        for (name, asset) in assets {
            let (relative, path) = (format!("{name}.json"), folder.join(format!("{name}.json")));
            if !Path::new(&relative).components().all(|part| matches!(part, Component::Normal(_))) {
                return Err(Failure::Usage(format!(
                    "the asset `{name}` would lie outside {}",
                    folder.display()
                )));
            }
            let target = resolved(&path);
            if target.starts_with(&dump) || target == resolved(&dump.join(&relative)) {
                return Err(Failure::Usage(format!(
                    "{} lies among the assets that are read; `--out` never writes there",
                    path.display()
                )));
            }
            files.push((path, asset));
        }
        for (path, asset) in files {
            match asset {
                Json::Null if path.is_file() => {
                    std::fs::remove_file(&path).map_err(FileError::at(&path))?
                }
                Json::Null => {}
                _ => write_atomically(&path, difference::pretty(asset).as_bytes())?,
            }
        }
        Ok(())
    }
}

/// A note about a mod can hold in hundreds of places, so only the first is shown.
fn tell_each_note_once(workspace: &Workspace, diagnostics: &[Diagnostic]) {
    let mut notes = IndexMap::<_, usize>::new();
    for diagnostic in diagnostics {
        if diagnostic.severity == Severity::Note {
            *notes.entry(diagnostic.name).or_default() += 1;
        }
        if diagnostic.severity != Severity::Note || notes[diagnostic.name] == 1 {
            workspace.tell(std::slice::from_ref(diagnostic));
        }
    }
    for (name, count) in notes.into_iter().filter(|(_, count)| *count > 1) {
        terminal::say(format_args!("note[{name}] holds in {count} places\n"));
    }
}

/// Where a path leads, whether or not all of it exists yet.
fn resolved(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_default().components().fold(
        PathBuf::new(),
        |so_far, part| match part {
            Component::ParentDir => so_far.parent().unwrap_or(&so_far).to_owned(),
            _ => so_far.join(part).canonicalize().unwrap_or_else(|_| so_far.join(part)),
        },
    )
}

fn write_differences(
    workspace: &Workspace,
    outcome: &Outcome,
    assets: &IndexMap<String, Json>,
) -> io::Result<()> {
    let mut out = terminal::styled();
    let summary = difference::write_assets(&mut out, workspace, assets)?;
    let count = |severity: Severity| {
        counted(
            outcome.diagnostics.iter().filter(|it| it.severity == severity).count(),
            &severity.to_string(),
        )
    };
    writeln!(out, "{summary}; {}, {}", count(Severity::Error), count(Severity::Warning))?;
    out.flush()
}

fn write_history(workspace: &Workspace, asset: &str, changes: &[Change]) -> io::Result<()> {
    let (mut out, given) = (terminal::styled(), difference::given(workspace, asset));
    let states = std::iter::once(&given).chain(changes.iter().map(|change| &change.after));
    writeln!(
        out,
        "{BOLD}{asset}{BOLD:#}{}",
        if changes.is_empty() { ": no patch changed it" } else { "" }
    )?;
    for (before, change) in states.zip(changes) {
        let place = change.place.as_ref().and_then(|place| {
            let (name, text) = workspace.source(&place.file)?;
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
