//! The flags that send events and queries. Each may belong to one before it, so their order counts.

use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TypedValueParser, ValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command};
use lockstep_kernel::{Answers, Scenario, Step};
use serde_json::{Map, Value as Json};

const HEADING: &str = "Events and queries (KRL), in the order given";
pub(super) const FLAGS: [&str; 6] = ["event", "query", "attr", "time", "answer", "install"];

#[derive(Clone)]
enum Flag {
    Event(String),
    Query(String),
    Attr(String, Json),
    Time(i64),
    Answer(String, Json),
    Install(PathBuf),
}

/// Each flag after its name, in the order of the command line.
pub(super) struct Sending(Vec<(&'static str, Flag)>);

impl Sending {
    /// One of its flags that was given.
    pub(super) fn flag(&self) -> Option<String> {
        self.0.first().map(|(name, _)| format!("--{name}"))
    }

    /// The further rulesets.
    pub(super) fn others(&self) -> impl Iterator<Item = &PathBuf> {
        self.0
            .iter()
            .filter_map(|(_, it)| if let Flag::Install(path) = it { Some(path) } else { None })
    }

    /// A query that names no ruleset is of `rid`.
    pub(super) fn scenario(&self, install: Vec<String>, rid: &str) -> Result<Scenario, String> {
        let (mut steps, mut first) = (Vec::new(), Answers::new());
        for (name, flag) in &self.0 {
            match (flag.clone(), steps.last_mut()) {
                (Flag::Install(_), _) => {}
                (Flag::Event(event), _) => steps.push(Step::event(event, Map::new(), None)),
                (Flag::Query(query), _) => {
                    let query = if query.contains('/') { query } else { format!("{rid}/{query}") };
                    steps.push(Step::query(query, Map::new()));
                }
                (
                    Flag::Attr(key, value),
                    Some(Step::Event { attrs: data, .. } | Step::Query { args: data, .. }),
                ) => {
                    data.insert(key, value);
                }
                (Flag::Time(at), Some(Step::Event { time, .. })) => *time = Some(at),
                // The first holds from the start, so that one can be added at the end of a command.
                (
                    Flag::Answer(key, value),
                    Some(Step::Event { answers, .. } | Step::Query { answers, .. }),
                ) if first.contains_key(&key) => {
                    answers.insert(key, value);
                }
                (Flag::Answer(key, value), _) => drop(first.insert(key, value)),
                (Flag::Time(_), _) => return Err("`--time` must follow its `--event`".to_owned()),
                (Flag::Attr(..), _) => {
                    return Err(format!("`--{name}` must follow its `--event` or `--query`"));
                }
            }
        }
        Ok(Scenario::new(install, steps).with_answers(first))
    }
}

fn qualified(name: &str) -> Result<String, String> {
    match name.split_once(':') {
        Some((domain, rest)) if !domain.is_empty() && !rest.is_empty() => Ok(name.to_owned()),
        _ => Err("a name is written `domain:name`".to_owned()),
    }
}

fn json(text: &str) -> Result<Json, String> {
    serde_json::from_str(text).map_err(|error| format!("`{text}` is not JSON: {error}"))
}

fn attr(text: &str) -> Result<Flag, String> {
    let (key, value) = text.split_once('=').ok_or("it is written `KEY=TEXT` or `KEY:=JSON`")?;
    Ok(match key.strip_suffix(':') {
        Some(key) => Flag::Attr(key.to_owned(), json(value)?),
        None => Flag::Attr(key.to_owned(), value.into()),
    })
}

fn answer(text: &str) -> Result<Flag, String> {
    let (name, value) = text.split_once('=').ok_or("it is written `domain:name=JSON`")?;
    Ok(Flag::Answer(qualified(name.strip_suffix(':').unwrap_or(name))?, json(value)?))
}

impl clap::Args for Sending {
    fn augment_args(command: Command) -> Command {
        let arg =
            |name: &'static str, value: &'static str, parser: ValueParser, help: &'static str| {
                let arg = Arg::new(name).long(name).value_name(value).value_parser(parser);
                arg.action(ArgAction::Append).help(help).help_heading(HEADING)
            };
        let event = |it: &str| qualified(it).map(Flag::Event);
        let query = clap::builder::NonEmptyStringValueParser::new().map(Flag::Query);
        let (time, install) = (
            clap::value_parser!(i64).map(Flag::Time),
            PathBufValueParser::new().map(Flag::Install),
        );
        command.args([
            arg("event", "DOMAIN:NAME", event.into(), "Send an event; may be repeated"),
            arg("query", "NAME", query.into(), "Ask for what the ruleset shares, or with RID/NAME another; may be repeated"),
            arg("attr", "KEY=TEXT", attr.into(), "An attribute or argument of the event or query before it; KEY:=JSON gives any value").visible_alias("arg"),
            arg("time", "MS", time.into(), "The time of the event before it [default: the step's number]").allow_negative_numbers(true),
            arg("answer", "DOMAIN:NAME=JSON", answer.into(), "What something outside the pico gives; a second for one name takes over from the step before it"),
            arg("install", "FILE", install.into(), "Another ruleset to install first; may be repeated"),
        ])
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Sending {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |name: &'static str| {
            let values = matches.get_many::<Flag>(name).into_iter().flatten();
            matches
                .indices_of(name)
                .into_iter()
                .flatten()
                .zip(values.map(move |it| (name, it.clone())))
        };
        let mut all = Vec::from_iter(FLAGS.into_iter().flat_map(given));
        all.sort_by_key(|(index, _)| *index);
        Ok(Self(all.into_iter().map(|(_, flag)| flag).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|it| *self = it)
    }
}
