//! `lockstep test --book`: the book's rules, held to the machines.

mod divergences;
mod mutants;
mod trial;

use std::fmt;

use lockstep_rules::Part;

use super::test_run::TestRun;
use crate::book::Book;
use crate::harness::Plan;
use crate::languages::Registered;
use crate::runner::RunnerError;

/// What a run with a [`Book`] has found. It displays as `lockstep test --book` prints it.
#[derive(Debug)]
pub struct BookReport {
    /// One for each language.
    sections: Vec<Section>,
}

#[derive(Debug)]
struct Section {
    text: String,
    is_success: bool,
}

/// One language's share of a run.
struct Task<'r> {
    plan: &'r Plan,
    language: &'static Registered,
    book: &'r lockstep_workspace::Book,
    part: &'r Part,
    progress: &'r (dyn Fn() + Sync),
}

impl TestRun {
    /// Runs the cases and programs on the book and on the machines at once, and shrinks each kind
    /// of divergence. The options' targets, features to skip and baseline play no part.
    pub fn in_lockstep(
        &self,
        book: &Book,
        progress: &(dyn Fn() + Sync),
    ) -> Result<BookReport, RunnerError> {
        self.with_book(book, progress, divergences::section)
    }

    /// Makes every small change to the book's rules, and lists those that no case or program tells
    /// from the machines.
    pub fn mutate(
        &self,
        book: &Book,
        progress: &(dyn Fn() + Sync),
    ) -> Result<BookReport, RunnerError> {
        self.with_book(book, progress, mutants::section)
    }

    fn with_book(
        &self,
        Book(book): &Book,
        progress: &(dyn Fn() + Sync),
        section: fn(&Task<'_>) -> Section,
    ) -> Result<BookReport, RunnerError> {
        let plan = self.plan();
        let task = |language: &'static Registered| {
            let part = book.part(language.language).map_err(RunnerError::of)?;
            Ok(Task { plan, language, book, part, progress })
        };
        let tasks =
            plan.languages.iter().copied().map(task).collect::<Result<Vec<_>, RunnerError>>()?;
        let mut sections = Vec::from_iter(tasks.iter().map(section));
        if plan.supervision.is_interrupted() {
            let text = "interrupted: these figures are of what was done so far\n".to_owned();
            sections.push(Section { text, is_success: false });
        }
        Ok(BookReport { sections })
    }
}

impl BookReport {
    /// Whether the book, as it is written, agreed with the machines.
    pub fn is_success(&self) -> bool {
        self.sections.iter().all(|it| it.is_success)
    }
}

impl fmt::Display for BookReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.sections.iter().map(|it| it.text.as_str())).join("\n"))
    }
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("{}\n", format!("    {line}").trim_end())).collect()
}
