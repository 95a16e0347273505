//! `lockstep trace`

mod page;
mod step;

use std::io::Write;
use std::path::PathBuf;

use lockstep_kernel::{Outcome, Status, answer_for};
use lockstep_workspace::check_writable;

use step::Stepper;

use super::run::{Loaded, Program};
use crate::failure::{Ending, Failure};
use crate::game::{asset_name, no_such_asset};
use crate::terminal::{self, BOLD};

#[derive(clap::Args)]
pub(crate) struct Trace {
    /// Print a JSON line for each step, and then the protocol's answer
    #[arg(long)]
    json: bool,
    /// Write a page that steps through the run, forwards and backwards
    #[arg(long, value_name = "FILE", conflicts_with = "json")]
    html: Option<PathBuf>,
    /// Sassy: only the steps that make or patch this asset
    #[arg(long, value_name = "LABEL/NAME", value_parser = asset_name, conflicts_with = "book")]
    asset: Option<String>,
    #[command(flatten)]
    program: Program,
}

impl Trace {
    pub(super) fn run(self) -> Ending {
        let loaded = self.program.load()?;
        let asset = self.asset.as_deref();
        if asset.is_some() && loaded.project.language.mods().is_none() {
            let title = loaded.project.language.description().title;
            return Err(Failure::Usage(format!("`--asset` is for mods, and {title} has none")));
        }
        if let Some(path) = &self.html {
            loaded.workspace.inputs().spare(path).and_then(|()| check_writable(path))?;
            loaded.book.iter().try_for_each(|book| book.inputs().spare(path))?;
            let (page, outcome) = page::render(&loaded, &self.program.file, asset)?;
            self.check_asset(&loaded, &outcome)?;
            lockstep_workspace::write(path, page.as_bytes())?;
            loaded.tell_failed_steps(&outcome);
            return Ok(loaded.conclude(&outcome));
        }
        let mut out: Box<dyn Write> =
            if self.json { Box::new(terminal::raw()) } else { Box::new(terminal::styled()) };
        let outcome = loaded.run(None, |run| {
            Stepper::new(&loaded.project, run, asset)
                .take_while(|_| !terminal::is_closed())
                .try_for_each(|step| {
                    if self.json {
                        terminal::write_json(&mut out, &step)
                    } else {
                        step.write(&mut out)
                    }
                })
        })?;
        out.flush()?;
        self.check_asset(&loaded, &outcome)?;
        if self.json {
            loaded.tell_failed_steps(&outcome);
        } else {
            loaded.show_steps(&outcome)?;
        }
        let verdict = loaded.conclude(&outcome);
        if self.json {
            terminal::write_json(
                &mut out,
                &answer_for(outcome, &|key| loaded.project.source(key)),
            )?;
        } else {
            writeln!(out, "{BOLD}{}{BOLD:#}", outcome.status)?;
        }
        Ok(out.flush().map(|()| verdict)?)
    }

    /// Only a run tells which assets there are, since it may make some.
    fn check_asset(&self, loaded: &Loaded, outcome: &Outcome) -> Result<(), Failure> {
        let names = || outcome.assets.iter().flat_map(|it| it.keys());
        match &self.asset {
            Some(asset) if outcome.status == Status::Ok && !names().any(|it| it == asset) => {
                loaded.conclude(outcome);
                Err(no_such_asset(asset, names()))
            }
            _ => Ok(()),
        }
    }
}
