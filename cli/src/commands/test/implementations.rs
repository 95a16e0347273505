//! The implementations that `lockstep test` is told to test.

use std::time::Duration;

use lockstep_conformance::{Interpreter, Status, Target};
use regex::Regex;

use super::words::{self, Shell};
use crate::arguments::{duration, pair};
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
    error_patterns: Vec<(Status, String)>,
    /// The time for one case, on the implementation and on the reference
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = duration)]
    pub(super) timeout: Duration,
}

/// An implementation, and the flags that ask for it, with their values.
pub(super) type Asked = (Target, Vec<(&'static str, String)>);

fn error_pattern(text: &str) -> Result<(Status, String), String> {
    match pair::<Status, String>(text)? {
        (Status::Ok, _) => Err("`ok` is no error".to_owned()),
        (status, pattern) => {
            Regex::new(&pattern).map(|_| (status, pattern)).map_err(|it| it.to_string())
        }
    }
}

impl Implementations {
    pub(super) fn targets(&self) -> Result<Vec<Asked>, Failure> {
        let adapter = |line: &String| {
            Ok((Target::Adapter(words_of(line)?), vec![("--adapter", line.clone())]))
        };
        let all = self
            .adapters
            .iter()
            .map(adapter)
            .chain(self.commands.iter().map(|it| self.interpreter(it)));
        let targets = all.collect::<Result<Vec<_>, Failure>>()?;
        Ok(if targets.is_empty() { vec![(Target::Reference, Vec::new())] } else { targets })
    }

    fn interpreter(&self, line: &str) -> Result<Asked, Failure> {
        if !line.contains("{file}") {
            return Err(Failure::Usage(format!(
                "`{line}` needs `{{file}}` where the program's path goes"
            )));
        }
        let mut interpreter = Interpreter::default();
        interpreter.words = words_of(line)?;
        interpreter.exit_codes.clone_from(&self.exit_codes);
        interpreter.error_patterns.clone_from(&self.error_patterns);
        let codes =
            self.exit_codes.iter().map(|(status, it)| ("--exit-code", format!("{status}={it}")));
        let patterns = self
            .error_patterns
            .iter()
            .map(|(status, it)| ("--error-pattern", format!("{status}={it}")));
        let flags = [("--command", line.to_owned())].into_iter().chain(codes).chain(patterns);
        Ok((Target::Interpreter(interpreter), flags.collect()))
    }
}

fn words_of(line: &str) -> Result<Vec<String>, Failure> {
    words::split(line, Shell::HERE).filter(|it| !it.is_empty()).ok_or_else(|| {
        Failure::Usage(format!("`{line}` is empty, or has a quote that is never closed"))
    })
}
