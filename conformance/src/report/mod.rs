//! The result of testing one implementation. As JSON it is the report that `--json` writes.

mod html;
mod junit;
mod summary;

use indexmap::IndexMap;
use lockstep_kernel::{Profile, Sources};
use serde::Serialize;

pub use html::html;
pub use junit::junit;
pub use summary::summary;

use crate::case::Case;
use crate::connection::{Breakdown, Kind, Mismatch};
use crate::languages::Registered;
use crate::reference::Observed;

/// The chapter of shrunk programs.
pub(crate) const GENERATED: &str = "generated";

/// How one implementation fared.
#[derive(Debug, Default, Serialize)]
pub struct Report {
    /// Its name and version.
    pub implementation: String,
    /// The profile that it was judged by, if only one.
    pub profile: Option<Profile>,
    /// Every case that was run.
    pub cases: Vec<CaseResult>,
    /// For each language, its generated programs.
    pub generated: Vec<Generated>,
    /// For each language, the rules that cases and programs fired.
    pub coverage: Vec<Coverage>,
    /// Each failed case, and each cause of disagreement.
    pub findings: Vec<Finding>,
    /// Whether the user stopped the run.
    #[serde(rename = "interrupted")]
    pub is_interrupted: bool,
}

#[derive(Debug, Serialize)]
pub struct CaseResult {
    pub id: String,
    pub language: &'static str,
    pub chapter: String,
    pub standing: Standing,
}

/// What became of a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    /// It passed.
    Passed,
    /// It failed.
    Failed,
    /// It failed, as the baseline says.
    Known,
    /// It passed, but the baseline lists it.
    Fixed,
}

#[derive(Debug, Default, Serialize)]
pub struct Generated {
    pub language: &'static str,
    pub seed: u64,
    pub agreed: u64,
    pub disagreed: u64,
    /// Those on which the reference met a limit, or whose results cannot be seen.
    pub skipped: u64,
    pub well_formed: u64,
    /// The well-formed ones that ended without an error.
    pub finished: u64,
    pub coverage: Coverage,
}

#[derive(Debug, Default, Serialize)]
pub struct Coverage {
    pub language: &'static str,
    pub rules: usize,
    pub missed: Vec<&'static str>,
}

/// One failure.
#[derive(Clone, Debug, Serialize)]
pub struct Finding {
    /// Its name in a baseline.
    pub id: String,
    /// The verdict.
    pub kind: Kind,
    /// The profile that it fails by.
    pub profile: Profile,
    /// The program.
    pub files: Sources,
    /// What differs.
    pub subject: String,
    /// What it should be.
    pub expected: String,
    /// What it is.
    pub got: String,
    /// The deviations that the reference met.
    pub deviations: Vec<&'static str>,
    /// The rules that the reference fired.
    pub rules: Vec<&'static str>,
    /// How many generated programs have this cause.
    pub programs: u64,
    /// The baseline's reason, if it has this.
    pub known_reason: Option<String>,
    /// A command that shows it again.
    pub reproduce: Option<String>,
    /// The case, unless it is about the run as a whole.
    #[serde(skip)]
    pub case: Option<Case>,
}

/// The standings in one chapter.
#[derive(Clone, Copy, Debug, Default, Serialize)]
struct Score {
    passed: u64,
    known: u64,
    failed: u64,
}

impl Report {
    /// Whether anything was tested, and all of it is as expected.
    pub fn is_success(&self) -> bool {
        !self.is_empty()
            && !self.is_interrupted
            && self.findings.iter().all(|finding| finding.known_reason.is_some())
            && self.cases.iter().all(|case| case.standing != Standing::Fixed)
    }

    fn is_empty(&self) -> bool {
        self.cases.is_empty() && self.generated.iter().all(|it| it.agreed + it.disagreed == 0)
    }

    /// By `language/chapter`.
    fn scores(&self) -> IndexMap<String, Score> {
        let mut scores = IndexMap::<_, Score>::new();
        for case in &self.cases {
            let score = scores.entry(format!("{}/{}", case.language, case.chapter)).or_default();
            match case.standing {
                Standing::Passed | Standing::Fixed => score.passed += 1,
                Standing::Known => score.known += 1,
                Standing::Failed => score.failed += 1,
            }
        }
        for it in &self.generated {
            let chapter = format!("{}/{GENERATED}", it.language);
            let is_known =
                |finding: &&Finding| finding.known_reason.is_some() && finding.chapter() == chapter;
            let known = self.findings.iter().filter(is_known).map(|finding| finding.programs).sum();
            scores.insert(
                chapter,
                Score { passed: it.agreed, known, failed: it.disagreed.saturating_sub(known) },
            );
        }
        scores
    }
}

impl Coverage {
    /// Over the rules that `profile` has, or else over all.
    pub(crate) fn of(language: &Registered, profile: Option<Profile>, fired: &[bool]) -> Self {
        let rules = language.description().rules.iter().zip(fired);
        let rules: Vec<_> =
            rules.filter(|(rule, _)| profile.is_none_or(|it| rule.belongs_to(it))).collect();
        let missed =
            rules.iter().filter(|(_, fired)| !**fired).map(|(rule, _)| rule.name).collect();
        Self { language: language.name(), rules: rules.len(), missed }
    }
}

impl Finding {
    /// Longer texts are cut.
    const MAX_TEXT: usize = 2000;

    pub(crate) fn new(
        case: Case,
        profile: Profile,
        mismatch: &Mismatch,
        observed: &Observed,
    ) -> Self {
        let (subject, expected, got) = match mismatch {
            Mismatch::Wrong(difference) => {
                (difference.subject(), &difference.expected, &difference.got)
            }
            Mismatch::Broke(breakdown) => {
                ("status".to_owned(), &case.expected.status.to_string(), &breakdown.detail)
            }
        };
        let cut = |text: &str| {
            if text.len() > Self::MAX_TEXT {
                format!("{}…", &text[..text.floor_char_boundary(Self::MAX_TEXT)])
            } else {
                text.to_owned()
            }
        };
        Self {
            id: case.id(),
            kind: mismatch.kind(),
            profile,
            files: case.files.clone(),
            subject,
            expected: cut(expected),
            got: cut(got),
            deviations: observed.deviations(),
            rules: observed
                .rules()
                .map(|rule| case.language.description().rule_name(rule))
                .collect(),
            programs: 0,
            known_reason: None,
            reproduce: None,
            case: Some(case),
        }
    }

    pub(crate) fn at_shutdown(Breakdown { kind, detail }: Breakdown) -> Self {
        Self {
            id: "adapter/shutdown".to_owned(),
            kind,
            profile: Profile::default(),
            files: Sources::new(),
            subject: "shutdown".to_owned(),
            expected: "a clean exit".to_owned(),
            got: detail,
            deviations: Vec::new(),
            rules: Vec::new(),
            programs: 0,
            known_reason: None,
            reproduce: None,
            case: None,
        }
    }

    fn chapter(&self) -> String {
        self.case.as_ref().map_or_else(
            || self.id.clone(),
            |case| format!("{}/{}", case.language.name(), case.chapter),
        )
    }

    /// What is wrong, in one line.
    pub(crate) fn headline(&self) -> String {
        let brief = |text| lockstep_kernel::StateView::excerpt(text);
        format!("{}: expected {}, got {}", self.subject, brief(&self.expected), brief(&self.got))
    }
}
