//! When to give up on a run, of the reference or of an implementation.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

/// When to stop waiting for a program.
#[derive(Clone, Debug)]
pub(crate) struct Supervision {
    /// The time for one program.
    pub(crate) timeout: Duration,
    /// Set when the user asks to stop.
    pub(crate) interrupted: Arc<AtomicBool>,
}

/// Why a run was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Stop {
    /// It took longer than this.
    #[error("no answer within {0:?}")]
    Timeout(Duration),
    /// The user asked.
    #[error("the run was interrupted")]
    Interrupted,
}

impl Default for Supervision {
    /// Waits for ever.
    fn default() -> Self {
        Self { timeout: Duration::MAX, interrupted: Arc::default() }
    }
}

impl Supervision {
    const POLL: Duration = Duration::from_millis(20);

    pub(crate) fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    /// Whether a run that began at `start` may go on.
    pub(crate) fn check(&self, start: Instant) -> Result<(), Stop> {
        match () {
            () if self.is_interrupted() => Err(Stop::Interrupted),
            () if start.elapsed() >= self.timeout => Err(Stop::Timeout(self.timeout)),
            () => Ok(()),
        }
    }

    /// Asks `poll` again and again until it has an answer. It may block for a moment.
    pub(crate) fn wait<T>(
        &self,
        start: Instant,
        mut poll: impl FnMut() -> Option<T>,
    ) -> Result<T, Stop> {
        loop {
            if let Some(ready) = poll() {
                return Ok(ready);
            }
            self.check(start)?;
        }
    }

    /// The next message, or nothing if its sender is gone.
    pub(crate) fn receive<T>(
        &self,
        start: Instant,
        messages: &Receiver<T>,
    ) -> Result<Option<T>, Stop> {
        self.wait(start, || match messages.recv_timeout(Self::POLL) {
            Err(RecvTimeoutError::Timeout) => None,
            received => Some(received.ok()),
        })
    }
}
