//! `lockstep trace`

mod page;
mod step;

use std::io::Write;
use std::path::PathBuf;

use lockstep_conformance::internal::{answer_for, write_atomically};

use step::Stepper;

use super::run::Program;
use crate::failure::Ending;
use crate::terminal::{self, BOLD};

#[derive(clap::Args)]
pub(crate) struct Trace {
    /// Print a JSON line for each step, and then the protocol's answer
    #[arg(long)]
    json: bool,
    /// Write a page that steps through the run, forwards and backwards
    #[arg(long, value_name = "FILE", conflicts_with = "json")]
    html: Option<PathBuf>,
    #[command(flatten)]
    program: Program,
}

impl Trace {
    pub(super) fn run(self) -> Ending {
        let loaded = self.program.load()?;
        if let Some(path) = &self.html {
            let (page, outcome) = page::render(&loaded, &self.program.file)?;
            write_atomically(path, page.as_bytes())?;
            return Ok(loaded.conclude(&outcome));
        }
        let mut out: Box<dyn Write> =
            if self.json { Box::new(terminal::raw()) } else { Box::new(terminal::styled()) };
        let outcome = loaded.run(|run| {
            Stepper::new(&loaded.workspace, run).try_for_each(|step| {
                if self.json { terminal::write_json(&mut out, &step) } else { step.write(&mut out) }
            })
        })?;
        out.flush()?;
        let verdict = loaded.conclude(&outcome);
        if self.json {
            terminal::write_json(
                &mut out,
                &answer_for(outcome, &|key| loaded.workspace.source(key)),
            )?;
        } else {
            writeln!(out, "{BOLD}{}{BOLD:#}", outcome.status)?;
        }
        Ok(out.flush().map(|()| verdict)?)
    }
}
