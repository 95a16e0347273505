//! Shrinking a program as text, guided by its syntax tree. It knows no language's grammar; what no
//! longer parses is refused by the reference without troubling the implementation.

mod edits;
mod json;
mod scenario;

use std::collections::VecDeque;

pub(crate) use edits::{Edit, edits, node_ranges, shown_names};
use scenario::{StepEdit, step_edits};

use crate::languages::Registered;
use crate::specimen::Specimen;

/// Offers `still_fails` ever smaller programs, until none of them does or it gives no answer.
pub(crate) fn reduce(
    language: &'static Registered,
    whole: Specimen,
    mut still_fails: impl FnMut(&Specimen) -> Option<bool>,
) {
    let mut reducer = Reducer::new(language, whole);
    while let Some(candidate) = reducer.next() {
        match still_fails(&candidate) {
            Some(true) => reducer.accept(candidate),
            Some(false) => {}
            None => return,
        }
    }
}

/// The candidates to try, each a little smaller than the last that was accepted.
pub(crate) struct Reducer {
    language: &'static Registered,
    best: Specimen,
    /// What this pass has yet to finish.
    parts: VecDeque<Part>,
    /// The edits of the first of those, once they are known, if it is a file,
    edits: Option<Vec<Edit>>,
    /// or the scenario.
    step_edits: Option<Vec<StepEdit>>,
    /// Which of them comes next. After a success the search goes on from the same rank, among the
    /// new text's edits.
    rank: usize,
    has_shrunk: bool,
}

#[derive(Clone)]
enum Part {
    Scenario,
    File(String),
}

impl Reducer {
    pub(crate) fn new(language: &'static Registered, best: Specimen) -> Self {
        Self {
            language,
            best,
            parts: VecDeque::new(),
            edits: None,
            step_edits: None,
            rank: 0,
            has_shrunk: true,
        }
    }

    /// Goes on from a candidate.
    pub(crate) fn accept(&mut self, candidate: Specimen) {
        (self.best, self.edits, self.step_edits, self.has_shrunk) = (candidate, None, None, true);
        self.rank = self.rank.saturating_sub(1);
    }

    /// The candidate of this rank for a file. The first of all is to do without the file.
    fn with_smaller_file(&mut self, path: &str) -> Option<Specimen> {
        let (text, Specimen { mut files, mut scenario }) =
            (self.best.files.get(path)?, self.best.clone());
        let is_needed = path == self.language.description().entry()
            || scenario.as_ref().is_some_and(|it| it.install == [path]);
        match self.rank.checked_sub(usize::from(!is_needed)) {
            None => {
                scenario.iter_mut().for_each(|it| it.install.retain(|other| other != path));
                files.remove(path)
            }
            Some(rank) => {
                let edits = self.edits.get_or_insert_with(|| edits(self.language, path, text));
                files.insert(path.to_owned(), edits.get(rank)?.applied_to(text))
            }
        };
        Some(Specimen { files, scenario })
    }

    /// The candidate of this rank for the scenario.
    fn with_smaller_scenario(&mut self) -> Option<Specimen> {
        let mut scenario = self.best.scenario.clone()?;
        let edits = self.step_edits.get_or_insert_with(|| step_edits(&scenario));
        edits.get(self.rank)?.apply(&mut scenario);
        Some(Specimen { files: self.best.files.clone(), scenario: Some(scenario) })
    }
}

impl Iterator for Reducer {
    type Item = Specimen;

    fn next(&mut self) -> Option<Specimen> {
        loop {
            if self.parts.is_empty() && std::mem::take(&mut self.has_shrunk) {
                let files = self.best.files.keys().cloned().map(Part::File);
                self.parts = [Part::Scenario].into_iter().chain(files).collect();
            }
            let candidate = match self.parts.front()?.clone() {
                Part::Scenario => self.with_smaller_scenario(),
                Part::File(path) => self.with_smaller_file(&path),
            };
            if let Some(candidate) = candidate {
                self.rank += 1;
                return Some(candidate);
            }
            self.parts.pop_front();
            (self.edits, self.step_edits, self.rank) = (None, None, 0);
        }
    }
}
