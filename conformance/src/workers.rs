//! Sharing work among threads, such as those of the copies of an implementation.

use std::sync::{Mutex, PoisonError};

use crate::in_process::STACK_SIZE;

/// Does `work` on each item, with whichever worker is free. The results are in the items' order.
pub(crate) fn share_out<W: Send, I, T: Send>(
    workers: &mut [W],
    items: impl Iterator<Item = I> + Send,
    work: impl Fn(&mut W, I) -> T + Sync,
) -> Vec<T> {
    let (items, results) = (Mutex::new(items.fuse().enumerate()), Mutex::new(Vec::new()));
    let next = || items.lock().unwrap_or_else(PoisonError::into_inner).next();
    let serve = |worker: &mut W| {
        while let Some((index, item)) = next() {
            let result = work(worker, item);
            results.lock().unwrap_or_else(PoisonError::into_inner).push((index, result));
        }
    };
    if let Some((first, others)) = workers.split_first_mut() {
        std::thread::scope(|scope| {
            for worker in others {
                // If a thread cannot be had, the others do its share.
                let thread = std::thread::Builder::new().stack_size(STACK_SIZE);
                let _ = thread.spawn_scoped(scope, || serve(worker));
            }
            serve(first);
        });
    }
    let mut results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
