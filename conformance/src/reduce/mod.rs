//! Shrinking a program as text, guided by its syntax tree. It knows no language's grammar; what no
//! longer parses is refused by the reference without troubling the implementation.

mod edits;
mod json;

use std::collections::VecDeque;

use lockstep_kernel::Sources;

pub(crate) use edits::{Edit, edits, node_ranges, shown_names};

use crate::languages::Registered;

/// Offers `still_fails` ever smaller programs, until none of them does or it gives no answer.
pub(crate) fn reduce(
    language: &'static Registered,
    files: Sources,
    mut still_fails: impl FnMut(&Sources) -> Option<bool>,
) {
    let mut reducer = Reducer::new(language, files);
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
    best: Sources,
    /// The files that this pass has yet to finish.
    paths: VecDeque<String>,
    /// The edits of the first of those, once they are known.
    edits: Option<Vec<Edit>>,
    /// Which of them comes next. After a success the search goes on from the same rank, among the
    /// new text's edits.
    rank: usize,
    has_shrunk: bool,
}

impl Reducer {
    pub(crate) fn new(language: &'static Registered, best: Sources) -> Self {
        Self { language, best, paths: VecDeque::new(), edits: None, rank: 0, has_shrunk: true }
    }

    /// Goes on from a candidate.
    pub(crate) fn accept(&mut self, candidate: Sources) {
        (self.best, self.edits, self.has_shrunk) = (candidate, None, true);
        self.rank = self.rank.saturating_sub(1);
    }

    /// The candidate of this rank for a file. The first of all is to do without the file.
    fn candidate(&mut self, path: &str) -> Option<Sources> {
        let (text, mut files) = (self.best.get(path)?, self.best.clone());
        let is_entry = path == self.language.description().entry();
        match self.rank.checked_sub(usize::from(!is_entry)) {
            None => files.remove(path),
            Some(rank) => {
                let edits = self.edits.get_or_insert_with(|| edits(self.language, path, text));
                files.insert(path.to_owned(), edits.get(rank)?.applied_to(text))
            }
        };
        Some(files)
    }
}

impl Iterator for Reducer {
    type Item = Sources;

    fn next(&mut self) -> Option<Sources> {
        loop {
            if self.paths.is_empty() && std::mem::take(&mut self.has_shrunk) {
                self.paths = self.best.keys().cloned().collect();
            }
            let path = self.paths.front()?.clone();
            if let Some(candidate) = self.candidate(&path) {
                self.rank += 1;
                return Some(candidate);
            }
            self.paths.pop_front();
            (self.edits, self.rank) = (None, 0);
        }
    }
}
