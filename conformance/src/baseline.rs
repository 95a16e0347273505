//! The file of known failures.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::path::Path;

use lockstep_kernel::{Scenario, Sources};
use lockstep_workspace::{FileError, MAX_FILE_SIZE, TextFile};
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

/// The failures that an implementation is known to have, each with a reason.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Baseline {
    #[serde(rename = "lockstep-baseline")]
    version: u32,
    /// From a finding's id to the reason.
    pub(crate) failures: BTreeMap<String, String>,
    /// From a case's id to its wrong answer. A case that has none here may fail in any way.
    #[serde(rename = "lockstep-answers", default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(crate) answers: BTreeMap<String, String>,
    /// By id.
    #[serde(rename = "lockstep-causes", default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(crate) causes: BTreeMap<String, KnownCause>,
    /// Whatever else its owner keeps in the file.
    #[serde(flatten)]
    others: serde_json::Map<String, serde_json::Value>,
}

/// A fault that is tolerated.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct KnownCause {
    /// Why.
    #[serde(default)]
    pub(crate) reason: String,
    #[serde(flatten)]
    pub(crate) signature: Signature,
    /// Whatever else its owner keeps there.
    #[serde(flatten)]
    pub(crate) others: serde_json::Map<String, serde_json::Value>,
}

/// What tells a fault in programs that no run has seen.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Signature {
    /// The names of features, the most suspect first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) suspects: Vec<String>,
    /// A program that shows it.
    #[serde(skip_serializing_if = "Sources::is_empty")]
    pub(crate) files: Sources,
    /// The host that it names.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) host: Option<String>,
    /// Its standard input.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) stdin: Option<String>,
    /// What it is sent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) scenario: Option<Scenario>,
    /// The wrong answer to that program.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) answer: Option<String>,
}

impl Signature {
    /// Whether its program has given the answer that it is known to.
    pub(crate) fn is_shown_by(&self, fingerprint: &str) -> bool {
        self.answer.as_ref().is_none_or(|it| it == fingerprint)
    }
}

/// What a baseline says of a case that fails.
pub(crate) enum Entry<'b> {
    Absent,
    /// It is known to fail so.
    Known,
    /// It is known to give this other answer.
    Changed(&'b str),
}

impl Default for Baseline {
    fn default() -> Self {
        let (failures, answers, causes, others) = Default::default();
        Self { version: VERSION, failures, answers, causes, others }
    }
}

impl Baseline {
    /// Reads a baseline file.
    pub(crate) fn read(path: &Path) -> Result<Self, FileError> {
        let invalid = |reason: String| FileError::new(path, reason);
        let text = TextFile::read(path, MAX_FILE_SIZE)?.text;
        let not_a_baseline = |error| invalid(format!("it is not a baseline: {error}"));
        match serde_json::from_str::<serde_json::Value>(&text).map_err(not_a_baseline)?["lockstep-baseline"].as_u64() {
            Some(newer) if newer > VERSION.into() => Err(invalid(format!("it is version {newer} of the format, which needs a newer Lockstep"))),
            _ => serde_json::from_str(&text).map_err(not_a_baseline),
        }
    }

    /// Reads a baseline file, which is empty if it is not there.
    pub(crate) fn read_if_there(path: &Path) -> Result<Self, FileError> {
        if path.exists() { Self::read(path) } else { Ok(Self::default()) }
    }

    /// Changes a baseline file, or makes one, and gives what it then holds. Other processes may do
    /// so at the same time.
    pub(crate) fn edit(path: &Path, change: impl FnOnce(&mut Self)) -> Result<Self, FileError> {
        let _lock = lock(path).map_err(FileError::at(path))?;
        let mut baseline = Self::read_if_there(path)?;
        change(&mut baseline);
        let text = serde_json::to_string_pretty(&baseline)
            .map_err(|error| FileError::at(path)(error.into()))?;
        TextFile::update(path, &(text + "\n")).map(|()| baseline)
    }

    /// The entry for a case that gave the answer with this fingerprint.
    pub(crate) fn entry(&self, id: &str, fingerprint: &str) -> Entry<'_> {
        match (self.failures.get(id), self.answers.get(id)) {
            (None, _) => Entry::Absent,
            (Some(_), Some(known)) if known != fingerprint => Entry::Changed(known),
            (Some(_), _) => Entry::Known,
        }
    }

    /// The causes of one language, by their names after it.
    pub(crate) fn causes_in(&self, language: &str) -> Vec<(String, Signature)> {
        let own = |(id, cause): (&String, &KnownCause)| {
            Some((
                id.strip_prefix(language)?.strip_prefix('/')?.to_owned(),
                cause.signature.clone(),
            ))
        };
        self.causes.iter().filter_map(own).collect()
    }
}

/// The file itself is replaced when it is written, so its folder is locked, or where that cannot
/// be, a file beside it.
fn lock(path: &Path) -> io::Result<File> {
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    std::fs::create_dir_all(folder)?;
    let locked = |file: File| file.lock().map(|()| file);
    File::open(folder)
        .and_then(locked)
        .or_else(|_| locked(File::create(path.with_added_extension("lock"))?))
}
