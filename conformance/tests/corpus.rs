//! Each case of the corpus, and each example of the spec, as a test of the reference.

use std::process::ExitCode;

use libtest_mimic::{Arguments, Failed, Trial};
use lockstep_conformance::{Case, RunnerError, Selection};

fn main() -> Result<ExitCode, RunnerError> {
    let (arguments, mut selection) = (Arguments::from_args(), Selection::default());
    // nextest starts a process for each case, which then needs only that case's language.
    let only = arguments.filter.as_ref().filter(|_| arguments.exact);
    let is_wanted = |name: &&str| only.is_some_and(|id| id.starts_with(name));
    selection
        .languages
        .extend(lockstep_workspace::languages::names().filter(is_wanted).map(String::from));
    let trials = selection.cases()?.into_iter().map(trial);
    Ok(libtest_mimic::run(&arguments, trials.collect()).exit_code())
}

fn trial(case: Case) -> Trial {
    Trial::test(case.id(), move || {
        case.profiles().iter().try_for_each(|&profile| {
            let checked = case.with_profile(profile).check_reference();
            checked.map_err(|it| Failed::from(format!("{profile}: {it}")))
        })
    })
}
