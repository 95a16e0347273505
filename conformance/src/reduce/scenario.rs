//! Smaller scenarios: fewer steps, and less in each.

use std::ops::Range;

use lockstep_kernel::{Answers, Scenario, Step};
use serde_json::{Map, Value as Json};

use super::json::smaller_json;

pub(super) enum StepEdit {
    Drop(Range<usize>),
    Replace(usize, Step),
    FirstAnswers(Answers),
}

/// The boldest come first.
pub(super) fn step_edits(Scenario { steps, answers, .. }: &Scenario) -> Vec<StepEdit> {
    let count = steps.len();
    let widths = std::iter::successors(Some(count), |it| Some(it / 2)).take_while(|it| *it > 0);
    // From the end, where a step cannot matter to those before it.
    let stretches = widths.flat_map(|width| {
        (1..=count).rev().step_by(width).map(move |end| end.saturating_sub(width)..end)
    });
    let simpler = steps
        .iter()
        .enumerate()
        .flat_map(|(index, step)| simpler_steps(step).map(move |it| StepEdit::Replace(index, it)));
    let answers = answers.iter().flat_map(smaller_maps).map(StepEdit::FirstAnswers);
    stretches.map(StepEdit::Drop).chain(simpler).chain(answers).collect()
}

fn simpler_steps(step: &Step) -> impl Iterator<Item = Step> {
    let mut untimed = step.clone();
    let had_time = if let Step::Event { time, .. } = &mut untimed { time.take() } else { None };
    let data = smaller_maps(step.data()).map(|it| step.clone().with_data(it));
    let answers = smaller_maps(step.answers()).map(|it| step.clone().with_answers(it));
    data.chain(answers).chain(had_time.map(|_| untimed))
}

fn smaller_maps(map: &Map<String, Json>) -> impl Iterator<Item = Map<String, Json>> {
    let as_map = |json| if let Json::Object(map) = json { Some(map) } else { None };
    smaller_json(&map.clone().into()).into_iter().filter_map(as_map)
}

impl StepEdit {
    pub(super) fn apply(&self, scenario: &mut Scenario) {
        match self {
            Self::Drop(stretch) => drop(scenario.steps.drain(stretch.clone())),
            Self::Replace(index, step) => scenario.steps[*index] = step.clone(),
            Self::FirstAnswers(answers) => scenario.answers = Some(answers.clone()),
        }
    }
}
