//! A run as one page that needs nothing else.

use std::collections::BTreeMap;
use std::io;
use std::path::Path;

use indexmap::IndexSet;
use lockstep_kernel::Outcome;
use lockstep_workspace::paths::shown;
use minijinja::{Environment, context};
use serde_json::{Value as Json, json};

use super::step::{Step, Stepper};
use crate::commands::run::Loaded;
use crate::terminal;

/// Of a longer run, a page has this many steps from the start and this many from the end.
const FIRST_STEPS: u64 = 15_000;
const LAST_STEPS: u64 = 5_000;

/// The steps, with each text that they mention kept once.
#[derive(Default)]
struct Recording {
    steps: Vec<Json>,
    texts: IndexSet<String>,
    rules: IndexSet<&'static str>,
}

pub(super) fn render(
    loaded: &Loaded,
    file: &Path,
    asset: Option<&str>,
) -> io::Result<(String, Outcome)> {
    let (project, mut recording, mut total) = (&loaded.project, Recording::default(), 0);
    // A second run repeats the first, which tells where the last steps begin.
    let outcome = loaded.run(None, |run| {
        total = Stepper::new(project, run, asset).pass_over(u64::MAX);
        Ok(())
    })?;
    if !loaded.can_rerun() {
        terminal::warn("the run read and wrote too much to be kept, so the page ends early");
    }
    let mut sources = BTreeMap::new();
    if let Some(mut run) = loaded.rerun() {
        let mut stepper = Stepper::new(project, &mut *run, asset);
        stepper.by_ref().take(FIRST_STEPS as usize).for_each(|it| recording.add(it));
        stepper.pass_over(u64::saturating_sub(total, FIRST_STEPS + LAST_STEPS));
        stepper.by_ref().for_each(|it| recording.add(it));
        sources = stepper.into_sources();
    }
    let language = project.language.name();
    let chapters = lockstep_spec::chapters().into_iter().filter(|it| it.part == language);
    let entries =
        chapters.flat_map(|it| it.entries()).filter(|it| recording.rules.contains(it.name));
    let rules: BTreeMap<_, _> = entries.map(|it| (it.name, it.statement())).collect();
    let Recording { steps, texts, .. } = recording;
    let page = context! {
        file => shown(file),
        status => outcome.status.to_string(),
        error => outcome.error().map(|it| &it.message),
        run => json!({ "steps": steps, "texts": texts, "rules": rules, "sources": sources }).to_string().replace('<', "\\u003c"),
        style => include_str!("page.css"),
        script => include_str!("page.js"),
    };
    // The name makes minijinja escape every value as HTML.
    let page = Environment::new().render_named_str("page.html", include_str!("page.html"), page);
    Ok((page.map_err(io::Error::other)?, outcome))
}

impl Recording {
    fn add(&mut self, Step { step, rule, place, state, instance, output }: Step) {
        self.rules.insert(rule);
        let pairs = |pairs: Vec<(String, String)>| {
            pairs.into_iter().map(|(name, value)| format!("{name} = {value}")).collect()
        };
        let parts =
            [vec![state.control], pairs(state.environment), pairs(state.store), state.continuation];
        let parts = parts.map(|lines: Vec<String>| {
            lines.into_iter().map(|line| self.texts.insert_full(line).0).collect::<Vec<_>>()
        });
        let place = place.map(|it| (self.texts.insert_full(it.file).0, it.start, it.end));
        let instance = instance.map(|it| self.texts.insert_full(it).0);
        self.steps.push(json!([step, rule, place, parts, output, instance]));
    }
}
