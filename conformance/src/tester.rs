//! One copy of an implementation, and what it takes to be sure that it has failed.

use std::time::{Duration, Instant};

use crate::case::Expected;
use crate::connection::{Breakdown, Connection, Kind, Nature};
use crate::mismatch::Mismatch;
use crate::protocol::Request;
use crate::test::Test;

/// A process is replaced after this many programs, so that its history stays small.
const MAX_HISTORY: usize = 2000;
/// In a hurry, a program has this many times as long as one usually takes.
const HURRY: u32 = 20;
const LEAST_TIME: Duration = Duration::from_millis(500);

pub(crate) struct Tester {
    connection: Box<dyn Connection>,
    timeout: Duration,
    /// What this process has run.
    history: Vec<Ran>,
    /// How many programs were answered, and in how long.
    answers: (u32, Duration),
    /// Whether a program has timed out.
    has_hung: bool,
    /// What went wrong as a process was let go.
    untidy: Option<Breakdown>,
}

/// A program that a process has run.
#[derive(Clone, Debug)]
pub(crate) struct Ran {
    /// The id of its case, if it is one.
    pub(crate) id: Option<String>,
    pub(crate) request: Request,
}

/// What came of a test.
#[derive(Debug)]
pub(crate) enum Finish {
    Passed,
    /// It failed on a fresh process too.
    Failed(Mismatch, Steadiness),
    /// It fails only after that program.
    Leaked(Mismatch, Box<Ran>),
    /// It failed, and did not do so again.
    Flaky(Mismatch),
    Interrupted,
}

/// Whether a failure is the same each time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Steadiness {
    Steady,
    /// As when it prints an address.
    Varying,
}

impl Tester {
    pub(crate) fn new(connection: Box<dyn Connection>, timeout: Duration) -> Self {
        Self {
            connection,
            timeout,
            history: Vec::new(),
            answers: Default::default(),
            has_hung: false,
            untidy: None,
        }
    }

    /// Runs a test, and confirms a failure.
    pub(crate) fn judge(&mut self, test: &Test, id: Option<&str>) -> Finish {
        self.run_as(test, id).map_or(Finish::Passed, |first| self.settle(test, id, first))
    }

    /// What comes of a test that has just failed.
    fn settle(&mut self, test: &Test, id: Option<&str>, first: Mismatch) -> Finish {
        let mut earlier = std::mem::take(&mut self.history);
        earlier.pop();
        self.connection.restart();
        let finish = match self.connection.nature() {
            _ if first.kind() == Kind::Interrupted => Finish::Interrupted,
            Nature::Reference => Finish::Failed(first, Steadiness::Steady),
            _ => self.confirm(test, id, first, &earlier),
        };
        self.has_hung |= matches!(&finish, Finish::Failed(it, _) if it.kind() == Kind::Timeout);
        match &finish {
            Finish::Failed(it, _) if it.kind() == Kind::Interrupted => Finish::Interrupted,
            _ => finish,
        }
    }

    /// The same for a generated program. Once the implementation is known to hang, a light one
    /// does not get its whole time.
    pub(crate) fn judge_generated(&mut self, test: &Test) -> Finish {
        if self.has_hung && test.is_light() {
            // A moment of slowness is no fault, so it must be slow on a fresh process too.
            let is_late = |it: &Mismatch| it.kind() == Kind::Timeout;
            match self.in_a_hurry(|tester| tester.run(test)) {
                None => return Finish::Passed,
                Some(first) if is_late(&first) => {
                    if let Some(late) =
                        self.in_a_hurry(|tester| tester.run_afresh(test)).filter(is_late)
                    {
                        return Finish::Failed(late, Steadiness::Steady);
                    }
                }
                Some(first) => return self.settle(test, None, first),
            }
        }
        self.judge(test, None)
    }

