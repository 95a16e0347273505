//! What the harness needs of an implementation, however it is reached.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lockstep_kernel::Status;
use serde::Serialize;

use crate::case::Expected;
use crate::compare::{Aspect, Difference, difference};
use crate::protocol::{Answer, Request};
use crate::stop::Stop;
use crate::suite::Implementation;

/// One copy of an implementation.
pub trait Connection: Send {
    /// Checks that it is there, and asks what it is.
    fn identify(&mut self) -> Result<Identity, Breakdown>;

    /// Runs a program. `expected` may settle what an exit code leaves open, and nothing else.
    fn ask(&mut self, request: &Request, expected: Status) -> Result<Answer, Breakdown>;

    /// Whether its answers have variables and assets, or only output.
    fn shows_values(&self) -> bool {
        true
    }

    /// Lets it go.
    fn close(&mut self) -> Result<(), Breakdown> {
        Ok(())
    }
}

pub struct Identity {
    pub name: String,
    /// Absent if it does not say.
    pub languages: Option<Vec<String>>,
}

/// The verdicts other than a pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, strum::Display)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum Kind {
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
    /// The user stopped the run.
    Interrupted,
}

/// Why there is no answer.
#[derive(Clone, Debug)]
pub struct Breakdown {
    pub(crate) kind: Kind,
    pub(crate) detail: String,
}

impl Breakdown {
    pub(crate) fn new(kind: Kind, detail: impl Into<String>) -> Self {
        Self { kind, detail: detail.into() }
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

/// Anything but the expected answer.
#[derive(Clone, Debug)]
pub(crate) enum Mismatch {
    Wrong(Difference),
    Broke(Breakdown),
}

impl Mismatch {
    pub(crate) fn kind(&self) -> Kind {
        match self {
            Self::Wrong(Difference {
                aspect: Aspect::Status { got: Status::Unsupported, .. },
                ..
            }) => Kind::Unsupported,
            Self::Wrong(_) => Kind::Wrong,
            Self::Broke(breakdown) => breakdown.kind,
        }
    }

    /// A few words that stay the same while a program shrinks.
    pub(crate) fn symptom(&self) -> String {
        match self {
            Self::Wrong(Difference { aspect: Aspect::Status { expected, got }, .. }) => {
                format!("{got}-for-{expected}")
            }
            Self::Wrong(_) => "wrong-result".to_owned(),
            Self::Broke(breakdown) => breakdown.kind.to_string(),
        }
    }
}

pub(crate) fn judge(
    connection: &mut dyn Connection,
    request: &Request,
    expected: &Expected,
) -> Option<Mismatch> {
    match connection.ask(request, expected.status) {
        Ok(answer) if connection.shows_values() => {
            difference(expected, &answer).map(Mismatch::Wrong)
        }
        Ok(answer) => difference(expected, &answer)
            .filter(|it| !matches!(it.aspect, Aspect::Binding | Aspect::Asset))
            .map(Mismatch::Wrong),
        Err(breakdown) => Some(Mismatch::Broke(breakdown)),
    }
}

/// An implementation in this process, under a name. A panic is its crash.
pub struct InProcess<I>(pub &'static str, pub I);

impl<I: Implementation + Send> Connection for InProcess<I> {
    fn identify(&mut self) -> Result<Identity, Breakdown> {
        Ok(Identity { name: self.0.to_owned(), languages: None })
    }

    fn ask(&mut self, request: &Request, _: Status) -> Result<Answer, Breakdown> {
        catch_unwind(AssertUnwindSafe(|| self.1.run(request)))
            .map_err(|_| Breakdown::new(Kind::Crash, "it panicked"))
    }
}
