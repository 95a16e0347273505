//! What `lockstep test` prints and writes.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::{Path, PathBuf};

use lockstep_conformance::internal::{Report, html, junit, summary, write_atomically, write_cases};

use super::implementations::Target;
use crate::failure::Failure;
use crate::terminal;

const JSON_VERSION: u32 = 1;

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
    /// Where each new shrunk program is saved as a case file
    #[arg(long, value_name = "DIR", default_value = "lockstep-failures")]
    save: PathBuf,
}

impl Reports {
    /// Saves the new shrunk programs, and gives each finding the command that shows it again.
    pub(super) fn make_reproducible(
        &self,
        report: &mut Report,
        target: &Target,
        own_cases: &[PathBuf],
    ) -> Result<(), Failure> {
        let cases_at = |path: &Path| ["--cases".to_owned(), path.display().to_string()];
        for finding in &mut report.findings {
            let which: Vec<_> = match &finding.case {
                Some(_) if finding.programs == 0 => own_cases
                    .iter()
                    .flat_map(|path| cases_at(path))
                    .chain(["--filter".to_owned(), finding.id.clone()])
                    .collect(),
                Some(case) if finding.known_reason.is_none() => {
                    // Named by its contents, so that no earlier find is overwritten.
                    let (text, mut hasher) =
                        (write_cases(std::slice::from_ref(case)), DefaultHasher::new());
                    text.hash(&mut hasher);
                    let path = self.save.join(format!(
                        "{}-{:08x}.cases",
                        case.language.name(),
                        hasher.finish() as u32
                    ));
                    write_atomically(&path, text.as_bytes())?;
                    cases_at(&path).into()
                }
                _ => continue,
            };
            let profile = finding.profile.to_string();
            let language =
                finding.case.iter().flat_map(|case| ["--language", case.language.name()]);
            let arguments = [target.arguments(), which].concat();
            let words =
                ["lockstep", "test"].into_iter().chain(language).chain(["--profile", &profile]);
            finding.reproduce =
                shlex::try_join(words.chain(arguments.iter().map(String::as_str))).ok();
        }
        Ok(())
    }

    pub(super) fn write(&self, reports: &[Report]) -> Result<(), Failure> {
        // The files come first, so that a closed pipe cannot lose them.
        if let Some(path) = &self.junit {
            write_atomically(path, junit(reports)?.as_bytes())?;
        }
        if let Some(folder) = &self.html {
            write_atomically(&folder.join("index.html"), html(reports)?.as_bytes())?;
        }
        let printed = if self.json {
            let mut out = terminal::raw();
            terminal::write_json(
                &mut out,
                &serde_json::json!({ "lockstep-report": JSON_VERSION, "reports": reports }),
            )
            .and_then(|()| out.flush())
        } else {
            let mut out = terminal::styled();
            reports
                .iter()
                .try_for_each(|report| write!(out, "{}", summary(report)))
                .and_then(|()| out.flush())
        };
        Ok(terminal::unless_closed(printed)?)
    }
}
