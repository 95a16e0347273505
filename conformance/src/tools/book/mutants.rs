//! How many changes to the book the cases notice.

use std::mem::discriminant;

use lockstep_kernel::{Position, TextSize};
use lockstep_rules::{Comparison, Ending, Mutant};

use super::trial::Trial;
use super::{Section, Task, divergences};

/// A mutant that survives runs every case that reaches it, so a long one is cut here.
const MOST_STEPS: u64 = 30_000;

/// A program, and what the book as it is written makes of it.
struct Witness<'r> {
    trial: Trial<'r>,
    original: Comparison,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    /// The checker refuses it, so it says nothing of the cases.
    IllFormed,
    Caught,
    Survived,
}

pub(super) fn section(task: &Task<'_>) -> Section {
    let witness = |trial| Witness::of(task, trial);
    let mut witnesses = task.each(task.given().into_iter(), witness);
    witnesses.extend(task.each_generated(witness));
    if witnesses.iter().any(|it| matches!(it.original.ending, Ending::Diverged(_))) {
        return divergences::section(task);
    }
    // A case that runs alike under several profiles is tried under one.
    witnesses.dedup_by(|a, b| {
        a.trial.files == b.trial.files
            && a.trial.hosting.scenario == b.trial.hosting.scenario
            && a.original.reached == b.original.reached
            && a.original.steps == b.original.steps
    });
    witnesses.sort_by_key(|it| it.original.steps);
    let mutants = task.part.mutants();
    let fates = task.each(mutants.iter(), |mutant| fate(task, mutant, &witnesses));
    let survivors = mutants.iter().zip(&fates).filter(|(_, fate)| **fate == Fate::Survived);
    let mut text = String::from_iter(survivors.map(|(mutant, _)| describe(task, mutant)));
    let count = |wanted| fates.iter().filter(|it| **it == wanted).count();
    let (caught, refused) = (count(Fate::Caught), count(Fate::IllFormed));
    let (name, all) = (task.language.name(), fates.len() - refused);
    let share = (1000 * caught).checked_div(all).unwrap_or(0) as f64 / 10.0;
    text += &format!(
        "{name}: {caught} of {all} mutants are caught ({share:.1}%); the checker refuses {refused} more\n"
    );
    Section { text, is_success: true }
}

impl<'r> Witness<'r> {
    /// The limit on steps also bounds the work within one, so a program that has a very long step
    /// keeps its own limits.
    fn of(task: &Task<'_>, trial: Trial<'r>) -> Self {
        let within = |steps| {
            let trial = trial.within(steps);
            Self { original: trial.on(task.part), trial }
        };
        match within(MOST_STEPS) {
            Self { original: Comparison { ending: Ending::Diverged(_), .. }, .. } => {
                within(trial.options.limits.steps)
            }
            cut => cut,
        }
    }

    fn tells(&self, other: &Comparison) -> bool {
        discriminant(&other.ending) != discriminant(&self.original.ending)
    }
}

fn fate(task: &Task<'_>, mutant: &Mutant, witnesses: &[Witness<'_>]) -> Fate {
    let Some(mutated) = task.part.mutated(mutant) else { return Fate::IllFormed };
    let mut able = witnesses.iter().filter(|it| {
        mutant.item.is_none_or(|item| it.original.reached.binary_search(&item).is_ok())
    });
    if able.any(|it| it.tells(&it.trial.on(&mutated))) { Fate::Caught } else { Fate::Survived }
}

fn describe(task: &Task<'_>, Mutant { mutation, span, replacement, .. }: &Mutant) -> String {
    let page = &task.part.pages()[span.page];
    let Position { line, column } = Position::of(&page.text, TextSize::new(span.start as u32));
    let on_one_line = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ");
    let (before, after) = (on_one_line(&page.text[span.range()]), on_one_line(replacement));
    format!(
        "{}:{line}:{column}: {mutation}: `{before}` to `{after}`\n",
        task.book.shown(&page.path)
    )
}
