//! Bringing a witness to the form that others of its fault are likely to take.

use lockstep_kernel::format::{Style, format};
use lockstep_kernel::{FeatureKind, Sources, Status};

use super::shrink::{Process, Shrinker};
use crate::mismatch::Sides;
use crate::program::LIMITS;
use crate::reduce::{node_ranges, shown_names};
use crate::test::{Failure, Test};

impl Shrinker<'_> {
    pub(super) fn plainest(&mut self, witness: Failure) -> Failure {
        let witness = self.wrong_variable(&witness).unwrap_or(witness);
        let witness = self.only_shown(witness);
        self.tidied(&witness).unwrap_or(witness)
    }

    /// If a witness fails because a variable holds the wrong value, one that shows that value.
    fn wrong_variable(&mut self, witness: &Failure) -> Option<Failure> {
        let text = witness.test.request.entry().filter(|_| {
            witness.test.expected.status == Status::Ok && !witness.mismatch.is_wrong_result()
        })?;
        for (name, text) in shown_names(self.examiner.language, text) {
            let alone = self.examiner.language.showing(&name);
            let mut failure = |text| self.lone(witness, text).and_then(|it| self.failure(it));
            // If the name fails by itself, the fault is in showing it, and is another.
            if let Some(shown) = failure(text).filter(|it| it.mismatch.is_wrong_result())
                && failure(alone).is_none()
            {
                return Some(self.shrink(&shown, &[], Process::Any));
            }
        }
        None
    }

    /// If a witness fails in the same way when a literal or one of its nodes is shown by itself, that.
    fn only_shown(&mut self, mut best: Failure) -> Failure {
        let (language, text) =
            (self.examiner.language, best.test.request.entry().unwrap_or_default().to_owned());
        let Sides { expected, got, .. } = best.mismatch.sides(&best.test.expected);
        let nodes = node_ranges(language, &text).into_iter().map(|it| &text[it]);
        // A string is shown as it is, so one that is wrong was wrong before.
        let literals =
            [got.trim_end(), expected.trim_end()].into_iter().filter(|it| !it.starts_with('"'));
        for value in nodes.chain(literals) {
            let test = self.lone(&best, language.showing(value)).filter(|it| {
                it.expected.status == best.test.expected.status
                    && busyness(it) <= busyness(&best.test)
            });
            let is_same = |it: &Failure| {
                let sides = it.mismatch.sides(&it.test.expected);
                (&sides.expected, &sides.got) == (&expected, &got)
            };
            if let Some(shown) =
                test.and_then(|it| self.failure_like(&best, it, Process::Any)).filter(is_same)
            {
                best = self.shrink(&shown, &[], Process::Any);
            }
        }
        best
    }

    /// The witness as the formatter lays it out, if it still is one.
    fn tidied(&mut self, witness: &Failure) -> Option<Failure> {
        let (language, mut part) = (self.examiner.language, witness.test.request.specimen());
        for (path, text) in part.files.iter_mut().filter(|(path, _)| language.is_script(path)) {
            let tidy = format(language.language, path, text, &Style::default(), &LIMITS);
            *text = tidy.unwrap_or_else(|_| format!("{}\n", text.trim()));
        }
        let test = self.part_of(&witness.test, &part, |_| false)?;
        self.failure_like(witness, test, Process::Any)
    }

    /// The test that a program of one file is, under the witness's profile.
    fn lone(&self, witness: &Failure, text: String) -> Option<Test> {
        let files = Sources::from([(self.examiner.language.description().entry(), text)]);
        self.examiner.program(witness.test.request.with_files(files), LIMITS).ok()
    }
}

/// How much a program does.
fn busyness(test: &Test) -> [usize; 3] {
    let count = |kind| test.features().iter().filter(|it| it.kind == kind).count();
    [FeatureKind::Builtin, FeatureKind::Rule, FeatureKind::Syntax].map(count)
}
