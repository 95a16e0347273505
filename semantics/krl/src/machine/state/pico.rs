//! The state of one pico.

use std::collections::VecDeque;
use std::rc::Rc;

use indexmap::IndexMap;
use lockstep_kernel::{Answers, Directive, Response, Scenario, SourceFile, Weight};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::machine::automaton::{Automaton, Edge, State};
use crate::resolve::body::RuleBody;
use crate::value::{Map, Text, Value};

/// An [`Instance`]'s place among the machine's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct InstanceId(pub(crate) usize);

/// A ruleset with its own globals: one that is installed, or one use of it as a module.
pub(crate) struct Instance<'db> {
    pub(crate) file: SourceFile,
    pub(crate) rid: SmolStr,
    /// The places of its items among the machine's units.
    pub(crate) units: std::ops::Range<usize>,
    /// What `with` has given it.
    pub(crate) configuration: Value,
    pub(crate) watches: Vec<Watch<'db>>,
    /// Those that no sender has been given yet.
    pub(crate) directives: Vec<Directive>,
    pub(crate) _weight: Weight,
}

/// A rule that waits for its events.
pub(crate) struct Watch<'db> {
    pub(crate) unit: usize,
    pub(crate) rule: &'db RuleBody,
    pub(crate) automaton: Automaton,
    /// The milliseconds of its `within`.
    pub(crate) period: Option<f64>,
    pub(crate) memory: Memory,
}

/// What a rule keeps from one event to the next.
#[derive(Clone, Default)]
pub(crate) struct Memory {
    pub(crate) states: Vec<State>,
    /// What its events have set. Absent until one with a pattern matches.
    pub(crate) settings: Option<FxHashMap<SmolStr, Value>>,
    /// What its aggregate has gathered.
    pub(crate) gathered: FxHashMap<SmolStr, Vec<Value>>,
    /// When its period began, or 0.
    pub(crate) since: i64,
}

/// The test of one rule against one event.
#[derive(Default)]
pub(crate) struct Trial {
    /// The rule's place among its instance's watches.
    pub(crate) watch: usize,
    /// Absent once a test has wiped it.
    pub(crate) memory: Option<Memory>,
    /// The edges that are not decided yet.
    pub(crate) edges: VecDeque<Edge>,
    pub(crate) reached: Vec<State>,
    /// The groups that the patterns of the simple event under test have matched.
    pub(crate) groups: Vec<Value>,
}

pub(crate) struct Event {
    pub(crate) domain: Text,
    pub(crate) name: Text,
    pub(crate) attributes: Value,
}

/// What an alias stands for.
#[derive(Clone, Copy)]
pub(crate) enum Module {
    Instance(InstanceId),
    Outside,
}

#[derive(Default)]
pub(crate) enum Activity {
    #[default]
    Installing,
    /// Within a step, and between the turns of its rulesets.
    Idle,
    /// It is this instance's turn.
    Handling(InstanceId, Rc<Event>),
    Answering(InstanceId),
}

pub(crate) struct Pico<'db> {
    pub(crate) scenario: &'db Scenario,
    /// What it is to install.
    pub(crate) files: Vec<SourceFile>,
    pub(crate) installed: IndexMap<SmolStr, InstanceId>,
    /// By the id of the user, the id of the module, and the alias.
    pub(crate) modules: FxHashMap<SmolStr, IndexMap<SmolStr, FxHashMap<SmolStr, Module>>>,
    /// By the id of their ruleset. They are plain.
    pub(crate) entities: IndexMap<SmolStr, Map>,
    /// The turns to come.
    pub(crate) schedule: VecDeque<(InstanceId, Rc<Event>)>,
    pub(crate) activity: Activity,
    pub(crate) trial: Trial,
    /// The name of the rule that runs, from its first round on.
    pub(crate) rule: Option<&'db SmolStr>,
    pub(crate) clock: i64,
    pub(crate) answers: Answers,
    /// That of the step under way.
    pub(crate) response: Response,
    /// The directives of the turns that have ended in that step.
    pub(crate) directives: Vec<Directive>,
    pub(crate) responses: Vec<Response>,
    /// What the responses and the directives take.
    pub(crate) reported: Weight,
    /// What the schedule takes.
    pub(crate) scheduled: Weight,
}

impl<'db> Pico<'db> {
    pub(crate) fn new(scenario: &'db Scenario, files: Vec<SourceFile>) -> Self {
        Self {
            scenario,
            files,
            installed: IndexMap::new(),
            modules: FxHashMap::default(),
            entities: IndexMap::new(),
            schedule: VecDeque::new(),
            activity: Activity::default(),
            trial: Trial::default(),
            rule: None,
            clock: 0,
            answers: scenario.answers.clone().unwrap_or_default(),
            response: Response::default(),
            directives: Vec::new(),
            responses: Vec::new(),
            reported: Weight::default(),
            scheduled: Weight::default(),
        }
    }

    /// Whether a step is under way, so that a failure ends only that.
    pub(crate) fn is_in_step(&self) -> bool {
        !matches!(self.activity, Activity::Installing)
    }

    /// The instance whose turn it is, and its event.
    pub(crate) fn turn(&self) -> Option<(InstanceId, &Rc<Event>)> {
        let Activity::Handling(instance, event) = &self.activity else { return None };
        Some((*instance, event))
    }
}
