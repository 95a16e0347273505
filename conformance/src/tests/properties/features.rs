//! The features of the corpus.

use std::collections::BTreeSet;

use lockstep_kernel::Options;
use lockstep_spec::Chapter;

use super::Language;
use super::spec::{chapters, observe};
use crate::corpus::{built_in, spec_case};
use crate::oracle::{Oracle, Skip};
use crate::stop::Supervision;

pub(crate) fn no_case_depends_on_what_is_open(language: Language) {
    let (supervision, mut open) = (&Supervision::default(), Vec::new());
    for case in built_in(language).unwrap() {
        let profile = *case.profiles.last().unwrap();
        let options = Options { profile, ..Options::default() };
        let run = case.run(options);
        let observed = &run.observe();
        let oracle = Oracle { run, observed, supervision };
        if let Err(skip @ Skip::Open(_)) = oracle.admits(&case.expected) {
            open.push(format!("{}: {skip}", case.id()));
        }
    }
    assert!(open.is_empty(), "{}", open.join("\n"));
}

pub(crate) fn each_quirk_is_met_by_its_example(language: Language) {
    let mut unmet: BTreeSet<_> = language.description().quirks.iter().copied().collect();
    for example in chapters(language.name()).flat_map(Chapter::examples) {
        let case = spec_case(&example).unwrap();
        if let Some(entry) = example.entry.filter(|it| unmet.contains(it))
            && case.profiles.iter().all(|it| observe(&case, *it).features.has(entry))
        {
            unmet.remove(entry);
        }
    }
    assert!(unmet.is_empty(), "no example in their entries meets {unmet:?}");
}
