//! `lockstep run`

use std::io::Write;
use std::path::PathBuf;

use lockstep_conformance::internal::{Registered, answer_for};
use lockstep_kernel::{Outcome, Profile, Progress, Status, Unlistable, possible_outcomes};

use crate::arguments::{Game, Running, language_name, language_of, profile_name};
use crate::failure::{Ending, Failure, Verdict, complain};
use crate::workspace::{Company, Workspace};
use crate::{difference, discover, mods, terminal};

/// A long run shows its output this often.
const STEPS_PER_FLUSH: u64 = 1 << 20;

#[derive(clap::Args)]
pub(crate) struct Run {
    /// Print the protocol's answer
    #[arg(long)]
    json: bool,
    /// List every outcome that the program's random choices allow, one a line
    #[arg(long, conflicts_with = "seed")]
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
    language: Option<&'static Registered>,
    /// Whose word counts where the manual and the real implementation disagree
    #[arg(long, default_value_t, value_parser = profile_name())]
    profile: Profile,
    #[command(flatten)]
    game: Game,
    #[command(flatten)]
    running: Running,
}

/// A program with everything that it needs from disk.
pub(super) struct Loaded {
    pub(super) workspace: Workspace,
    entry: String,
    options: lockstep_kernel::Options,
    verdict: Verdict,
}

impl Program {
    pub(super) fn load(&self) -> Result<Loaded, Failure> {
        let file = discover::read(&self.file, &self.running.reading)?;
        let language = language_of(&self.file, self.language)?;
        let mut workspace = Workspace::around(language, &self.file, self.running.reading);
        let entry = workspace.open(&self.file, file.normalised(), Company::Libraries)?;
        let verdict = if mods::is_sassy(language) {
            self.game.read_into(&mut workspace)?
        } else {
            Verdict::Fine
        };
        Ok(Loaded { workspace, entry, options: self.running.options(self.profile), verdict })
    }
}

impl Loaded {
    /// Runs the program; `drive` may take its steps, and watch them.
    pub(super) fn run(
        &self,
        drive: impl FnOnce(&mut dyn lockstep_kernel::Run) -> std::io::Result<()>,
    ) -> std::io::Result<Outcome> {
        let Workspace { language, session, .. } = &self.workspace;
        match language.language.start(
            session.db(),
            session.project(),
            session.file(&self.entry),
            &self.options,
        ) {
            Ok(mut run) => drive(&mut *run).map(|()| run.finish()),
            Err(diagnostics) => Ok(Outcome::rejected(diagnostics)),
        }
    }

    /// Tells the user of errors and warnings.
    pub(super) fn conclude(&self, outcome: &Outcome) -> Verdict {
        self.workspace.tell(&outcome.diagnostics);
        Verdict::fine_if(outcome.status == Status::Ok).max(self.verdict)
    }
}

impl Run {
    pub(super) fn run(self) -> Ending {
        if self.outcomes {
            return self.list_outcomes();
        }
        let (loaded, mut out, mut shown) = (self.program.load()?, terminal::raw(), 0);
        let outcome = loaded.run(|run| {
            while !self.json && run.advance(STEPS_PER_FLUSH) == Progress::Paused {
                let output = run.output();
                out.write_all(
                    output
                        .get(std::mem::replace(&mut shown, output.len())..)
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
                &answer_for(outcome, &|key| loaded.workspace.source(key)),
            )?;
            return Ok(out.flush().map(|()| verdict)?);
        }
        out.write_all(outcome.output.get(shown..).unwrap_or_default().as_bytes())?;
        for (name, value) in outcome.bindings.iter().flatten() {
            writeln!(out, "{name} = {value}")?;
        }
        out.flush()?;
        if let Some(assets) = &outcome.assets {
            let mut out = terminal::styled();
            let summary = difference::write_assets(&mut out, &loaded.workspace, assets)?;
            writeln!(out, "{summary}").and_then(|()| out.flush())?;
        }
        Ok(loaded.conclude(&outcome))
    }

    /// Prints each output as a JSON string, after its status unless that is `ok`. A diagnostic
    /// that several outcomes share is told once.
    fn list_outcomes(&self) -> Ending {
        let (Loaded { workspace, entry, options, mut verdict }, mut out) =
            (self.program.load()?, terminal::raw());
        let (language, session) = (workspace.language.language, &workspace.session);
        let outcomes = match possible_outcomes(language, session, &entry, &options, self.max_runs) {
            Ok(outcomes) => outcomes,
            Err(reason) => {
                let is_capped = matches!(reason, Unlistable::TooMany(_));
                let help = if is_capped { "; `--max-runs` sets the limit" } else { "" };
                let file = self.program.file.display();
                complain(&format!("cannot list the outcomes of {file}: {reason}{help}"));
                return Ok(Verdict::Faulty);
            }
        };
        let mut diagnostics = Vec::new();
        for outcome in outcomes {
            verdict = verdict.max(Verdict::fine_if(outcome.status == Status::Ok));
            for found in &outcome.diagnostics {
                diagnostics.extend((!diagnostics.contains(found)).then(|| found.clone()));
            }
            if self.json {
                terminal::write_json(&mut out, &answer_for(outcome, &|key| workspace.source(key)))?;
                continue;
            }
            if outcome.status != Status::Ok {
                write!(out, "{} ", outcome.status)?;
            }
            terminal::write_json(&mut out, &outcome.output)?;
        }
        out.flush()?;
        workspace.tell(&diagnostics);
        Ok(verdict)
    }
}
