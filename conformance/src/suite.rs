//! The API for testing from Rust.

use std::collections::BTreeSet;

use libtest_mimic::{Failed, Trial};
use lockstep_kernel::{Options, Profile};
use lockstep_workspace::languages::UnknownLanguage;
use proptest::strategy::Strategy;

use crate::connection::Nature;
use crate::generate::{Form, Shape};
use crate::implementation::Implementation;
use crate::languages::Registered;
use crate::mismatch::Mismatch;
use crate::oracle::{Skip, comparable};
use crate::program::{LIMITS, Mix, Programs};
use crate::protocol::{Answer, Greeting, Request, refusal};
use crate::reference::{Observed, ReferenceRun};
use crate::test::{Examiner, Failure, Test};
use crate::verdict::{Disagreement, Verdict};
use crate::{case, corpus};

/// The tests of one language under one profile.
#[derive(Clone, Copy, Debug)]
pub struct Suite {
    pub(crate) language: &'static Registered,
    pub(crate) profile: Profile,
}

/// A case of the corpus, under one profile.
#[derive(Clone, Debug)]
pub struct Case {
    pub(crate) case: case::Case,
    pub(crate) profile: Profile,
}

impl Case {
    /// Its name in reports and baselines, such as `wren/fibers/transfer-to-self`.
    pub fn id(&self) -> String {
        self.case.id()
    }

    /// Its program.
    pub fn request(&self) -> Request {
        self.case.request(self.profile)
    }

    /// The names of its features, which [`Runner::skip`](crate::Runner::skip) takes.
    pub fn features(&self) -> Vec<String> {
        let names: BTreeSet<_> =
            self.observe().features.iter().map(|it| it.name.to_string()).collect();
        names.into_iter().collect()
    }

    pub(crate) fn observe(&self) -> Observed {
        let options = Options { profile: self.profile, ..Options::default() };
        self.case.run(options).observe()
    }

    /// Holds an implementation to what the case expects.
    pub fn judge(&self, implementation: &mut impl Implementation) -> Verdict {
        judge(self.case.language, implementation, |it| it.case(&self.case, self.profile))
    }
}

impl Suite {
    /// The suite of the language with this name, such as `sassy`, under the profile `reference`.
    pub fn new(language: &str) -> Result<Self, UnknownLanguage> {
        Ok(Self { language: Registered::named(language)?, profile: Profile::default() })
    }

    /// The same suite under another profile.
    pub fn with_profile(self, profile: Profile) -> Self {
        Self { profile, ..self }
    }

    /// The cases of the corpus that hold in this profile.
    pub fn cases(&self) -> Vec<Case> {
        // The corpus is compiled in, and this crate's tests read all of it.
        let cases = corpus::built_in(self.language).unwrap_or_default().into_iter();
        let cases = cases.filter(|case| case.profiles.contains(&self.profile));
        cases.map(|case| Case { case, profile: self.profile }).collect()
    }

    /// A trial for each case of the corpus. Each calls `start` for an implementation of its own.
    /// One that tests only the reference is ignored.
    pub fn trials<I: Implementation>(
        &self,
        start: impl Fn() -> I + Clone + Send + 'static,
    ) -> Vec<Trial> {
        let trial = |case: Case| {
            let (start, is_ignored) =
                (start.clone(), comparable(case.case.expected.status).is_err());
            let run =
                |case: Case| move || case.judge(&mut start()).into_result().map_err(Failed::from);
            Trial::test(case.id(), run(case)).with_ignored_flag(is_ignored)
        };
        self.cases().into_iter().map(trial).collect()
    }

    /// Small programs that are well scoped and end, mostly without an error. They shrink.
    pub fn well_formed(&self) -> impl Strategy<Value = Request> + Clone + use<> {
        self.shaped(Shape::Small)
    }

    /// Well-formed programs of one shape. They shrink.
    pub fn shaped(&self, shape: Shape) -> impl Strategy<Value = Request> + Clone + use<> {
        Programs(Mix::new(self.language, self.profile, &[shape]).only(Form::WellFormed))
    }

    /// Programs with deliberate mistakes. They shrink.
    pub fn ill_formed(&self) -> impl Strategy<Value = Request> + Clone + use<> {
        Programs(Mix::new(self.language, self.profile, &[]).only(Form::IllFormed))
    }

    /// The request for a program of one file.
    pub fn request(&self, program: &str) -> Request {
        Request::new(
            self.language,
            self.profile,
            [(self.language.description().entry(), program.to_owned())].into(),
        )
    }

    /// The reference's answer.
    pub fn reference(&self, request: &Request) -> Answer {
        let options = Options { profile: request.profile, ..Options::default() };
        ReferenceRun::of(self.language, request, options)
            .map_or_else(|it| refusal(&it), |it| it.answer())
    }

    /// Compares an implementation with the reference on one program. A program is skipped if it is
    /// too costly for a test, if the reference does not support it, or if its result is
    /// implementation-defined. One that makes a few random choices may give any output that they
    /// allow.
    pub fn judge(&self, implementation: &mut impl Implementation, request: &Request) -> Verdict {
        judge(self.language, implementation, |it| {
            it.program(
                Request { language: self.language.name().to_owned(), ..request.clone() },
                LIMITS,
            )
        })
    }

    /// The same as [`Self::judge`], where a program that is skipped passes.
    pub fn check(
        &self,
        implementation: &mut impl Implementation,
        request: &Request,
    ) -> Result<(), Disagreement> {
        self.judge(implementation, request).into_result()
    }
}

/// Checks that the reference passes a case under one profile.
pub(crate) fn run_on_reference(case: &case::Case, profile: Profile) -> Result<(), Disagreement> {
    let (suite, request) = (Suite { language: case.language, profile }, case.request(profile));
    let test = Test { request, expected: case.expected.clone(), observed: Observed::default() };
    verdict(case.language, &mut |request: &Request| suite.reference(request), test).into_result()
}

fn judge(
    language: &'static Registered,
    implementation: &mut impl Implementation,
    test: impl FnOnce(Examiner<'_>) -> Result<Test, Skip>,
) -> Verdict {
    let (skipping, supervision) = &Default::default();
    let Greeting { ref hosts, has_outside, .. } = implementation.greeting();
    let nature = Nature::Lasting;
    match test(Examiner { language, nature, hosts, has_outside, skipping, supervision }) {
        Ok(test) => verdict(language, implementation, test),
        Err(skip) => Verdict::Skipped(skip.to_string()),
    }
}

fn verdict(
    language: &'static Registered,
    implementation: &mut impl Implementation,
    test: Test,
) -> Verdict {
    match Mismatch::of(&test.expected, test.request.interpret(implementation.run(&test.request))) {
        Some(mismatch) => {
            Verdict::Disagreed(Disagreement::new(language, Failure { test, mismatch }))
        }
        None => Verdict::Agreed,
    }
}
