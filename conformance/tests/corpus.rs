//! Each case of the corpus, and each example of the spec, as a test of the reference.

use std::process::ExitCode;

use libtest_mimic::{Arguments, Failed, Trial};
use lockstep_conformance::internal::{
    Case, LANGUAGES, ReferenceRun, Registered, built_in, run_on_reference,
};
use lockstep_kernel::{Options, Profile};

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
        })?;
        warns_exactly_if_it_deviates(&case)
    })
}

/// Cases that meet a deviation, though no result of theirs shows it.
const HARMLESS: [&str; 4] = [
    "/witnesses/",
    "sassy/syntax/precedence/",
    "sassy/functions/manual/key-of-a-string-is-the-index",
    "sassy/library/builtin/ab-to-codepoint",
];

/// The default profile must warn on a case that the profiles disagree on, and on no other.
fn warns_exactly_if_it_deviates(case: &Case) -> Result<(), Failed> {
    let (language, files) = (case.language, &case.files);
    let run = ReferenceRun { language, files, options: Options::default() };
    if case.profiles.len() < Profile::ALL.len() {
        let silent = "`reference` parts from `shipped` without a warning";
        return if run.deviates_silently() { Err(silent.into()) } else { Ok(()) };
    }
    match run.observe().deviations()[..] {
        [name, ..] if !HARMLESS.iter().any(|part| case.id().contains(part)) => {
            Err(format!("every profile passes, yet `reference` warns of `{name}`").into())
        }
        _ => Ok(()),
    }
}
