//! The events and queries, and what the outside answers.

use lockstep_kernel::{Answers, Step};
use serde_json::{Map, Value as Json, json};

use super::{Author, Choices, EVENTS};

/// In milliseconds: on and around the limits of `within`.
const GAPS: &[i64] = &[1, 0, 499, 500, 501, 999, 1000, 1001, 2000, 2001, 60_000, 60_001, -1];

pub(super) fn answers() -> Answers {
    let answers = [
        ("http:get", json!({"status_code": 200, "content": "text"})),
        ("http:post", json!({"status_code": 201})),
        ("ctx:channels", json!([{"id": "e"}])),
        ("ctx:query", Json::Null),
        ("schedule:at", json!({"id": "s"})),
        ("schedule:list", json!([])),
        ("wrangler:name", json!("Pico")),
    ];
    answers.into_iter().map(|(name, answer)| (name.to_owned(), answer)).collect()
}

impl Author<'_> {
    pub(super) fn steps(&mut self) -> Vec<Step> {
        let has_times = self.has_within || self.choices().percent(15);
        let mut clock = has_times.then(|| self.choices().pick(&[0, 1000, 1_709_164_799_000]));
        let (mut steps, most) = (Vec::new(), if self.has_samples { 2 } else { 24 });
        // Each step asks whether another follows, so that any can be cut from the tape.
        while steps.is_empty() || (steps.len() < most && self.choices().percent(88)) {
            let mut step = match self.choices().percent(15) {
                true => self.query(),
                false => self.signal(&mut clock),
            };
            if let Step::Event { answers, .. } | Step::Query { answers, .. } = &mut step
                && self.has_outside
                && self.writer.choices.percent(10)
            {
                let name = self.writer.choices.pick(&["wrangler:name", "wrangler:createChannel"]);
                answers.insert(name.to_owned(), datum(self.writer.choices));
            }
            steps.push(step);
        }
        steps
    }

    fn signal(&mut self, clock: &mut Option<i64>) -> Step {
        let choices = &mut *self.writer.choices;
        let heard = if choices.percent(4) { None } else { choices.any(&self.heard) };
        let event = heard.copied().unwrap_or_else(|| choices.pick(&EVENTS));
        let mut attributes = Map::new();
        if choices.percent(85) {
            attributes
                .insert("n".into(), choices.pick(&[json!(1), json!(2), json!("3"), json!(12.5)]));
        }
        if choices.percent(75) {
            attributes.insert("s".into(), choices.pick(&["a", "aab", "b", "", "Ab"]).into());
        }
        if choices.percent(35) {
            attributes.insert(choices.pick(&["m", "m", "n", "s"]).into(), datum(choices));
        }
        let time = *clock;
        *clock = clock.map(|it| it + choices.pick(GAPS));
        Step::event([event.domain, event.name].join(":"), attributes, time)
    }

    fn query(&mut self) -> Step {
        let choices = &mut *self.writer.choices;
        let shared = self.written.iter().flat_map(|ruleset| {
            let names = ruleset.shared.iter().flat_map(|it| [it.as_str(); 3]).chain(["__testing"]);
            names.map(|name| format!("{}/{name}", ruleset.rid))
        });
        let query = match choices.percent(5) {
            true => Some(choices.pick(&["main/v1", "tools/x", "absent/f"]).to_owned()),
            false => choices.any(shared),
        };
        let mut arguments = Map::new();
        for _ in 0..choices.below(3) {
            arguments.insert(choices.pick(&["p", "q", "0", "other"]).into(), datum(choices));
        }
        Step::query(query.unwrap_or_default(), arguments)
    }
}

fn datum(choices: &mut Choices) -> Json {
    choices.pick(&[
        json!(1),
        json!("a"),
        json!({"a": 1, "b": [2]}),
        json!([3, "a", null]),
        Json::Null,
        json!(true),
        json!({}),
        json!({"b": null, "7": "x"}),
        json!(-0.5),
    ])
}
