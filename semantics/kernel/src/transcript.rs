//! What a pico does in each step of a [`crate::Scenario`].
//!
//! The protocol repeats all entity variables after each step. A transcript holds only the changes,
//! so that it grows with the work that was done.

use serde::ser::SerializeSeq;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Map, Value as Json};

use crate::{Datum, Diagnostic, with_stack};

/// A response for each step. Its JSON form is the protocol's `steps`.
#[derive(Clone, Debug, Default)]
pub struct Transcript {
    /// In the order of the steps. Outside Lockstep, only the JSON form is kept for good.
    #[doc(hidden)]
    pub responses: Vec<Response>,
}

/// What came of one step.
#[derive(Clone, Debug, Default)]
pub struct Response {
    /// What its sender gets.
    pub reaction: Reaction,
    /// The actions that reach outside the pico.
    pub actions: Vec<Action>,
    /// What it did to the entity variables, in order.
    pub changes: Vec<EntityChange>,
    /// The lines of its log, which are for people.
    pub log: Vec<String>,
    /// Why it failed, which is for people.
    pub error: Option<Diagnostic>,
}

/// What the sender of an event or a query gets.
#[derive(Clone, Debug, Default)]
pub enum Reaction {
    /// Those of an event.
    Directives(Vec<Directive>),
    /// That of a query.
    Result(Json),
    /// An error.
    #[default]
    Failed,
}

/// What a rule tells the sender of an event.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Directive {
    /// Its name, which may be any value.
    #[serde(default)]
    pub name: Json,
    /// What goes with it.
    pub options: Json,
    /// The id of the rule's ruleset.
    pub rid: String,
    /// The name of the rule.
    pub rule: String,
}

/// An action that was recorded, and not carried out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Action {
    /// `domain:name`, as it is written.
    pub name: String,
    /// Each under the name of its parameter, or if that is not known, under its position from 0.
    pub args: Map<String, Json>,
}

/// A new value for an entity variable, or for a part of one.
#[derive(Clone, Debug)]
pub struct EntityChange {
    /// The id of the ruleset.
    pub rid: String,
    /// The variable's name, and then the keys and indices that lead to the part.
    pub path: Vec<String>,
    /// Absent if it was removed.
    pub value: Option<Json>,
}

/// The entity variables by rid and name. A ruleset that has none is left out.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Entities(pub Map<String, Json>);

impl Entities {
    /// Makes a change. One whose path leads through nothing has no effect.
    pub fn apply(&mut self, EntityChange { rid, path, value }: &EntityChange) {
        let Some((last, way)) = path.split_last() else { return };
        let own = self.0.entry(rid).or_insert_with(|| Map::new().into());
        let whole = way.iter().try_fold(&mut *own, |whole, key| match whole {
            Json::Array(elements) => elements.get_mut(key.parse::<usize>().ok()?),
            other => other.get_mut(key),
        });
        match (whole, value.clone(), last.parse::<usize>()) {
            (Some(Json::Object(map)), Some(value), _) => drop(map.insert(last.clone(), value)),
            (Some(Json::Object(map)), None, _) => drop(map.swap_remove(last)),
            (Some(Json::Array(elements)), Some(value), Ok(index)) => {
                match elements.get_mut(index) {
                    Some(element) => *element = value,
                    None => elements.push(value),
                }
            }
            _ => {}
        }
        if own.as_object().is_some_and(Map::is_empty) {
            self.0.shift_remove(rid);
        }
    }

    /// The value of a variable.
    pub fn get(&self, rid: &str, name: &str) -> Option<&Json> {
        self.0.get(rid)?.get(name)
    }

    /// The value at the path of an [`EntityChange`].
    pub fn at(&self, rid: &str, path: &[String]) -> Option<&Json> {
        path.iter().try_fold(self.0.get(rid)?, |whole, key| match whole {
            Json::Array(elements) => elements.get(key.parse::<usize>().ok()?),
            other => other.get(key),
        })
    }

    /// Each variable, with its rid and its name.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str, &Json)> {
        self.0.iter().flat_map(|(rid, own)| {
            let variables = own.as_object().into_iter().flatten();
            variables.map(move |(name, value)| (rid.as_str(), name.as_str(), value))
        })
    }

    /// The changes of whole variables that make `next` of these.
    pub fn changes_to(&self, next: &Self) -> Vec<EntityChange> {
        let gone = self.iter().filter(|(rid, name, _)| next.get(rid, name).is_none());
        let new = next.iter().filter(|(rid, name, value)| self.get(rid, name) != Some(value));
        let change = |(rid, name, _): (&str, &str, _)| EntityChange {
            rid: rid.to_owned(),
            path: vec![name.to_owned()],
            value: next.get(rid, name).cloned(),
        };
        gone.chain(new).map(change).collect()
    }
}

