//! The source of a generator's decisions. Zero is always the simplest answer, and a tape that has
//! run out answers zero, so a generator must put its simplest option first and end when it gets it.

use lockstep_kernel::Random;

pub(crate) struct Choices {
    tape: Vec<u32>,
    position: usize,
    /// What extends the tape. Without it, a tape that has run out answers zero.
    random: Option<Random>,
    swarm: Option<Swarm>,
}

/// A random part of the options of each table, to which new choices keep.
#[derive(Clone, Copy)]
struct Swarm {
    salt: u64,
    /// One option in this many is kept.
    thinning: u64,
}

impl Swarm {
    /// If this many draws meet no option that is kept, the table may have none.
    const DRAWS: usize = 24;

    /// Tables are told apart by their lengths, which is enough for their parts to differ.
    fn keeps(self, option: usize, length: usize) -> bool {
        Random::new(self.salt ^ ((length as u64) << 32) ^ option as u64).below(self.thinning) == 0
    }
}

impl Choices {
    pub(crate) fn random(seed: u64) -> Self {
        Self::continuing(Vec::new(), seed)
    }

    /// Replays a tape, and then goes on at random.
    pub(crate) fn continuing(tape: Vec<u32>, seed: u64) -> Self {
        Self { tape, position: 0, random: Some(Random::new(seed)), swarm: None }
    }

    pub(crate) fn replaying(tape: Vec<u32>) -> Self {
        Self { tape, position: 0, random: None, swarm: None }
    }

    /// From here on, new choices keep to a random part of each table. The tape holds what was
    /// chosen in the end, so it replays and shrinks as any other.
    pub(crate) fn swarm(&mut self) {
        self.swarm =
            self.random.as_mut().map(|it| Swarm { salt: it.bits(), thinning: 2 << it.below(3) });
    }

    pub(crate) fn into_tape(mut self) -> Vec<u32> {
        self.tape.truncate(self.position);
        self.tape
    }

    /// A number in `0..bound`, or 0 if that is empty.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.choose(bound, |_, _| true)
    }

    fn choose(&mut self, bound: usize, is_kept: impl Fn(Swarm, usize) -> bool) -> usize {
        if let Some(random) = self.random.as_mut().filter(|_| self.position == self.tape.len()) {
            let mut draw = || random.below(bound as u64) as usize;
            let kept = self.swarm.and_then(|swarm| {
                std::iter::repeat_with(&mut draw).take(Swarm::DRAWS).find(|it| is_kept(swarm, *it))
            });
            self.tape.push(kept.unwrap_or_else(draw) as u32);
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

    /// A count within two of one of these, and at least 1. Put a small one first.
    pub(crate) fn near(&mut self, edges: &[usize]) -> usize {
        (self.pick(edges) + self.below(5)).saturating_sub(2).max(1)
    }

    /// True `percent` times in a hundred. It shrinks to false.
    pub(crate) fn percent(&mut self, percent: usize) -> bool {
        self.below(100) + percent >= 100
    }

    /// An index, each as often as its weight says. A swarm always keeps the first.
    pub(crate) fn weighted(&mut self, weights: &[u32]) -> usize {
        let index_of = |choice: usize| {
            let mut rest = choice as u32;
            let is_spent = |weight: &u32| rest.checked_sub(*weight).map(|it| rest = it).is_none();
            weights.iter().position(is_spent).unwrap_or(0)
        };
        let is_kept = |swarm: Swarm, choice| match index_of(choice) {
            0 => true,
            index => Swarm { thinning: 2, ..swarm }.keeps(index, weights.len()),
        };
        index_of(self.choose(weights.iter().sum::<u32>() as usize, is_kept))
    }

    /// One of some options, of which there must be at least one.
    pub(crate) fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.option(options.len())].clone()
    }

    /// One of some items, if there are any.
    pub(crate) fn any<T>(&mut self, items: impl IntoIterator<Item = T>) -> Option<T> {
        let mut items: Vec<_> = items.into_iter().collect();
        (!items.is_empty()).then(|| items.swap_remove(self.option(items.len())))
    }

    fn option(&mut self, length: usize) -> usize {
        self.choose(length, |swarm, option| swarm.keeps(option, length))
    }
}
