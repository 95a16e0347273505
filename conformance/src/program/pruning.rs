//! Shrinking a generated program by its syntax tree, for proptest.

use lockstep_kernel::{Options, Status};
use proptest::strategy::ValueTree;

use super::LIMITS;
use crate::languages::Registered;
use crate::oracle::Oracle;
use crate::protocol::Request;
use crate::reduce::Reducer;
use crate::reference::ReferenceRun;
use crate::stop::Supervision;

/// It offers only programs that end on the reference as the first did, and leave nothing open, so
/// that a well-formed program stays one.
pub(crate) struct Pruning {
    language: &'static Registered,
    reducer: Reducer,
    status: Option<Status>,
    /// The simplest program known to fail.
    best: Request,
    /// The program on trial.
    candidate: Option<Request>,
}

impl Pruning {
    pub(super) fn new(language: &'static Registered, best: Request) -> Self {
        let (reducer, status) = (Reducer::new(language, best.specimen()), status(language, &best));
        Self { language, reducer, status, best, candidate: None }
    }

    fn propose(&mut self) -> bool {
        let requests = self.reducer.by_ref().map(|it| self.best.with_specimen(it));
        self.candidate = requests
            .take_while(|_| self.status.is_some())
            .find(|it| status(self.language, it) == self.status);
        self.candidate.is_some()
    }
}

/// How a program ends, if every implementation must agree.
fn status(language: &Registered, request: &Request) -> Option<Status> {
    let options = Options { profile: request.profile, limits: LIMITS, ..Options::default() };
    let run = ReferenceRun::of(language, request, options).ok()?;
    let (observed, supervision) = (&run.observe(), &Supervision::default());
    Some(Oracle { run, observed, supervision }.expectation().ok()?.status)
}

impl ValueTree for Pruning {
    type Value = Request;

    fn current(&self) -> Request {
        self.candidate.as_ref().unwrap_or(&self.best).clone()
    }

    fn simplify(&mut self) -> bool {
        if let Some(failing) = self.candidate.take() {
            self.reducer.accept(failing.specimen());
            self.best = failing;
        }
        self.propose()
    }

    fn complicate(&mut self) -> bool {
        self.candidate.take().is_some() && self.propose()
    }
}
