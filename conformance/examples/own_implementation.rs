//! Tests an implementation from Rust: the corpus as trials, and generated programs as a property.
//! The implementation here is the crate `rant`.
//!
//! In a crate of your own this file is a test with `harness = false`.

use std::error::Error;
use std::process::ExitCode;

use lockstep_conformance::libtest_mimic::{self, Arguments, Trial};
use lockstep_conformance::proptest::test_runner::{Config, RngSeed, TestCaseError, TestRunner};
use lockstep_conformance::{Answer, Profile, Request, Runner, Status, Suite};
use rant::runtime::RuntimeErrorType;
use rant::{NoModuleResolver, Rant};

const BASELINE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/adapters/rant/baseline.json");

fn interpret(request: &Request) -> Answer {
    let mut rant = Rant::new().using_module_resolver(NoModuleResolver);
    let Ok(program) = rant.compile_quiet(request.entry().unwrap_or_default()) else {
        return Answer::new(Status::SyntaxError);
    };
    match rant.run(&program) {
        Ok(value) => Answer::new(Status::Ok).with_output(value.to_string()),
        Err(error) if matches!(error.error_type, RuntimeErrorType::StackOverflow) => {
            Answer::new(Status::Limit)
        }
        Err(error) => Answer::new(Status::RuntimeError).with_message(error.to_string()),
    }
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let suite = Suite::new("rant")?.with_profile(Profile::Shipped);
    // This interpreter is given no modules.
    let runner = Runner::new(suite).skip("module")?.baseline(BASELINE)?;
    let mut trials = runner.generate(100, 1).trials(|| interpret)?;
    trials.push(Trial::test("a property of generated programs", move || {
        let (rng_seed, failure_persistence) = (RngSeed::Fixed(1), None);
        let config = Config { cases: 50, rng_seed, failure_persistence, ..Config::default() };
        let verdict = TestRunner::new(config).run(&suite.well_formed(), |program| {
            if program.files.len() > 1 {
                return Err(TestCaseError::reject("it has modules"));
            }
            let verdict = suite.check(&mut interpret, &program);
            verdict.map_err(|disagreement| TestCaseError::fail(disagreement.to_string()))
        });
        Ok(verdict?)
    }));
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}
