//! The book's rules and the machines are one semantics.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use lockstep_kernel::Options;
use lockstep_rules::{Audience, Ending, Part};
use lockstep_workspace::Book;

use super::{Language, any_with_hosts, for_all, reference};
use crate::corpus::built_in;
use crate::languages::LANGUAGES;
use crate::reference::ReferenceRun;

static BOOK: LazyLock<Book> = LazyLock::new(Book::built_in);

fn part(language: Language) -> &'static Part {
    BOOK.part(language.language).unwrap_or_else(|error| panic!("{error}"))
}

/// The steps on which the two agree.
fn assert_agreement(language: Language, run: &ReferenceRun<'_>) -> u64 {
    let (files, entry) = (run.files, language.description().entry());
    let comparison = part(language).lockstep(&run.open(), &entry, &run.options);
    if let Ending::Diverged(divergence) = comparison.ending {
        panic!("{files:?}, after {} steps: {divergence}", comparison.steps);
    }
    comparison.steps
}

/// Each case runs under one of its profiles, and is cut here. `.ci/book` runs all to their end.
const MOST_STEPS: u64 = 50_000;

pub(crate) fn agrees_on_the_corpus(language: Language) {
    let run = |case: &crate::case::Case| {
        let mut options = Options { profile: *case.profiles.last().unwrap(), ..Options::default() };
        options.limits.steps = MOST_STEPS;
        assert_agreement(language, &case.run(options))
    };
    assert!(built_in(language).unwrap().iter().map(run).sum::<u64>() > 100_000);
}

pub(crate) fn agrees_on_generated_programs(language: Language) {
    for_all(200, any_with_hosts(language), |program| {
        assert_agreement(language, &reference(language, &program, program.profile));
    });
}

/// That includes having every rule of the machine.
pub(crate) fn has_no_warning(language: Language) {
    assert_eq!(BOOK.warnings(part(language)).join("\n"), "");
}

/// No rule is left in a notation that nothing reads.
pub(crate) fn has_each_rule_in_its_entry(language: Language) {
    let entries = super::spec::chapters(language.name()).flat_map(|it| it.entries());
    let rules = BTreeSet::from_iter(language.description().rules.iter().map(|it| it.name));
    for entry in entries.filter(|it| rules.contains(it.name)) {
        let mut outside = entry.text.split("```").step_by(2);
        assert!(entry.text.contains(&format!("\nrule {}\n", entry.name)), "{}", entry.name);
        assert!(!outside.any(|prose| prose.contains("\n    ")), "{}", entry.name);
    }
}

#[test]
fn some_part_uses_each_shared_declaration() {
    let parts = LANGUAGES.iter().map(part);
    let unused = |part: &Part| {
        BTreeSet::from_iter(part.unused(Audience::Shared).map(|it| it.message.clone()))
    };
    let by_all = parts.map(unused).reduce(|a, b| &a & &b).unwrap();
    assert_eq!(Vec::from_iter(by_all), [""; 0]);
}
