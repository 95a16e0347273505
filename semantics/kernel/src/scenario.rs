//! The events and queries that drive a program of rules.

use std::fmt;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value as Json};

/// What lies outside a pico gives, by the `domain:name` that a ruleset writes.
pub type Answers = Map<String, Json>;

/// What is done to one fresh pico. Its fields are those of a request.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Scenario {
    /// The keys of the files to install, in order. With none, the entry is installed after the
    /// modules that it uses.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub install: Vec<String>,
    /// What is then sent.
    pub steps: Vec<Step>,
    /// The first answers. If there are any, or an empty set, a module that is not among the files
    /// to install lies outside the pico. Otherwise using one fails the installation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answers: Option<Answers>,
}

impl Scenario {
    /// One in which nothing lies outside the pico.
    pub fn new(install: Vec<String>, steps: Vec<Step>) -> Self {
        Self { install, steps, answers: None }
    }

    /// The same with these first answers.
    pub fn with_answers(self, answers: Answers) -> Self {
        Self { answers: Some(answers), ..self }
    }
}

/// A line for each step, after those for what is installed and for the first answers.
impl fmt::Display for Scenario {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.install.len() > 1 || self.steps.is_empty() {
            writeln!(f, "install {}", self.install.join(" "))?;
        }
        if let Some(answers) = self.answers.as_ref().filter(|it| !it.is_empty()) {
            writeln!(f, "answers {}", Json::from(answers.clone()))?;
        }
        (1..).zip(&self.steps).try_for_each(|(number, step)| writeln!(f, "{number}. {step}"))
    }
}

/// An event or a query.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(untagged, expecting = "a step with an `event` or a `query`")]
#[non_exhaustive]
pub enum Step {
    /// An event, with all that it raises.
    #[non_exhaustive]
    Event {
        /// `domain:name`
        event: String,
        /// Its attributes.
        #[serde(default, skip_serializing_if = "Map::is_empty")]
        attrs: Map<String, Json>,
        /// What the clock says from now on, in milliseconds. Without it, the step's number from 1.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        time: Option<i64>,
        /// The answers that are new or different from now on.
        #[serde(default, skip_serializing_if = "Map::is_empty")]
        answers: Answers,
    },
    /// A query of something that a ruleset shares.
    #[non_exhaustive]
    Query {
        /// `rid/name`
        query: String,
        /// Its arguments.
        #[serde(default, skip_serializing_if = "Map::is_empty")]
        args: Map<String, Json>,
        /// The answers that are new or different from now on.
        #[serde(default, skip_serializing_if = "Map::is_empty")]
        answers: Answers,
    },
}

impl Step {
    /// The event `domain:name`.
    pub fn event(event: impl Into<String>, attrs: Map<String, Json>, time: Option<i64>) -> Self {
        Self::Event { event: event.into(), attrs, time, answers: Answers::new() }
    }

    /// The query `rid/name`.
    pub fn query(query: impl Into<String>, args: Map<String, Json>) -> Self {
        Self::Query { query: query.into(), args, answers: Answers::new() }
    }

    /// The same with these attributes or arguments.
    pub fn with_data(mut self, new: Map<String, Json>) -> Self {
        let (Self::Event { attrs: data, .. } | Self::Query { args: data, .. }) = &mut self;
        *data = new;
        self
    }

    /// The same with these answers.
    pub fn with_answers(mut self, new: Answers) -> Self {
        let (Self::Event { answers, .. } | Self::Query { answers, .. }) = &mut self;
        *answers = new;
        self
    }

    /// Its attributes or its arguments.
    pub fn data(&self) -> &Map<String, Json> {
        let (Self::Event { attrs: data, .. } | Self::Query { args: data, .. }) = self;
        data
    }

    /// The answers that are new or different from this step on.
    pub fn answers(&self) -> &Answers {
        let (Self::Event { answers, .. } | Self::Query { answers, .. }) = self;
        answers
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Event { event, time: Some(time), .. } => write!(f, "event {event} time={time}"),
            Self::Event { event, .. } => write!(f, "event {event}"),
            Self::Query { query, .. } => write!(f, "query {query}"),
        }?;
        [(" ", self.data()), (", with the answers ", self.answers())]
            .into_iter()
            .filter(|(_, map)| !map.is_empty())
            .try_for_each(|(label, map)| write!(f, "{label}{}", Json::from(map.clone())))
    }
}
