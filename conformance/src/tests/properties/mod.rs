//! What must hold of every language. Each property is a test for each of them.
//!
//! `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make a longer or another run.

mod book;
mod editing;
mod features;
mod fixes;
mod format;
mod gaps;
mod machine;
mod scramble;
mod shapes;
mod spec;
mod steps;
mod symbols;

use std::fmt::Debug;

use lockstep_kernel::{Options, Outcome, Profile, Session, Sources};
use proptest::prelude::*;
use proptest::strategy::Union;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::languages::Registered;
use crate::program::LIMITS;
use crate::reference::ReferenceRun;
use crate::{Request, Shape, Suite};

type Language = &'static Registered;

/// A module of tests for each property, with a test for each language.
macro_rules! for_each_language {
    ($($module:ident: $($property:ident),*;)*) => {
        mod of {
            $(mod $module {
                $(mod $property {
                    for_each_language!(@ $module::$property, sassy, wren, miniscript, krl, rant);
                })*
            })*
        }
    };
    (@ $module:ident::$property:ident, $($language:ident),*) => {
        $(#[test]
        fn $language() {
            let language = crate::languages::Registered::named(stringify!($language)).unwrap();
            crate::tests::properties::$module::$property(language);
        })*
    };
}

for_each_language! {
    spec: has_an_entry_for_each_name_and_no_other, shows_each_rule_firing,
        has_a_case_for_each_side_of_each_deviation, cases_survive_being_written,
        cases_warn_exactly_if_they_deviate;
    book: agrees_on_the_corpus, agrees_on_generated_programs, has_no_warning,
        has_each_rule_in_its_entry;
    features: no_case_depends_on_what_is_open, each_quirk_is_met_by_its_example;
    machine: is_deterministic_and_never_stuck, resumes_as_if_never_paused,
        warns_wherever_it_deviates, generators_finish_and_reach_the_rules,
        check_finds_no_error_in_what_runs;
    steps: grow_with_the_work_in_any_construct;
    shapes: each_compiles_and_mostly_finishes, each_shrinks, wide_ones_pass_what_a_byte_counts,
        respelt_ones_have_other_line_ends, mutated_ones_are_new,
        steering_begins_once_features_are_known, each_witness_is_formatted_and_shows_something;
    format: holds_on_the_corpus, holds_with_comments_in_any_gap, undoes_scrambling,
        keeps_every_line_break, breaks_only_into_lines_that_fit, leaves_other_lines_alone;
    fixes: change_no_outcome_in_the_corpus, change_no_outcome_of_generated_programs;
    editing: incremental_equals_from_scratch, no_text_breaks_a_tool;
    symbols: rename_changes_no_outcome, what_is_sure_to_fail_fails;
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
    let scenarios = Union::new(suites(language).map(|suite| suite.shaped(Shape::Scenario)));
    let share = if language.generators.scenarios.is_empty() { 0 } else { 2 };
    prop_oneof![2 => well_formed(language), 1 => ill_formed, share => scenarios]
}

/// The same, and some that need a host.
fn any_with_hosts(language: Language) -> impl Strategy<Value = Request> {
    let hosted = Union::new(suites(language).map(|suite| suite.shaped(Shape::Hosted)));
    prop_oneof![5 => any_program(language), 1 => hosted]
}

fn reference(language: Language, request: &Request, profile: Profile) -> ReferenceRun<'_> {
    ReferenceRun::of(language, request, options(profile)).unwrap()
}

fn options(profile: Profile) -> Options {
    Options { profile, limits: LIMITS, ..Options::default() }
}

fn session(files: &Sources) -> Session {
    Session::new(files, &LIMITS)
}

fn run(language: Language, session: &Session, profile: Profile) -> Outcome {
    let entry = language.description().entry();
    lockstep_kernel::run(language.language, session, &entry, &options(profile), None)
}

/// An outcome without what tells of the program's text.
fn observable(outcome: Outcome) -> Outcome {
    Outcome { diagnostics: Vec::new(), sources: Sources::new(), ..outcome }
}

/// The paths of a program's scripts, without its assets.
fn scripts(language: Language, files: &Sources) -> Vec<String> {
    let is_script = |path: &&String| path.ends_with(language.description().extension);
    files.keys().filter(is_script).cloned().collect()
}
