//! How an answer differs from what is expected.

use lockstep_kernel::Status;
use serde_json::Value as Json;

use crate::case::Expected;
use crate::json::same_json;
use crate::protocol::{Answer, message_of};

/// The first part of an answer that is not as expected.
#[derive(Clone, Debug)]
pub(crate) struct Difference {
    pub(crate) aspect: Aspect,
    /// The name of the binding or asset.
    pub(crate) name: Option<String>,
    pub(crate) expected: String,
    pub(crate) got: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Aspect {
    Status { expected: Status, got: Status },
    Output,
    Binding,
    Asset,
}

impl Difference {
    /// What it is a difference in.
    pub(crate) fn subject(&self) -> String {
        match (self.aspect, self.name.as_deref().unwrap_or_default()) {
            (Aspect::Status { .. }, _) => "status".to_owned(),
            (Aspect::Output, _) => "output".to_owned(),
            (Aspect::Binding, name) => format!("variable {name}"),
            (Aspect::Asset, name) => format!("asset {name}"),
        }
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
    let (wanted, none) = (expected.assets.as_ref()?, Default::default());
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
