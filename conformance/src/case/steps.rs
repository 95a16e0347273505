//! What a case expects of its events and queries.

use std::fmt;

use lockstep_kernel::{Action, Directive, Entities, Reaction, Transcript};
use serde::Serialize;
use serde_json::Value as Json;

use super::notation::quoted;

/// The parts of a response that must match.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(crate) struct ExpectedStep {
    /// Without one, any will do but a failure.
    #[serde(flatten)]
    pub(crate) reaction: Option<ExpectedReaction>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) actions: Option<Vec<Action>>,
    #[serde(flatten)]
    pub(crate) entities: Option<ExpectedEntities>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ExpectedReaction {
    Directives(Vec<ExpectedDirective>),
    Result(Json),
    #[serde(serialize_with = "as_true")]
    Failed,
}

fn as_true<S: serde::Serializer>(serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bool(true)
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct ExpectedDirective {
    pub(crate) name: Json,
    pub(crate) options: Json,
    /// Without one, any rule may send it.
    #[serde(flatten)]
    pub(crate) sender: Option<Sender>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Sender {
    pub(crate) rid: String,
    pub(crate) rule: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) enum ExpectedEntities {
    /// These among others, where null also stands for one that is not set.
    #[serde(rename = "some_entities")]
    Among(Entities),
    #[serde(rename = "entities")]
    Exactly(Entities),
}

impl ExpectedStep {
    /// All that is compared of each response.
    pub(crate) fn all_of(transcript: &Transcript) -> Vec<Self> {
        let steps = transcript.responses.iter().scan(Entities::default(), |entities, response| {
            response.changes.iter().for_each(|it| entities.apply(it));
            Some(Self {
                reaction: Some((&response.reaction).into()),
                actions: Some(response.actions.clone()),
                entities: Some(ExpectedEntities::Exactly(entities.clone())),
            })
        });
        steps.collect()
    }
}

impl From<&Reaction> for ExpectedReaction {
    fn from(reaction: &Reaction) -> Self {
        match reaction {
            Reaction::Directives(all) => Self::Directives(all.iter().map(Into::into).collect()),
            Reaction::Result(result) => Self::Result(result.clone()),
            Reaction::Failed => Self::Failed,
        }
    }
}

impl From<&Directive> for ExpectedDirective {
    fn from(directive: &Directive) -> Self {
        let Directive { name, options, rid, rule } = directive.clone();
        Self { name, options, sender: Some(Sender { rid, rule }) }
    }
}

/// Its line in a case.
impl fmt::Display for ExpectedDirective {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name.as_str().filter(|it| serde_json::from_str::<Json>(it).is_err()) {
            Some(name) => write!(f, "{}", quoted(name)),
            None => write!(f, "{}", self.name),
        }?;
        if !self.options.as_object().is_some_and(|it| it.is_empty()) {
            write!(f, " {}", self.options)?;
        }
        let from = |Sender { rid, rule }: &Sender| quoted(&format!("{rid}/{rule}"));
        self.sender.iter().try_for_each(|it| write!(f, " from {}", from(it)))
    }
}

/// An action's line in a case.
pub(crate) fn action_line(Action { name, args }: &Action) -> String {
    let args = (!args.is_empty()).then(|| format!(" {}", Json::from(args.clone())));
    quoted(name) + args.unwrap_or_default().as_str()
}
