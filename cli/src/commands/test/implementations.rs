//! The implementations that `lockstep test` is told to test.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use lockstep_conformance::internal::{
    Adapter, Connection, ExitCodes, InProcess, PlainCommand, Supervision,
};
use lockstep_conformance::{Answer, Request, Status, Suite};

use crate::arguments::pair;
use crate::failure::Failure;

#[derive(clap::Args)]
#[command(next_help_heading = "Implementations (without any, the reference itself)")]
pub(super) struct Implementations {
    /// A program that speaks the adapter protocol; may be repeated
    #[arg(long = "adapter", value_name = "CMD")]
    adapters: Vec<String>,
    /// A plain interpreter, such as 'wren {file}', judged by its output and exit code; may be repeated
    #[arg(long = "command", value_name = "CMD")]
    commands: Vec<String>,
    /// An exit code of `--command`, such as syntax-error=65 [default: ok=0, and any other is an error]
    #[arg(long = "exit-code", value_name = "STATUS=N", requires = "commands", value_parser = pair::<Status, i32>)]
    exit_codes: Vec<(Status, i32)>,
    /// The time for one case
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = super::duration)]
    timeout: Duration,
}

pub(super) enum Target {
    Reference,
    Adapter(Launch),
    Command(Launch, ExitCodes),
}

pub(super) struct Launch {
    line: String,
    words: Vec<String>,
    supervision: Supervision,
}

impl Implementations {
    pub(super) fn targets(&self, interrupted: &Arc<AtomicBool>) -> Result<Vec<Target>, Failure> {
        let launch = |line: &String| match shlex::split(line) {
            Some(words) if !words.is_empty() => Ok(Launch {
                line: line.clone(),
                words,
                supervision: Supervision {
                    timeout: self.timeout,
                    interrupted: interrupted.clone(),
                },
            }),
            _ => Err(Failure::Usage(format!(
                "`{line}` is empty, or has a quote that is never closed"
            ))),
        };
        if let Some(line) = self.commands.iter().find(|line| !line.contains("{file}")) {
            return Err(Failure::Usage(format!(
                "`{line}` needs `{{file}}` where the program's path goes"
            )));
        }
        let adapters = self.adapters.iter().map(|line| launch(line).map(Target::Adapter));
        let commands = self
            .commands
            .iter()
            .map(|line| Ok(Target::Command(launch(line)?, ExitCodes(self.exit_codes.clone()))));
        let targets = adapters.chain(commands).collect::<Result<Vec<_>, _>>()?;
        Ok(if targets.is_empty() { vec![Target::Reference] } else { targets })
    }
}

impl Target {
    pub(super) fn is_external(&self) -> bool {
        !matches!(self, Self::Reference)
    }

    pub(super) fn is_plain_command(&self) -> bool {
        matches!(self, Self::Command(..))
    }

    pub(super) fn line(&self) -> &str {
        match self {
            Self::Reference => "lockstep",
            Self::Adapter(launch) | Self::Command(launch, _) => &launch.line,
        }
    }

    /// The arguments that ask for it.
    pub(super) fn arguments(&self) -> Vec<String> {
        let (flag, launch, codes) = match self {
            Self::Reference => return Vec::new(),
            Self::Adapter(launch) => ("--adapter", launch, &[][..]),
            Self::Command(launch, codes) => ("--command", launch, &codes.0[..]),
        };
        let timeout = launch.supervision.timeout.as_secs_f64().to_string();
        let codes = codes
            .iter()
            .flat_map(|(status, code)| ["--exit-code".to_owned(), format!("{status}={code}")]);
        [flag.to_owned(), launch.line.clone(), "--timeout".to_owned(), timeout]
            .into_iter()
            .chain(codes)
            .collect()
    }

    pub(super) fn connect(&self) -> Box<dyn Connection> {
        match self {
            Self::Reference => {
                Box::new(InProcess(concat!("lockstep ", env!("CARGO_PKG_VERSION")), reference))
            }
            Self::Adapter(launch) => {
                Box::new(Adapter::new(launch.words.clone(), launch.supervision.clone()))
            }
            Self::Command(Launch { words, supervision, .. }, exit_codes) => {
                Box::new(PlainCommand {
                    words: words.clone(),
                    exit_codes: exit_codes.clone(),
                    supervision: supervision.clone(),
                })
            }
        }
    }
}

fn reference(request: &Request) -> Answer {
    Suite::new(&request.language)
        .map_or(Answer::new(Status::Unsupported), |suite| suite.reference(request))
}
