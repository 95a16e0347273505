//! `lockstep trace`

use std::collections::HashMap;
use std::io::{self, Write};

use line_index::{LineIndex, WideEncoding};
use lockstep_conformance::internal::answer_for;
use lockstep_kernel::{Place, Run, StateView};
use serde::Serialize;

use super::run::Program;
use crate::failure::Ending;
use crate::terminal::{self, BOLD, DIM};
use crate::workspace::Workspace;

#[derive(clap::Args)]
pub(crate) struct Trace {
    /// Print a JSON line for each step, and then the protocol's answer
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    program: Program,
}

/// One rule's firing, and the state after it.
#[derive(Serialize)]
struct Step {
    step: u64,
    rule: &'static str,
    place: Option<Location>,
    #[serde(flatten)]
    state: StateView,
    /// What this step printed.
    output: String,
}

#[derive(Serialize)]
struct Location {
    file: String,
    line: u32,
    column: u32,
    /// Bytes from the start of the file.
    start: u32,
    end: u32,
}

/// Takes a run's steps one by one.
struct Stepper<'a> {
    workspace: &'a Workspace,
    run: &'a mut dyn Run,
    lines: HashMap<String, LineIndex>,
    steps: u64,
    printed: usize,
}

impl Iterator for Stepper<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let mut fired = None;
        self.run.observe(1, &mut |rule| fired = Some(rule));
        let (rule, all_output) =
            (self.workspace.language.description().rule_name(fired?), self.run.output());
        let output = all_output
            .get(std::mem::replace(&mut self.printed, all_output.len())..)
            .unwrap_or_default()
            .to_owned();
        self.steps += 1;
        Some(Step {
            step: self.steps,
            rule,
            place: self.run.place().and_then(|it| self.locate(&it)),
            state: self.run.view(),
            output,
        })
    }
}

impl Stepper<'_> {
    fn locate(&mut self, place: &Place) -> Option<Location> {
        let (file, text) = self.workspace.source(&place.file)?;
        let lines = self.lines.entry(file.clone()).or_insert_with(|| LineIndex::new(text));
        let at = lines.to_wide(
            WideEncoding::Utf32,
            lines.try_line_col(u32::from(place.range.start()).into())?,
        )?;
        Some(Location {
            file,
            line: at.line + 1,
            column: at.col + 1,
            start: place.range.start().into(),
            end: place.range.end().into(),
        })
    }
}

impl Trace {
    pub(super) fn run(self) -> Ending {
        let loaded = self.program.load()?;
        let mut out: Box<dyn Write> =
            if self.json { Box::new(terminal::raw()) } else { Box::new(terminal::styled()) };
        let outcome = loaded.run(|run| {
            let mut steps = Stepper {
                workspace: &loaded.workspace,
                run,
                lines: HashMap::new(),
                steps: 0,
                printed: 0,
            };
            steps.try_for_each(|step| {
                if self.json { terminal::write_json(&mut out, &step) } else { step.write(&mut out) }
            })
        })?;
        out.flush()?;
        let verdict = loaded.conclude(&outcome);
        if self.json {
            terminal::write_json(
                &mut out,
                &answer_for(outcome, &|key| loaded.workspace.source(key)),
            )?;
        } else {
            writeln!(out, "{BOLD}{}{BOLD:#}", outcome.status)?;
        }
        Ok(out.flush().map(|()| verdict)?)
    }
}

impl Step {
    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let Self { step, rule, place, state, output } = self;
        let place = place
            .as_ref()
            .map(|it| format!("{}:{}:{}", it.file, it.line, it.column))
            .unwrap_or_default();
        writeln!(out, "{step:>5}  {BOLD}{rule}{BOLD:#}  {DIM}{place}{DIM:#}")?;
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
