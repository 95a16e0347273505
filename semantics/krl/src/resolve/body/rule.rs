//! The parts of a rule: its selection, and its statements.

use smol_str::SmolStr;

use super::{Id, TextId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RuleBody {
    /// Its simple events, in the order of the text.
    pub(crate) events: Box<[Event]>,
    /// How they combine. Operands come before their operator.
    pub(crate) selection: Box<[Selector]>,
    /// What follows `within`, and the milliseconds in its period.
    pub(crate) within: Option<(Id, u64)>,
    /// The names that its actions and `schedule`s set.
    pub(crate) settings: Box<[Id]>,
    pub(crate) statement: Id,
}

impl RuleBody {
    /// The names that its events set.
    pub(crate) fn captures(&self) -> impl Iterator<Item = Id> {
        self.events.iter().flat_map(|it| it.captures.iter().chain(it.aggregated())).copied()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Event {
    /// Its domain and its name. `select where` has neither.
    pub(crate) name: Option<(SmolStr, SmolStr)>,
    /// Attributes, each with its pattern.
    pub(crate) patterns: Box<[(TextId, Id)]>,
    /// The names after `setting`.
    pub(crate) captures: Box<[Id]>,
    pub(crate) condition: Option<Id>,
    pub(crate) aggregate: Option<(Aggregate, Box<[Id]>)>,
}

impl Event {
    /// Whether its domain and its name are all that it has.
    pub(crate) fn is_plain(&self) -> bool {
        self.patterns.is_empty()
            && self.captures.is_empty()
            && self.condition.is_none()
            && self.aggregate.is_none()
    }

    /// The names that its aggregate sets.
    pub(crate) fn aggregated(&self) -> &[Id] {
        self.aggregate.as_ref().map_or(&[], |(_, binders)| binders)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Aggregate {
    Max,
    Min,
    Sum,
    Avg,
    Push,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Selector {
    /// The one at this place in [`RuleBody::events`].
    Event(usize),
    /// With the number of its operands.
    Operator(EventOperator, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum EventOperator {
    Or,
    And,
    Before,
    Then,
    After,
    Between,
    #[strum(serialize = "not", to_string = "not-between")]
    NotBetween,
    Any(usize),
    Count(usize),
    Repeat(usize),
}

/// What only a rule or a `defaction` does with its operands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    /// The action, then the arguments, of which the last have these names.
    Take(Box<[SmolStr]>),
    /// Gives the variable of this binder a value.
    Bind(Id),
    /// Perhaps a path, and then the value for this entity variable.
    Assign(SmolStr),
    /// Perhaps a path.
    Clear(SmolStr),
    /// The attributes and the name of an event in this domain.
    Raise(SmolStr),
    /// The text of a domain and a name, and the attributes.
    RaiseText,
    /// The member of the domain `schedule` that it stands for, and the names of its operands.
    Schedule(&'static str, Box<[&'static str]>),
    Log(Level),
    Error(Level),
    Last,
    /// The condition of `on final`.
    IsFinal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Level {
    Error,
    Warn,
    Info,
    Debug,
}

/// What only a rule or a `defaction` holds, apart from a [`Command`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Statement {
    /// At least one. It has the value of the last.
    Sequence(Box<[Id]>),
    /// Declarations that make one block, and a [`Command::Bind`] for each.
    Declare(Box<[super::Variable]>, Box<[Id]>),
    /// A statement with variables of its own.
    Block(Box<[Id]>, Id),
    Foreach {
        collection: Id,
        binders: Box<[Id]>,
        body: Id,
    },
    /// What a rule does once, or in each round of its innermost loop.
    Round(Id),
    Fire {
        condition: Id,
        actions: Id,
        fired: Id,
        not_fired: Id,
    },
    /// What decides, and the actions with their labels.
    Choose(Id, Box<[(SmolStr, Id)]>),
    Sample(Box<[Id]>),
}

impl Statement {
    /// What it holds, in the order in which the compiler reads that.
    pub(crate) fn parts(&self) -> Vec<Id> {
        match *self {
            Self::Sequence(ref parts) | Self::Declare(_, ref parts) | Self::Sample(ref parts) => {
                parts.to_vec()
            }
            Self::Block(_, body) | Self::Round(body) => vec![body],
            Self::Foreach { collection, body, .. } => vec![body, collection],
            Self::Fire { condition, actions, fired, not_fired } => {
                vec![condition, actions, fired, not_fired]
            }
            Self::Choose(label, ref options) => {
                [label].into_iter().chain(options.iter().map(|(_, action)| *action)).collect()
            }
        }
    }
}
