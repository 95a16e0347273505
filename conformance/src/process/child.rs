//! A process, together with any that it starts.

use std::collections::VecDeque;
use std::io::{self, PipeReader, Read};
use std::path::Path;
use std::process::{ChildStdin, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crate::connection::{Breakdown, Kind};

/// Dropping it kills the process and all its descendants.
pub(super) struct Child {
    process: std::process::Child,
    /// The start and the end of its standard error, once that is closed.
    errors: Receiver<String>,
    errors_received: Option<String>,
}

/// Where standard error goes.
#[derive(Clone, Copy)]
pub(super) enum Errors {
    Apart,
    WithOutput,
}

impl Child {
    const FIRST_WORDS: u64 = 64 << 10;
    const LAST_WORDS: usize = 600;
    /// How long a process that is on its way out may take.
    const GRACE: Duration = Duration::from_millis(500);

    /// Starts the program that is the first of `words`, and gives its input and output. It works in
    /// `folder`, if that is given.
    pub(super) fn spawn(
        mut words: impl Iterator<Item = String>,
        errors: Errors,
        folder: Option<&Path>,
    ) -> io::Result<(Self, ChildStdin, PipeReader)> {
        let (mut command, (output, end)) =
            (Command::new(words.next().unwrap_or_default()), io::pipe()?);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        folder.map(|it| command.current_dir(it));
        command.stderr(match errors {
            Errors::Apart => Stdio::piped(),
            Errors::WithOutput => end.try_clone()?.into(),
        });
        let mut process = command.args(words).stdin(Stdio::piped()).stdout(end).spawn()?;
        let (input, stream, (sender, errors)) =
            (process.stdin.take(), process.stderr.take(), mpsc::channel());
        let child = Self { process, errors, errors_received: None };
        if let Some(stream) = stream {
            std::thread::Builder::new().spawn(move || sender.send(both_ends(stream)))?;
        }
        Ok((child, input.ok_or(io::ErrorKind::BrokenPipe)?, output))
    }

    /// How it ended, if it has. Otherwise this waits a moment.
    pub(super) fn ended(&mut self) -> Option<ExitStatus> {
        let status = self.process.try_wait().ok().flatten();
        if status.is_none() {
            std::thread::sleep(Duration::from_micros(200));
        }
        status
    }

    /// How it ended, if it does so soon.
    pub(super) fn ends_soon(&mut self) -> Option<ExitStatus> {
        let start = Instant::now();
        std::iter::repeat_with(|| self.ended())
            .find(|status| status.is_some() || start.elapsed() > Self::GRACE)?
    }

    /// What it wrote to standard error, without the middle if that was much. Call it once it has
    /// ended.
    pub(super) fn errors(&mut self) -> &str {
        let receive = || self.errors.recv_timeout(Self::GRACE).unwrap_or_default();
        self.errors_received.get_or_insert_with(receive)
    }

    /// As much of the end of `errors` as a report shows.
    pub(super) fn last_part(errors: &str) -> &str {
        errors[errors.ceil_char_boundary(errors.len().saturating_sub(Self::LAST_WORDS))..].trim()
    }

    /// The verdict for a process that went away.
    pub(super) fn crash(&mut self) -> Breakdown {
        let end = self
            .ends_soon()
            .map_or("it closed its output".to_owned(), |status| format!("it ended ({status})"));
        Breakdown::new(Kind::Crash, format!("{end} {}", Self::last_part(self.errors())).trim_end())
    }

    /// Checks, once it has ended, that nothing it started is still running.
    pub(super) fn check_descendants(&self) -> Result<(), Breakdown> {
        let start = Instant::now();
        while self.has_descendants() {
            if start.elapsed() > Self::GRACE {
                return Err(Breakdown::new(
                    Kind::StrayProcess,
                    "it left a process running, which was killed",
                ));
            }
            std::thread::sleep(Duration::from_millis(5));
        }
        Ok(())
    }

    #[cfg(unix)]
    fn has_descendants(&self) -> bool {
        rustix::process::test_kill_process_group(rustix::process::Pid::from_child(&self.process))
            .is_ok()
    }

    #[cfg(not(unix))]
    fn has_descendants(&self) -> bool {
        false
    }

    /// Ends it and all its descendants.
    pub(super) fn kill(&mut self) {
        // Each of these fails only if there is nothing left to do it to.
        #[cfg(unix)]
        let _ = rustix::process::kill_process_group(
            rustix::process::Pid::from_child(&self.process),
            rustix::process::Signal::KILL,
        );
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        self.kill();
    }
}

fn both_ends(mut stream: impl Read) -> String {
    let (mut start, mut end, mut buffer) = (Vec::new(), VecDeque::<u8>::new(), [0; 4096]);
    let _ = stream.by_ref().take(Child::FIRST_WORDS).read_to_end(&mut start);
    while let Ok(count @ 1..) = stream.read(&mut buffer) {
        end.extend(&buffer[..count]);
        end.drain(..end.len().saturating_sub(Child::LAST_WORDS));
    }
    start.extend(end);
    String::from_utf8_lossy(&start).into_owned()
}
