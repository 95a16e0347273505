//! Reports as text, and the commands that show their failures again.

use lockstep_kernel::Profile;

use crate::case::write_cases;
use crate::connection::Kind;
use crate::report::{self, Source};
use crate::runner::{Report, RunnerError};

/// A way to write reports down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Text for a terminal, with ANSI colours.
    Text,
    /// The JSON report, on one line.
    Json,
    /// JUnit's XML.
    Junit,
    /// A page that needs nothing else.
    Html,
    /// The score as an SVG badge.
    Badge,
}

impl Format {
    /// The text of one run's reports.
    pub fn render(self, reports: &[Report]) -> Result<String, RunnerError> {
        let reports = &Vec::from_iter(reports.iter().map(|it| &it.0));
        match self {
            Self::Text => Ok(reports.iter().map(|it| report::summary(it).to_string()).collect()),
            Self::Json => Ok(format!("{}\n", report::json(reports))),
            Self::Junit => report::junit(reports).map_err(RunnerError::of),
            Self::Html => report::html(reports).map_err(RunnerError::of),
            Self::Badge => Ok(report::badge(reports)),
        }
    }
}

/// What it takes to show a failure again.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reproduction {
    /// The id of its finding, which for a case is the case's.
    pub id: String,
    /// The name of its language.
    pub language: String,
    /// The profile that it fails by.
    pub profile: Profile,
    /// The text of a case file that has it, unless it is a case or a program that was given.
    pub case_file: Option<String>,
    /// The number of jobs, if it matters.
    pub jobs: Option<usize>,
}

impl Report {
    /// Gives each failure and each cause a command that shows it again, which `command` makes. A
    /// generated program whose failure is known gets none.
    pub fn make_reproducible(&mut self, mut command: impl FnMut(Reproduction) -> Option<String>) {
        let report::Report { findings, causes, .. } = &mut self.0;
        for finding in findings.iter_mut() {
            let is_given = finding.source == Source::Case;
            let Some(case) =
                finding.case.as_ref().filter(|_| is_given || finding.known_reason.is_none())
            else {
                continue;
            };
            finding.reproduce = command(Reproduction {
                id: finding.id.clone(),
                language: case.language.name().to_owned(),
                profile: finding.profile,
                case_file: (!is_given).then(|| write_cases(&finding.cases())),
                jobs: (!is_given && finding.kind == Kind::LeakedState).then_some(1),
            });
        }
        for cause in causes {
            let own = findings
                .iter()
                .filter(|it| it.causes.contains(&cause.id) && it.reproduce.is_some());
            let plainest = own.min_by_key(|it| {
                let size = it.files.values().map(String::len).sum::<usize>();
                (it.known_reason.is_some(), it.causes.len(), size)
            });
            cause.reproduce = plainest.and_then(|it| it.reproduce.clone());
        }
    }
}
