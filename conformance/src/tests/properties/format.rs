//! Formatting keeps the tree, the comments and the outcome, and is idempotent.

use lockstep_kernel::format::{FormatError, Style, format};
use lockstep_kernel::{Limits, Outcome, Profile, Sources};

use super::gaps::{filled, fillings};
use super::{Language, for_all, run, scripts, session, well_formed};
use crate::corpus::built_in;

/// `format` itself refuses a result whose tree or comments differ.
fn check(language: Language, files: &Sources, profile: Profile, width: usize) {
    let (style, mut formatted) = (Style { width, ..Style::default() }, files.clone());
    for path in scripts(language, files) {
        let once = |text: &str| format(language.language, &path, text, &style, &Limits::DEFAULT);
        match once(&files[&path]) {
            Ok(text) => {
                assert_eq!(once(&text).unwrap(), text, "not idempotent on\n{}", files[&path]);
                formatted.insert(path, text);
            }
            Err(FormatError::Syntax(_)) => {}
            Err(error) => panic!("{error}:\n{}", files[&path]),
        }
    }
    let outcome = |files| {
        let outcome = run(language, &session(files), profile);
        // A MiniScript warning prints its line, which formatting may move.
        let lines = outcome.output.lines().filter_map(|line| line.split(" [line ").next());
        Outcome { output: lines.collect::<Vec<_>>().join("\n"), diagnostics: vec![], ..outcome }
    };
    assert_eq!(outcome(&formatted), outcome(files), "{files:?}");
}

pub(crate) fn holds_on_the_corpus(language: Language) {
    for (case, width) in built_in(language).unwrap().iter().zip([100, 40, 10].iter().cycle()) {
        check(language, &case.files, *case.profiles.last().unwrap(), *width);
    }
}

pub(crate) fn holds_with_comments_in_any_gap(language: Language) {
    for_all(60, (well_formed(language), fillings(), 1..120usize), |(program, fillings, width)| {
        check(language, &filled(language, program.files, &fillings), program.profile, width);
    });
}
