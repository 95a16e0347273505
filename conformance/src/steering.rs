//! Choosing the next generated program: toward the features that few have reached, and away from
//! known causes.

use std::collections::BTreeMap;
use std::sync::Arc;

use lockstep_kernel::{Feature, Random};

use crate::case::Case;
use crate::connection::Nature;
use crate::features::Features;
use crate::languages::all_hosts;
use crate::oracle::Skip;
use crate::program::{LIMITS, Mix, Program, stream};
use crate::report::GENERATED;
use crate::test::{Examiner, Test};

/// What programs have reached counts only once this many have run, so that the next ones are the
/// same for any number of jobs.
const BATCH: usize = 200;
/// One program in this many is a variation of one that reached a rare feature:
const VARIED: u64 = 4;
/// the rarest of this many.
const CONTESTANTS: usize = 24;
/// A program that has a feature which is left out or avoided is drawn again, at most this often.
const MAX_DRAWS: usize = 20;
/// One program in this many may have what is avoided, since a feature can have a second fault.
const UNSTEERED: u64 = 10;

pub(crate) struct Steering {
    mix: Mix,
    seed: u64,
    reached: BTreeMap<Feature, Sighting>,
    /// The programs of this batch so far; nothing for one that was skipped.
    batch: Vec<Option<(Arc<Program>, Features)>>,
    /// The suspects of known causes.
    pub(crate) avoided: Vec<Feature>,
}

struct Sighting {
    latest: Arc<Program>,
    count: u64,
}

/// A program, and the test that it is.
pub(crate) struct Drawn {
    pub(crate) program: Program,
    pub(crate) test: Test,
}

impl Steering {
    pub(crate) fn new(mix: Mix, seed: u64) -> Self {
        Self { mix, seed, reached: BTreeMap::new(), batch: Vec::new(), avoided: Vec::new() }
    }

    /// How many programs may be drawn before they are recorded.
    pub(crate) fn left_in_batch(&self) -> usize {
        BATCH - self.batch.len()
    }

    pub(crate) fn draw(&self, examiner: Examiner<'_>, index: u64) -> Result<Drawn, Skip> {
        let mut random = stream(!self.seed, index);
        let avoided = if random.below(UNSTEERED) == 0 { &[] } else { &self.avoided[..] };
        let (mut seed, mut draws) = (self.seed, 1..MAX_DRAWS);
        loop {
            let program = self.variation(&mut random).unwrap_or_else(|| self.mix.nth(seed, index));
            let test = examiner.program(program.request.clone(), LIMITS);
            let is_unwanted = match &test {
                Ok(test) => avoided.iter().any(|it| test.features().contains(it)),
                Err(skip) => matches!(skip, Skip::Feature(_)),
            };
            if !is_unwanted || draws.next().is_none() {
                return Ok(Drawn { program, test: test? });
            }
            seed = Random::new(seed).bits();
        }
    }

    fn variation(&self, random: &mut Random) -> Option<Program> {
        if random.below(VARIED) != 0 {
            return None;
        }
        let mut draw = || self.reached.iter().nth(random.below(self.reached.len() as u64) as usize);
        let contestants = (0..CONTESTANTS).filter_map(|_| draw());
        let wanted = contestants.filter(|(feature, _)| !self.avoided.contains(feature));
        let (_, rarest) = wanted.min_by_key(|(_, it)| it.count)?;
        Some(rarest.latest.varied(random))
    }

    /// Tells what the next program was, in the order of their indexes.
    pub(crate) fn record(&mut self, drawn: Option<&Drawn>) {
        self.batch.push(drawn.map(|it| (Arc::new(it.program.clone()), it.test.features().clone())));
        if self.batch.len() < BATCH {
            return;
        }
        for (program, features) in self.batch.drain(..).flatten() {
            for feature in features.iter() {
                let count = 1 + self.reached.get(feature).map_or(0, |it| it.count);
                self.reached.insert(feature.clone(), Sighting { latest: program.clone(), count });
            }
        }
    }
}

/// The programs that an implementation with no fault is judged on, of the first `count`.
pub(crate) fn generated_cases(mix: Mix, seed: u64, count: u64) -> Vec<Case> {
    let (language, profile, (skipping, supervision)) =
        (mix.language, mix.profile, &Default::default());
    let hosts = &Vec::from_iter(all_hosts().map(str::to_owned));
    let examiner = Examiner {
        language,
        nature: Nature::Lasting,
        hosts,
        has_outside: true,
        skipping,
        supervision,
    };
    let mut steering = Steering::new(mix, seed);
    let case = |index| {
        let drawn = steering.draw(examiner, index).ok();
        steering.record(drawn.as_ref());
        drawn.map(|Drawn { program, test }| Case {
            language,
            chapter: GENERATED.to_owned(),
            name: format!("{}-{seed}-{index}", program.shape),
            profiles: vec![profile],
            cites: None,
            origin: None,
            hosting: test.request.hosting(language).unwrap_or_default(),
            files: test.request.files,
            expected: test.expected,
        })
    };
    (0..count).filter_map(case).collect()
}
