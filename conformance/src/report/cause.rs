//! One fault of an implementation.

use std::collections::{BTreeMap, BTreeSet};

use lockstep_kernel::{Feature, FeatureKind, Scenario, StateView};
use serde::Serialize;

use super::Victim;
use super::spec_text::SpecText;
use crate::baseline::Signature;
use crate::connection::Kind;
use crate::languages::Registered;
use crate::mismatch::Sides;
use crate::test::Failure;

/// One fault of an implementation, with the shortest program that shows it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Cause {
    /// The language, and then most often its first suspect.
    pub id: String,
    pub(crate) kind: Kind,
    /// The names of the features that are most likely to blame, the likeliest first.
    pub suspects: Vec<String>,
    /// The ids of the cases that meet it.
    pub cases: Vec<String>,
    /// How many generated programs meet it.
    pub programs: u64,
    /// The program, by relative path.
    pub files: BTreeMap<String, String>,
    /// The host that it names.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub host: Option<String>,
    /// Its standard input.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stdin: Option<String>,
    /// What it is sent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scenario: Option<Scenario>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) victim: Option<Victim>,
    /// What differs: `status`, `output`, `variable NAME`, `asset NAME`, or a part of a step,
    /// such as `directives of step 2`.
    pub subject: String,
    /// What that should be.
    pub expected: String,
    /// What it is.
    pub got: String,
    /// Further programs that are put down to it.
    pub(crate) others: Vec<Other>,
    /// Whether its program meets a quirk.
    #[serde(rename = "quirk")]
    pub is_quirk: bool,
    pub(crate) spec: Option<SpecText>,
    /// The baseline's reason, if all its failures are known.
    pub known_reason: Option<String>,
    /// A command that shows it again.
    pub reproduce: Option<String>,
    /// What a baseline is to know it by.
    #[serde(skip)]
    pub(crate) signature: Signature,
    /// Whether the baseline has it with a program that no longer fails as it did.
    #[serde(skip)]
    pub(crate) is_outdated: bool,
    /// The ids under which a baseline's `failures` can list its generated programs.
    #[serde(skip)]
    pub(crate) entry_ids: BTreeSet<String>,
}

/// A further program of a cause.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Other {
    files: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    scenario: Option<Scenario>,
    #[serde(flatten)]
    sides: Sides,
}

impl Other {
    pub(crate) fn new(Failure { test, mismatch }: &Failure) -> Self {
        Self {
            files: test.request.files.clone(),
            scenario: test.request.scenario.clone(),
            sides: mismatch.sides(&test.expected),
        }
    }

    pub(super) fn headline(&self) -> String {
        headline(&self.files, &self.sides.expected, &self.sides.got)
    }
}

fn headline(files: &BTreeMap<String, String>, expected: &str, got: &str) -> String {
    let [expected, got] = [expected, got].map(|it| {
        it.strip_suffix('\n')
            .filter(|_| got.ends_with('\n') && expected.ends_with('\n'))
            .unwrap_or(it)
    });
    let lines = files.values().flat_map(|text| text.lines()).map(str::trim);
    let program = lines.filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" ⏎ ");
    let [program, expected, got] =
        [&program, expected, got].map(|it| StateView::excerpt(&it.replace('\n', "⏎")));
    format!("`{program}` gives `{got}`, not `{expected}`")
}

impl Cause {
    /// No cause names more.
    pub(crate) const MAX_SUSPECTS: usize = 5;

    /// `suspects` are the features of its witnesses, the most suspect first.
    pub(crate) fn new(
        language: &Registered,
        name: &str,
        witness: &Failure,
        suspects: &[&Feature],
    ) -> Self {
        let Failure { test, mismatch } = witness;
        let Sides { subject, expected, got } = mismatch.sides(&test.expected);
        Self {
            id: format!("{}/{name}", language.name()),
            kind: mismatch.kind(),
            suspects: Self::names_of(suspects),
            cases: Vec::new(),
            programs: 0,
            files: test.request.files.clone(),
            host: test.request.host.clone(),
            stdin: test.request.stdin.clone(),
            scenario: test.request.scenario.clone(),
            victim: None,
            subject,
            expected,
            got,
            others: Vec::new(),
            is_quirk: test.features().iter().any(|it| it.kind == FeatureKind::Quirk),
            spec: SpecText::on(language, suspects),
            known_reason: None,
            reproduce: None,
            signature: Signature::default(),
            is_outdated: false,
            entry_ids: BTreeSet::new(),
        }
    }

    /// The cause of all failures with this verdict.
    pub(crate) fn of_kind(language: &Registered, kind: Kind, witness: &Failure) -> Self {
        Self { kind, is_quirk: false, ..Self::new(language, &kind.to_string(), witness, &[]) }
    }

    /// The first few, and each only once.
    pub(crate) fn names_of(suspects: &[&Feature]) -> Vec<String> {
        let names: indexmap::IndexSet<_> = suspects.iter().map(|it| it.name.to_string()).collect();
        names.into_iter().take(Self::MAX_SUSPECTS).collect()
    }

    /// Its program and what is wrong, in one line.
    pub(crate) fn headline(&self) -> String {
        headline(&self.files, &self.expected, &self.got)
    }

    /// The byte at which what it got first differs from what is expected. A status differs whole.
    pub(super) fn first_difference(&self) -> Option<usize> {
        let same = self.expected.bytes().zip(self.got.bytes()).take_while(|(a, b)| a == b).count();
        (self.subject != "status").then(|| self.expected.floor_char_boundary(same))
    }
}
