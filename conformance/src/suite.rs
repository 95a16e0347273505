//! The API for testing from Rust.

use libtest_mimic::{Failed, Trial};
use lockstep_kernel::{Options, Profile};
use proptest::strategy::Strategy;

use crate::case::Expected;
use crate::compare::difference;
use crate::corpus;
use crate::generate::Form;
use crate::languages::{Registered, UnknownLanguage};
use crate::program::{LIMITS, Programs};
use crate::protocol::{Answer, Request};
use crate::reference::ReferenceRun;

/// An implementation of a language. A closure that takes a `&Request` is one.
pub trait Implementation {
    /// Runs a program from a fresh state.
    fn run(&mut self, request: &Request) -> Answer;
}

impl<F: FnMut(&Request) -> Answer> Implementation for F {
    fn run(&mut self, request: &Request) -> Answer {
        self(request)
    }
}

/// The tests of one language under one profile.
#[derive(Clone, Copy, Debug)]
pub struct Suite {
    language: &'static Registered,
    profile: Profile,
}

/// How an implementation's answer differs from the reference's.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Disagreement(String);

impl Suite {
    /// The suite of the language with this name, such as `sassy`, under the profile `reference`.
    pub fn new(language: &str) -> Result<Self, UnknownLanguage> {
        Ok(Self { language: Registered::named(language)?, profile: Profile::default() })
    }

    /// The same suite under another profile.
    pub fn with_profile(self, profile: Profile) -> Self {
        Self { profile, ..self }
    }

    /// A trial for each case of the corpus. Each calls `start` for an implementation of its own.
    pub fn trials<I: Implementation>(
        &self,
        start: impl Fn() -> I + Clone + Send + 'static,
    ) -> Vec<Trial> {
        let (profile, cases) = match corpus::built_in(self.language) {
            Ok(cases) => (self.profile, cases),
            Err(error) => return vec![Trial::test("corpus", move || Err(error.into()))],
        };
        let trial = |case: crate::case::Case| {
            let start = start.clone();
            Trial::test(case.id(), move || {
                agree(&mut start(), &case.request(profile), &case.expected).map_err(Failed::from)
            })
        };
        cases.into_iter().filter(|case| case.profiles.contains(&profile)).map(trial).collect()
    }

    /// Programs that are well scoped and end, mostly without an error. They shrink.
    pub fn well_formed(&self) -> impl Strategy<Value = Request> + Clone + use<> {
        Programs { language: self.language, profile: self.profile, form: Form::WellFormed }
    }

    /// Programs with deliberate mistakes. They shrink.
    pub fn ill_formed(&self) -> impl Strategy<Value = Request> + Clone + use<> {
        Programs { language: self.language, profile: self.profile, form: Form::IllFormed }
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
        ReferenceRun { language: self.language, files: &request.files, options }.answer()
    }

    /// Compares an implementation with the reference on one program. A program that is too costly
    /// for a test, or that the reference does not support, is not run and passes. One that makes
    /// random choices may give any output that they allow.
    pub fn check(
        &self,
        implementation: &mut impl Implementation,
        request: &Request,
    ) -> Result<(), Disagreement> {
        let options = Options { profile: request.profile, limits: LIMITS, seed: 0 };
        let run = ReferenceRun { language: self.language, files: &request.files, options };
        let observed = &run.observe();
        crate::oracle::Oracle { run, observed, supervision: &Default::default() }
            .expectation()
            .map_or(Ok(()), |expected| agree(implementation, request, &expected))
    }
}

/// Checks that the reference passes a case under one profile.
pub fn run_on_reference(case: &crate::case::Case, profile: Profile) -> Result<(), Disagreement> {
    let suite = Suite { language: case.language, profile };
    agree(&mut |request: &Request| suite.reference(request), &case.request(profile), &case.expected)
}

fn agree(
    implementation: &mut impl Implementation,
    request: &Request,
    expected: &Expected,
) -> Result<(), Disagreement> {
    let Some(it) = difference(expected, &implementation.run(request)) else { return Ok(()) };
    let files: String = request
        .files
        .iter()
        .map(|(path, text)| format!("\n--- {path}\n{}", text.trim_end()))
        .collect();
    Err(Disagreement(format!("{}: expected {}, got {}{files}", it.subject(), it.expected, it.got)))
}
