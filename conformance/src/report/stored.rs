//! Reports as JSON: writing them, reading those of earlier runs, and what has changed since.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use lockstep_kernel::{Profile, Scenario, Sources};
use lockstep_workspace::{FileError, TextFile};
use serde::{Deserialize, Serialize};

use super::{Report, Standing, Victim};

const VERSION: u64 = 1;
const MAX_SIZE: u64 = 1 << 30;

/// The document that `--json` prints.
pub(crate) fn json(reports: &[&Report]) -> serde_json::Value {
    serde_json::json!({ "lockstep-report": VERSION, "reports": reports })
}

/// What is read of an earlier run's report on one implementation.
#[derive(Debug, Deserialize)]
pub(crate) struct StoredReport {
    implementation: String,
    /// The profile that it was judged by, if only one.
    pub(crate) profile: Option<Profile>,
    cases: Vec<StoredCase>,
    /// Its failures.
    pub(crate) findings: Vec<StoredFinding>,
}

#[derive(Debug, Deserialize)]
struct StoredCase {
    id: String,
    standing: Standing,
}

/// What is read of a finding.
#[derive(Debug, Deserialize)]
pub(crate) struct StoredFinding {
    /// Its id.
    pub(crate) id: String,
    /// Its program.
    pub(crate) files: Sources,
    /// The host that it names.
    pub(crate) host: Option<String>,
    /// Its standard input.
    pub(crate) stdin: Option<String>,
    /// What it is sent.
    pub(crate) scenario: Option<Scenario>,
    /// The program that fails after that one.
    pub(crate) victim: Option<Victim>,
    /// Absent from reports that have no causes.
    causes: Option<Vec<String>>,
}

/// What is otherwise than in an earlier run.
#[derive(Debug, Default, Serialize)]
pub(crate) struct Changes {
    /// The cases that failed then and pass now.
    pub(crate) fixed: Vec<String>,
    /// The cases that passed then and fail now.
    pub(crate) broken: Vec<String>,
    /// The causes that were met then and are not now.
    pub(crate) gone_causes: Vec<String>,
    /// The causes that are met now and were not then.
    pub(crate) new_causes: Vec<String>,
}

impl StoredReport {
    /// The reports in a file that `--json` wrote.
    pub(crate) fn read(path: &Path) -> Result<Vec<Self>, FileError> {
        let invalid = |reason: String| FileError::new(path, reason);
        let not_a_report = |error| invalid(format!("it is not a report of `test --json`: {error}"));
        let mut json: serde_json::Value =
            serde_json::from_str(&TextFile::read(path, MAX_SIZE)?.text).map_err(not_a_report)?;
        match json["lockstep-report"].as_u64() {
            Some(VERSION) => serde_json::from_value(json["reports"].take()).map_err(not_a_report),
            Some(newer) => Err(invalid(format!(
                "it is version {newer} of the format, which needs a newer Lockstep"
            ))),
            None => Err(invalid(
                "it is not a report of `test --json`: it has no `lockstep-report`".to_owned(),
            )),
        }
    }
}

impl Report {
    /// Compares with the earlier report on an implementation of this name, or else the `nth`.
    pub(crate) fn compare_with(&mut self, earlier: &[StoredReport], nth: usize) {
        let is_namesake = |it: &&StoredReport| it.implementation == self.implementation;
        let namesake = earlier.get(nth).filter(is_namesake).or(earlier.iter().find(is_namesake));
        let Some(earlier) = namesake.or(earlier.get(nth)).or(earlier.first()) else { return };
        let passed: HashMap<_, _> =
            earlier.cases.iter().map(|it| (&it.id, it.standing.is_pass())).collect();
        let changed = |passes: bool| {
            let cases = self.cases.iter().filter(|it| it.standing.is_pass() == passes);
            cases
                .filter(|it| passed.get(&it.id) == Some(&!passes))
                .map(|it| it.id.clone())
                .collect()
        };
        let mut changes =
            Changes { fixed: changed(true), broken: changed(false), ..Changes::default() };
        if let Some(then) =
            earlier.findings.iter().map(|it| it.causes.clone()).collect::<Option<Vec<_>>>()
        {
            let then: BTreeSet<_> = then.into_iter().flatten().collect();
            let now: BTreeSet<_> = self.causes.iter().map(|it| it.id.clone()).collect();
            (changes.gone_causes, changes.new_causes) =
                (Vec::from_iter(&then - &now), Vec::from_iter(&now - &then));
        }
        self.changes = Some(changes);
    }
}
