//! What `lockstep test` prints and writes.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::PathBuf;

use lockstep_conformance::internal::{
    Finding, Kind, Plan, Report, Source, StoredReport, badge, check_writable, html, json, junit,
    summary, write_atomically, write_cases,
};

use super::implementations::Target;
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
    against: Option<PathBuf>,
    /// Where each new shrunk program is saved as a case file [default: lockstep-failures]
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
}

/// Makes a file's text from the reports.
type Writer = fn(&[Report]) -> std::io::Result<String>;

impl Reports {
    /// Checks every path before the run, and gives the reports to compare with.
    pub(super) fn prepare(&self) -> Result<Vec<StoredReport>, Failure> {
        let saved = self.save.iter().map(|it| it.join("any.cases"));
        self.files().map(|(path, _)| path).chain(saved).try_for_each(|it| check_writable(&it))?;
        Ok(self.against.as_deref().map(StoredReport::read).transpose()?.unwrap_or_default())
    }

    fn files(&self) -> impl Iterator<Item = (PathBuf, Writer)> {
        let files: [(_, Writer); 3] = [
            (self.junit.clone(), junit),
            (self.html.as_ref().map(|it| it.join("index.html")), html),
            (self.badge.clone(), |reports| Ok(badge(reports))),
        ];
        files.into_iter().filter_map(|(path, write)| Some((path?, write)))
    }

    /// Saves the new shrunk programs, and gives each finding and cause a command that shows it again.
    pub(super) fn make_reproducible(
        &self,
        report: &mut Report,
        plan: &Plan,
        target: &Target,
        programs: &Programs,
    ) {
        for finding in &mut report.findings {
            let Some(case) = &finding.case else { continue };
            let mut flags = vec![
                ("--language", case.language.name().to_owned()),
                ("--profile", finding.profile.to_string()),
            ];
            flags.extend(target.flags());
            let timeout = plan.supervision.timeout;
            flags.extend(
                (timeout != Plan::TIMEOUT)
                    .then(|| ("--timeout", timeout.as_secs_f64().to_string())),
            );
            if finding.source == Source::Case {
                flags.extend(programs.flags().chain([("--filter", finding.id.clone())]));
            } else if let Some(path) = self.save(finding) {
                flags.push(("--cases", path.display().to_string()));
                flags.extend(
                    (finding.kind == Kind::LeakedState).then(|| ("--jobs", "1".to_owned())),
                );
            } else {
                continue;
            }
            let flags = flags.iter().flat_map(|(flag, value)| [*flag, value]);
            finding.reproduce =
                words::join(["lockstep", "test"].into_iter().chain(flags), Shell::HERE);
        }
        for cause in &mut report.causes {
            let own = report
                .findings
                .iter()
                .filter(|it| it.causes.contains(&cause.id) && it.reproduce.is_some());
            let plainest = own.min_by_key(|it| {
                (
                    it.known_reason.is_some(),
                    it.causes.len(),
                    it.files.values().map(String::len).sum::<usize>(),
                )
            });
            cause.reproduce = plainest.and_then(|it| it.reproduce.clone());
        }
    }

    /// Saves a finding that is new. The report has its program too, so the run goes on if it cannot.
    fn save(&self, finding: &Finding) -> Option<PathBuf> {
        let language = finding.case.as_ref().filter(|_| finding.known_reason.is_none())?.language;
        // Named by its contents, so that no earlier find is overwritten.
        let (text, mut hasher) = (write_cases(&finding.cases()), DefaultHasher::new());
        text.hash(&mut hasher);
        let folder = self.save.clone().unwrap_or_else(|| "lockstep-failures".into());
        let path = folder.join(format!("{}-{:08x}.cases", language.name(), hasher.finish() as u32));
        write_atomically(&path, text.as_bytes())
            .map(|()| path)
            .inspect_err(|it| terminal::warn(it))
            .ok()
    }

    pub(super) fn write(&self, reports: &[Report]) -> Result<(), Failure> {
        // The files come first, so that a closed pipe cannot lose them.
        for (path, text) in self.files() {
            write_atomically(&path, text(reports)?.as_bytes())?;
        }
        let printed = if self.json {
            let mut out = terminal::raw();
            terminal::write_json(&mut out, &json(reports)).and_then(|()| out.flush())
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
