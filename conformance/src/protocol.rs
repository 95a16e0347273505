//! The messages of the adapter protocol, version 1.

use std::collections::BTreeMap;

pub use lockstep_kernel::Answer;
use lockstep_kernel::{HostChoice, Hosting, Profile, Sources, Status, UnknownHost};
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
    /// The host that it is written for, if it names one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub host: Option<String>,
    /// Its standard input, if it has any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stdin: Option<String>,
}

impl Request {
    pub(crate) fn new(
        language: &Registered,
        profile: Profile,
        files: BTreeMap<String, String>,
    ) -> Self {
        Self { language: language.name().to_owned(), profile, files, host: None, stdin: None }
    }

    /// The same with this host and input.
    pub(crate) fn hosted(self, Hosting { choice, stdin, .. }: Hosting) -> Self {
        Self { host: choice.name().map(str::to_owned), stdin, ..self }
    }

    /// Another program with the same profile, host and input.
    pub(crate) fn with_files(&self, files: Sources) -> Self {
        let Self { language, profile, host, stdin, .. } = self;
        let (language, host, stdin) = (language.clone(), host.clone(), stdin.clone());
        Self { language, profile: *profile, files, host, stdin }
    }

    pub(crate) fn hosting(&self, language: &Registered) -> Result<Hosting, UnknownHost> {
        let named = self.host.as_ref().map(|it| HostChoice::named(it, language.language.hosts()));
        Ok(Hosting {
            choice: named.transpose()?.unwrap_or_default(),
            stdin: self.stdin.clone(),
            scenario: None,
        })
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
}

impl Greeting {
    /// The greeting of an implementation of these languages, such as `["wren"]`.
    pub fn new(name: &str, version: &str, languages: &[&str]) -> Self {
        let languages = languages.iter().map(|it| (*it).to_owned()).collect();
        let (name, version) = (name.to_owned(), version.to_owned());
        Self { protocol: VERSION, name, version, languages, hosts: Vec::new() }
    }

    /// Says that it has these hosts, such as `["wren-cli"]`. A program that names another is skipped.
    pub fn with_hosts(self, hosts: &[&str]) -> Self {
        Self { hosts: hosts.iter().map(|it| (*it).to_owned()).collect(), ..self }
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
