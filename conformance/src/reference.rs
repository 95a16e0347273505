//! Running a program on the reference.

use std::time::Instant;

use lockstep_kernel::note::{Notes, Observing, Variation};
use lockstep_kernel::{
    Feature, Hosting, Options, Outcome, Place, Progress, RuleId, Run, Session, Sources, Unlistable,
    answer_for,
};

use crate::features::{self, Features};
use crate::languages::Registered;
use crate::protocol::{Answer, Misfit, Request};
use crate::specimen::Specimen;
use crate::stop::{Stop, Supervision};

/// A program whose choices can fall in more ways than this has no list of outcomes.
const MAX_RUNS: u64 = 1000;
/// A run looks this often whether it is to stop.
const STEPS_PER_CHECK: u64 = 256;

/// A program, and how to run it.
#[derive(Clone)]
pub(crate) struct ReferenceRun<'a> {
    /// Its language.
    pub(crate) language: &'a Registered,
    /// Its files.
    pub(crate) files: &'a Sources,
    /// Its host and its input.
    pub(crate) hosting: Hosting,
    /// Profile, limits and seed.
    pub(crate) options: Options,
}

/// An outcome, with what led to it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Observed {
    /// How the run ended.
    pub(crate) outcome: Outcome,
    /// For each rule of the language, whether it fired.
    pub(crate) fired: Vec<bool>,
    /// What the program uses.
    pub(crate) features: Features,
    pub(crate) notes: Notes,
    pub(crate) steps: u64,
}

impl<'a> ReferenceRun<'a> {
    /// That of a program which names no host and has no input.
    pub(crate) fn new(language: &'a Registered, files: &'a Sources, options: Options) -> Self {
        Self { language, files, hosting: Hosting::default(), options }
    }

    pub(crate) fn of_specimen(
        language: &'a Registered,
        it: &'a Specimen,
        options: Options,
    ) -> Self {
        let mut run = Self::new(language, &it.files, options);
        run.hosting.scenario.clone_from(&it.scenario);
        run
    }

    /// That of a request, under the profile of `options`.
    pub(crate) fn of(
        language: &'a Registered,
        request: &'a Request,
        options: Options,
    ) -> Result<Self, Misfit> {
        Ok(Self { language, files: &request.files, hosting: request.hosting(language)?, options })
    }

    /// The protocol's answer.
    pub(crate) fn answer(&self) -> Answer {
        self.answer_from(self.outcome())
    }

    /// The protocol's answer, unless the run is stopped.
    pub(crate) fn answer_within(&self, supervision: &Supervision) -> Result<Answer, Stop> {
        let advance = |run: &mut dyn Run| run.advance(STEPS_PER_CHECK);
        Ok(self.answer_from(self.drive(&self.open(), supervision, advance)?))
    }

    /// The answer of an implementation that settles otherwise what the spec leaves open.
    pub(crate) fn varied_answer(
        &self,
        variation: Variation,
        supervision: &Supervision,
    ) -> Result<Answer, Stop> {
        let _observing = Observing::start(variation);
        self.answer_within(supervision)
    }

    /// The answer if every random draw gives these bits.
    pub(crate) fn pinned_answer(
        &self,
        bits: u64,
        supervision: &Supervision,
    ) -> Result<Answer, Stop> {
        let advance = |run: &mut dyn Run| {
            run.random().pin(bits);
            run.advance(STEPS_PER_CHECK)
        };
        Ok(self.answer_from(self.drive(&self.open(), supervision, advance)?))
    }

    /// The outcome, the rules and the features.
    pub(crate) fn observe(&self) -> Observed {
        self.observe_within(&Supervision::default()).unwrap_or_default()
    }

    pub(crate) fn observe_within(&self, supervision: &Supervision) -> Result<Observed, Stop> {
        let (session, description) = (self.open(), self.language.description());
        let (mut fired, mut steps) = (vec![false; description.rules.len()], 0);
        let observing = Observing::start(Variation::Usual);
        let outcome = self.drive(&session, supervision, |run| {
            run.observe(STEPS_PER_CHECK, &mut |rule| {
                (fired[usize::from(rule.0)], steps) = (true, steps + 1)
            })
        })?;
        let (notes, mut features) = (observing.take(), Features::default());
        features::written(self.language, &session, |it, _| features.extend([it]));
        features.extend(features::of_notes(description, &notes));
        features.extend(outcome.diagnostics.iter().filter_map(features::of_diagnostic));
        features.extend(rules_in(&fired).flat_map(|rule| features::of_rule(description, rule)));
        Ok(Observed { outcome, fired, features, notes, steps })
    }

