//! One failure.

use lockstep_kernel::{Hosting, Options, Profile, Scenario, Sources, StateView};
use serde::{Deserialize, Serialize};

use super::site::Site;
use crate::case::{Case, Expected};
use crate::connection::{Breakdown, Kind};
use crate::languages::Registered;
use crate::mismatch::Sides;
use crate::reference::ReferenceRun;
use crate::test::Failure;

/// One failure.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Finding {
    /// Its name in a baseline.
    pub(crate) id: String,
    /// The verdict.
    pub(crate) kind: Kind,
    /// The profile that it fails by.
    pub(crate) profile: Profile,
    /// The program; for a leak, the one that spoils the process.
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
    /// Where the case and the reference part, if it is a user's test of a ruleset.
    #[serde(flatten)]
    pub(crate) site: Option<Site>,
    /// For a leak, the program that then fails.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) victim: Option<Victim>,
    /// What differs.
    pub(crate) subject: String,
    /// What it should be.
    pub(crate) expected: String,
    /// What it is.
    pub(crate) got: String,
    /// The ids of its causes.
    pub(crate) causes: Vec<String>,
    /// The deviations that the reference met.
    pub(crate) deviations: Vec<&'static str>,
    /// The rules that the reference fired.
    pub(crate) rules: Vec<&'static str>,
    /// How many generated programs have this cause.
    pub(crate) programs: u64,
    /// The baseline's reason, if it has this.
    pub(crate) known_reason: Option<String>,
    /// The baseline's wrong answer, if it has another.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) was: Option<String>,
    /// A command that shows it again.
    pub(crate) reproduce: Option<String>,
    /// The case that fails, unless it is about the run as a whole.
    #[serde(skip)]
    pub(crate) case: Option<Case>,
    /// Where it comes from.
    #[serde(skip)]
    pub(crate) source: Source,
    /// The wrong answer, unless that varies.
    #[serde(skip)]
    pub(crate) fingerprint: Option<String>,
}

/// Where a finding comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// A case, or a program of the user's.
    Case,
    /// The generated programs that have one cause.
    Generated,
    /// A program that does not fail on a fresh process.
    Unsteady,
    /// The end of the run.
    Shutdown,
}

/// A program that fails after another has spoilt the process.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Victim {
    /// The id of its case, if it is one.
    pub(crate) id: Option<String>,
    /// The program.
    pub(crate) files: Sources,
    /// What it is sent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) scenario: Option<Scenario>,
}

impl Finding {
    pub(crate) fn new(
        language: &'static Registered,
        chapter: &str,
        name: &str,
        Failure { test, mismatch }: &Failure,
        source: Source,
    ) -> Self {
        let (profile, files, description) =
            (test.request.profile, &test.request.files, language.description());
        let Sides { subject, expected, got } = mismatch.quoted_sides(&test.expected);
        let case = Case {
            language,
            chapter: chapter.to_owned(),
            name: name.to_owned(),
            profiles: vec![profile],
            cites: None,
            origin: None,
            files: files.clone(),
            hosting: test.request.hosting(language).unwrap_or_default(),
            expected: test.expected.clone(),
        };
        Self {
            profile,
            files: files.clone(),
            host: test.request.host.clone(),
            stdin: test.request.stdin.clone(),
            scenario: test.request.scenario.clone(),
            subject,
            expected,
            got,
            deviations: test.observed.deviations(),
            rules: test.observed.rules().map(|rule| description.rule_name(rule)).collect(),
            fingerprint: Some(mismatch.fingerprint(&test.expected)),
            case: Some(case.clone()),
            ..Self::blank(case.id(), mismatch.kind(), source)
        }
    }

    pub(crate) fn at_shutdown(Breakdown { kind, detail }: Breakdown) -> Self {
        let (subject, expected) = ("shutdown".to_owned(), "a clean exit".to_owned());
        let blank = Self::blank("adapter/shutdown".to_owned(), kind, Source::Shutdown);
        Self { subject, expected, got: detail, ..blank }
    }

    fn blank(id: String, kind: Kind, source: Source) -> Self {
        Self {
            id,
            kind,
            profile: Profile::default(),
            files: Sources::new(),
            host: None,
            stdin: None,
            scenario: None,
            site: None,
            victim: None,
            subject: String::new(),
            expected: String::new(),
            got: String::new(),
            causes: Vec::new(),
            deviations: Vec::new(),
            rules: Vec::new(),
            programs: 0,
            known_reason: None,
            was: None,
            reproduce: None,
            case: None,
            source,
            fingerprint: None,
        }
    }

    /// The cases that show it again, in their order.
    pub(crate) fn cases(&self) -> Vec<Case> {
        let spoiler = |victim: &Case| {
            let options = Options { profile: self.profile, ..Options::default() };
            let hosting = Hosting { scenario: self.scenario.clone(), ..victim.hosting.clone() };
            let run = ReferenceRun {
                files: &self.files,
                hosting: hosting.clone(),
                ..victim.run(options)
            };
            let Expected { status, steps, .. } = (&run.outcome()).into();
            let expected = Expected { status, steps, ..Expected::default() };
            Case {
                name: "spoiler".to_owned(),
                files: self.files.clone(),
                hosting,
                expected,
                ..victim.clone()
            }
        };
        self.case
            .iter()
            .filter(|_| self.victim.is_some())
            .map(spoiler)
            .chain(self.case.clone())
            .collect()
    }

    pub(super) fn chapter(&self) -> String {
        self.case.as_ref().map_or_else(
            || self.id.clone(),
            |case| format!("{}/{}", case.language.name(), case.chapter),
        )
    }

    /// What is wrong, in one line.
    pub(crate) fn headline(&self) -> String {
        let brief = StateView::excerpt;
        format!("{}: expected {}, got {}", self.subject, brief(&self.expected), brief(&self.got))
    }
}
