//! The pico that `run` and `trace` send events and queries to, and what they show of each.

use std::io::{self, Write};

use lockstep_kernel::{
    Action, Diagnostic, Directive, Entities, EntityChange, Hosting, Outcome, Reaction, Response,
    Step,
};
use lockstep_workspace::paths::shown;
use lockstep_workspace::{Project, Script, Workspace};
use serde_json::Value as Json;

use super::changes::net_changes;
use super::sending::Sending;
use crate::failure::Failure;
use crate::terminal::{self, BOLD, DIM, RED};

/// What is sent. There is nothing in it if no flag asks for a pico.
#[derive(Default)]
pub(super) struct Pico {
    steps: Vec<Step>,
    /// The id of the ruleset that is run, which goes without saying.
    rid: String,
}

impl Pico {
    /// Gives the project of `script` the rulesets and the scenario that the flags ask for.
    pub(super) fn prepare(
        sending: &Sending,
        workspace: &mut Workspace,
        script: &Script,
        (project, entry): (&mut Project, &str),
    ) -> Result<Self, Failure> {
        let (language, mut pico) = (project.language, Self::default());
        let Some(file) = project.session.file(entry) else { return Ok(pico) };
        if sending.flag().is_some() {
            let others = sending.others().map(|it| workspace.script(it, Some(language)));
            let others = others.collect::<Result<Vec<_>, _>>()?;
            let rulesets = workspace.add_rulesets(project, script, &others);
            pico.rid = language.ruleset_id(project.session.db(), file).unwrap_or(entry).to_owned();
            let scenario = sending.scenario(rulesets.keys, &pico.rid).map_err(Failure::Usage)?;
            rulesets.doubts.iter().for_each(terminal::warn);
            for id in rulesets.outside {
                terminal::note(format_args!(
                    "no file of the project is the module `{id}`, so it lies outside the pico: its actions are recorded, and its functions need an `--answer`"
                ));
            }
            pico.steps.clone_from(&scenario.steps);
            let hosting = project.session.project().hosting(project.session.db()).clone();
            project.session.set_hosting(Hosting { scenario: Some(scenario), ..hosting });
        }
        if pico.steps.is_empty() && language.awaits_events(project.session.db(), file) {
            terminal::note(format_args!(
                "{} has rules, which only an event runs; send one with `--event domain:name`",
                shown(&script.path)
            ));
        }
        Ok(pico)
    }

    /// Writes each step with what came of it. `tell` is given the error of one that failed.
    pub(super) fn write(&self, outcome: &Outcome, tell: impl Fn(&Diagnostic)) -> io::Result<()> {
        let (mut out, mut entities) = (terminal::styled(), Entities::default());
        for (step, response) in self.steps.iter().zip(responses(outcome)) {
            writeln!(out, "{BOLD}{step}{BOLD:#}")?;
            self.write_response(&mut out, response, &mut entities)?;
            if let Some(error) = &response.error {
                out.flush()?;
                tell(error);
            }
        }
        out.flush()
    }

    fn write_response(
        &self,
        out: &mut impl Write,
        response: &Response,
        entities: &mut Entities,
    ) -> io::Result<()> {
        let mut row = |label, text: &str| {
            writeln!(out, "  {DIM}{label:<9}{DIM:#} {}", text.replace('\n', "\n            "))
        };
        response.log.iter().try_for_each(|line| row("log", line))?;
        match &response.reaction {
            Reaction::Directives(all) => {
                all.iter().try_for_each(|it| row("directive", &directive(it)))?
            }
            Reaction::Result(result) => row("result", &result.to_string())?,
            Reaction::Failed => {}
        }
        for Action { name, args } in &response.actions {
            row("action", &format!("{name} {}", Json::from(args.clone())))?;
        }
        for change in net_changes(entities, &response.changes) {
            match &change.value {
                Some(value) => row("entity", &format!("{} = {value}", self.place(&change))),
                None => row("cleared", &self.place(&change)),
            }?;
        }
        if has_failed(response) {
            writeln!(out, "  {RED}failed{RED:#}")?;
        }
        Ok(())
    }

    fn place(&self, EntityChange { rid, path, .. }: &EntityChange) -> String {
        let owner = if *rid == self.rid { String::new() } else { format!("{rid}/") };
        match &path[..] {
            [] => owner,
            [name] => format!("{owner}{name}"),
            [name, key] => format!("{owner}{name}{{{}}}", Json::from(&**key)),
            [name, keys @ ..] => format!("{owner}{name}{{{}}}", Json::from(keys)),
        }
    }
}

fn directive(Directive { name, options, rid, rule }: &Directive) -> String {
    let is_word = |it: &&str| {
        !it.is_empty()
            && it.chars().all(|c| c.is_alphanumeric() || "-_.:".contains(c))
            && serde_json::from_str::<Json>(it).is_err()
    };
    let name = name.as_str().filter(is_word).map_or_else(|| name.to_string(), str::to_owned);
    format!("{name} {options} from {rid}/{rule}")
}

pub(super) fn responses(outcome: &Outcome) -> impl Iterator<Item = &Response> {
    outcome.steps.iter().flat_map(|it| &it.responses)
}

pub(super) fn has_failed(response: &Response) -> bool {
    matches!(response.reaction, Reaction::Failed)
}