/// A double as JavaScript writes it: without a point if it is whole, and null if it is not finite.
pub fn json_number(number: f64) -> Json {
    let is_exact = number.fract() == 0.0 && number.abs() < 2f64.powi(53);
    if is_exact { (number as i64).into() } else { number.into() }
}

/// Whether two values are the same plain JSON: the order of keys does not count, and `1` is `1.0`.
pub fn same_plain_json(a: &Json, b: &Json) -> bool {
    same_by(a, b, |a, b| a == b)
}

/// The same, but forgiving the last bits of a number, as [`Datum::same_real`] does.
pub fn close_plain_json(a: &Json, b: &Json) -> bool {
    same_by(a, b, Datum::same_real)
}

fn same_by(a: &Json, b: &Json, is_same: fn(f64, f64) -> bool) -> bool {
    with_stack(|| match (a, b) {
        (Json::Number(a), Json::Number(b)) => {
            a.as_f64().zip(b.as_f64()).is_some_and(|(a, b)| is_same(a, b))
        }
        (Json::Array(a), Json::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same_by(a, b, is_same))
        }
        (Json::Object(a), Json::Object(b)) => {
            let is_in_b = |(key, a)| b.get(key).is_some_and(|b| same_by(a, b, is_same));
            a.len() == b.len() && a.iter().all(is_in_b)
        }
        _ => a == b,
    })
}

/// A response as the protocol has it.
#[derive(Serialize, Deserialize)]
struct Written<E> {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    directives: Option<Vec<Directive>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    result: Option<Json>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    failed: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    actions: Vec<Action>,
    entities: E,
    #[serde(default, skip_deserializing, skip_serializing_if = "Vec::is_empty")]
    log: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    error: Option<Json>,
}

impl Response {
    /// It in the protocol's terms, without the words for people.
    fn written<E>(&self, entities: E) -> Written<E> {
        let (directives, result, failed) = match self.reaction.clone() {
            Reaction::Directives(all) => (Some(all), None, false),
            Reaction::Result(result) => (None, Some(result), false),
            Reaction::Failed => (None, None, true),
        };
        let actions = self.actions.clone();
        Written { directives, result, failed, actions, entities, log: Vec::new(), error: None }
    }
}

impl Serialize for Transcript {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut steps = serializer.serialize_seq(Some(self.responses.len()))?;
        let mut entities = Entities::default();
        for response in &self.responses {
            response.changes.iter().for_each(|it| entities.apply(it));
            let error = (response.error.as_ref())
                .map(|it| serde_json::json!({ "kind": it.name, "message": it.message }));
            let log = response.log.clone();
            steps.serialize_element(&Written { log, error, ..response.written(&entities) })?;
        }
        steps.end()
    }
}

impl<'de> Deserialize<'de> for Transcript {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut entities = Entities::default();
        let response = |step: Written<Entities>| {
            let reaction = match step.directives {
                _ if step.failed => Reaction::Failed,
                Some(all) => Reaction::Directives(all),
                None => Reaction::Result(step.result.unwrap_or_default()),
            };
            let message = step.error.as_ref().and_then(|it| it["message"].as_str().or(it.as_str()));
            let error = message.map(|it| Diagnostic::error("error", it));
            let changes = entities.changes_to(&step.entities);
            entities = step.entities;
            Response { reaction, actions: step.actions, changes, log: Vec::new(), error }
        };
        let steps = Vec::<Written<Entities>>::deserialize(deserializer)?;
        Ok(Self { responses: steps.into_iter().map(response).collect() })
    }
}

impl Transcript {
    /// Each step as the protocol has it, without the words for people.
    pub fn compared(&self) -> impl Iterator<Item = Json> {
        self.responses.iter().scan(Entities::default(), |entities, response| {
            response.changes.iter().for_each(|it| entities.apply(it));
            serde_json::to_value(response.written(&*entities)).ok()
        })
    }
}

impl PartialEq for Transcript {
    fn eq(&self, other: &Self) -> bool {
        self.responses.len() == other.responses.len()
            && self.compared().zip(other.compared()).all(|(a, b)| same_plain_json(&a, &b))
    }
}
