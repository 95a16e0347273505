//! The implementations that a test run is about.

use lockstep_kernel::Status;
use regex::Regex;

use crate::connection::Connection;
use crate::in_process::Reference;
use crate::process::{Adapter, ErrorPatterns, ExitCodes, PlainCommand};
use crate::runner::RunnerError;
use crate::stop::Supervision;

/// An implementation to test.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Target {
    /// The reference itself.
    Reference,
    /// A program that speaks the protocol, and its arguments.
    Adapter(Vec<String>),
    /// A program that is run once for each case.
    Interpreter(Interpreter),
}

/// A plain interpreter, which is judged by its output and its exit code.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Interpreter {
    /// The program and its arguments, in which `{file}` stands for the script's path.
    pub words: Vec<String>,
    /// What its exit codes mean. Without one, `ok` is 0 and any other is an error.
    pub exit_codes: Vec<(Status, i32)>,
    /// Regular expressions for what it prints when a program ends in each status.
    pub error_patterns: Vec<(Status, String)>,
}

/// Makes one more copy of an implementation.
type Connect = Box<dyn Fn() -> Box<dyn Connection>>;

impl Target {
    /// Its program and arguments.
    pub(super) fn words(&self) -> &[String] {
        match self {
            Self::Reference => &[],
            Self::Adapter(words) | Self::Interpreter(Interpreter { words, .. }) => words,
        }
    }

    pub(super) fn connector(&self, supervision: Supervision) -> Result<Connect, RunnerError> {
        Ok(match self.clone() {
            Self::Reference => {
                Box::new(move || Box::new(Reference::supervised(supervision.clone())))
            }
            Self::Adapter(words) => {
                Box::new(move || Box::new(Adapter::new(words.clone(), supervision.clone())))
            }
            Self::Interpreter(Interpreter { words, exit_codes, error_patterns }) => {
                let compiled =
                    error_patterns.iter().map(|(status, it)| Ok((*status, Regex::new(it)?)));
                let compiled =
                    compiled.collect::<Result<_, regex::Error>>().map_err(RunnerError::of)?;
                let (exit_codes, error_patterns) = (ExitCodes(exit_codes), ErrorPatterns(compiled));
                let command = PlainCommand { words, exit_codes, error_patterns, supervision };
                Box::new(move || Box::new(command.clone()))
            }
        })
    }
}
