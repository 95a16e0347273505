//! `lockstep run`

mod changes;
mod console;
mod pico;
mod program;
mod sending;

use std::io::Write;

use lockstep_kernel::{Outcome, Progress, Status, Unlistable, answer_for, possible_outcomes};
use lockstep_workspace::paths::shown;

use console::{Echo, Repeatable};
pub(super) use program::{Loaded, Program};

use crate::failure::{Ending, Verdict, complain};
use crate::problems::{tell, weigh};
use crate::{difference, terminal};

/// A long run shows its output this often.
const STEPS_PER_FLUSH: u64 = 1 << 20;

#[derive(clap::Args)]
pub(crate) struct Run {
    /// Print the protocol's answer
    #[arg(long)]
    json: bool,
    /// List every outcome that the program's random choices allow, one a line
    #[arg(long, conflicts_with_all = ["seed", "book", "allow_write"], conflicts_with_all = sending::FLAGS)]
    outcomes: bool,
    /// Runs that `--outcomes` may take, one for each way that the choices can fall
    #[arg(long, value_name = "N", default_value_t = 10_000, requires = "outcomes", value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    max_runs: u64,
    #[command(flatten)]
    program: Program,
}

impl Run {
    pub(super) fn run(self) -> Ending {
        if self.outcomes {
            return self.list_outcomes();
        }
        let (loaded, mut out) = (self.program.load()?, terminal::raw());
        let echo = (!self.json).then(Echo::default);
        let outcome = loaded.run(echo.as_ref(), |run| {
            while let Some(echo) = &echo
                && run.advance(STEPS_PER_FLUSH) == Progress::Paused
            {
                echo.catch_up(run.output())?;
            }
            Ok(())
        })?;
        if self.json {
            loaded.tell_failed_steps(&outcome);
            let verdict = loaded.conclude(&outcome);
            terminal::write_json(
                &mut out,
                &answer_for(outcome, &|key| loaded.project.source(key)),
            )?;
            return Ok(out.flush().map(|()| verdict)?);
        }
        for (name, value) in outcome.bindings.iter().flatten() {
            writeln!(out, "{name} = {value}")?;
        }
        out.flush()?;
        loaded.show_steps(&outcome)?;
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
        let (loaded, mut out) = (self.program.load()?, terminal::raw());
        let Loaded { project, entry, options, levels, console, .. } = &loaded;
        let (mut verdict, outside) = (loaded.verdict, Repeatable::new(console.clone()));
        let connect = |run: &mut dyn lockstep_kernel::Run| run.connect(Box::new(outside.clone()));
        let (language, session) = (project.language, &project.session);
        let outcomes =
            match possible_outcomes(language, session, entry, options, self.max_runs, connect) {
                Ok(outcomes) => outcomes,
                Err(reason) => {
                    let is_capped = matches!(reason, Unlistable::TooMany(_));
                    let help = if is_capped { "; `--max-runs` sets the limit" } else { "" };
                    let file = shown(&self.program.file);
                    complain(&format!("cannot list the outcomes of {file}: {reason}{help}"));
                    return Ok(Verdict::Faulty);
                }
            };
        let (mut diagnostics, mut all) = (Vec::new(), Outcome::default());
        for outcome in outcomes {
            all.sources.extend(outcome.sources.clone());
            let (weighed, own) = weigh(&outcome, levels);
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
        diagnostics.iter().for_each(|it| tell(it, &|key| loaded.source(&all, key)));
        Ok(verdict)
    }
}
