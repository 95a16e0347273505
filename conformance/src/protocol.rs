//! The messages of the adapter protocol, version 1.

use std::collections::BTreeMap;

pub use lockstep_kernel::Answer;
use lockstep_kernel::{HostChoice, Hosting, Profile, Scenario, Sources, Status, UnknownHost};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value as Json;

use crate::languages::{LANGUAGES, Registered};
use crate::specimen::Specimen;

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
    /// The host that it is written for, if it names one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub host: Option<String>,
    /// Its standard input, if it has any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stdin: Option<String>,
    /// Its `install`, `steps` and `answers`, if it is sent events and queries.
    #[serde(flatten, deserialize_with = "scenario_if_any")]
    pub scenario: Option<Scenario>,
}

/// A flattened `Option` would take a malformed step for no scenario.
fn scenario_if_any<'de, D: Deserializer<'de>>(fields: D) -> Result<Option<Scenario>, D::Error> {
    let mut fields = serde_json::Map::deserialize(fields)?;
    fields.retain(|key, it| ["install", "steps", "answers"].contains(&&**key) && !it.is_null());
    let scenario = (!fields.is_empty()).then(|| serde_json::from_value(fields.into()));
    scenario.transpose().map_err(D::Error::custom)
}

/// Why a request does not fit its language.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Misfit {
    #[error(transparent)]
    Host(#[from] UnknownHost),
    #[error("{0} has no events, so it takes no `steps`")]
    NoEvents(&'static str),
    #[error("`install` names `{0}`, which is not among its `files`")]
    NoFile(String),
}

impl Request {
    pub(crate) fn new(
        language: &Registered,
        profile: Profile,
        files: BTreeMap<String, String>,
    ) -> Self {
        let language = language.name().to_owned();
        Self { language, profile, files, host: None, stdin: None, scenario: None }
    }

    /// The same with this host, input and scenario.
    pub(crate) fn hosted(self, Hosting { choice, stdin, scenario }: Hosting) -> Self {
        Self { host: choice.name().map(str::to_owned), stdin, scenario, ..self }
    }

    /// Another program with the same profile, host and input, and no scenario.
    pub(crate) fn with_files(&self, files: Sources) -> Self {
        self.with_specimen(files.into())
    }

    pub(crate) fn specimen(&self) -> Specimen {
        Specimen { files: self.files.clone(), scenario: self.scenario.clone() }
    }

    /// Another program with the same profile, host and input.
    pub(crate) fn with_specimen(&self, Specimen { files, scenario }: Specimen) -> Self {
        let Self { language, profile, host, stdin, .. } = self;
        let (language, host, stdin) = (language.clone(), host.clone(), stdin.clone());
        Self { language, profile: *profile, files, host, stdin, scenario }
    }

    pub(crate) fn hosting(&self, language: &Registered) -> Result<Hosting, Misfit> {
        if let Some(scenario) = &self.scenario {
            if !language.language.has_events() {
                return Err(Misfit::NoEvents(language.description().title));
            }
            if let Some(path) = scenario.install.iter().find(|it| !self.files.contains_key(*it)) {
                return Err(Misfit::NoFile(path.clone()));
            }
        }
        let named = self.host.as_ref().map(|it| HostChoice::named(it, language.language.hosts()));
        Ok(Hosting {
            choice: named.transpose()?.unwrap_or_default(),
            stdin: self.stdin.clone(),
            scenario: self.scenario.clone(),
        })
    }

    /// The bytes in its files and its steps.
    pub(crate) fn size(&self) -> usize {
        let steps = self.scenario.iter().map(|it| it.to_string().len());
        self.files.values().map(String::len).chain(steps).sum()
    }

    /// What an answer counts as. An implementation that does not know `steps` ignores them.
    pub(crate) fn interpret(&self, answer: Answer) -> Answer {
        if self.scenario.is_some() && answer.status == Status::Ok && answer.steps.is_none() {
            return Answer::new(Status::Unsupported).with_message("its answer has no `steps`");
        }
        answer
    }

    /// The text of the entry file. A set of Sassy mods has none.
    pub fn entry(&self) -> Option<&str> {
        let path = Registered::named(&self.language).ok()?.description().entry();
        self.files.get(&path).map(String::as_str)
    }
}

/// The answer to a line that is no request.
pub(crate) fn refusal(reason: &dyn std::fmt::Display) -> Answer {
    Answer::new(Status::Unsupported).with_message(format!("this is not a valid request: {reason}"))
}

/// What an answer says went wrong.
pub(crate) fn message_of(answer: &Answer) -> Option<&str> {
    let error = answer.error.as_ref()?;
    error["message"].as_str().or(error.as_str())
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
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) hosts: Vec<String>,
    #[serde(default, rename = "outside", skip_serializing_if = "std::ops::Not::not")]
    pub(crate) has_outside: bool,
}

impl Greeting {
    /// The greeting of an implementation of these languages, such as `["wren"]`.
    pub fn new(name: &str, version: &str, languages: &[&str]) -> Self {
        let languages = languages.iter().map(|it| (*it).to_owned()).collect();
        let (name, version) = (name.to_owned(), version.to_owned());
        Self { protocol: VERSION, name, version, languages, hosts: Vec::new(), has_outside: false }
    }

    /// Says that it has these hosts, such as `["wren-cli"]`. A program that names another is skipped.
    pub fn with_hosts(self, hosts: &[&str]) -> Self {
        Self { hosts: hosts.iter().map(|it| (*it).to_owned()).collect(), ..self }
    }

    /// Says that it records the actions that leave a pico, and takes a scenario's `answers`.
    /// Otherwise a program that needs either is skipped.
    pub fn with_outside(self) -> Self {
        Self { has_outside: true, ..self }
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
