//! One to three rulesets, and the events and queries that they are sent.
//!
//! There are few events, attributes and names, so that most steps select a rule and names meet.
//! A template here has the holes of [`Writer::fill`], and those of [`Author::fill`].

mod action;
mod postlude;
mod rule;
mod ruleset;
mod select;
mod steps;
mod value;

use lockstep_kernel::{Profile, Scenario, Sources};

use super::{Choices, Form, Type, Writer};
use crate::specimen::Specimen;

pub(super) fn well_formed(choices: &mut Choices, profile: Profile) -> Specimen {
    scenario(choices, profile, Form::WellFormed)
}

/// It may bind a name twice in one block, and some of its rules have a mistake.
pub(super) fn ill_formed(choices: &mut Choices, profile: Profile) -> Specimen {
    scenario(choices, profile, Form::IllFormed)
}

fn scenario(choices: &mut Choices, profile: Profile, form: Form) -> Specimen {
    let modules = choices.weighted(&[5, 3, 2]);
    let has_outside = choices.percent(15);
    let has_samples = choices.percent(8);
    let mut author = Author {
        writer: Writer::new(choices, profile),
        form,
        has_outside,
        has_samples,
        stage: Stage::Installing,
        written: Vec::new(),
        ruleset: Interface::default(),
        reach: Reach::default(),
        rule: Draft::default(),
        heard: Vec::new(),
        has_within: false,
    };
    let (mut files, mut install) = (Sources::new(), Vec::new());
    for rid in ["tools", "io.base"].into_iter().take(modules).chain(["main"]) {
        files.insert(format!("{rid}.krl"), author.ruleset(rid));
        install.push(format!("{rid}.krl"));
    }
    if !author.writer.choices.percent(if modules == 0 { 20 } else { 85 }) {
        install.clear();
    }
    let mut scenario = Scenario::new(install, author.steps());
    scenario.answers = has_outside.then(steps::answers);
    Specimen { files, scenario: Some(scenario) }
}

struct Author<'c> {
    writer: Writer<'c>,
    form: Form,
    has_outside: bool,
    /// The reference runs once for each way that those can fall, so such a scenario is short.
    has_samples: bool,
    stage: Stage,
    /// The rulesets so far, which are installed in this order.
    written: Vec<Interface>,
    ruleset: Interface,
    reach: Reach,
    rule: Draft,
    /// The events that rules select, once for each mention.
    heard: Vec<Event>,
    has_within: bool,
}

/// When the code that is being written runs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// Reading an entity variable would fail.
    Installing,
    Running,
}

/// What a ruleset offers to queries and to later rulesets.
#[derive(Clone, Default)]
struct Interface {
    rid: &'static str,
    is_configurable: bool,
    shared: Vec<String>,
    provided: Reach,
}

/// What can be called and taken, as it is written. Each has the parameters `p` and `q`.
#[derive(Clone, Default)]
struct Reach {
    functions: Vec<String>,
    actions: Vec<String>,
}

/// The rule or the routine that is being written.
#[derive(Default)]
struct Draft {
    /// The highest among the events that it selects.
    tier: Tier,
    /// How many of the visible variables are from outside it.
    outer: usize,
    /// The names that its block has bound, which JavaScript would not let it bind again.
    bound: Vec<&'static str>,
    /// What can be read of the directives that it has named.
    results: Vec<String>,
}

/// What keeps `raise` from going on for ever: it goes to a higher tier, or counts its hops.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Tier {
    #[default]
    Sent,
    Raised,
    Error,
}

#[derive(Clone, Copy)]
struct Event {
    domain: &'static str,
    name: &'static str,
    tier: Tier,
}

const EVENTS: [Event; 6] = [
    Event { domain: "t", name: "a", tier: Tier::Sent },
    Event { domain: "t", name: "b", tier: Tier::Sent },
    Event { domain: "t", name: "c", tier: Tier::Sent },
    Event { domain: "u", name: "a", tier: Tier::Raised },
    Event { domain: "u", name: "d", tier: Tier::Raised },
    Event { domain: "system", name: "error", tier: Tier::Error },
];

/// The names of variables in every kind of block, so that one often hides another.
const NAMES: [&str; 6] = ["x", "y", "z", "w", "k", "h"];

impl Author<'_> {
    fn choices(&mut self) -> &mut Choices {
        self.writer.choices
    }

    /// A name that the block can still bind. It is not visible until [`Self::show`].
    fn name(&mut self) -> String {
        let may_clash = self.form == Form::IllFormed && self.choices().percent(20);
        let free = NAMES.into_iter().filter(|it| may_clash || !self.rule.bound.contains(it));
        let Some(name) = self.writer.choices.any(free) else { return self.writer.fresh() };
        self.rule.bound.push(name);
        name.to_owned()
    }

    fn show(&mut self, name: &str) {
        self.writer.visible.push((name.to_owned(), Type::Any));
    }

    /// `(a, b)`, with names that are visible from here on.
    fn binders(&mut self, count: usize) -> String {
        let names = self.several(count, Self::name);
        names.iter().for_each(|name| self.show(name));
        format!("({})", names.join(", "))
    }

    /// `name = value;`
    fn declaration(&mut self) -> String {
        let (value, name) = (self.fill("~V"), self.name());
        self.show(&name);
        format!("{name} = {value};")
    }

    fn several(&mut self, count: usize, mut write: impl FnMut(&mut Self) -> String) -> Vec<String> {
        (0..count).map(|_| write(self)).collect()
    }

    /// As many as the position of a weight says, one to a line.
    fn lines(&mut self, weights: &[u32], mut write: impl FnMut(&mut Self) -> String) -> String {
        let count = self.choices().weighted(weights);
        self.several(count, |it| write(it) + "\n").concat()
    }

    /// Writes a rule or a routine, whose names nothing after it sees.
    fn apart(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        let outer = self.writer.visible.len();
        let rule = std::mem::replace(&mut self.rule, Draft { outer, ..Draft::default() });
        let stage = std::mem::replace(&mut self.stage, Stage::Running);
        let text = write(self);
        self.writer.visible.truncate(outer);
        (self.rule, self.stage) = (rule, stage);
        text
    }
}
