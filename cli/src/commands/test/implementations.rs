//! The implementations that `lockstep test` is told to test.

use std::time::Duration;

use lockstep_conformance::Status;
use lockstep_conformance::internal::{
    Adapter, Connection, ErrorPatterns, ExitCodes, PlainCommand, Reference, Supervision,
};
use regex::Regex;

use super::words::{self, Shell};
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
    /// What `--command` prints for an error, such as 'runtime-error=Runtime Error:'; may be repeated
    #[arg(long = "error-pattern", value_name = "STATUS=REGEX", requires = "commands", value_parser = error_pattern)]
    error_patterns: Vec<(Status, Regex)>,
    /// The time for one case, on the implementation and on the reference
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = super::duration)]
    pub(super) timeout: Duration,
}

pub(super) enum Target {
    Reference,
    /// With its line, and the words of that.
    Adapter(String, Vec<String>),
    /// With its line.
    Command(String, PlainCommand),
}

fn error_pattern(text: &str) -> Result<(Status, Regex), String> {
    match pair::<Status, String>(text)? {
        (Status::Ok, _) => Err("`ok` is no error".to_owned()),
        (status, pattern) => Ok((status, pattern.parse::<Regex>().map_err(|it| it.to_string())?)),
    }
}

impl Implementations {
    pub(super) fn targets(&self, supervision: &Supervision) -> Result<Vec<Target>, Failure> {
        let words = |line: &str| {
            words::split(line, Shell::HERE).filter(|it| !it.is_empty()).ok_or_else(|| {
                Failure::Usage(format!("`{line}` is empty, or has a quote that is never closed"))
            })
        };
        if let Some(line) = self.commands.iter().find(|line| !line.contains("{file}")) {
            return Err(Failure::Usage(format!(
                "`{line}` needs `{{file}}` where the program's path goes"
            )));
        }
        let adapters =
            self.adapters.iter().map(|line| Ok(Target::Adapter(line.clone(), words(line)?)));
        let commands = self.commands.iter().map(|line| {
            let command = PlainCommand {
                words: words(line)?,
                exit_codes: ExitCodes(self.exit_codes.clone()),
                error_patterns: ErrorPatterns(self.error_patterns.clone()),
                supervision: supervision.clone(),
            };
            Ok(Target::Command(line.clone(), command))
        });
        let targets = adapters.chain(commands).collect::<Result<Vec<_>, Failure>>()?;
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
            Self::Adapter(line, _) | Self::Command(line, _) => line,
        }
    }

    /// The flags that ask for it, with their values.
    pub(super) fn flags(&self) -> Vec<(&'static str, String)> {
        match self {
            Self::Reference => Vec::new(),
            Self::Adapter(line, _) => vec![("--adapter", line.clone())],
            Self::Command(line, PlainCommand { exit_codes, error_patterns, .. }) => {
                let codes = exit_codes
                    .0
                    .iter()
                    .map(|(status, it)| ("--exit-code", format!("{status}={it}")));
                let patterns = error_patterns
                    .0
                    .iter()
                    .map(|(status, it)| ("--error-pattern", format!("{status}={it}")));
                [("--command", line.clone())].into_iter().chain(codes).chain(patterns).collect()
            }
        }
    }

    pub(super) fn connect(&self, supervision: &Supervision) -> Box<dyn Connection> {
        let supervision = supervision.clone();
        match self {
            Self::Reference => Box::new(Reference { supervision, ..Reference::default() }),
            Self::Adapter(_, words) => Box::new(Adapter::new(words.clone(), supervision)),
            Self::Command(_, command) => Box::new(command.clone()),
        }
    }
}
