//! Known failures.

use std::collections::BTreeMap;
use std::io;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::files::{FileError, MAX_FILE_SIZE, TextFile, write_atomically};
use crate::report::{Report, Standing};

const VERSION: u32 = 1;

/// The failures that an implementation is known to have, each with a reason.
#[derive(Debug, Serialize, Deserialize)]
pub struct Baseline {
    #[serde(rename = "lockstep-baseline")]
    version: u32,
    /// From a finding's id to the reason.
    pub failures: BTreeMap<String, String>,
    /// Whatever else its owner keeps in the file.
    #[serde(flatten)]
    others: serde_json::Map<String, serde_json::Value>,
}

impl Default for Baseline {
    fn default() -> Self {
        Self { version: VERSION, failures: BTreeMap::new(), others: serde_json::Map::new() }
    }
}

impl Baseline {
    /// Reads a baseline file.
    pub fn read(path: &Path) -> Result<Self, FileError> {
        let invalid = |reason: String| FileError::at(path)(io::Error::other(reason));
        let text = TextFile::read(path, MAX_FILE_SIZE)?.text;
        let not_a_baseline = |error| invalid(format!("it is not a baseline: {error}"));
        match serde_json::from_str::<serde_json::Value>(&text).map_err(not_a_baseline)?["lockstep-baseline"].as_u64() {
            Some(newer) if newer > VERSION.into() => Err(invalid(format!("it is version {newer} of the format, which needs a newer Lockstep"))),
            _ => serde_json::from_str(&text).map_err(not_a_baseline),
        }
    }

    /// Writes a baseline file.
    pub fn write(&self, path: &Path) -> Result<(), FileError> {
        let text = serde_json::to_string_pretty(self)
            .map_err(|error| FileError::at(path)(error.into()))?;
        write_atomically(path, (text + "\n").as_bytes())
    }

    /// Marks the failures that are known, and the cases that should fail but now pass. A cause
    /// among generated programs is not missed, since another seed may not meet it.
    pub fn apply_to(&self, report: &mut Report) {
        for finding in &mut report.findings {
            finding.known_reason = self.failures.get(&finding.id).cloned();
        }
        for case in report.cases.iter_mut().filter(|case| self.failures.contains_key(&case.id)) {
            case.standing =
                if case.standing == Standing::Passed { Standing::Fixed } else { Standing::Known };
        }
    }

    /// Adds the report's failures and drops the cases that passed. Other entries stay as they are.
    pub fn update_from(&mut self, report: &Report) {
        for case in report.cases.iter().filter(|case| case.standing == Standing::Passed) {
            self.failures.remove(&case.id);
        }
        for finding in &report.findings {
            self.failures.entry(finding.id.clone()).or_insert_with(|| finding.headline());
        }
    }
}
