//! Anything but the expected answer.

use lockstep_kernel::Status;
use serde_json::Value as Json;

use crate::case::Expected;
use crate::compare::{Aspect, Difference, difference, shown_fields, shown_steps};
use crate::connection::{Breakdown, Kind};
use crate::protocol::{Answer, message_of};

#[derive(Clone, Debug)]
pub(crate) enum Mismatch {
    Wrong(Difference, Box<Answer>),
    Broke(Breakdown),
}

/// What differs, with both sides as a person would read them.
#[derive(Clone, Debug, Default, serde::Serialize)]
pub(crate) struct Sides {
    pub(crate) subject: String,
    pub(crate) expected: String,
    pub(crate) got: String,
}

impl Mismatch {
    /// Longer texts are cut.
    const MAX_TEXT: usize = 2000;
    /// A longer answer is remembered by its start and a hash.
    const MAX_REMEMBERED: usize = 100;

    pub(crate) fn of(expected: &Expected, answer: Answer) -> Option<Self> {
        Some(Self::Wrong(difference(expected, &answer)?, Box::new(answer)))
    }

    pub(crate) fn kind(&self) -> Kind {
        match self {
            Self::Wrong(_, answer) if answer.status == Status::Unsupported => Kind::Unsupported,
            Self::Wrong(..) => Kind::Wrong,
            Self::Broke(breakdown) => breakdown.kind,
        }
    }

    /// The index of the step that is wrong.
    pub(crate) fn step(&self) -> Option<usize> {
        if let Self::Wrong(difference, _) = self { difference.step() } else { None }
    }

    /// The index of the field that is wrong.
    pub(crate) fn field(&self) -> Option<usize> {
        match self {
            Self::Wrong(Difference { aspect: Aspect::Field(index), .. }, _) => Some(*index),
            _ => None,
        }
    }

    /// Whether it took long to come.
    pub(crate) fn is_slow(&self) -> bool {
        matches!(self.kind(), Kind::Timeout | Kind::Flood | Kind::StrayProcess)
    }

    /// Whether the status is right, and only a result is not.
    pub(crate) fn is_wrong_result(&self) -> bool {
        matches!(self, Self::Wrong(it, _) if !matches!(it.aspect, Aspect::Status { .. }))
    }

    /// What the implementation said as it failed, without numbers, which are mostly places. Nothing
    /// if that was no more than its exit code or "syntax error".
    pub(crate) fn complaint(&self) -> Option<String> {
        let words = match self {
            Self::Wrong(_, answer) if !self.is_wrong_result() => {
                message_of(answer)?.lines().next()?
            }
            Self::Broke(Breakdown { kind: Kind::Crash, detail }) => detail,
            _ => return None,
        };
        let words = words.replace(|it: char| it.is_ascii_digit(), "");
        let is_word = |it: &&str| it.contains(char::is_alphabetic);
        (words.split_whitespace().filter(is_word).count() >= 4 || words.contains(['\'', '"']))
            .then_some(words)
    }

    /// A few words that stay the same while a program shrinks.
    pub(crate) fn symptom(&self) -> String {
        match self {
            Self::Wrong(Difference { aspect: Aspect::Status { expected, got }, .. }, _) => {
                format!("{got}-for-{expected}")
            }
            Self::Wrong(..) => "wrong-result".to_owned(),
            Self::Broke(breakdown) => breakdown.kind.to_string(),
        }
    }

    /// The two sides, with output as a JSON string.
    pub(crate) fn quoted_sides(&self, expected: &Expected) -> Sides {
        let (subject, expected, got) = match self {
            Self::Wrong(it, _) => (it.subject(), &it.expected, &it.got),
            Self::Broke(it) => ("status".to_owned(), &expected.status.to_string(), &it.detail),
        };
        Sides { subject, expected: Self::cut(expected), got: Self::cut(got) }
    }

    /// The two sides, with output as it is.
    pub(crate) fn sides(&self, expected: &Expected) -> Sides {
        match (self, &expected.output) {
            (Self::Wrong(it, answer), Some(output)) if it.aspect == Aspect::Output => {
                // What is cut must not hide the difference.
                let same = output.bytes().zip(answer.output.bytes()).take_while(|(a, b)| a == b);
                let start =
                    output.floor_char_boundary(same.count().saturating_sub(Self::MAX_TEXT / 2));
                let shown = |text: &str| {
                    format!("{}{}", if start > 0 { "…" } else { "" }, Self::cut(&text[start..]))
                };
                Sides { subject: it.subject(), expected: shown(output), got: shown(&answer.output) }
            }
            _ => self.quoted_sides(expected),
        }
    }

    fn cut(text: &str) -> String {
        let end = text.floor_char_boundary(Self::MAX_TEXT);
        format!("{}{}", &text[..end], if end < text.len() { "…" } else { "" })
    }

    /// All that is compared of the answer, in one line. Baselines store it, so it never changes.
    pub(crate) fn fingerprint(&self, expected: &Expected) -> String {
        let Self::Wrong(_, answer) = self else { return self.kind().to_string() };
        let mut text = answer.status.to_string();
        if expected.output.is_some() || !expected.outputs.is_empty() {
            text += &format!(" {}", Json::from(&*answer.output));
        }
        for name in expected.bindings.keys() {
            let value = answer.bindings.as_ref().and_then(|it| it.get(name));
            text.extend(value.map(|value| format!(" {name}={value}")));
        }
        let assets = answer.assets.iter().filter(|_| expected.assets.is_some()).flatten();
        let mut assets: Vec<_> = assets.map(|(name, json)| format!(" {name}={json}")).collect();
        assets.sort();
        text.extend(assets);
        text += &shown_fields(&expected.fields, answer);
        let steps = expected.steps.as_ref().filter(|_| answer.steps.is_some());
        text.extend(steps.map(|it| shown_steps(it, answer)));
        if text.len() <= Self::MAX_REMEMBERED {
            return text;
        }
        format!("{}… #{:016x}", &text[..text.floor_char_boundary(Self::MAX_REMEMBERED)], fnv(&text))
    }
}

/// FNV-1a, which unlike the standard library's hash is the same in every release.
fn fnv(text: &str) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fingerprint_tells_long_answers_apart_but_not_the_words_of_errors() {
        let expected = Expected { output: Some(String::new()), ..Expected::default() };
        let of = |end: &str, message: &str| {
            let answer = Answer::new(Status::RuntimeError).with_output("x".repeat(500) + end);
            Mismatch::of(&expected, answer.with_message(message)).unwrap().fingerprint(&expected)
        };
        assert_ne!(of("1", "a"), of("2", "a"));
        assert_eq!(of("1", "a"), of("1", "b"));
        assert_eq!(fnv("a"), 0xaf63_dc4c_8601_ec8c, "the published value");
    }
}
