//! What an author needs to know of a test of a ruleset or a mod that fails on the reference.

use lockstep_kernel::{Colour, Status, render};
use serde::Serialize;

use crate::case::Origin;
use crate::test::Failure;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Site {
    /// `file:line` in the case file.
    pub(super) place: String,
    /// The event or query.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) step: Option<String>,
    /// What that step has logged.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) log: Vec<String>,
    /// The error of the step or of the run, rendered.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) error: Option<String>,
}

impl Site {
    pub(crate) fn new(origin: &Origin, Failure { test, mismatch }: &Failure) -> Self {
        let (request, outcome) = (&test.request, &test.observed.outcome);
        let responses = outcome.steps.as_ref().map_or(&[][..], |it| &it.responses);
        let steps = request.scenario.as_ref().map_or(&[][..], |it| &it.steps);
        // A run that stops does so in the step after the last that was answered. Without any, it
        // may have been installing.
        let is_cut = matches!(outcome.status, Status::Unsupported | Status::Limit);
        let stopped = (is_cut && !responses.is_empty()).then_some(responses.len());
        let index = mismatch.step().or(stopped);
        let response = index.and_then(|it| responses.get(it));
        let error = response.map_or_else(|| outcome.error(), |it| it.error.as_ref());
        let source =
            |key: &str| Some((origin.path_of(key).to_owned(), request.files.get(key)?.as_str()));
        let field = mismatch.field().and_then(|it| test.expected.fields.get(it));
        Self {
            place: field.map_or_else(|| origin.of(index), |it| origin.at(it.line)),
            step: index.and_then(|it| steps.get(it)).map(ToString::to_string),
            log: response.map(|it| it.log.clone()).unwrap_or_default(),
            error: error.map(|it| render(it, &source, Colour::Never)),
        }
    }
}
