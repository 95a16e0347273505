//! How an answer differs from what is expected.

mod fields;
mod steps;

use lockstep_kernel::Status;
use serde_json::Value as Json;

pub(crate) use fields::shown_fields;
pub(crate) use steps::shown_steps;

use crate::case::Expected;
use crate::json::same_json;
use crate::protocol::{Answer, message_of};

/// The first part of an answer that is not as expected.
#[derive(Clone, Debug)]
pub(crate) struct Difference {
    pub(crate) aspect: Aspect,
    /// The name of the binding, the asset or the entity variable.
    pub(crate) name: Option<String>,
    pub(crate) expected: String,
    pub(crate) got: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Aspect {
    Status {
        expected: Status,
        got: Status,
    },
    Output,
    Binding,
    Asset,
    /// In the expected field with this index.
    Field(usize),
    StepCount,
    /// In the step with this index.
    Step(usize, StepPart),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum StepPart {
    /// Whether it fails.
    Ending,
    Directives,
    Result,
    Actions,
    Entity,
}

impl Difference {
    /// What it is a difference in.
    pub(crate) fn subject(&self) -> String {
        match (self.aspect, self.name.as_deref().unwrap_or_default()) {
            (Aspect::Status { .. }, _) => "status".to_owned(),
            (Aspect::Output, _) => "output".to_owned(),
            (Aspect::Binding, name) => format!("variable {name}"),
            (Aspect::Asset | Aspect::Field(_), name) => format!("asset {name}"),
            (Aspect::StepCount, _) => "number of steps".to_owned(),
            (Aspect::Step(index, StepPart::Entity), name) => {
                format!("entity {name} after step {}", index + 1)
            }
            (Aspect::Step(index, part), _) => format!("{part} of step {}", index + 1),
        }
    }

    /// The index of the step that it is in.
    pub(crate) fn step(&self) -> Option<usize> {
        if let Aspect::Step(index, _) = self.aspect { Some(index) } else { None }
    }
}

/// An error's words are never compared, only its phase.
pub(crate) fn difference(expected: &Expected, answer: &Answer) -> Option<Difference> {
    let differs = |aspect, name: Option<&String>, expected, got| {
        Some(Difference { aspect, name: name.cloned(), expected, got })
    };
    if answer.status != expected.status {
        let got = message_of(answer)
            .map_or(answer.status.to_string(), |it| format!("{} ({it})", answer.status));
        return differs(
            Aspect::Status { expected: expected.status, got: answer.status },
            None,
            expected.status.to_string(),
            got,
        );
    }
    if !expected.allows_output(&answer.output) {
        let wanted = match &expected.output {
            Some(output) => Json::from(&**output).to_string(),
            None => format!("one of {}", Json::from(expected.outputs.as_slice())),
        };
        return differs(Aspect::Output, None, wanted, Json::from(&*answer.output).to_string());
    }
    for (name, wanted) in &expected.bindings {
        let got = answer.bindings.as_ref().and_then(|bindings| bindings.get(name));
        if got != Some(wanted) {
            return differs(Aspect::Binding, Some(name), wanted.to_string(), or_nothing(got));
        }
    }
    if let Some(found) = expected.steps.as_ref().and_then(|it| steps::difference(it, answer)) {
        return Some(found);
    }
    let Some(wanted) = &expected.assets else {
        return fields::difference(&expected.fields, answer);
    };
    let none = Default::default();
    let got = answer.assets.as_ref().unwrap_or(&none);
    let is_same = |name: &&String| {
        wanted.get(*name).zip(got.get(*name)).is_some_and(|(a, b)| same_json(a, b))
    };
    let name = wanted.keys().chain(got.keys()).find(|name| !is_same(name))?;
    differs(Aspect::Asset, Some(name), or_nothing(wanted.get(name)), or_nothing(got.get(name)))
}

fn or_nothing(value: Option<&impl ToString>) -> String {
    value.map_or_else(|| "nothing".to_owned(), ToString::to_string)
}

#[cfg(test)]
mod tests {
    use super::{Answer, Status, difference};
    use crate::case::{read_cases, write_cases};

    #[test]
    fn any_listed_output_will_do_and_no_other() {
        let text = "lockstep-cases 1 wren\n=== coin\nx\n--- outputs\nheads \"on edge\"\ntails\n";
        let written = write_cases(&read_cases(text, "c").unwrap());
        let expected = &read_cases(&written, "c").unwrap()[0].expected;
        let passes = |it| difference(expected, &Answer::new(Status::Ok).with_output(it)).is_none();
        assert_eq!(
            ["heads", "on edge", "tails", "on", ""].map(passes),
            [true, true, true, false, false]
        );
    }
}