    /// The first place where the program uses a feature that is `wanted`.
    pub(crate) fn locate(
        &self,
        wanted: &dyn Fn(&Feature) -> bool,
        supervision: &Supervision,
    ) -> Option<Place> {
        let (session, description, mut found) = (self.open(), self.language.description(), None);
        features::written(self.language, &session, |feature, place| {
            found = found.take().or(wanted(&feature).then_some(place));
        });
        if found.is_some() {
            return found;
        }
        let (observing, mut last_own) = (Observing::start(Variation::Usual), None);
        let outcome = self.drive(&session, supervision, |run| {
            let mut fired = None;
            let progress = run.observe(1, &mut |rule| fired = Some(rule));
            // What a library in the language does is put down to the call from the program.
            last_own =
                run.place().filter(|it| self.files.contains_key(&*it.file)).or(last_own.take());
            let notes = observing.take();
            let rules = fired.into_iter().flat_map(|rule| features::of_rule(description, rule));
            if found.is_none()
                && rules.chain(features::of_notes(description, &notes)).any(|it| wanted(&it))
            {
                found = last_own.clone();
            }
            progress
        });
        let is_wanted = |it: &_| features::of_diagnostic(it).is_some_and(|it| wanted(&it));
        found.or_else(|| outcome.ok()?.diagnostics.into_iter().find(is_wanted)?.place)
    }

    /// Every outcome that the program's random choices allow.
    pub(crate) fn possible_outcomes(&self) -> Result<Vec<Outcome>, Unlistable> {
        let (language, entry) = (self.language.language, self.language.description().entry());
        lockstep_kernel::possible_outcomes(
            language,
            &self.open(),
            &entry,
            &self.options,
            MAX_RUNS,
            |_| (),
        )
    }

    pub(crate) fn open(&self) -> Session {
        let mut session = Session::new(self.files, &self.options.limits);
        let host = self.hosting.host(self.language.language.hosts());
        if let Some(folder) = host.and_then(|it| it.module_folder) {
            session.set_search_path(vec![format!("{folder}/")]);
        }
        if self.hosting != Hosting::default() {
            session.set_hosting(self.hosting.clone());
        }
        session
    }

    pub(crate) fn outcome(&self) -> Outcome {
        let (language, entry) = (self.language.language, self.language.description().entry());
        lockstep_kernel::run(language, &self.open(), &entry, &self.options, None)
    }

    /// Starts the program, and calls `advance` until it has ended.
    fn drive(
        &self,
        session: &Session,
        supervision: &Supervision,
        mut advance: impl FnMut(&mut dyn Run) -> Progress,
    ) -> Result<Outcome, Stop> {
        let (start, entry) = (Instant::now(), session.file(&self.language.description().entry()));
        match self.language.language.start(session.db(), session.project(), entry, &self.options) {
            Ok(mut run) => {
                while advance(&mut *run) == Progress::Paused {
                    supervision.check(start)?;
                }
                Ok(run.finish())
            }
            Err(diagnostics) => Ok(Outcome::rejected(diagnostics)),
        }
    }

    pub(crate) fn answer_from(&self, outcome: Outcome) -> Answer {
        answer_for(outcome, &|path| Some((path.to_owned(), self.files.get(path)?.as_str())))
    }
}

fn rules_in(fired: &[bool]) -> impl Iterator<Item = RuleId> + Clone {
    (0..).map(RuleId).zip(fired).filter(|(_, fired)| **fired).map(|(rule, _)| rule)
}

impl Observed {
    /// The rules that fired.
    pub(crate) fn rules(&self) -> impl Iterator<Item = RuleId> + Clone {
        rules_in(&self.fired)
    }

    /// Whether it took a step that only a host makes possible.
    pub(crate) fn uses_host(&self, language: &Registered) -> bool {
        self.rules().any(|rule| language.description().rule_name(rule).starts_with("host/"))
    }

    /// Whether it took a step that reaches outside its pico.
    pub(crate) fn uses_outside(&self, language: &Registered) -> bool {
        self.rules().any(|rule| language.description().rule_name(rule).starts_with("outside/"))
    }

    /// The deviations on which the run met a side that the real implementation does not share.
    pub(crate) fn deviations(&self) -> Vec<&'static str> {
        let names = self.outcome.diagnostics.iter().map(|diagnostic| diagnostic.name);
        let names: std::collections::BTreeSet<_> =
            names.filter(|name| name.starts_with("deviation/")).collect();
        names.into_iter().collect()
    }
}
