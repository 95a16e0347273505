//! What the harness needs of an implementation, however it is reached.

use std::time::Duration;

use serde::Serialize;

use crate::case::Expected;
use crate::protocol::{Answer, Greeting, Request};
use crate::stop::Stop;

/// One copy of an implementation.
pub(crate) trait Connection: Send {
    /// Checks that it is there, and asks what it is.
    fn identify(&mut self) -> Result<Identity, Breakdown>;

    /// Runs a program. `expected` may settle what the answer leaves open, such as the phase of an
    /// exit code, and nothing else.
    fn ask(&mut self, request: &Request, expected: &Expected) -> Result<Answer, Breakdown>;

    /// What it is.
    fn nature(&self) -> Nature;

    /// Sets the time for each further program.
    fn set_timeout(&mut self, timeout: Duration);

    /// Makes the next program the first of a new process.
    fn restart(&mut self) {}

    /// Lets it go. It starts again if it is asked for more.
    fn close(&mut self) -> Result<(), Breakdown> {
        Ok(())
    }
}

/// The sorts of implementation that the harness treats differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nature {
    /// The reference, which is held to every case and always gives the same answer.
    Reference,
    /// One process for many programs, so that one can spoil it for the next.
    Lasting,
    /// A process for each program, which shows no variables or assets.
    Plain,
}

pub(crate) struct Identity {
    pub(crate) name: String,
    /// Absent if it does not say.
    pub(crate) languages: Option<Vec<String>>,
    pub(crate) hosts: Vec<String>,
    pub(crate) has_outside: bool,
}

impl From<Greeting> for Identity {
    fn from(Greeting { name, version, languages, hosts, has_outside, .. }: Greeting) -> Self {
        Self {
            name: format!("{name} {version}").trim().to_owned(),
            languages: Some(languages),
            hosts,
            has_outside,
        }
    }
}

/// The verdicts other than a pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, strum::Display)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Kind {
    /// A proper answer, but not the expected one.
    Wrong,
    /// The answer `unsupported`.
    Unsupported,
    /// It died.
    Crash,
    /// It did not answer in time.
    Timeout,
    /// A line that is no answer.
    Garbage,
    /// Output without end.
    Flood,
    /// The answer to another request.
    WrongId,
    /// It left a process running.
    StrayProcess,
    /// It failed only because an earlier program had spoilt the process.
    LeakedState,
    /// It failed, and then passed.
    Flaky,
    /// The user stopped the run.
    Interrupted,
}

/// Why there is no answer.
#[derive(Clone, Debug)]
pub(crate) struct Breakdown {
    pub(crate) kind: Kind,
    pub(crate) detail: String,
}

impl Breakdown {
    pub(crate) fn new(kind: Kind, detail: impl Into<String>) -> Self {
        Self { kind, detail: detail.into() }
    }

    pub(crate) fn cannot_start(error: impl std::fmt::Display) -> Self {
        Self::new(Kind::Crash, format!("it cannot be started: {error}"))
    }
}

impl From<Stop> for Breakdown {
    fn from(stop: Stop) -> Self {
        let kind = match stop {
            Stop::Timeout(_) => Kind::Timeout,
            Stop::Interrupted => Kind::Interrupted,
        };
        Self::new(kind, stop.to_string())
    }
}
