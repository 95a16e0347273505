//! Sharing numbered work among the copies of an implementation.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use super::Harness;
use crate::connection::Connection;

/// Room for dropping the deepest syntax tree or reported value that the limits allow.
const STACK_SIZE: usize = 64 << 20;

impl Harness<'_> {
    pub(super) fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    /// Does `work` on the items 0, 1, 2 and so on, until it finds that there is no such item, and
    /// gives `collect` each result as it comes.
    pub(super) fn share_out<T>(
        &self,
        connections: &mut [Box<dyn Connection>],
        work: impl Fn(&mut dyn Connection, u64) -> Option<T> + Sync,
        collect: impl FnMut(T) + Send,
    ) {
        let (next, collect, progress, interrupted) =
            (AtomicU64::new(0), Mutex::new(collect), self.progress, self.interrupted);
        let serve = |connection: &mut dyn Connection| {
            while !interrupted.load(Ordering::Relaxed)
                && let Some(result) = work(connection, next.fetch_add(1, Ordering::Relaxed))
            {
                collect.lock().unwrap_or_else(PoisonError::into_inner)(result);
                progress();
            }
        };
        let Some((first, others)) = connections.split_first_mut() else { return };
        std::thread::scope(|scope| {
            for connection in others {
                // If a thread cannot be had, the others do its share.
                let _ = std::thread::Builder::new()
                    .stack_size(STACK_SIZE)
                    .spawn_scoped(scope, || serve(&mut **connection));
            }
            serve(&mut **first);
        });
    }
}
