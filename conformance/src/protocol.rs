//! The messages of the adapter protocol, version 1.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use lockstep_kernel::{Datum, Profile, Status};
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use crate::languages::{LANGUAGES, Registered};

pub(crate) const VERSION: u32 = 1;

/// A program to run.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Request {
    /// The name of its language.
    pub language: String,
    /// The profile that it is judged by. A real implementation ignores it.
    #[serde(default)]
    pub profile: Profile,
    /// Relative path to text. The entry is `main.<extension>`.
    pub files: BTreeMap<String, String>,
}

impl Request {
    pub(crate) fn new(
        language: &Registered,
        profile: Profile,
        files: BTreeMap<String, String>,
    ) -> Self {
        Self { language: language.name().to_owned(), profile, files }
    }

    /// The bytes in its files.
    pub(crate) fn size(&self) -> usize {
        self.files.values().map(String::len).sum()
    }

    /// The text of the entry file. A set of Sassy mods has none.
    pub fn entry(&self) -> Option<&str> {
        let path = Registered::named(&self.language).ok()?.description().entry();
        self.files.get(&path).map(String::as_str)
    }
}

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

    /// Says what went wrong.
    pub fn with_message(self, message: impl Into<String>) -> Self {
        Self { error: Some(serde_json::json!({ "message": message.into() })), ..self }
    }

    pub(crate) fn refusal(reason: &dyn std::fmt::Display) -> Self {
        Self::new(Status::Unsupported)
            .with_message(format!("this is not a valid request: {reason}"))
    }

    pub(crate) fn message(&self) -> Option<&str> {
        let error = self.error.as_ref()?;
        error["message"].as_str().or(error.as_str())
    }
}

/// A line to an adapter.
#[derive(Serialize, Deserialize)]
#[serde(tag = "cmd", rename_all = "lowercase")]
pub(crate) enum Command<R> {
    Hello {
        protocol: u32,
    },
    Run {
        #[serde(default)]
        id: Json,
        #[serde(flatten)]
        request: R,
    },
}

/// What an implementation says of itself: the reply to `hello`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Greeting {
    pub(crate) protocol: u32,
    pub(crate) name: String,
    #[serde(default)]
    pub(crate) version: String,
    pub(crate) languages: Vec<String>,
}

impl Greeting {
    /// The greeting of an implementation of these languages, such as `["wren"]`.
    pub fn new(name: &str, version: &str, languages: &[&str]) -> Self {
        let languages = languages.iter().map(|it| (*it).to_owned()).collect();
        Self { protocol: VERSION, name: name.to_owned(), version: version.to_owned(), languages }
    }

    pub(crate) fn of_every_language(name: &str, version: &str) -> Self {
        Self::new(name, version, &Vec::from_iter(LANGUAGES.iter().map(Registered::name)))
    }
}

/// The reply to `run`.
#[derive(Serialize, Deserialize)]
pub(crate) struct Reply {
    #[serde(default, skip_serializing_if = "Json::is_null")]
    pub(crate) id: Json,
    #[serde(flatten)]
    pub(crate) answer: Answer,
}
