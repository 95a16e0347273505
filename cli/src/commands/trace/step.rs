//! A run, one step at a time.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};

use line_index::{LineIndex, WideEncoding};
use lockstep_kernel::{Place, RuleId, Run, StateView};
use lockstep_workspace::Project;
use serde::Serialize;

use crate::terminal::{BOLD, DIM};

/// One rule's firing, and the state after it.
#[derive(Serialize)]
pub(super) struct Step {
    pub(super) step: u64,
    pub(super) rule: &'static str,
    pub(super) place: Option<Location>,
    #[serde(flatten)]
    pub(super) state: StateView,
    /// The rule with its metavariables filled in, in a run of the book.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) instance: Option<String>,
    /// What this step printed.
    pub(super) output: String,
}

#[derive(Serialize)]
pub(super) struct Location {
    pub(super) file: String,
    line: u32,
    column: u32,
    /// Bytes from the start of the file.
    pub(super) start: u32,
    pub(super) end: u32,
}

struct File {
    name: String,
    text: String,
    lines: LineIndex,
}

/// Takes a run's steps one by one.
pub(super) struct Stepper<'a> {
    project: &'a Project,
    run: &'a mut dyn Run,
    /// The `label/name` of the only asset whose steps count.
    asset: Option<&'a str>,
    /// By key, each file that a step has been in, or nothing for a text that is not shown.
    files: HashMap<String, Option<File>>,
    steps: u64,
    printed: usize,
}

impl Iterator for Stepper<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let rule = self.project.language.description().rule_name(self.take_one()?);
        let all_output = self.run.output();
        let output = all_output
            .get(std::mem::replace(&mut self.printed, all_output.len())..)
            .unwrap_or_default()
            .to_owned();
        Some(Step {
            step: self.steps,
            rule,
            place: self.run.place().and_then(|it| self.locate(&it)),
            state: self.run.view(),
            instance: self.run.instance(),
            output,
        })
    }
}

impl<'a> Stepper<'a> {
    pub(super) fn new(project: &'a Project, run: &'a mut dyn Run, asset: Option<&'a str>) -> Self {
        run.begin_trace();
        Self { project, run, asset, files: HashMap::new(), steps: 0, printed: 0 }
    }

    /// Takes up to so many steps without looking at them, and tells how many there were. The next
    /// step has what they print.
    pub(super) fn pass_over(&mut self, steps: u64) -> u64 {
        if self.asset.is_some() {
            return (0..steps).map_while(|_| self.take_one()).count() as u64;
        }
        let before = self.steps;
        self.run.observe(steps, &mut |_| self.steps += 1);
        self.steps - before
    }

    /// Runs to the end of the next step that counts.
    fn take_one(&mut self) -> Option<RuleId> {
        loop {
            let mut fired = None;
            self.run.observe(1, &mut |rule| fired = Some(rule));
            let rule = fired?;
            self.steps += 1;
            if self.asset.is_none() || self.run.asset().as_deref() == self.asset {
                return Some(rule);
            }
            self.printed = self.run.output().len();
        }
    }

    /// The name and the text of each file that a step has been in.
    pub(super) fn into_sources(self) -> BTreeMap<String, String> {
        self.files.into_values().flatten().map(|it| (it.name, it.text)).collect()
    }

    fn locate(&mut self, place: &Place) -> Option<Location> {
        let (project, key) = (self.project, &*place.file);
        let read = || {
            let text = match project.source(key) {
                Some((_, text)) => text,
                None => self.run.source(key)?,
            };
            Some(File {
                name: project.name_of(key),
                text: text.to_owned(),
                lines: LineIndex::new(text),
            })
        };
        let File { name, lines, .. } =
            self.files.entry(key.to_owned()).or_insert_with(read).as_ref()?;
        let at = lines.to_wide(
            WideEncoding::Utf32,
            lines.try_line_col(u32::from(place.range.start()).into())?,
        )?;
        Some(Location {
            file: name.clone(),
            line: at.line + 1,
            column: at.col + 1,
            start: place.range.start().into(),
            end: place.range.end().into(),
        })
    }
}

impl Step {
    pub(super) fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let Self { step, rule, place, state, instance, output } = self;
        let place = place
            .as_ref()
            .map(|it| format!("{}:{}:{}", it.file, it.line, it.column))
            .unwrap_or_default();
        writeln!(out, "{step:>5}  {BOLD}{rule}{BOLD:#}  {DIM}{place}{DIM:#}")?;
        for line in instance.iter().flat_map(|it| it.lines()).filter(|it| !it.is_empty()) {
            // The heading has the rule's name already.
            if line.strip_prefix("rule ") != Some(rule) {
                writeln!(out, "       {}", line.strip_prefix("    ").unwrap_or(line))?;
            }
        }
        let pairs = |pairs: &[(String, String)]| {
            pairs
                .iter()
                .map(|(name, value)| format!("{name} = {value}"))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let printed = if output.is_empty() { String::new() } else { format!("{output:?}") };
        let rows = [
            ("control", &state.control),
            ("variables", &pairs(&state.environment)),
            ("store", &pairs(&state.store)),
            ("then", &state.continuation.join(" · ")),
            ("printed", &printed),
        ];
        rows.iter()
            .filter(|(_, text)| !text.is_empty())
            .try_for_each(|(label, text)| writeln!(out, "       {DIM}{label:<9}{DIM:#} {text}"))
    }
}
