//! The source of every random choice: a seeded stream, or a script that walks through all of them.

use crate::note::{self, Open, Variation};

/// SplitMix64. It is spelled out so that a seed means the same run in every release.
#[derive(Clone, Debug)]
pub struct Random {
    state: u64,
    is_used: bool,
    pinned: Option<u64>,
    pub(crate) script: Option<Script>,
}

/// The choices of one run among all that a program can make.
#[derive(Clone, Debug, Default)]
pub(crate) struct Script {
    choices: Vec<Choice>,
    made: usize,
    /// The options that are still to be taken, each of which needs a run.
    pub(crate) untried: u64,
    /// Whether the run drew a real number or seeded a stream, which no script covers.
    pub(crate) is_overrun: bool,
}

#[derive(Clone, Copy, Debug)]
struct Choice {
    taken: u64,
    last: u64,
}

impl Random {
    /// The stream that `seed` names.
    pub fn new(seed: u64) -> Self {
        Self { state: seed, is_used: false, pinned: None, script: None }
    }

    /// Changes to the stream that `seed` names. The result is a seed that resumes the old one.
    pub fn reseed(&mut self, seed: u64) -> u64 {
        self.leave_script();
        std::mem::replace(&mut self.state, seed)
    }

    /// The next 64 bits.
    pub fn bits(&mut self) -> u64 {
        self.leave_script();
        self.is_used = true;
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        let bits = mixed ^ (mixed >> 31);
        self.pinned.unwrap_or(match note::vary(Open::Random) {
            Variation::Usual => bits,
            Variation::Low => !bits,
            Variation::High => bits.rotate_left(32),
            Variation::Middle => bits.reverse_bits(),
        })
    }

    /// Makes every further draw give these bits, to see whether an unlikely stream matters.
    pub fn pin(&mut self, bits: u64) {
        self.pinned = Some(bits);
    }

    /// A number in `0..bound`, or 0 if that is empty.
    pub fn below(&mut self, bound: u64) -> u64 {
        match &mut self.script {
            Some(script) => script.choose(bound),
            None => ((u128::from(self.bits()) * u128::from(bound)) >> 64) as u64,
        }
    }

    /// A number in `0.0..1.0`.
    pub fn fraction(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// The index of a positive weight, each as often as its size says; 0 if there is none.
    pub fn weighted(&mut self, weights: &[f64]) -> usize {
        let mut options = weights.iter().enumerate().filter(|(_, weight)| **weight > 0.0);
        let chosen = if let Some(script) = &mut self.script {
            options.nth(script.choose(options.clone().count() as u64) as usize)
        } else {
            let mut rest = self.fraction() * options.clone().map(|it| it.1).sum::<f64>();
            let passes = |(_, weight): &(usize, &f64)| {
                rest -= **weight;
                rest < 0.0
            };
            options.clone().find(passes).or(options.next_back())
        };
        chosen.map_or(0, |(index, _)| index)
    }

    /// Whether anything was drawn from the stream.
    pub(crate) fn is_used(&self) -> bool {
        self.is_used
    }

    fn leave_script(&mut self) {
        if let Some(script) = &mut self.script {
            script.is_overrun = true;
        }
    }
}

impl Script {
    /// More options than this could never all be run, so they need not be remembered.
    const MAX_UNTRIED: u64 = 1 << 24;

    fn choose(&mut self, bound: u64) -> u64 {
        if bound <= 1 || self.untried > Self::MAX_UNTRIED {
            return 0;
        }
        if self.made == self.choices.len() {
            self.choices.push(Choice { taken: 0, last: bound - 1 });
            self.untried = self.untried.saturating_add(bound - 1);
        }
        self.made += 1;
        self.choices[self.made - 1].taken
    }

    /// The script of the next run, depth first, unless this was the last.
    pub(crate) fn next(mut self) -> Option<Self> {
        while self.choices.pop_if(|choice| choice.taken == choice.last).is_some() {}
        self.choices.last_mut()?.taken += 1;
        Some(Self { made: 0, untried: self.untried - 1, ..self })
    }
}

#[cfg(test)]
mod tests {
    use super::{Random, Script};

    #[test]
    fn matches_the_published_stream() {
        assert_eq!(Random::new(0).bits(), 0xe220_a839_7b1d_cdaf);
    }

    #[test]
    fn scripts_visit_every_path_once() {
        let (mut paths, mut script) = (Vec::new(), Some(Script::default()));
        while script.is_some() {
            let mut random = Random { script, ..Random::new(0) };
            let first = random.weighted(&[0.5, 0.0, 9.0]);
            paths.push((first, random.below(first as u64 + 1)));
            script = random.script.and_then(Script::next);
        }
        assert_eq!(paths, [(0, 0), (2, 0), (2, 1), (2, 2)]);
    }
}
