//! What comes of one program, for callers in Rust.

use std::fmt;

use crate::languages::Registered;
use crate::mismatch::Sides;
use crate::protocol::Request;
use crate::report::Cause;
use crate::survey::Survey;
use crate::test::Failure;
use crate::triage::Evidence;

/// What came of one program.
#[derive(Debug)]
#[non_exhaustive]
pub enum Verdict {
    /// The implementation gave what is expected.
    Agreed,
    /// It was not asked, for this reason.
    Skipped(String),
    /// It gave something else.
    Disagreed(Disagreement),
}

impl Verdict {
    /// The disagreement, if it is one.
    pub fn into_result(self) -> Result<(), Disagreement> {
        match self {
            Self::Disagreed(disagreement) => Err(disagreement),
            Self::Agreed | Self::Skipped(_) => Ok(()),
        }
    }
}

/// How an implementation's answer differs from the reference's.
pub struct Disagreement(Box<Details>);

struct Details {
    language: &'static str,
    failure: Failure,
    sides: Sides,
}

impl Disagreement {
    pub(crate) fn new(language: &Registered, failure: Failure) -> Self {
        let sides = failure.mismatch.sides(&failure.test.expected);
        Self(Box::new(Details { language: language.name(), failure, sides }))
    }

    /// The program.
    pub fn request(&self) -> &Request {
        &self.0.failure.test.request
    }

    /// What differs: `status`, `output`, `variable NAME`, `asset NAME`, or a part of a step,
    /// such as `directives of step 2`.
    pub fn subject(&self) -> &str {
        &self.0.sides.subject
    }

    /// What that should be. A long text is cut around the difference.
    pub fn expected(&self) -> &str {
        &self.0.sides.expected
    }

    /// What it is.
    pub fn got(&self) -> &str {
        &self.0.sides.got
    }

    /// The program's features that are rarest in the corpus, the rarest first. They are good
    /// suspects once it is shrunk; a [`Cause`] has those that passing programs do not clear.
    pub fn suspects(&self) -> Vec<String> {
        let features = self.0.failure.test.features();
        let ranked = |language| Evidence::default().ranked(Survey::of(language), features);
        Cause::names_of(&Registered::named(self.0.language).map(ranked).unwrap_or_default())
    }
}

impl fmt::Display for Disagreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Failure { test, mismatch } = &self.0.failure;
        let Sides { subject, expected, got } = mismatch.quoted_sides(&test.expected);
        write!(f, "{subject}: expected {expected}, got {got}")?;
        let stdin = test.request.stdin.iter().map(|it| ("stdin", it));
        (test.request.files.iter().map(|(path, text)| (path.as_str(), text)).chain(stdin))
            .try_for_each(|(path, text)| write!(f, "\n--- {path}\n{}", text.trim_end()))?;
        let mut steps = test.request.scenario.iter().map(ToString::to_string);
        steps.try_for_each(|it| write!(f, "\n--- steps\n{}", it.trim_end()))
    }
}

impl fmt::Debug for Disagreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Disagreement").field(&self.to_string()).finish()
    }
}

impl std::error::Error for Disagreement {}
