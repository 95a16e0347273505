//! The members of the engine's domains that reach outside the pico.

use smol_str::SmolStr;

use crate::sort::Sort::{self, Action, ActionFunction, Data, Function};

const HTTP: &[&str] = &[
    "url",
    "qs",
    "headers",
    "body",
    "auth",
    "json",
    "form",
    "parseJSON",
    "autoraise",
    "autosend",
    "dontFollowRedirect",
];
const CHANNEL: &[&str] = &["tags", "eventPolicy", "queryPolicy"];

/// Each with its sort, which for a property is `Data`, and its parameters.
pub(crate) const MEMBERS: &[(&str, Sort, &[&str])] = &[
    ("ctx:picoId", Data, &[]),
    ("ctx:rid_url", Data, &[]),
    ("ctx:rid_config", Data, &[]),
    ("ctx:rid_version", Data, &[]),
    ("ctx:rid_name", Data, &[]),
    ("ctx:rid_description", Data, &[]),
    ("ctx:rid_author", Data, &[]),
    ("ctx:parent", Data, &[]),
    ("ctx:children", Data, &[]),
    ("ctx:channels", Data, &[]),
    ("ctx:rulesets", Data, &[]),
    ("ctx:logs", Function, &[]),
    ("ctx:query", Function, &["eci", "rid", "name", "args"]),
    ("ctx:newPico", Action, &["rulesets"]),
    ("ctx:delPico", Action, &["eci"]),
    ("ctx:newChannel", Action, CHANNEL),
    ("ctx:upsertChannel", Action, CHANNEL),
    ("ctx:putChannel", Action, &["eci", "tags", "eventPolicy", "queryPolicy"]),
    ("ctx:delChannel", Action, &["eci"]),
    ("ctx:install", Action, &["url", "config"]),
    ("ctx:uninstall", Action, &["rid"]),
    ("ctx:flush", Action, &["url"]),
    ("ctx:event", Action, &["eci", "domain", "name", "attrs", "host"]),
    ("ctx:eventQuery", Action, &["eci", "domain", "name", "attrs", "rid", "queryName", "args"]),
    ("event:send", Action, &["options", "host"]),
    ("http:get", ActionFunction, HTTP),
    ("http:head", ActionFunction, HTTP),
    ("http:post", Action, HTTP),
    ("http:put", Action, HTTP),
    ("http:patch", Action, HTTP),
    ("http:delete", Action, HTTP),
    ("schedule:list", Function, &[]),
    ("schedule:get", Function, &["id"]),
    ("schedule:remove", Action, &["id"]),
    ("schedule:clear", Action, &[]),
];

/// The domains that lie outside whole, and whose members are not listed.
const UNLISTED: [&str; 2] = ["dido", "ursa"];

/// Something outside the pico, while it is being called or taken. No variable ever holds one.
#[derive(Debug)]
pub(crate) struct Outside {
    /// `domain:name`, as it is written.
    pub(crate) name: SmolStr,
    pub(crate) sort: Sort,
    /// Absent if they are not known.
    pub(crate) parameters: Option<&'static [&'static str]>,
}

impl Outside {
    /// The member of one of the engine's domains.
    pub(crate) fn named(name: &SmolStr) -> Option<Self> {
        if name.split_once(':').is_some_and(|(domain, _)| UNLISTED.contains(&domain)) {
            return Some(Self::unknown(name));
        }
        let &(_, sort, parameters) = MEMBERS.iter().find(|(it, ..)| it == name)?;
        Some(Self { name: name.clone(), sort, parameters: Some(parameters) })
    }

    /// One that may be a function or an action.
    pub(crate) fn unknown(name: &SmolStr) -> Self {
        Self { name: name.clone(), sort: ActionFunction, parameters: None }
    }
}
