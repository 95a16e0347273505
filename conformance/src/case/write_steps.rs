//! A scenario, and what is expected of it, as sections.

use lockstep_kernel::{Scenario, Step};
use serde_json::Value as Json;

use super::notation::quoted;
use super::steps::{ExpectedEntities, ExpectedReaction, ExpectedStep, action_line};

pub(super) fn scenario_text(scenario: &Scenario, expected: &[ExpectedStep]) -> String {
    let Scenario { install, steps, answers, .. } = scenario;
    let mut lines = Vec::new();
    if !install.is_empty() || steps.is_empty() {
        let paths = install.iter().map(|it| format!(" {}", quoted(it)));
        lines.push(format!("--- install{}", String::from_iter(paths)));
    }
    // The first step's own answers are the second such section.
    let is_followed = steps.first().is_some_and(|it| !it.answers().is_empty());
    match answers {
        None => lines.push("--- answers none".to_owned()),
        Some(answers) if answers.is_empty() && !is_followed => {}
        Some(answers) => lines.push(format!("--- answers\n{}", Json::from(answers.clone()))),
    }
    for (index, step) in steps.iter().enumerate() {
        add_step(&mut lines, step);
        expected.get(index).into_iter().for_each(|it| add_expected(&mut lines, it));
    }
    lines.into_iter().map(|it| it + "\n").collect()
}

fn add_step(lines: &mut Vec<String>, step: &Step) {
    if !step.answers().is_empty() {
        lines.push(format!("--- answers\n{}", Json::from(step.answers().clone())));
    }
    match step {
        Step::Event { event, time, .. } => {
            let time = time.map(|it| format!(" time={it}")).unwrap_or_default();
            lines.push(format!("--- event {}{time}", quoted(event)));
        }
        Step::Query { query, .. } => lines.push(format!("--- query {}", quoted(query))),
        _ => {}
    }
    lines.extend((!step.data().is_empty()).then(|| Json::from(step.data().clone()).to_string()));
}

fn add_expected(lines: &mut Vec<String>, expected: &ExpectedStep) {
    match &expected.reaction {
        Some(ExpectedReaction::Directives(all)) => {
            lines.push("--- directives".to_owned());
            lines.extend(all.iter().map(ToString::to_string));
        }
        Some(ExpectedReaction::Result(result)) => lines.push(format!("--- result\n{result}")),
        Some(ExpectedReaction::Failed) => lines.push("--- failed".to_owned()),
        None => {}
    }
    if let Some(actions) = &expected.actions {
        lines.push("--- actions".to_owned());
        lines.extend(actions.iter().map(action_line));
    }
    let (heading, entities) = match &expected.entities {
        Some(ExpectedEntities::Among(it)) => ("--- entities", it),
        Some(ExpectedEntities::Exactly(it)) => ("--- entities exactly", it),
        None => return,
    };
    lines.push(heading.to_owned());
    let line = |(rid, name, value)| format!("{} = {value}", quoted(&format!("{rid}/{name}")));
    lines.extend(entities.iter().map(line));
}
