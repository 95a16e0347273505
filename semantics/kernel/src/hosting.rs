//! The hosts of a language: the programs that embed it, and give its scripts names and modules.

use crate::{Scenario, closest};

/// One row of a language's table of hosts.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct HostInfo {
    /// Its name in `lockstep.toml`, on the command line and in the protocol.
    pub name: &'static str,
    /// The runs that have it without naming it.
    pub default_for: DefaultFor,
    /// The name of a folder of modules. The nearest at or above a script is on its search path.
    pub module_folder: Option<&'static str>,
    /// The name of the file that it starts with, if it takes all imports from that file's folder.
    pub entry: Option<&'static str>,
}

impl HostInfo {
    /// One that a run has only if it is named, and whose imports are the language's own.
    pub const fn named(name: &'static str) -> Self {
        Self { name, default_for: DefaultFor::NoRun, module_folder: None, entry: None }
    }
}

/// The runs that have a host without naming it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DefaultFor {
    /// All.
    EveryRun,
    /// Those of a request that has standard input, which nothing else could read.
    RunWithInput,
    /// None.
    NoRun,
}

/// What has been said of a program's host.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum HostChoice {
    /// Nothing, so it has the language's default.
    #[default]
    Unnamed,
    /// That it has none.
    Bare,
    /// That it has this one.
    Named(&'static HostInfo),
}

/// A name that is not among a language's hosts.
#[derive(Debug, thiserror::Error)]
#[error("there is no host `{name}`; {hint}")]
pub struct UnknownHost {
    name: String,
    hint: String,
}

impl HostChoice {
    /// The name of [`Self::Bare`].
    pub const NONE: &str = "none";

    /// The one of these hosts that has this name.
    pub fn named(name: &str, hosts: &'static [HostInfo]) -> Result<Self, UnknownHost> {
        let named = hosts.iter().find(|it| it.name == name).map(Self::Named);
        named.or((name == Self::NONE).then_some(Self::Bare)).ok_or_else(|| {
            let hint = match closest(name, Self::names(hosts)) {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None if hosts.is_empty() => "the language has no hosts".to_owned(),
                None => format!("there are `{}`", Vec::from_iter(Self::names(hosts)).join("`, `")),
            };
            UnknownHost { name: name.to_owned(), hint }
        })
    }

    /// Every name that [`Self::named`] takes.
    pub fn names(hosts: &'static [HostInfo]) -> impl Iterator<Item = &'static str> + Clone {
        hosts.iter().map(|it| it.name).chain([Self::NONE])
    }

    /// The name that was given.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::Unnamed => None,
            Self::Bare => Some(Self::NONE),
            Self::Named(host) => Some(host.name),
        }
    }
}

/// What a program is given besides its files.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Hosting {
    /// Its host.
    pub choice: HostChoice,
    /// Its standard input, if that is known before it runs.
    pub stdin: Option<String>,
    /// The events and queries that it is sent, if it is run on a pico.
    pub scenario: Option<Scenario>,
}

impl Hosting {
    /// The one of a language's hosts that a run has.
    pub fn host(&self, hosts: &'static [HostInfo]) -> Option<&'static HostInfo> {
        match self.choice {
            HostChoice::Named(host) => Some(host),
            HostChoice::Bare => None,
            HostChoice::Unnamed => hosts.iter().find(|it| match it.default_for {
                DefaultFor::EveryRun => true,
                DefaultFor::RunWithInput => self.stdin.is_some(),
                DefaultFor::NoRun => false,
            }),
        }
    }
}
