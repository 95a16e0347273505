//! Coverage-guided generation: a short program for each pair of a rule and a construct.
//!
//! A program that has a new pair, or a known one in less text, is kept. Half of all further
//! programs are variations of kept ones, most often of those whose pairs have been seen least.

mod pairs;
mod refine;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use lockstep_kernel::{Hosting, Profile, Random};

use pairs::{Pair, pairs_of};
use refine::{Refiner, Telling, Witness};

use crate::case::Case;
use crate::generate::Shape;
use crate::languages::Registered;
use crate::program::{Mix, Program, Shrinking};
use crate::suite::run_on_reference;

/// The chapter of the cases, and so the name of their file.
pub(crate) const WITNESSES: &str = "witnesses";
/// Of this many pairs drawn, the program of the rarest is varied.
const CONTESTANTS: usize = 8;
/// The programs tried while shrinking the tape of one pair's.
const SHRINK_BUDGET: usize = 150;

struct Sighting {
    shortest: Rc<Program>,
    count: u64,
}

/// A search for witnesses.
pub(crate) struct Search {
    language: &'static Registered,
    profile: Profile,
    seen: BTreeMap<Pair, Sighting>,
}

/// What a search ends with.
pub(crate) struct Witnesses {
    /// A case for each earlier one, and for each further pair that a result can show.
    pub(crate) cases: Vec<Case>,
    /// How many pairs those have in all.
    pub(crate) pairs: usize,
    /// How many of the cases have a result that is the same whatever their construct computes.
    pub(crate) indifferent: usize,
    /// The names of the earlier cases that could not be refined, and are as they were.
    pub(crate) unrefined: Vec<String>,
}

impl Search {
    /// Tries `count` programs.
    pub(crate) fn new(
        language: &'static Registered,
        profile: Profile,
        seed: u64,
        count: u64,
    ) -> Self {
        let (mut search, mut random) =
            (Self { language, profile, seen: BTreeMap::new() }, Random::new(seed));
        let mix = Mix::new(language, profile, &[Shape::Small]);
        for index in 0..count {
            let varied = (index % 2 == 1).then(|| search.variation(&mut random)).flatten();
            search.offer(varied.unwrap_or_else(|| mix.nth(seed, index)));
        }
        search
    }

    /// Refines the `earlier` cases, whose names stay, and adds cases for the pairs that they lack.
    pub(crate) fn witnesses(&mut self, earlier: Vec<Case>) -> Witnesses {
        let (mut found, mut unrefined) = (BTreeMap::new(), Vec::new());
        for case in earlier {
            match self.refined(&case) {
                Some((pair, witness)) => drop(found.insert(pair, witness)),
                None => unrefined.push(case),
            }
        }
        let (language, profile) = (self.language, self.profile);
        let pairs = |it: &Witness| pairs_of(language, profile, &it.program).into_keys();
        let mut met: BTreeSet<_> = found.values().flat_map(pairs).collect();
        let mut rarest_first: Vec<_> =
            self.seen.iter().map(|(pair, it)| (it.count, *pair)).collect();
        rarest_first.sort_unstable();
        for (_, pair) in rarest_first {
            if !met.contains(&pair)
                && unrefined.iter().all(|it| it.name != pair.name(language))
                && let Some(witness) =
                    self.generated(pair).filter(|it| it.telling >= Telling::Fails)
            {
                met.extend(pairs(&witness));
                found.insert(pair, witness);
            }
        }
        let names = unrefined.iter().map(|it| it.name.clone()).collect();
        let indifferent = found.values().filter(|it| it.telling == Telling::Beside).count();
        let cases = found.into_iter().map(|(pair, witness)| self.case(pair, witness));
        Witnesses {
            cases: cases.chain(unrefined).collect(),
            pairs: met.len(),
            indifferent,
            unrefined: names,
        }
    }

    fn variation(&self, random: &mut Random) -> Option<Program> {
        let mut draw = || self.seen.values().nth(random.below(self.seen.len() as u64) as usize);
        let rarest = (0..CONTESTANTS).filter_map(|_| draw()).min_by_key(|it| it.count)?;
        Some(rarest.shortest.varied(random))
    }

    /// Runs a program, keeps it for each pair of which it is the shortest, and gives them all.
    fn offer(&mut self, program: Program) -> BTreeSet<Pair> {
        let pairs = pairs_of(self.language, self.profile, &program.request.specimen());
        let program = Rc::new(program);
        for pair in pairs.keys() {
            let first = || Sighting { shortest: program.clone(), count: 0 };
            let sighting = self.seen.entry(*pair).or_insert_with(first);
            sighting.count += 1;
            if program.request.size() < sighting.shortest.request.size() {
                sighting.shortest = program.clone();
            }
        }
        pairs.into_keys().collect()
    }

    /// The pair that a case is named after, and the best witness of it.
    fn refined(&mut self, case: &Case) -> Option<(Pair, Witness)> {
        let program = case.request(self.profile).specimen();
        let own = pairs_of(self.language, self.profile, &program).into_keys();
        let pair =
            own.chain(self.seen.keys().copied()).find(|it| it.name(self.language) == case.name)?;
        let own = self.refiner(pair).refine(&program);
        let is_best = own.as_ref().is_some_and(|it| it.telling == Telling::Shows);
        let other = if is_best { None } else { self.generated(pair) };
        Some((pair, other.into_iter().chain(own).max_by_key(|it| it.telling)?))
    }

    /// The witness to be had from the shortest generated program that has a pair.
    fn generated(&mut self, pair: Pair) -> Option<Witness> {
        let mut budget = 0..SHRINK_BUDGET;
        Shrinking::from(Program::clone(&self.seen.get(&pair)?.shortest))
            .search(|program| budget.next().map(|_| self.offer(program.clone()).contains(&pair)));
        self.refiner(pair).refine(&self.seen.get(&pair)?.shortest.request.specimen())
    }

    fn refiner(&self, pair: Pair) -> Refiner {
        Refiner { language: self.language, profile: self.profile, pair }
    }

    fn case(&self, pair: Pair, Witness { program, expected, .. }: Witness) -> Case {
        let mut case = Case {
            language: self.language,
            chapter: WITNESSES.to_owned(),
            name: pair.name(self.language),
            profiles: Vec::new(),
            cites: None,
            origin: None,
            hosting: Hosting { scenario: program.scenario, ..Hosting::default() },
            files: program.files,
            expected,
        };
        let holds = |it: &&Profile| **it == self.profile || run_on_reference(&case, **it).is_ok();
        case.profiles = Profile::ALL.iter().filter(holds).copied().collect();
        case
    }
}
