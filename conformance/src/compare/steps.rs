//! How the responses to events and queries differ from what is expected.

use lockstep_kernel::{Action, Entities, Reaction, Response, close_plain_json};
use serde_json::Value as Json;

use super::{Aspect, Difference, StepPart, or_nothing};
use crate::case::{
    ExpectedDirective, ExpectedEntities, ExpectedReaction, ExpectedStep, action_line,
};
use crate::protocol::Answer;

/// A part that differs, the name of its variable, what is expected, and what it is.
type Found = (StepPart, Option<String>, String, String);

fn responses(answer: &Answer) -> &[Response] {
    answer.steps.as_ref().map_or(&[], |it| &it.responses)
}

/// It costs what the changes and the expectations do, however large the other variables are.
pub(super) fn difference(expected: &[ExpectedStep], answer: &Answer) -> Option<Difference> {
    let (responses, mut entities) = (responses(answer), Entities::default());
    for (index, (wanted, response)) in expected.iter().zip(responses).enumerate() {
        response.changes.iter().for_each(|it| entities.apply(it));
        let found = in_reaction(wanted.reaction.as_ref(), response)
            .or_else(|| in_actions(wanted.actions.as_ref()?, &response.actions))
            .or_else(|| in_entities(wanted.entities.as_ref()?, &entities));
        if let Some((part, name, expected, got)) = found {
            return Some(Difference { aspect: Aspect::Step(index, part), name, expected, got });
        }
    }
    (expected.len() != responses.len()).then(|| Difference {
        aspect: Aspect::StepCount,
        name: None,
        expected: expected.len().to_string(),
        got: responses.len().to_string(),
    })
}

fn in_reaction(wanted: Option<&ExpectedReaction>, response: &Response) -> Option<Found> {
    let mut got = ExpectedReaction::from(&response.reaction);
    let part = match (wanted, &mut got) {
        (Some(ExpectedReaction::Failed), ExpectedReaction::Failed) => return None,
        (Some(ExpectedReaction::Failed), _) | (_, ExpectedReaction::Failed) => StepPart::Ending,
        (None, _) => return None,
        (Some(ExpectedReaction::Directives(wanted)), ExpectedReaction::Directives(got)) => {
            if wanted.iter().all(|it| it.sender.is_none()) {
                got.iter_mut().for_each(|it| it.sender = None);
            }
            if are_alike(wanted, got, is_directive) {
                return None;
            }
            StepPart::Directives
        }
        (Some(ExpectedReaction::Result(a)), ExpectedReaction::Result(b))
            if close_plain_json(a, b) =>
        {
            return None;
        }
        (Some(ExpectedReaction::Directives(_)), _) => StepPart::Directives,
        (Some(ExpectedReaction::Result(_)), _) => StepPart::Result,
    };
    let cause = response.error.as_ref().filter(|_| matches!(response.reaction, Reaction::Failed));
    let cause = cause.map(|it| format!(" ({})", it.message)).unwrap_or_default();
    let wanted = wanted.map_or_else(|| "no failure".to_owned(), shown);
    Some((part, None, wanted, shown(&got) + cause.as_str()))
}

fn is_directive(wanted: &ExpectedDirective, got: &ExpectedDirective) -> bool {
    close_plain_json(&wanted.name, &got.name)
        && close_plain_json(&wanted.options, &got.options)
        && (wanted.sender.is_none() || wanted.sender == got.sender)
}

fn in_actions(wanted: &[Action], got: &[Action]) -> Option<Found> {
    let is_same = |a: &Action, b: &Action| {
        a.name == b.name && close_plain_json(&a.args.clone().into(), &b.args.clone().into())
    };
    let shown = |all: &[Action]| listed(all.iter().map(action_line), "no actions");
    (!are_alike(wanted, got, is_same)).then(|| (StepPart::Actions, None, shown(wanted), shown(got)))
}

fn in_entities(wanted: &ExpectedEntities, got: &Entities) -> Option<Found> {
    let (wanted, unset, others) = match wanted {
        ExpectedEntities::Among(it) => (it, Some(&Json::Null), None),
        ExpectedEntities::Exactly(it) => (it, None, Some(got.iter())),
    };
    let differs = |(rid, name, _): &(&str, &str, _)| {
        let both = wanted.get(rid, name).zip(got.get(rid, name).or(unset));
        !both.is_some_and(|(a, b)| close_plain_json(a, b))
    };
    let (rid, name, _) = wanted.iter().chain(others.into_iter().flatten()).find(differs)?;
    let [wanted, got] = [wanted, got].map(|it| or_nothing(it.get(rid, name)));
    Some((StepPart::Entity, Some(format!("{rid}/{name}")), wanted, got))
}

fn are_alike<T>(a: &[T], b: &[T], is_same: impl Fn(&T, &T) -> bool) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b))
}

fn shown(reaction: &ExpectedReaction) -> String {
    match reaction {
        ExpectedReaction::Directives(all) => {
            listed(all.iter().map(ToString::to_string), "no directives")
        }
        ExpectedReaction::Result(result) => result.to_string(),
        ExpectedReaction::Failed => "a failure".to_owned(),
    }
}

fn listed(lines: impl Iterator<Item = String>, none: &str) -> String {
    Some(Vec::from_iter(lines).join("; "))
        .filter(|it| !it.is_empty())
        .unwrap_or_else(|| none.to_owned())
}

/// All that is compared of an answer's steps, in one line. Baselines store it, so it never changes.
pub(crate) fn shown_steps(expected: &[ExpectedStep], answer: &Answer) -> String {
    let (responses, mut entities) = (responses(answer), Entities::default());
    let mut text = format!(" steps={}", responses.len());
    for (wanted, response) in expected.iter().zip(responses) {
        response.changes.iter().for_each(|it| entities.apply(it));
        let reaction = match &response.reaction {
            Reaction::Failed => Json::from("failed"),
            _ if wanted.reaction.is_none() => Json::Null,
            Reaction::Directives(all) => serde_json::json!(all),
            Reaction::Result(result) => serde_json::json!({ "result": result }),
        };
        let actions = wanted.actions.as_ref().map(|_| &response.actions);
        let variables = wanted.entities.as_ref().map(|wanted| match wanted {
            ExpectedEntities::Among(it) => {
                let value =
                    |(rid, name, _)| (format!("{rid}/{name}"), entities.get(rid, name).cloned());
                Json::from_iter(it.iter().map(value))
            }
            ExpectedEntities::Exactly(_) => entities.0.clone().into(),
        });
        let mut step = serde_json::json!([reaction, actions, variables]);
        step.sort_all_objects();
        text += &format!(" {step}");
    }
    text
}
