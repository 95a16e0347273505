//! Programs made ready for an implementation: what each must give, and what it uses.

use lockstep_kernel::note::Open;
use lockstep_kernel::{HostChoice, Limits, Options, Profile, STUCK};

use crate::case::{Case, Expected, stays_inside};
use crate::compare::Aspect;
use crate::connection::{Breakdown, Connection, Kind, Nature};
use crate::features::Features;
use crate::languages::Registered;
use crate::mismatch::Mismatch;
use crate::oracle::{Oracle, Skip};
use crate::protocol::{Misfit, Request};
use crate::reference::{Observed, ReferenceRun};
use crate::skipping::Skipping;
use crate::stop::{Stop, Supervision};

/// The most steps of a light test.
const LIGHT: u64 = 30_000;

/// A program that an implementation can be held to.
#[derive(Clone, Debug)]
pub(crate) struct Test {
    pub(crate) request: Request,
    pub(crate) expected: Expected,
    /// Its run on the reference; nothing is in it if that took too long.
    pub(crate) observed: Observed,
}

/// A test that the implementation fails.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub(crate) test: Test,
    pub(crate) mismatch: Mismatch,
}

impl Test {
    pub(crate) fn features(&self) -> &Features {
        &self.observed.features
    }

    /// Whether the reference runs it in a moment, so that any implementation should. Its clock is
    /// virtual, so a program that uses the clock may be waiting.
    pub(crate) fn is_light(&self) -> bool {
        let Observed { fired, steps, notes, .. } = &self.observed;
        !fired.is_empty() && *steps <= LIGHT && !notes.varied.contains(&Open::Clock)
    }

    pub(crate) fn run_on(&self, connection: &mut dyn Connection) -> Option<Mismatch> {
        if let Some(stuck) = self.observed.outcome.diagnostics.iter().find(|it| it.name == STUCK) {
            let detail = format!("in the reference, {}", stuck.message);
            return Some(Mismatch::Broke(Breakdown::new(Kind::Crash, detail)));
        }
        let mismatch = match connection.ask(&self.request, &self.expected) {
            Ok(answer) => Mismatch::of(&self.expected, self.request.interpret(answer))?,
            Err(breakdown) => Mismatch::Broke(breakdown),
        };
        let is_unseen = connection.nature() == Nature::Plain
            && matches!(&mismatch, Mismatch::Wrong(it, _) if matches!(it.aspect, Aspect::Binding | Aspect::Asset));
        (!is_unseen).then_some(mismatch)
    }
}

/// Makes the tests of one language for one implementation.
#[derive(Clone, Copy)]
pub(crate) struct Examiner<'a> {
    pub(crate) language: &'static Registered,
    pub(crate) nature: Nature,
    /// The hosts that the implementation has.
    pub(crate) hosts: &'a [String],
    /// Whether it stands in for what lies outside a pico.
    pub(crate) has_outside: bool,
    pub(crate) skipping: &'a Skipping,
    /// When to give up on the reference.
    pub(crate) supervision: &'a Supervision,
}

impl Examiner<'_> {
    /// The test that a case is under one profile.
    pub(crate) fn case(&self, case: &Case, profile: Profile) -> Result<Test, Skip> {
        let run = case.run(Options { profile, ..Options::default() });
        let observed = match run.observe_within(self.supervision) {
            Err(Stop::Timeout(_)) => Observed::default(),
            observed => observed?,
        };
        self.skipping.admits(&observed.features)?;
        if self.nature != Nature::Reference {
            Oracle { run, observed: &observed, supervision: self.supervision }
                .admits(&case.expected)?;
        }
        self.seen(Test {
            request: case.request(profile),
            expected: case.expected.clone(),
            observed,
        })
    }

    /// The test that a program is, with the reference as its oracle.
    pub(crate) fn program(&self, request: Request, limits: Limits) -> Result<Test, Skip> {
        let observed = self.observe(&request, limits)?;
        self.observed_program(request, limits, observed)
    }

    pub(crate) fn observe(&self, request: &Request, limits: Limits) -> Result<Observed, Skip> {
        Ok(self.run(request, limits)?.observe_within(self.supervision)?)
    }

    /// The same as [`Self::program`], for a program that has been observed.
    pub(crate) fn observed_program(
        &self,
        request: Request,
        limits: Limits,
        observed: Observed,
    ) -> Result<Test, Skip> {
        self.skipping.admits(&observed.features)?;
        let run = self.run(&request, limits)?;
        // A name that happens to be one of the default host's is undefined in a port without it.
        if request.stdin.is_none() && observed.uses_host(self.language) {
            let host = run.hosting.host(self.language.language.hosts());
            host.map_or(Ok(()), |it| self.has_host(it.name))?;
        }
        let expected =
            Oracle { run, observed: &observed, supervision: self.supervision }.expectation()?;
        self.seen(Test { request, expected, observed })
    }

    pub(crate) fn run<'r>(
        &self,
        request: &'r Request,
        limits: Limits,
    ) -> Result<ReferenceRun<'r>, Skip> {
        let options = Options { profile: request.profile, limits, ..Options::default() };
        let run = ReferenceRun::of(self.language, request, options);
        run.map_err(|misfit| match misfit {
            Misfit::Host(_) => Skip::Host(request.host.clone().unwrap_or_default()),
            other => Skip::Invalid(other.to_string()),
        })
    }

    pub(crate) fn has_host(&self, name: &str) -> Result<(), Skip> {
        let is_there = name == HostChoice::NONE || self.hosts.iter().any(|it| it == name);
        if is_there { Ok(()) } else { Err(Skip::Host(name.to_owned())) }
    }

    /// The test, if this implementation can be given it and can show its result.
    fn seen(&self, test: Test) -> Result<Test, Skip> {
        test.request.host.iter().try_for_each(|it| self.has_host(it))?;
        match test.request.files.keys().find(|path| !stays_inside(path)) {
            _ if self.nature == Nature::Plain && test.request.scenario.is_some() => {
                Err(Skip::Steps)
            }
            _ if !self.has_outside && test.observed.uses_outside(self.language) => {
                Err(Skip::LeavesPico)
            }
            _ if self.nature != Nature::Plain => Ok(test),
            _ if test.expected.has_assets() => Err(Skip::Unseen),
            _ if test.observed.outcome.exit.is_some_and(|it| it != 0) => Err(Skip::Exits),
            Some(path) => Err(Skip::Outside(path.clone())),
            None => Ok(test),
        }
    }
}

#[test]
fn a_program_that_waits_is_not_light() {
    let (language, (skipping, supervision)) =
        (Registered::named("miniscript").unwrap(), &Default::default());
    let examiner = Examiner {
        language,
        nature: Nature::Lasting,
        hosts: &[],
        has_outside: false,
        skipping,
        supervision,
    };
    let is_light = |program: &str| {
        let files = [("main.ms".to_owned(), program.to_owned())].into();
        examiner
            .program(Request::new(language, Profile::Shipped, files), Limits::DEFAULT)
            .unwrap()
            .is_light()
    };
    assert_eq!(["print 1", "wait 1"].map(is_light), [true, false]);
}
