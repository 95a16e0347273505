//! `lockstep generate`

use std::path::PathBuf;

use lockstep_conformance::{Request, Suite, Witnesses};
use lockstep_kernel::{Language, Profile};
use lockstep_workspace::CONFIG_NAME;
use lockstep_workspace::paths::shown;

use super::export::{Shapes, profile_here, suite};
use crate::arguments::{language_name, profile_name};
use crate::failure::{Ending, Failure, Verdict};
use crate::terminal;

/// The file that holds the standard input of a program for a host.
const STDIN_NAME: &str = "stdin";
/// The file that holds the `install`, `steps` and `answers` of a program that has events.
const SCENARIO_NAME: &str = "scenario.json";

#[derive(clap::Args)]
pub(crate) struct Generate {
    /// The language to write in
    #[arg(long, value_parser = language_name())]
    language: &'static dyn Language,
    /// How many programs
    #[arg(long, value_name = "N", default_value_t = 10)]
    count: u64,
    /// Which programs; the same seed gives the same ones
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The folder for them. A program of several files gets a folder of its own
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The profile that they should make sense in [default: that of lockstep.toml, or reference]
    #[arg(long, value_parser = profile_name())]
    profile: Option<Profile>,
    #[command(flatten)]
    shapes: Shapes,
    /// Write small programs with deliberate mistakes
    #[arg(long, conflicts_with = "shapes")]
    ill_formed: bool,
    /// Steer toward rules in constructs not yet seen, and write a short case for each to DIR/witnesses.cases, where the names of earlier ones stay
    #[arg(long, conflicts_with_all = ["ill_formed", "shapes"])]
    witnesses: bool,
}

impl Generate {
    pub(super) fn run(self) -> Ending {
        let suite = suite(self.language, profile_here(self.profile)?)?;
        if self.witnesses {
            return self.write_witnesses(suite);
        }
        let programs: Box<dyn Iterator<Item = Request>> = match self.ill_formed {
            true => Box::new(suite.ill_formed_programs(self.seed)),
            false => Box::new(suite.well_formed_programs(&self.shapes.shapes, self.seed)),
        };
        for (index, request) in (0..self.count).zip(programs) {
            let name = self.out.join(format!("{}-{index:04}", self.seed));
            let settings = |host| format!("[{}]\nhost = \"{host}\"\n", request.language);
            let mut files = request.files.clone();
            files.extend(request.host.iter().map(|it| (CONFIG_NAME.to_owned(), settings(it))));
            files.extend(request.stdin.clone().map(|text| (STDIN_NAME.to_owned(), text)));
            let scenario =
                request.scenario.iter().map(|it| format!("{:#}\n", serde_json::json!(it)));
            files.extend(scenario.map(|text| (SCENARIO_NAME.to_owned(), text)));
            for (path, text) in &files {
                let is_alone = files.len() == 1 && request.entry().is_some();
                let path = if is_alone {
                    name.with_extension(self.language.description().extension)
                } else {
                    name.join(path)
                };
                lockstep_workspace::write(&path, text.as_bytes())?;
            }
        }
        terminal::say(format_args!(
            "wrote {} to {}",
            terminal::counted(self.count as usize, "program"),
            shown(&self.out)
        ));
        Ok(Verdict::Fine)
    }

    fn write_witnesses(&self, suite: Suite) -> Ending {
        let Witnesses { path, cases, pairs, indifferent, unrefined, .. } =
            suite.write_witnesses(&self.out, self.seed, self.count).map_err(Failure::usage)?;
        for name in unrefined {
            terminal::warn(format_args!(
                "`{name}` stays as it was, since no program shows that pair"
            ));
        }
        terminal::say(format_args!(
            "wrote {} for {} to {}; {indifferent} show only that their construct runs",
            terminal::counted(cases, "case"),
            terminal::counted(pairs, "pair"),
            shown(path)
        ));
        Ok(Verdict::Fine)
    }
}
