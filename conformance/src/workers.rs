//! Sharing work among the copies of an implementation.

use std::sync::{Mutex, PoisonError};

use crate::in_process::STACK_SIZE;
use crate::tester::Tester;

/// Does `work` on each item, with whichever tester is free. The results are in the items' order.
pub(crate) fn share_out<I, T: Send>(
    testers: &mut [Tester],
    items: impl Iterator<Item = I> + Send,
    work: impl Fn(&mut Tester, I) -> T + Sync,
) -> Vec<T> {
    let (items, results) = (Mutex::new(items.fuse().enumerate()), Mutex::new(Vec::new()));
    let next = || items.lock().unwrap_or_else(PoisonError::into_inner).next();
    let serve = |tester: &mut Tester| {
        while let Some((index, item)) = next() {
            let result = work(tester, item);
            results.lock().unwrap_or_else(PoisonError::into_inner).push((index, result));
        }
    };
    if let Some((first, others)) = testers.split_first_mut() {
        std::thread::scope(|scope| {
            for tester in others {
                // If a thread cannot be had, the others do its share.
                let thread = std::thread::Builder::new().stack_size(STACK_SIZE);
                let _ = thread.spawn_scoped(scope, || serve(tester));
            }
            serve(first);
        });
    }
    let mut results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
