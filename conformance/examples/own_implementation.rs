//! Tests an implementation from Rust: the corpus as trials, and generated programs as a property.
//!
//! In a crate of your own this file is a test with `harness = false`.

use std::error::Error;
use std::process::ExitCode;

use lockstep_conformance::libtest_mimic::{self, Arguments, Trial};
use lockstep_conformance::proptest::test_runner::{Config, RngSeed, TestCaseError, TestRunner};
use lockstep_conformance::{Answer, Implementation, Profile, Request, Suite};

/// Stands for your interpreter. This one only asks the reference.
struct Interpreter(Suite);

impl Implementation for Interpreter {
    fn run(&mut self, request: &Request) -> Answer {
        // Yours would run `request.entry()`, and then build `Answer::new(status).with_output(…)`.
        self.0.reference(request)
    }
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let suite = Suite::new("miniscript")?.with_profile(Profile::Shipped);
    let mut trials = suite.trials(move || Interpreter(suite));
    trials.push(Trial::test("generated programs", move || {
        let (rng_seed, failure_persistence) = (RngSeed::Fixed(1), None);
        let config = Config { cases: 100, rng_seed, failure_persistence, ..Config::default() };
        let verdict = TestRunner::new(config).run(&suite.well_formed(), |program| {
            let verdict = suite.check(&mut Interpreter(suite), &program);
            verdict.map_err(|disagreement| TestCaseError::fail(disagreement.to_string()))
        });
        Ok(verdict?)
    }));
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}
