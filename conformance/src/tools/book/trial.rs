//! The programs that a run with the book takes.

use lockstep_kernel::{Hosting, Limits, Options, Profile, Session, Sources};
use lockstep_rules::{Comparison, Part};

use super::Task;
use crate::case::Expected;
use crate::harness::Amount;
use crate::languages::Registered;
use crate::program::{LIMITS, Mix};
use crate::protocol::Request;
use crate::reference::ReferenceRun;
use crate::workers::share_out;

/// A program may be endless, or an edited rule may make it so. No built-in case takes this many.
const MAX_STEPS: u64 = 5_000_000;

/// A program, and how to run it.
#[derive(Clone)]
pub(super) struct Trial<'r> {
    pub(super) language: &'static Registered,
    pub(super) source: Source<'r>,
    pub(super) files: Sources,
    pub(super) hosting: Hosting,
    pub(super) options: Options,
}

#[derive(Clone)]
pub(super) enum Source<'r> {
    /// A case or a program of the user's, by its id.
    Given(String, Option<&'r Expected>),
    Generated,
}

impl<'r> Trial<'r> {
    /// The request's host has been checked.
    fn new(
        language: &'static Registered,
        source: Source<'r>,
        request: Request,
        limits: Limits,
    ) -> Self {
        let options = Options { profile: request.profile, limits, ..Options::default() };
        let hosting = request.hosting(language).unwrap_or_default();
        Self { language, source, files: request.files, hosting, options }
    }

    /// The same, with another limit on steps.
    pub(super) fn within(&self, steps: u64) -> Self {
        let mut trial = self.clone();
        trial.options.limits.steps = steps;
        trial
    }

    pub(super) fn open(&self) -> Session {
        let Self { language, files, hosting, options, .. } = self;
        ReferenceRun { language, files, hosting: hosting.clone(), options: *options }.open()
    }

    pub(super) fn on(&self, part: &Part) -> Comparison {
        part.lockstep(&self.open(), &self.language.description().entry(), &self.options)
    }
}

impl<'r> Task<'r> {
    /// Each case under each of its profiles, and the user's programs.
    pub(super) fn given(&self) -> Vec<Trial<'r>> {
        let (plan, language) = (self.plan, self.language);
        let trial = |id, expected, request: Request| {
            let limits = Limits { steps: MAX_STEPS, ..Limits::DEFAULT };
            Trial::new(language, Source::Given(id, expected), request, limits)
        };
        let mut trials = Vec::new();
        for case in plan.cases.iter().filter(|it| it.language.name() == language.name()) {
            let profiles =
                case.profiles.iter().filter(|it| plan.profile.is_none_or(|own| own == **it));
            trials.extend(
                profiles.map(|it| trial(case.id(), Some(&case.expected), case.request(*it))),
            );
        }
        let programs = plan.programs.iter().filter(|it| it.language.name() == language.name());
        let profile = plan.profile.unwrap_or_default();
        trials.extend(
            programs.map(|it| trial(it.id(), None, Request { profile, ..it.request.clone() })),
        );
        trials
    }

    /// Does `work` on each generated program. Without a profile, they take the three in turn.
    pub(super) fn each_generated<T: Send>(&self, work: impl Fn(Trial<'r>) -> T + Sync) -> Vec<T> {
        let (plan, language, start) = (self.plan, self.language, std::time::Instant::now());
        let indexes = (0..).take_while(|index| match plan.amount {
            Amount::Count(count) => *index < count,
            Amount::Time(time) => start.elapsed() < time,
        });
        self.each(indexes, |index: u64| {
            let profile = plan.profile.unwrap_or(Profile::ALL[index as usize % Profile::ALL.len()]);
            let program = Mix::with_host(language, profile, &plan.shapes).nth(plan.seed, index);
            work(Trial::new(language, Source::Generated, program.request, LIMITS))
        })
    }

    /// Does `work` on each item, on as many threads as the plan has jobs, until an interruption.
    pub(super) fn each<I, T: Send>(
        &self,
        items: impl Iterator<Item = I> + Send,
        work: impl Fn(I) -> T + Sync,
    ) -> Vec<T> {
        let items = items.take_while(|_| !self.plan.supervision.is_interrupted());
        share_out(&mut vec![(); self.plan.jobs], items, |(), item| {
            (self.progress)();
            work(item)
        })
    }
}
