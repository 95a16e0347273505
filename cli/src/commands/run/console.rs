//! The real world, as a script that is run sees it.

use std::cell::{Cell, RefCell};
use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::rc::Rc;
use std::time::{SystemTime, UNIX_EPOCH};

use lockstep_kernel::effect::{Outside, Refusal, Reply, Request};
use lockstep_workspace::Sandbox;
use lockstep_workspace::paths::shown;

use crate::terminal;

/// Writes a run's output as it grows. Its copies share their progress.
#[derive(Clone, Default)]
pub(in crate::commands) struct Echo {
    written: Rc<Cell<usize>>,
}

impl Echo {
    /// Writes what is new of all that has been printed.
    pub(super) fn catch_up(&self, output: &str) -> io::Result<()> {
        let new = output.get(self.written.get()..).unwrap_or_default();
        if !new.is_empty() {
            let mut out = terminal::raw();
            out.write_all(new.as_bytes()).and_then(|()| out.flush())?;
            self.written.set(output.len());
        }
        Ok(())
    }
}

/// This process's streams and environment, and the files of a sandbox.
#[derive(Clone)]
pub(super) struct Console {
    pub(super) sandbox: Sandbox,
    /// The script's path, and the words after `--`.
    pub(super) arguments: Vec<String>,
    /// A line of input is cut here, which no run has the memory for.
    pub(super) longest_line: u64,
    /// Absent if the output is shown in another way.
    pub(super) echo: Option<Echo>,
}

impl Outside for Console {
    fn answer(&mut self, request: &Request) -> Result<Reply, Refusal> {
        Ok(match request {
            Request::ReadLine => {
                let (mut input, mut line) =
                    (io::stdin().lock().take(self.longest_line), Vec::new());
                input.read_until(b'\n', &mut line).map_err(|error| Refusal {
                    message: format!("standard input cannot be read: {error}"),
                    help: None,
                })?;
                Reply::Bytes(line)
            }
            Request::IsTerminal => Reply::Truth(io::stdin().is_terminal()),
            Request::WriteError(bytes) => {
                // If this fails there is nowhere left to say so.
                let _ = io::stderr().write_all(bytes);
                Reply::Done
            }
            Request::Arguments => Reply::Names(self.arguments.clone()),
            Request::Environment => {
                let pair = |(name, value)| format!("{}={}", shown(name), shown(value));
                Reply::Names(std::env::vars_os().map(pair).collect())
            }
            Request::Now => {
                let age = SystemTime::now().duration_since(UNIX_EPOCH);
                Reply::Number(age.unwrap_or_default().as_secs_f64())
            }
            Request::Exit(_) => Reply::Done,
            Request::Script(key) => self.sandbox.script(key)?,
            Request::WorkingFolder => self.sandbox.working_folder(),
            Request::File(path, operation) => self.sandbox.operate(path, operation)?,
        })
    }

    fn show(&mut self, output: &str) {
        // What cannot be written now is tried again after the step, which reports the error.
        let _ = self.echo.as_ref().map(|it| it.catch_up(output));
    }
}

/// A console for many runs. Each copy reads the same input from its start, and writes no errors.
#[derive(Clone)]
pub(super) struct Repeatable {
    console: Console,
    lines: Rc<RefCell<Vec<Reply>>>,
    next_line: usize,
}

impl Repeatable {
    pub(super) fn new(console: Console) -> Self {
        Self { console, lines: Rc::default(), next_line: 0 }
    }
}

impl Outside for Repeatable {
    fn answer(&mut self, request: &Request) -> Result<Reply, Refusal> {
        match request {
            Request::WriteError(_) => Ok(Reply::Done),
            Request::ReadLine => {
                let mut lines = self.lines.borrow_mut();
                if self.next_line == lines.len() {
                    lines.push(self.console.answer(request)?);
                }
                self.next_line += 1;
                Ok(lines[self.next_line - 1].clone())
            }
            _ => self.console.answer(request),
        }
    }
}
