//! What `lockstep test` prints and writes.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::PathBuf;

use lockstep_conformance::{Format, Report, Reproduction, TestRun};
use lockstep_workspace::{Inputs, check_writable, write};

use super::programs::Programs;
use super::words::{self, Shell};
use crate::failure::Failure;
use crate::terminal;

#[derive(clap::Args)]
#[command(next_help_heading = "Reports")]
pub(super) struct Reports {
    /// Print the report as JSON instead of text
    #[arg(long)]
    json: bool,
    /// Write a JUnit report
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write a page to browse, as DIR/index.html
    #[arg(long, value_name = "DIR")]
    html: Option<PathBuf>,
    /// Write the score as an SVG badge
    #[arg(long, value_name = "FILE")]
    badge: Option<PathBuf>,
    /// Say what has been fixed and broken since this report of `--json`
    #[arg(long, value_name = "REPORT")]
    pub(super) against: Option<PathBuf>,
    /// Where each new shrunk program is saved as a case file [default: lockstep-failures]
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
}

impl Reports {
    /// Checks every path before the run.
    pub(super) fn prepare(&self, run: &mut TestRun, inputs: &Inputs) -> Result<(), Failure> {
        for (path, _) in self.files() {
            inputs.spare(&path)?;
            run.reserve_output(&path).map_err(Failure::usage)?;
        }
        Ok(self.save.iter().try_for_each(|it| check_writable(&it.join("any.cases")))?)
    }

    fn files(&self) -> impl Iterator<Item = (PathBuf, Format)> {
        let files = [
            (self.junit.clone(), Format::Junit),
            (self.html.as_ref().map(|it| it.join("index.html")), Format::Html),
            (self.badge.clone(), Format::Badge),
        ];
        files.into_iter().filter_map(|(path, format)| Some((path?, format)))
    }

    /// The command that shows a failure again, on the implementation that `target` asks for. A
    /// shrunk program is saved for it.
    pub(super) fn command_for(
        &self,
        Reproduction { id, language, profile, case_file, jobs, .. }: Reproduction,
        target: &[(&'static str, String)],
        programs: &Programs,
    ) -> Option<String> {
        let mut flags = vec![("--language", language.clone()), ("--profile", profile.to_string())];
        flags.extend_from_slice(target);
        match case_file {
            Some(text) => {
                flags.push(("--cases", self.save(&language, &text)?.display().to_string()))
            }
            None => flags.extend(programs.flags().chain([("--filter", id)])),
        }
        flags.extend(jobs.map(|jobs| ("--jobs", jobs.to_string())));
        let flags = flags.iter().flat_map(|(flag, value)| [*flag, value]);
        words::join(["lockstep", "test"].into_iter().chain(flags), Shell::HERE)
    }

    /// Saves a finding that is new. The report has its program too, so the run goes on if it cannot.
    fn save(&self, language: &str, text: &str) -> Option<PathBuf> {
        // Named by its contents, so that no earlier find is overwritten.
        let mut hasher = DefaultHasher::new();
        text.hash(&mut hasher);
        let folder = self.save.clone().unwrap_or_else(|| "lockstep-failures".into());
        let path = folder.join(format!("{language}-{:08x}.cases", hasher.finish() as u32));
        // One that is there has been saved before, and may have been edited since.
        let saved = if path.is_file() { Ok(()) } else { write(&path, text.as_bytes()) };
        saved.map(|()| path).inspect_err(|it| terminal::warn(it)).ok()
    }

    pub(super) fn write(&self, reports: &[Report]) -> Result<(), Failure> {
        let render = |format: Format| format.render(reports).map_err(Failure::usage);
        for (path, format) in self.files() {
            write(&path, render(format)?.as_bytes())?;
        }
        let (mut out, format): (Box<dyn Write>, _) = match self.json {
            true => (Box::new(terminal::raw()), Format::Json),
            false => (Box::new(terminal::styled()), Format::Text),
        };
        Ok(out.write_all(render(format)?.as_bytes()).and_then(|()| out.flush())?)
    }
}
