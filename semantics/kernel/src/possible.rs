//! Every outcome that a program's random choices allow.

use indexmap::IndexMap;

use crate::random::Script;
use crate::{Language, Options, Outcome, Progress, Run, Session};

/// A run is checked this often for having opened too many choices.
const STEPS_PER_CHECK: u64 = 4096;

/// Why the outcomes of a program cannot be listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unlistable {
    /// It has more paths than may be run.
    #[error("its random choices can fall in more than {0} ways")]
    TooMany(u64),
    /// Its choices are not among a few options each, or not independent.
    #[error("it draws a real number or seeds a stream of its own")]
    NotDiscrete,
}

/// Runs the file `entry` once for each way that its choices can fall, at most `max_runs` times.
/// Outcomes with the same status, output and steps count as one. `prepare` sees each run before it begins.
pub fn possible_outcomes(
    language: &dyn Language,
    session: &Session,
    entry: &str,
    options: &Options,
    max_runs: u64,
    prepare: impl Fn(&mut dyn Run),
) -> Result<Vec<Outcome>, Unlistable> {
    let (mut outcomes, mut next, mut runs) = (IndexMap::new(), Some(Script::default()), 0u64);
    while let Some(script) = next {
        let start = language.start(session.db(), session.project(), session.file(entry), options);
        let mut run = match start {
            Ok(run) => run,
            Err(diagnostics) => return Ok(vec![Outcome::rejected(diagnostics)]),
        };
        run.random().script = Some(script);
        prepare(&mut *run);
        runs += 1;
        let mut progress = Progress::Paused;
        while progress == Progress::Paused {
            progress = run.advance(STEPS_PER_CHECK);
            match &run.random().script {
                Some(script) if script.is_overrun => return Err(Unlistable::NotDiscrete),
                Some(script) if runs.saturating_add(script.untried) > max_runs => {
                    return Err(Unlistable::TooMany(max_runs));
                }
                _ => {}
            }
        }
        next = run.random().script.take().and_then(Script::next);
        let outcome = run.finish();
        let steps = outcome.steps.as_ref().and_then(|it| serde_json::to_string(it).ok());
        outcomes.entry((outcome.status, outcome.output.clone(), steps)).or_insert(outcome);
    }
    Ok(outcomes.into_values().collect())
}
