//! Each case of the corpus, and each example of the spec, as a test of the reference.

use std::process::ExitCode;

use libtest_mimic::{Arguments, Failed, Trial};
use lockstep_conformance::internal::{Case, LANGUAGES, Registered, built_in, run_on_reference};

fn main() -> ExitCode {
    let arguments = Arguments::from_args();
    // nextest starts a process for each case, which then needs only that case's language.
    let only = arguments.filter.as_ref().filter(|_| arguments.exact);
    let is_wanted = |it: &&Registered| only.is_none_or(|id| id.starts_with(it.name()));
    let trials = LANGUAGES.iter().filter(is_wanted).flat_map(|language| match built_in(language) {
        Ok(cases) => cases.into_iter().map(trial).collect(),
        Err(error) => vec![Trial::test(language.name(), move || Err(error.into()))],
    });
    libtest_mimic::run(&arguments, trials.collect()).exit_code()
}

fn trial(case: Case) -> Trial {
    Trial::test(case.id(), move || {
        case.profiles.iter().try_for_each(|&profile| {
            run_on_reference(&case, profile).map_err(|it| Failed::from(format!("{profile}: {it}")))
        })
    })
}
