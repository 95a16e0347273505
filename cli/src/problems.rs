//! Telling the user what is wrong with their files, on standard error.

use std::collections::HashMap;

use lockstep_kernel::{Colour, Diagnostic, Levels, Outcome, Profile, Status, check};
use lockstep_workspace::paths::shown;
use lockstep_workspace::{BrokenManifest, Problem, Project, Warning, Workspace};

use crate::failure::{Verdict, complain};
use crate::terminal;

/// How far above an error a warning is taken for its cause, and how many are.
const LINES_OF_A_CAUSE: usize = 5;
const MAX_CAUSES: usize = 3;

/// What the problems that have been told come to.
#[derive(Clone, Copy)]
pub(crate) struct Told {
    pub(crate) verdict: Verdict,
    /// How many folders had nothing to work on.
    pub(crate) empty_folders: usize,
    errors: usize,
}

impl Told {
    /// What a summary has to add, so as not to seem to be about every file.
    pub(crate) fn remark(self) -> &'static str {
        if self.errors == 0 { "" } else { "; not all files were read" }
    }
}

/// Tells the problems that finding and reading files has met since the last call.
pub(crate) fn tell_problems(workspace: &Workspace) -> Told {
    let mut told = Told { verdict: Verdict::Fine, empty_folders: 0, errors: 0 };
    for problem in workspace.take_problems() {
        match problem {
            Problem::Error(error) => {
                (told.verdict, told.errors) = (complain(&error), told.errors + 1)
            }
            Problem::Warning(warning) => {
                told.empty_folders += usize::from(matches!(warning, Warning::Empty { .. }));
                terminal::warn(warning);
            }
        }
    }
    told
}

pub(crate) fn tell_broken_manifests(workspace: &Workspace) -> Verdict {
    let broken = workspace.broken_manifests();
    for BrokenManifest { path, text, error } in broken.iter() {
        tell(error, &|_| Some((shown(path), text)));
    }
    Verdict::fine_if(broken.is_empty())
}

/// Tells a diagnostic. `source` maps a file's key to its name and its text.
pub(crate) fn tell<'t>(
    diagnostic: &Diagnostic,
    source: &dyn Fn(&str) -> Option<(String, &'t str)>,
) {
    terminal::say(lockstep_kernel::render(diagnostic, source, Colour::Ansi) + "\n");
}

pub(crate) fn tell_all(project: &Project, diagnostics: &[Diagnostic]) {
    diagnostics.iter().for_each(|it| tell(it, &|key| project.source(key)));
}

/// A run's diagnostics at their levels, and its verdict: a warning that is denied fails it.
pub(crate) fn weigh(outcome: &Outcome, levels: &Levels) -> (Vec<Diagnostic>, Verdict) {
    let errors = |all: &[Diagnostic]| all.iter().filter(|it| it.is_error()).count();
    let weighed = Vec::from_iter(
        outcome.diagnostics.iter().cloned().filter_map(|it| levels.apply_to_run(it)),
    );
    let is_fine = outcome.status == Status::Ok && errors(&weighed) == errors(&outcome.diagnostics);
    (weighed, Verdict::fine_if(is_fine))
}

/// Tells what `check` warns of just above each error of a run of mods, unless that has been told.
/// Other languages need their host's declarations to be checked, which a run does not read.
pub(crate) fn tell_likely_causes(
    project: &Project,
    told: &[Diagnostic],
    profile: Profile,
    levels: &Levels,
) {
    let (session, mut checked) = (&project.session, HashMap::new());
    let rules = project.language.description().rules;
    let is_raised =
        |name: &str| name.starts_with("limit/") || rules.iter().any(|it| it.name == name);
    let has_mods = project.language.mods().is_some();
    let errors = told.iter().filter(|it| has_mods && it.is_error() && is_raised(it.name));
    for place in errors.filter_map(|it| it.place.as_ref()) {
        let Some((file, text)) = session.file(&place.file).zip(session.text(&place.file)) else {
            continue;
        };
        let warnings = checked.entry(&place.file).or_insert_with(|| {
            let is_told = |found: &Diagnostic| told.iter().any(|it| it.name == found.name);
            let mut found = check(project.language, session, file, profile);
            found.retain(|it| !it.is_error() && !is_told(it) && levels.apply(it.clone()).is_some());
            found
        });
        let end = text.floor_char_boundary(place.range.end().into());
        let start = text[..end].rmatch_indices('\n').nth(LINES_OF_A_CAUSE).map_or(0, |it| it.0);
        let is_near = |it: &mut Diagnostic| {
            it.place.as_ref().is_some_and(|it| (start..=end).contains(&it.range.start().into()))
        };
        let causes = Vec::from_iter(warnings.extract_if(.., is_near));
        if !causes.is_empty() {
            terminal::note(
                "`lockstep check` warns of this just above an error, so it may be the cause",
            );
            tell_all(project, &causes[causes.len().saturating_sub(MAX_CAUSES)..]);
        }
    }
}
