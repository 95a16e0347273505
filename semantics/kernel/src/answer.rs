//! An outcome in the terms of the adapter protocol.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};

use crate::{Datum, Outcome, Position, Status, Transcript};

/// What came of running a program.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Answer {
    /// The phase in which it ended.
    pub status: Status,
    /// What it printed, up to its end or its first error.
    #[serde(default)]
    pub output: String,
    /// Its top-level variables, for Sassy and KRL.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bindings: Option<IndexMap<String, Datum>>,
    /// For Sassy mods, each `label/name` with its JSON after patching.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub assets: Option<IndexMap<String, Json>>,
    /// For a request that has `steps`, what came of each, if the status is `ok`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub steps: Option<Transcript>,
    /// The exit status that it asked its host for. It is never compared.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub exit: Option<i32>,
    /// For people; it is never compared.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<Json>,
}

impl Answer {
    /// An answer with this status, and nothing else yet.
    pub fn new(status: Status) -> Self {
        Self { status, ..Self::default() }
    }

    /// Sets what was printed.
    pub fn with_output(self, output: impl Into<String>) -> Self {
        Self { output: output.into(), ..self }
    }

    /// Adds a top-level variable.
    pub fn with_binding(mut self, name: impl Into<String>, value: Datum) -> Self {
        self.bindings.get_or_insert_default().insert(name.into(), value);
        self
    }

    /// Sets what came of a request's steps, each as the protocol has it. It fails if one is not.
    pub fn with_steps(self, steps: impl IntoIterator<Item = Json>) -> serde_json::Result<Self> {
        Ok(Self { steps: Some(serde_json::from_value(Json::from_iter(steps))?), ..self })
    }

    /// Says what went wrong.
    pub fn with_message(self, message: impl Into<String>) -> Self {
        Self { error: Some(json!({ "message": message.into() })), ..self }
    }
}

/// An outcome as the protocol gives it. `source` maps a file's key to its name and text.
pub fn answer_for<'a>(
    outcome: Outcome,
    source: &dyn Fn(&str) -> Option<(String, &'a str)>,
) -> Answer {
    let error = outcome.error().map(|error| {
        let mut json = json!({ "kind": error.name, "message": error.message });
        let loaded = |key: &str| Some((key.to_owned(), outcome.sources.get(key)?.as_str()));
        let source = |key| source(key).or_else(|| loaded(key));
        if let Some((place, (file, text))) =
            error.place.as_ref().and_then(|it| Some((it, source(&it.file)?)))
        {
            let Position { line, column } = Position::of(text, place.range.start());
            (json["file"], json["line"], json["column"]) =
                (file.into(), line.into(), column.into());
        }
        json
    });
    let Outcome { status, output, bindings, assets, steps, exit, .. } = outcome;
    let steps = steps.filter(|_| status == Status::Ok);
    Answer { status, output, bindings, assets, steps, exit, error }
}
