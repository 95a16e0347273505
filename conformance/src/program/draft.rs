//! A program that is being changed, and that takes only the changes which leave it well formed.

use std::ops::Range;

use lockstep_kernel::syntax::Tree;
use lockstep_kernel::{Limits, Options, Profile, Reaction, Status};

use super::LIMITS;
use crate::generate::Choices;
use crate::languages::Registered;
use crate::reference::ReferenceRun;
use crate::specimen::Specimen;

/// A change may well make a loop endless, or a value so large that it takes seconds to build.
const TRIAL: Limits = Limits { steps: 30_000, memory: 60_000, ..LIMITS };

pub(super) struct Draft {
    pub(super) language: &'static Registered,
    profile: Profile,
    program: Specimen,
    status: Status,
}

/// Whether a change may make a program fail as it runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NewError {
    Refused,
    Allowed,
}

impl Draft {
    pub(super) fn new(language: &'static Registered, profile: Profile, program: Specimen) -> Self {
        Self { language, profile, status: status(language, profile, &program), program }
    }

    /// The path and the tree of one of its scripts.
    pub(super) fn script(&self, choices: &mut Choices) -> Option<(String, Tree)> {
        let (path, text) =
            choices.any(self.program.files.iter().filter(|it| self.language.is_script(it.0)))?;
        let parse = (self.language.description().parse)(path, text, LIMITS.nesting);
        Some((path.clone(), parse.tree))
    }

    /// Puts `text` in place of a file, unless that changes nothing or spoils the program.
    pub(super) fn offer(&mut self, path: String, text: String, new_error: NewError) -> bool {
        let mut program = self.program.clone();
        if !self.parses(&path, &text) || program.files.insert(path, text.clone()) == Some(text) {
            return false;
        }
        let status = status(self.language, self.profile, &program);
        let is_sound = match status {
            Status::Ok => true,
            Status::RuntimeError => self.status == status || new_error == NewError::Allowed,
            _ => false,
        };
        if is_sound {
            (self.program, self.status) = (program, status);
        }
        is_sound
    }

    /// A run may never load the file, or may go on without it.
    fn parses(&self, path: &str, text: &str) -> bool {
        let parse = (self.language.description().parse)(path, text, LIMITS.nesting);
        !parse.diagnostics(self.profile).iter().any(|it| it.is_error())
    }

    pub(super) fn finish(self) -> Specimen {
        self.program
    }
}

/// How a program ends, within the limits of a trial. A step that fails counts as an error.
pub(super) fn status(language: &Registered, profile: Profile, program: &Specimen) -> Status {
    let options = Options { profile, limits: TRIAL, ..Options::default() };
    let outcome = ReferenceRun::of_specimen(language, program, options).outcome();
    let mut responses = outcome.steps.iter().flat_map(|it| &it.responses);
    match outcome.status {
        Status::Ok if responses.any(|it| matches!(it.reaction, Reaction::Failed)) => {
            Status::RuntimeError
        }
        status => status,
    }
}

/// A text with some stretches replaced. They are in order, and one that overlaps the last is ignored.
pub(super) fn spliced<S: AsRef<str>>(
    text: &str,
    edits: impl IntoIterator<Item = (Range<usize>, S)>,
) -> String {
    let (mut new, mut done) = (String::new(), 0);
    for (range, replacement) in edits {
        if let Some(kept) = text.get(done..range.start) {
            new.extend([kept, replacement.as_ref()]);
            done = range.end;
        }
    }
    new + &text[done..]
}
