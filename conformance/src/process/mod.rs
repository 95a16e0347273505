//! Implementations that are other programs, and what keeps them from harming a run.

mod adapter;
mod child;
mod command;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

pub use adapter::Adapter;
pub use command::{ExitCodes, PlainCommand};

use crate::connection::Breakdown;
use crate::connection::Kind;

/// The most that one answer may take.
const MAX_ANSWER: u64 = 16 << 20;

/// When to stop waiting for another program.
#[derive(Clone, Debug)]
pub struct Supervision {
    /// The time for one case.
    pub timeout: Duration,
    /// Set when the user asks to stop.
    pub interrupted: Arc<AtomicBool>,
}

impl Supervision {
    const POLL: Duration = Duration::from_millis(20);

    /// Asks `poll` again and again until it has an answer. It may block for a moment.
    fn wait<T>(&self, since: Instant, mut poll: impl FnMut() -> Option<T>) -> Result<T, Breakdown> {
        loop {
            if let Some(ready) = poll() {
                return Ok(ready);
            }
            if self.interrupted.load(Ordering::Relaxed) {
                return Err(Breakdown::new(Kind::Interrupted, "the run was interrupted"));
            }
            if since.elapsed() >= self.timeout {
                return Err(Breakdown::new(
                    Kind::Timeout,
                    format!("no answer within {:?}", self.timeout),
                ));
            }
        }
    }

    /// The next message, or nothing if its sender is gone.
    fn receive<T>(&self, since: Instant, messages: &Receiver<T>) -> Result<Option<T>, Breakdown> {
        self.wait(since, || match messages.recv_timeout(Self::POLL) {
            Err(RecvTimeoutError::Timeout) => None,
            received => Some(received.ok()),
        })
    }
}

fn flood() -> Breakdown {
    Breakdown::new(Kind::Flood, format!("more than {MAX_ANSWER} bytes of output"))
}
