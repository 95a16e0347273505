//! A scenario, and the JSON in it, as terms of the book.

use lockstep_kernel::{Scenario, Step, with_stack};
use lockstep_rules::{Builder, Term};
use serde_json::{Map, Value as Json};

use super::primitives::spelt;

pub(super) fn program(rulesets: Vec<Term>, scenario: &Scenario, builder: &mut Builder<'_>) -> Term {
    let steps = (1..).zip(&scenario.steps).map(|(number, it)| step(number, it, builder)).collect();
    let answers = table(scenario.answers.as_ref().unwrap_or(&Map::new()), builder);
    let parts = [rulesets.into_iter().collect(), steps, answers, scenario.answers.is_some().into()];
    builder.node("scenario", parts, None)
}

fn step(number: i64, step: &Step, builder: &mut Builder<'_>) -> Term {
    let halves = |text: &str, between| {
        <[_; 2]>::from(text.split_once(between).unwrap_or((text, ""))).map(spelt)
    };
    let data = table(step.data(), builder);
    let message = match step {
        Step::Event { event, time, .. } => {
            let [domain, name] = halves(event, ':');
            builder.node("sent", [domain, name, data, Term::Int(time.unwrap_or(number))], None)
        }
        Step::Query { query, .. } => {
            let [rid, name] = halves(query, '/');
            builder.node("asked", [rid, name, data], None)
        }
        _ => builder.node("step", [], None),
    };
    Term::tuple([message, table(step.answers(), builder)])
}

fn table(entries: &Map<String, Json>, builder: &mut Builder<'_>) -> Term {
    Term::Map(entries.iter().map(|(key, it)| (spelt(key), value(it, builder))).collect())
}

pub(super) fn value(json: &Json, builder: &mut Builder<'_>) -> Term {
    let (constructor, contents) = match json {
        Json::Null => ("null", None),
        Json::Bool(truth) => return Term::Bool(*truth),
        Json::Number(number) => return Term::Real(number.as_f64().unwrap_or_default() + 0.0),
        Json::String(text) => return spelt(text),
        Json::Array(all) => {
            ("array", Some(with_stack(|| all.iter().map(|it| value(it, builder)).collect())))
        }
        Json::Object(entries) => ("dictionary", Some(with_stack(|| table(entries, builder)))),
    };
    builder.node(constructor, contents, None)
}
