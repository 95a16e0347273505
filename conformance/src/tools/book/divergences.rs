//! Where the book and a machine part, and how that is told.

use std::time::Instant;

use indexmap::IndexMap;
use lockstep_kernel::{Position, answer_for};
use lockstep_rules::{Comparison, Divergence, Ending};

use super::trial::{Source, Trial};
use super::{Section, Task, indented};
use crate::compare::difference;
use crate::program::LIMITS;
use crate::reduce::reduce;
use crate::specimen::Specimen;

/// No more kinds of divergence are shrunk and shown.
const MAX_SHOWN: usize = 10;

struct Diverged<'r> {
    trial: Trial<'r>,
    steps: u64,
    divergence: Divergence,
}

/// How some runs have ended.
#[derive(Default)]
struct Tally<'r> {
    runs: usize,
    steps: u64,
    machine_limits: usize,
    diverged: Vec<Diverged<'r>>,
}

/// A comparison, with its program if that is still needed.
type Run<'r> = (u64, Ending, Option<Trial<'r>>);

pub(super) fn section(task: &Task<'_>) -> Section {
    let compare = |trial| compare(task, trial);
    let given = Tally::of(task.each(task.given().into_iter(), compare));
    let generated = Tally::of(task.each_generated(compare));
    let (name, mut text) = (task.language.name(), String::new());
    for warning in task.book.warnings(task.part) {
        text += &format!("{warning}\n\n");
    }
    let mut kinds = IndexMap::<_, Vec<_>>::new();
    for found in given.diverged.iter().chain(&generated.diverged) {
        kinds.entry(kind(&found.divergence)).or_default().push(found);
    }
    let start = Instant::now();
    for (position, alike) in kinds.values().enumerate() {
        let Some(least) = alike.iter().min_by_key(|it| it.steps) else { continue };
        text += &format!("{}\n", heading(name, &least.divergence));
        if position < MAX_SHOWN {
            text += &indented(&in_full(shrunk(task, least, start).as_ref().unwrap_or(least)));
        }
        text += &affected(task, alike);
    }
    if given.runs > 0 || generated.runs == 0 {
        text += &format!("{name}: {}\n", given.summary("runs of cases"));
    }
    if generated.runs > 0 {
        text += &format!("{name}: {}\n", generated.summary("generated programs"));
    }
    Section { text, is_success: kinds.is_empty() }
}

fn compare<'r>(task: &Task<'_>, trial: Trial<'r>) -> Run<'r> {
    let Comparison { steps, ending, .. } = trial.on(task.part);
    let trial = matches!(ending, Ending::Diverged(_)).then_some(trial);
    (steps, ending, trial)
}

impl<'r> Tally<'r> {
    fn of(runs: Vec<Run<'r>>) -> Self {
        let mut tally = Self { runs: runs.len(), ..Self::default() };
        for (steps, ending, trial) in runs {
            tally.steps += steps;
            match ending {
                Ending::Agreed => {}
                Ending::MachineLimit => tally.machine_limits += 1,
                Ending::Diverged(it) => {
                    tally.diverged.extend(trial.map(|trial| Diverged {
                        trial,
                        steps,
                        divergence: *it,
                    }));
                }
            }
        }
        tally
    }

    fn summary(&self, what: &str) -> String {
        let (runs, steps, agreed) = (self.runs, self.steps, self.runs - self.diverged.len());
        let limited = match self.machine_limits {
            0 => String::new(),
            count => format!("; {count} of them end at a limit of the machine"),
        };
        format!("{agreed} of {runs} {what} agree, in {steps} steps{limited}")
    }
}

/// Divergences of one kind probably have one cause.
fn kind(divergence: &Divergence) -> (Option<&'static str>, lockstep_rules::Subject) {
    (divergence.rule, divergence.subject)
}

fn heading(language: &str, divergence: &Divergence) -> String {
    let rule = divergence.rule.map(|rule| format!(" at `{rule}`")).unwrap_or_default();
    format!("{language}: the book and the machine differ in {}{rule}", divergence.subject)
}

fn shrunk<'r>(task: &Task<'_>, found: &Diverged<'r>, start: Instant) -> Option<Diverged<'r>> {
    let bounded = found.trial.within(found.steps.saturating_mul(2).max(LIMITS.steps));
    let mut least = None;
    let Trial { files, hosting, .. } = found.trial.clone();
    reduce(task.language, Specimen { files, scenario: hosting.scenario }, |smaller| {
        if start.elapsed() > task.plan.shrink_time || task.plan.supervision.is_interrupted() {
            return None;
        }
        let mut trial = Trial { files: smaller.files.clone(), ..bounded.clone() };
        trial.hosting.scenario.clone_from(&smaller.scenario);
        let Comparison { steps, ending: Ending::Diverged(divergence), .. } = trial.on(task.part)
        else {
            return Some(false);
        };
        let is_alike = kind(&divergence) == kind(&found.divergence);
        least =
            is_alike.then_some(Diverged { trial, steps, divergence: *divergence }).or(least.take());
        Some(is_alike)
    });
    least
}

/// The program, the step, and what each side made of it.
fn in_full(Diverged { trial, steps, divergence }: &Diverged<'_>) -> String {
    let files = trial.files.iter().map(|(path, text)| format!("{path}:\n{}", indented(text)));
    let files = files.chain(
        trial.hosting.scenario.iter().map(|it| format!("steps:\n{}", indented(&it.to_string()))),
    );
    let place = divergence.place.as_ref().and_then(|place| {
        let Position { line, column } =
            Position::of(trial.files.get(&*place.file)?, place.range.start());
        Some(format!(", at {}:{line}:{column}", place.file))
    });
    let when = match divergence.rule {
        Some(_) => format!("in step {}", steps + 1),
        None => format!("after {steps} steps"),
    };
    let (profile, place) = (trial.options.profile, place.unwrap_or_default());
    format!("{}{when} under `{profile}`{place}:\n{divergence}", String::from_iter(files))
}

/// Each case once, with what the book alone makes of it.
fn affected(task: &Task<'_>, alike: &[&Diverged<'_>]) -> String {
    let (mut lines, mut generated) = (IndexMap::new(), 0);
    for Diverged { trial, .. } in alike {
        match &trial.source {
            Source::Generated => generated += 1,
            Source::Given(id, _) if lines.get(id).is_some_and(Option::is_some) => {}
            Source::Given(id, _) => drop(lines.insert(id, change(task, trial))),
        }
    }
    let line =
        |(id, change): (_, Option<String>)| format!("  {id}{}\n", change.unwrap_or_default());
    let generated = (generated > 0).then(|| format!("  {generated} of the generated programs\n"));
    lines.into_iter().map(line).chain(generated).chain(["\n".to_owned()]).collect()
}

fn change(task: &Task<'_>, trial: &Trial<'_>) -> Option<String> {
    let Source::Given(_, Some(expected)) = trial.source else { return None };
    let (session, entry) = (trial.open(), task.language.description().entry());
    let outcome = task.part.run(&session, &entry, &trial.options);
    let found = difference(expected, &answer_for(outcome, &|_| None))?;
    let got = found.got.lines().next().unwrap_or_default();
    Some(format!(": its {} becomes {got}, not {}", found.subject(), found.expected))
}
