//! The source of a generator's decisions. Zero is always the simplest answer, and a tape that has
//! run out answers zero, so a generator must put its simplest option first and end when it gets it.

use lockstep_kernel::Random;

pub(crate) struct Choices {
    tape: Vec<u32>,
    position: usize,
    /// What extends the tape. Without it, a tape that has run out answers zero.
    random: Option<Random>,
}

impl Choices {
    pub(crate) fn random(seed: u64) -> Self {
        Self::continuing(Vec::new(), seed)
    }

    /// Replays a tape, and then goes on at random.
    pub(crate) fn continuing(tape: Vec<u32>, seed: u64) -> Self {
        Self { tape, position: 0, random: Some(Random::new(seed)) }
    }

    pub(crate) fn replaying(tape: Vec<u32>) -> Self {
        Self { tape, position: 0, random: None }
    }

    pub(crate) fn into_tape(mut self) -> Vec<u32> {
        self.tape.truncate(self.position);
        self.tape
    }

    /// A number in `0..bound`, or 0 if that is empty.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        if let Some(random) = self.random.as_mut().filter(|_| self.position == self.tape.len()) {
            self.tape.push(random.below(bound as u64) as u32);
        }
        self.position += 1;
        self.tape
            .get(self.position - 1)
            .map_or(0, |choice| (*choice as usize).min(bound.saturating_sub(1)))
    }

    /// A number from `lowest` to `highest`, both included.
    pub(crate) fn between(&mut self, lowest: usize, highest: usize) -> usize {
        lowest + self.below(highest.saturating_sub(lowest) + 1)
    }

    /// True `percent` times in a hundred. It shrinks to false.
    pub(crate) fn percent(&mut self, percent: usize) -> bool {
        self.below(100) + percent >= 100
    }

    /// An index, each as often as its weight says.
    pub(crate) fn weighted(&mut self, weights: &[u32]) -> usize {
        let mut rest = self.below(weights.iter().sum::<u32>() as usize) as u32;
        weights
            .iter()
            .position(|weight| rest.checked_sub(*weight).map(|less| rest = less).is_none())
            .unwrap_or(0)
    }

    /// One of some options, of which there must be at least one.
    pub(crate) fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    /// One of some items, if there are any.
    pub(crate) fn any<T>(&mut self, items: impl IntoIterator<Item = T>) -> Option<T> {
        let mut items: Vec<_> = items.into_iter().collect();
        (!items.is_empty()).then(|| items.swap_remove(self.below(items.len())))
    }
}