    fn confirm(
        &mut self,
        test: &Test,
        id: Option<&str>,
        first: Mismatch,
        earlier: &[Ran],
    ) -> Finish {
        let is_same = |a: &Mismatch, b: &Mismatch| {
            a.fingerprint(&test.expected) == b.fingerprint(&test.expected)
        };
        // A light program that has had its whole time once need not have it again.
        let second = match first.kind() {
            Kind::Timeout if test.is_light() => self.in_a_hurry(|tester| tester.run_as(test, id)),
            _ => self.run_as(test, id),
        };
        let finish = match second {
            Some(second) if is_same(&first, &second) => Finish::Failed(first, Steadiness::Steady),
            Some(second) => match self.run_afresh(test) {
                Some(third) if is_same(&second, &third) => {
                    Finish::Failed(third, Steadiness::Steady)
                }
                Some(third) => Finish::Failed(third, Steadiness::Varying),
                None => Finish::Flaky(second),
            },
            None => match self.spoiler(earlier, test) {
                Some(spoiler) => Finish::Leaked(first, spoiler.clone().into()),
                None => Finish::Flaky(first),
            },
        };
        if matches!(
            finish,
            Finish::Leaked(..) | Finish::Flaky(_) | Finish::Failed(Mismatch::Broke(_), _)
        ) {
            self.restart();
        }
        finish
    }

    /// The last of the shortest start of `earlier` after which the test fails.
    fn spoiler<'h>(&mut self, earlier: &'h [Ran], test: &Test) -> Option<&'h Ran> {
        let mut fails_after = |count: usize| {
            self.run_after(earlier[..count].iter().map(|it| &it.request), test).is_some()
        };
        if earlier.is_empty() || !fails_after(earlier.len()) {
            return None;
        }
        let counts = Vec::from_iter(1..earlier.len());
        let index = counts.partition_point(|count| !fails_after(*count));
        // A test that fails at random could have led the search anywhere.
        (0..2).all(|_| fails_after(index + 1) && !fails_after(index)).then(|| &earlier[index])
    }

    /// Runs a test on a fresh process, after these programs.
    pub(crate) fn run_after<'r>(
        &mut self,
        earlier: impl IntoIterator<Item = &'r Request>,
        test: &Test,
    ) -> Option<Mismatch> {
        self.restart();
        for request in earlier {
            let _ = self.connection.ask(request, &Expected::default());
            self.remember(None, request);
        }
        self.run(test)
    }

    pub(crate) fn run_afresh(&mut self, test: &Test) -> Option<Mismatch> {
        self.run_after([], test)
    }

    /// Runs a test once, on whatever process there is.
    pub(crate) fn run(&mut self, test: &Test) -> Option<Mismatch> {
        self.run_as(test, None)
    }

    fn run_as(&mut self, test: &Test, id: Option<&str>) -> Option<Mismatch> {
        if self.history.len() >= MAX_HISTORY {
            self.close();
        }
        let (start, mismatch) = (Instant::now(), test.run_on(&mut *self.connection));
        self.remember(id, &test.request);
        if !matches!(mismatch, Some(Mismatch::Broke(_))) {
            self.answers = (self.answers.0.saturating_add(1), self.answers.1 + start.elapsed());
        }
        mismatch
    }

    fn remember(&mut self, id: Option<&str>, request: &Request) {
        if self.connection.nature() == Nature::Lasting {
            self.history.push(Ran { id: id.map(str::to_owned), request: request.clone() });
        }
    }

    /// Does work on small programs with a short time-out, since many of them may never end.
    pub(crate) fn in_a_hurry<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let usual = self.usual_time().unwrap_or(self.timeout);
        let multiple = usual.saturating_mul(HURRY).div_duration_f64(LEAST_TIME).ceil();
        self.connection
            .set_timeout(LEAST_TIME.saturating_mul(multiple.max(1.0) as u32).min(self.timeout));
        let result = work(self);
        self.connection.set_timeout(self.timeout);
        result
    }

    /// How long an answer takes, once there has been one.
    pub(crate) fn usual_time(&self) -> Option<Duration> {
        self.answers.1.checked_div(self.answers.0)
    }

    pub(crate) fn restart(&mut self) {
        if !self.history.is_empty() {
            self.connection.restart();
            self.history.clear();
        }
    }

    /// Lets the process go, and gives what went wrong whenever one was.
    pub(crate) fn close(&mut self) -> Option<&Breakdown> {
        self.history.clear();
        self.untidy = self.connection.close().err().or(self.untidy.take());
        self.untidy.as_ref()
    }
}
