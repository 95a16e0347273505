//! What must hold of every language. Each property is a test for each of them.
//!
//! `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make a longer or another run.

#![allow(clippy::unwrap_used, clippy::panic, reason = "a test fails by panicking")]

mod editing;
mod features;
mod format;
mod machine;
mod shapes;
mod spec;

use std::fmt::Debug;
use std::process::ExitCode;

use libtest_mimic::{Arguments, Trial};
use lockstep_conformance::internal::{GENERATED_LIMITS, LANGUAGES, Registered};
use lockstep_conformance::{Request, Suite};
use lockstep_kernel::{Options, Outcome, Profile, Session, Sources};
use proptest::prelude::*;
use proptest::strategy::Union;
use proptest::test_runner::{Config, RngSeed, TestRunner};

type Language = &'static Registered;

macro_rules! named {
    ($($module:ident::$property:ident,)*) => {
        [$((concat!(stringify!($module), "/", stringify!($property)), $module::$property as fn(_)),)*]
    };
}

fn main() -> ExitCode {
    // The runner prints the last panic of a test. Those on the way to it, while shrinking, are noise.
    std::panic::set_hook(Box::new(|_| ()));
    let properties = named![
        spec::has_an_entry_for_each_name_and_no_other,
        spec::shows_each_rule_firing,
        spec::has_a_case_for_each_side_of_each_deviation,
        spec::cases_survive_being_written,
        features::no_case_depends_on_what_is_open,
        features::each_quirk_is_met_by_its_example,
        machine::is_deterministic_and_never_stuck,
        machine::resumes_as_if_never_paused,
        machine::warns_wherever_it_deviates,
        machine::generators_finish_and_reach_the_rules,
        machine::check_finds_no_error_in_what_runs,
        shapes::each_compiles_and_mostly_finishes,
        shapes::each_shrinks,
        shapes::wide_ones_pass_what_a_byte_counts,
        shapes::respelt_ones_have_other_line_ends,
        shapes::mutated_ones_are_new,
        shapes::steering_begins_once_features_are_known,
        shapes::each_witness_is_formatted_and_shows_something,
        format::holds_on_the_corpus,
        format::holds_with_comments_in_any_gap,
        editing::incremental_equals_from_scratch,
        editing::no_text_breaks_a_tool,
    ];
    let trials = LANGUAGES
        .iter()
        .flat_map(|language| properties.map(|(name, property)| trial(language, name, property)));
    let mut trials: Vec<_> = trials.collect();
    let sassy = Registered::named("sassy").unwrap();
    trials.push(trial(sassy, "machine/overloads_agree", machine::overloads_agree_with_dispatch));
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn trial(language: Language, name: &str, property: fn(Language)) -> Trial {
    Trial::test(format!("{}/{name}", language.name()), move || {
        property(language);
        Ok(())
    })
}

/// Checks a property on a seeded sample, and shrinks what fails it.
fn for_all<T: Debug>(cases: u32, values: impl Strategy<Value = T>, property: impl Fn(T)) {
    let is_set = |name| std::env::var_os(name).is_some();
    let default = Config::default();
    let config = Config {
        cases: if is_set("PROPTEST_CASES") { default.cases } else { cases },
        rng_seed: if is_set("PROPTEST_RNG_SEED") { default.rng_seed } else { RngSeed::Fixed(1) },
        failure_persistence: None,
        ..default
    };
    let verdict = TestRunner::new(config).run(&values, |value| {
        property(value);
        Ok(())
    });
    verdict.unwrap_or_else(|failure| panic!("{failure}"));
}

fn suites(language: Language) -> impl Iterator<Item = Suite> {
    let suite = Suite::new(language.name()).unwrap();
    Profile::ALL.iter().map(move |profile| suite.with_profile(*profile))
}

fn well_formed(language: Language) -> impl Strategy<Value = Request> {
    Union::new(suites(language).map(|suite| suite.well_formed()))
}

fn any_program(language: Language) -> impl Strategy<Value = Request> {
    let ill_formed = Union::new(suites(language).map(|suite| suite.ill_formed()));
    prop_oneof![2 => well_formed(language), 1 => ill_formed]
}

fn options(profile: Profile) -> Options {
    Options { profile, limits: GENERATED_LIMITS, ..Options::default() }
}

fn session(files: &Sources) -> Session {
    Session::new(files, &GENERATED_LIMITS)
}

fn run(language: Language, session: &Session, profile: Profile) -> Outcome {
    let entry = language.description().entry();
    lockstep_kernel::run(language.language, session, &entry, &options(profile), None)
}

/// The paths of a program's scripts, without its assets.
fn scripts(language: Language, files: &Sources) -> Vec<String> {
    let is_script = |path: &&String| path.ends_with(language.description().extension);
    files.keys().filter(is_script).cloned().collect()
}
