//! Implementations that are other programs, and what keeps them from harming a run.

mod adapter;
mod child;
mod command;

use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

pub use adapter::Adapter;
pub use command::{ExitCodes, PlainCommand};

use crate::connection::{Breakdown, Kind};
use crate::stop::Supervision;

/// The most that one answer may take.
const MAX_ANSWER: u64 = 16 << 20;

impl Supervision {
    const POLL: Duration = Duration::from_millis(20);

    /// Asks `poll` again and again until it has an answer. It may block for a moment.
    fn wait<T>(&self, since: Instant, mut poll: impl FnMut() -> Option<T>) -> Result<T, Breakdown> {
        loop {
            if let Some(ready) = poll() {
                return Ok(ready);
            }
            self.check(since)?;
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
