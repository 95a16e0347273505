//! Sorting, one comparison at a time, so that a comparator can run as machine steps.
//!
//! Up to sixteen items it makes the game's own comparisons in the game's order. Beyond that, where
//! those are implementation-defined, it merges.

use std::cmp::Ordering;

use lockstep_kernel::note::{self, Open, Variation};

use crate::value::Value;

const LONG_SORT: Open = Open::Other("how a long list is sorted");

pub(crate) struct Sorter {
    items: Vec<Value>,
    method: Method,
}

enum Method {
    /// Swap each of these pairs if it is out of order.
    Network(&'static [(usize, usize)]),
    /// The item now at `position` is sinking into the first `sorted` ones.
    Insertion { sorted: usize, position: usize },
    /// Runs of `width` items are being merged in pairs; `left` and `right` are their next items.
    Merge { width: usize, left: usize, right: usize, merged: Vec<Value> },
}

impl Sorter {
    pub(crate) fn new(mut items: Vec<Value>) -> Self {
        let method = match items.len() {
            0 | 1 => Method::Network(&[]),
            2 => Method::Network(&[(0, 1)]),
            3 => Method::Network(&[(0, 1), (0, 2), (1, 2)]),
            4..=16 => Method::Insertion { sorted: 1, position: 1 },
            _ => {
                match note::vary(LONG_SORT) {
                    Variation::Usual => {}
                    Variation::Low => items.reverse(),
                    Variation::High => items.rotate_left(1),
                    Variation::Middle => items.rotate_right(1),
                }
                Method::Merge { width: 1, left: 0, right: 1, merged: Vec::new() }
            }
        };
        Self { items, method }
    }

    /// The two items to compare next, unless the sort is done.
    pub(crate) fn question(&self) -> Option<[&Value; 2]> {
        let (a, b) = match self.method {
            Method::Network(pairs) => *pairs.first()?,
            Method::Insertion { position, .. } => (position, position - 1),
            Method::Merge { left, right, .. } => (left, right),
        };
        Some([self.items.get(a)?, self.items.get(b)?])
    }

    /// Takes the answer to [`Self::question`].
    pub(crate) fn answer(&mut self, order: Ordering) {
        match &mut self.method {
            Method::Network(pairs) => {
                if let Some(&(a, b)) = pairs.split_off_first().filter(|_| order.is_gt()) {
                    self.items.swap(a, b);
                }
            }
            Method::Insertion { sorted, position } => {
                if order.is_lt() {
                    self.items.swap(*position, *position - 1);
                    *position -= 1;
                }
                if !order.is_lt() || *position == 0 {
                    *sorted += 1;
                    *position = *sorted;
                }
            }
            Method::Merge { .. } => self.merge(order),
        }
    }

    fn merge(&mut self, order: Ordering) {
        // The variations can all happen to leave equal items in one order.
        note::depends_on(LONG_SORT, || {
            let differ = |[a, b]: [&Value; 2]| !a.equals(b, 1 << 16).unwrap_or(false);
            order.is_eq() && self.question().is_some_and(differ)
        });
        let Method::Merge { width, left, right, merged } = &mut self.method else { return };
        let (items, start) = (&mut self.items, *left - *left % *width);
        let (middle, end) = (start + *width, items.len().min(start + 2 * *width));
        let taken = if order.is_gt() { &mut *right } else { &mut *left };
        merged.push(std::mem::take(&mut items[*taken]));
        *taken += 1;
        if *left < middle && *right < end {
            return;
        }
        merged.extend((*left..middle).chain(*right..end).map(|at| std::mem::take(&mut items[at])));
        *left = end;
        if end + *width >= items.len() {
            merged.extend(items.drain(end..));
            *items = std::mem::take(merged);
            (*left, *width) = (0, *width * 2);
        }
        *right = *left + *width;
    }

    pub(crate) fn finish(self) -> Vec<Value> {
        self.items
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorts_lists_of_every_method() {
        for length in 0..70 {
            let numbers: Vec<i64> = (0..length).map(|n| n * 37 % 23).collect();
            let mut sorter = Sorter::new(numbers.iter().map(|n| Value::Integer(*n)).collect());
            while let Some([Value::Integer(a), Value::Integer(b)]) = sorter.question() {
                sorter.answer(a.cmp(b));
            }
            let mut expected: Vec<_> = numbers.iter().map(|n| Some(*n as f64)).collect();
            expected.sort_by(|a, b| a.partial_cmp(b).unwrap());
            assert_eq!(sorter.finish().iter().map(Value::as_number).collect::<Vec<_>>(), expected);
        }
    }
}
