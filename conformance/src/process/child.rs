//! A process, together with any that it starts.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::process::{ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crate::connection::Breakdown;
use crate::connection::Kind;

/// Dropping it kills the process and all its descendants.
pub(super) struct Child {
    process: std::process::Child,
    /// The end of its standard error, once that is closed.
    last_words: Receiver<String>,
}

impl Child {
    const LAST_WORDS: usize = 600;
    /// How long a process that is on its way out may take.
    const GRACE: Duration = Duration::from_millis(500);

    pub(super) fn spawn(mut command: Command) -> io::Result<(Self, ChildStdin, ChildStdout)> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut process =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let pipes = (process.stdin.take(), process.stdout.take(), process.stderr.take());
        let (Some(input), Some(output), Some(errors)) = pipes else {
            return Err(io::ErrorKind::BrokenPipe.into());
        };
        let (sender, last_words) = mpsc::channel();
        std::thread::Builder::new().spawn(move || sender.send(tail(errors)))?;
        Ok((Self { process, last_words }, input, output))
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

    /// The end of what it wrote to standard error. Call it once it has ended.
    pub(super) fn last_words(&self) -> String {
        self.last_words.recv_timeout(Self::GRACE).unwrap_or_default()
    }

    /// The verdict for a process that went away.
    pub(super) fn crash(&mut self) -> Breakdown {
        let end = self
            .ends_soon()
            .map_or("it closed its output".to_owned(), |status| format!("it ended ({status})"));
        Breakdown::new(Kind::Crash, format!("{end} {}", self.last_words()).trim_end())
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
}

impl Drop for Child {
    fn drop(&mut self) {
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

fn tail(mut stream: impl Read) -> String {
    let (mut kept, mut buffer) = (VecDeque::new(), [0; 4096]);
    while let Ok(count @ 1..) = stream.read(&mut buffer) {
        kept.extend(&buffer[..count]);
        kept.drain(..kept.len().saturating_sub(Child::LAST_WORDS));
    }
    String::from_utf8_lossy(kept.make_contiguous()).trim().to_owned()
}
