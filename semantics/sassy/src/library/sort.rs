//! Sorting, one comparison at a time, so that a comparator can run as machine steps.
//!
//! It is an introsort that makes the game's comparisons in the game's order, since those show in
//! the order of equal items, and in what a comparator prints.

use std::cmp::Ordering;

use crate::value::Value;

/// A longer stretch is partitioned.
const SHORT: usize = 16;

pub(crate) struct Sorter {
    items: Vec<Value>,
    /// What is left to do, last first. Between answers, the next is one that compares.
    tasks: Vec<Task>,
}

/// A comparator contradicted itself so that a search ran off the list.
#[derive(Debug)]
pub(crate) struct Inconsistent;

/// The items from `start` up to `end`, which may be partitioned `splits` times more.
#[derive(Clone, Copy)]
struct Stretch {
    start: usize,
    end: usize,
    splits: u32,
}

/// The `size` items from `start` on, in which the children of the `n`th are the `2n + 1`th and the next.
#[derive(Clone, Copy)]
struct Heap {
    start: usize,
    size: usize,
}

#[derive(Clone, Copy)]
enum Task {
    Sort(Stretch),
    Swap(usize, usize),
    /// Restore the heap below this node.
    Sift(Heap, usize),

    // These compare.
    /// Swap the two if they are out of order.
    Order(usize, usize),
    /// The item at the second place sinks, at most to the first.
    Insert(usize, usize),
    /// The first place rises past what is less than the pivot.
    Rise(Stretch, usize, usize),
    /// The second place falls past what is greater than the pivot.
    Fall(Stretch, usize, usize),
    /// Find the greater child of this node.
    Choose(Heap, usize),
    /// The node changes places with this child if it is less.
    Sink(Heap, usize, usize),
}

impl Stretch {
    /// Where the pivot waits during a partition.
    fn pivot(self) -> usize {
        self.end - 2
    }
}

impl Sorter {
    pub(crate) fn new(items: Vec<Value>) -> Self {
        let splits = items.len().checked_ilog2().map_or(0, |it| 2 * (it + 1));
        let tasks = vec![Task::Sort(Stretch { start: 0, end: items.len(), splits })];
        let mut sorter = Self { items, tasks };
        sorter.settle();
        sorter
    }

    /// The two items to compare next, unless the sort is done.
    pub(crate) fn question(&self) -> Option<[&Value; 2]> {
        let (a, b) = match *self.tasks.last()? {
            Task::Order(a, b) => (a, b),
            Task::Insert(_, at) => (at, at - 1),
            Task::Rise(stretch, left, _) => (left, stretch.pivot()),
            Task::Fall(stretch, _, right) => (stretch.pivot(), right),
            Task::Choose(Heap { start, .. }, node) => (start + 2 * node + 1, start + 2 * node + 2),
            Task::Sink(Heap { start, .. }, node, child) => (start + node, start + child),
            Task::Sort(_) | Task::Swap(..) | Task::Sift(..) => return None,
        };
        Some([self.items.get(a)?, self.items.get(b)?])
    }

    /// Takes the answer to [`Self::question`].
    pub(crate) fn answer(&mut self, order: Ordering) -> Result<(), Inconsistent> {
        use Task::*;
        let before = |place: usize| place.checked_sub(1).ok_or(Inconsistent);
        match (self.tasks.pop(), order) {
            (Some(Order(a, b)), Ordering::Greater) => self.items.swap(a, b),
            (Some(Insert(start, at)), Ordering::Less) => {
                self.items.swap(at, at - 1);
                self.plan((at - 1 > start).then_some(Insert(start, at - 1)));
            }
            (Some(Rise(_, left, _)), Ordering::Less) if left + 1 == self.items.len() => {
                return Err(Inconsistent);
            }
            (Some(Rise(it, left, right)), Ordering::Less) => self.plan([Rise(it, left + 1, right)]),
            (Some(Rise(it, left, right)), _) | (Some(Fall(it, left, right)), Ordering::Less) => {
                self.plan([Fall(it, left, before(right)?)]);
            }
            (Some(Fall(it, left, right)), _) if left < right => {
                self.plan([Swap(left, right), Rise(it, left + 1, right)]);
            }
            (Some(Fall(it, left, _)), _) => self.plan([
                Swap(left, it.pivot()),
                Sort(Stretch { start: left + 1, ..it }),
                Sort(Stretch { end: left, ..it }),
            ]),
            (Some(Choose(heap, node)), _) => {
                self.plan([Sink(heap, node, 2 * node + 1 + usize::from(order.is_lt()))]);
            }
            (Some(Sink(heap, node, child)), Ordering::Less) => {
                self.plan([Swap(heap.start + node, heap.start + child), Sift(heap, child)]);
            }
            _ => {}
        }
        self.settle();
        Ok(())
    }

    pub(crate) fn finish(self) -> Vec<Value> {
        self.items
    }

    /// Does the tasks that come before the next comparison.
    fn settle(&mut self) {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Sort(stretch) => self.divide(stretch),
                Task::Swap(a, b) => self.items.swap(a, b),
                Task::Sift(heap, node) => match (2 * node + 2).cmp(&heap.size) {
                    Ordering::Less => self.plan([Task::Choose(heap, node)]),
                    Ordering::Equal => self.plan([Task::Sink(heap, node, 2 * node + 1)]),
                    Ordering::Greater => {}
                },
                comparing => return self.tasks.push(comparing),
            }
        }
    }

    fn divide(&mut self, Stretch { start, end, splits }: Stretch) {
        use Task::*;
        let three = |middle| [Order(start, middle), Order(start, end - 1), Order(middle, end - 1)];
        match end.saturating_sub(start) {
            0 | 1 => {}
            2 => self.plan([Order(start, start + 1)]),
            3 => self.plan(three(start + 1)),
            4..=SHORT => self.plan((start + 1..end).map(|at| Insert(start, at))),
            size if splits == 0 => {
                let build = (0..size / 2).rev().map(|node| Sift(Heap { start, size }, node));
                let take = |size| [Swap(start, start + size), Sift(Heap { start, size }, 0)];
                self.plan(build.chain((1..size).rev().flat_map(take)));
            }
            size => {
                let (middle, rest) =
                    (start + (size - 1) / 2, Stretch { start, end, splits: splits - 1 });
                let partition = [Swap(middle, rest.pivot()), Rise(rest, start + 1, rest.pivot())];
                self.plan(three(middle).into_iter().chain(partition));
            }
        }
    }

    /// Makes these the next tasks.
    fn plan(&mut self, tasks: impl IntoIterator<Item = Task, IntoIter: DoubleEndedIterator>) {
        self.tasks.extend(tasks.into_iter().rev());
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
                sorter.answer(a.cmp(b)).unwrap();
            }
            let mut expected: Vec<_> = numbers.iter().map(|n| Some(*n as f64)).collect();
            expected.sort_by(|a, b| a.partial_cmp(b).unwrap());
            assert_eq!(sorter.finish().iter().map(Value::as_number).collect::<Vec<_>>(), expected);
        }
    }
}
