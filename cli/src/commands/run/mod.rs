//! `lockstep run`

use std::io::Write;
use std::path::PathBuf;

use lockstep_kernel::{
    Language, Levels, Outcome, Profile, Progress, Status, Unlistable, answer_for, possible_outcomes,
};
use lockstep_workspace::paths::shown;
use lockstep_workspace::{Book, Project, Workspace};

use crate::arguments::{BookFlag, Game, Running, language_name, profile_name};
use crate::failure::{Ending, Failure, Verdict, complain};
use crate::problems::{tell_all, tell_broken_manifests, tell_problems, weigh};
use crate::{difference, terminal};

/// A long run shows its output this often.
const STEPS_PER_FLUSH: u64 = 1 << 20;

#[derive(clap::Args)]
pub(crate) struct Run {
    /// Print the protocol's answer
    #[arg(long)]
    json: bool,
    /// List every outcome that the program's random choices allow, one a line
    #[arg(long, conflicts_with_all = ["seed", "book"])]
    outcomes: bool,
    /// Runs that `--outcomes` may take, one for each way that the choices can fall
    #[arg(long, value_name = "N", default_value_t = 10_000, requires = "outcomes", value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    max_runs: u64,
    #[command(flatten)]
    program: Program,
}

/// What `run` and `trace` run.
#[derive(clap::Args)]
pub(super) struct Program {
    /// The program; `-` reads standard input
    pub(super) file: PathBuf,
    /// Its language, if its extension does not say
    #[arg(long, value_parser = language_name())]
    language: Option<&'static dyn Language>,
    /// Whose word counts where the manual and the real implementation disagree [default: that of lockstep.toml, or reference]
    #[arg(long, value_parser = profile_name())]
    profile: Option<Profile>,
    #[command(flatten)]
    book: BookFlag,
    #[command(flatten)]
    game: Game,
    #[command(flatten)]
    running: Running,
}

/// A program with everything that it needs from disk.
pub(super) struct Loaded {
    pub(super) workspace: Workspace,
    pub(super) project: Project,
    /// What runs it instead of the machine. It has a sound part for the language.
    pub(super) book: Option<Book>,
    entry: String,
    options: lockstep_kernel::Options,
    levels: Levels,
    verdict: Verdict,
}

impl Program {
    pub(super) fn load(&self) -> Result<Loaded, Failure> {
        let workspace = self.running.reading.workspace();
        let script = workspace.script(&self.file, self.language)?;
        let (name, mods) = (shown(&self.file), script.language.mods());
        if let (Some(flag), None) = (self.game.flag(), mods) {
            let title = script.language.description().title;
            return Err(Failure::Usage(format!(
                "`{flag}` is for mods, and {name} is in {title}, which has none"
            )));
        }
        let book = self.book.open(Book::built_in, Book::read)?;
        if let Some(book) = &book {
            let part = book.part(script.language).map_err(Failure::usage)?;
            book.warnings(part).iter().for_each(terminal::say);
        }
        let (mut project, entry) = workspace.program(&script);
        if tell_problems(&workspace).verdict != Verdict::Fine {
            return Err(Failure::Usage(format!("{name} is not run without all that it needs")));
        }
        if let Some(mods) = mods {
            workspace.add_game(&mut project, mods, &self.game.game())?;
        }
        let verdict = tell_problems(&workspace)
            .verdict
            .min(Verdict::Faulty)
            .max(tell_broken_manifests(&workspace));
        let options =
            self.running.options(self.profile.or(script.config.profile).unwrap_or_default());
        Ok(Loaded {
            workspace,
            project,
            book,
            entry,
            options,
            levels: script.config.levels.clone(),
            verdict,
        })
    }
}

impl Loaded {
    /// Runs the program; `drive` may take its steps, and watch them.
    pub(super) fn run(
        &self,
        drive: impl FnOnce(&mut dyn lockstep_kernel::Run) -> std::io::Result<()>,
    ) -> std::io::Result<Outcome> {
        let Project { language, session, .. } = &self.project;
        let (entry, options) = (&self.entry, &self.options);
        let started = match &self.book {
            None => language.start(session.db(), session.project(), session.file(entry), options),
            Some(book) => {
                book.part(*language).map_err(std::io::Error::other)?.start(session, entry, options)
            }
        };
        match started {
            Ok(mut run) => drive(&mut *run).map(|()| run.finish()),
            Err(diagnostics) => Ok(Outcome::rejected(diagnostics)),
        }
    }

    /// Tells the user of errors and warnings.
    pub(super) fn conclude(&self, outcome: &Outcome) -> Verdict {
        let (diagnostics, verdict) = weigh(outcome, &self.levels);
        tell_all(&self.project, &diagnostics);
        verdict.max(self.verdict)
    }
}

impl Run {
    pub(super) fn run(self) -> Ending {
        if self.outcomes {
            return self.list_outcomes();
        }
        let (loaded, mut out, mut printed) = (self.program.load()?, terminal::raw(), 0);
        let outcome = loaded.run(|run| {
            while !self.json && run.advance(STEPS_PER_FLUSH) == Progress::Paused {
                let output = run.output();
                out.write_all(
                    output
                        .get(std::mem::replace(&mut printed, output.len())..)
                        .unwrap_or_default()
                        .as_bytes(),
                )?;
                out.flush()?;
            }
            Ok(())
        })?;
        if self.json {
            let verdict = loaded.conclude(&outcome);
            terminal::write_json(
                &mut out,
                &answer_for(outcome, &|key| loaded.project.source(key)),
            )?;
            return Ok(out.flush().map(|()| verdict)?);
        }
        out.write_all(outcome.output.get(printed..).unwrap_or_default().as_bytes())?;
        for (name, value) in outcome.bindings.iter().flatten() {
            writeln!(out, "{name} = {value}")?;
        }
        out.flush()?;
        if let Some(assets) = &outcome.assets {
            let mut out = terminal::styled();
            let summary = difference::write_assets(&mut out, &loaded.project, assets)?;
            writeln!(out, "{summary}").and_then(|()| out.flush())?;
        }
        Ok(loaded.conclude(&outcome))
    }

    /// Prints each output as a JSON string, after its status unless that is `ok`. A diagnostic
    /// that several outcomes share is told once.
    fn list_outcomes(&self) -> Ending {
        let (Loaded { project, entry, options, levels, mut verdict, .. }, mut out) =
            (self.program.load()?, terminal::raw());
        let (language, session) = (project.language, &project.session);
        let outcomes = match possible_outcomes(language, session, &entry, &options, self.max_runs) {
            Ok(outcomes) => outcomes,
            Err(reason) => {
                let is_capped = matches!(reason, Unlistable::TooMany(_));
                let help = if is_capped { "; `--max-runs` sets the limit" } else { "" };
                let file = shown(&self.program.file);
                complain(&format!("cannot list the outcomes of {file}: {reason}{help}"));
                return Ok(Verdict::Faulty);
            }
        };
        let mut diagnostics = Vec::new();
        for outcome in outcomes {
            let (weighed, own) = weigh(&outcome, &levels);
            verdict = verdict.max(own);
            for found in &weighed {
                diagnostics.extend((!diagnostics.contains(found)).then(|| found.clone()));
            }
            if self.json {
                terminal::write_json(&mut out, &answer_for(outcome, &|key| project.source(key)))?;
                continue;
            }
            if outcome.status != Status::Ok {
                write!(out, "{} ", outcome.status)?;
            }
            terminal::write_json(&mut out, &outcome.output)?;
        }
        out.flush()?;
        tell_all(&project, &diagnostics);
        Ok(verdict)
    }
}
