//! Coverage-guided generation: a short program for each pair of a rule and a construct.
//!
//! A program that shows a new pair, or a known one in less text, is kept. Half of all further
//! programs are variations of kept ones, most often of those whose pairs have been seen least.

mod pairs;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use lockstep_kernel::{Profile, Random, Sources};

use pairs::{Pair, pairs_of};

use crate::case::{Case, Expected};
use crate::generate::Shape;
use crate::languages::Registered;
use crate::program::{Mix, Program, Shrinking};
use crate::protocol::Request;
use crate::reduce::reduce;
use crate::suite::run_on_reference;

/// The chapter of the cases, and so the name of their file.
pub const WITNESSES: &str = "witnesses";
/// Of this many pairs drawn, the witness of the rarest is varied.
const CONTESTANTS: usize = 8;
/// The programs tried while shrinking the witness of one pair.
const SHRINK_BUDGET: usize = 300;

struct Witness {
    program: Program,
    expected: Expected,
}

struct Sighting {
    shortest: Rc<Witness>,
    count: u64,
}

/// A search for witnesses.
pub struct Search {
    language: &'static Registered,
    profile: Profile,
    seen: BTreeMap<Pair, Sighting>,
}

impl Search {
    /// Tries `count` programs.
    pub fn new(language: &'static Registered, profile: Profile, seed: u64, count: u64) -> Self {
        let (mut search, mut random) =
            (Self { language, profile, seen: BTreeMap::new() }, Random::new(seed));
        let mix = Mix::new(language, profile, &[Shape::Small, Shape::Swarm]);
        for index in 0..count {
            let varied = (index % 2 == 1).then(|| search.variation(&mut random)).flatten();
            search.offer(varied.unwrap_or_else(|| mix.nth(seed, index)));
        }
        search
    }

    /// How many pairs have a witness.
    pub fn pairs(&self) -> usize {
        self.seen.len()
    }

    /// Shrinks the witnesses, and gives enough of them to show every pair.
    pub fn cases(&mut self) -> Vec<Case> {
        let mut rarest_first: Vec<_> =
            self.seen.iter().map(|(pair, it)| (it.count, *pair)).collect();
        rarest_first.sort_unstable();
        let (mut shown, mut cases) = (BTreeSet::new(), BTreeMap::new());
        for (_, pair) in rarest_first {
            if !shown.contains(&pair) {
                self.shrink(pair);
                let (files, (pairs, expected)) = self.without_dead_code(pair);
                shown.extend(pairs);
                cases.extend((!files.is_empty()).then(|| (pair, self.case(pair, files, expected))));
            }
        }
        cases.into_values().collect()
    }

    fn variation(&self, random: &mut Random) -> Option<Program> {
        let mut draw = || self.seen.values().nth(random.below(self.seen.len() as u64) as usize);
        let rarest = (0..CONTESTANTS).filter_map(|_| draw()).min_by_key(|it| it.count)?;
        Some(rarest.shortest.program.varied(random))
    }

    /// Runs a program, keeps it for each pair of which it is the shortest witness, and gives them all.
    fn offer(&mut self, program: Program) -> BTreeSet<Pair> {
        let Some((pairs, expected)) = pairs_of(self.language, &program.request) else {
            return BTreeSet::new();
        };
        let witness = Rc::new(Witness { program, expected });
        for pair in &pairs {
            let first = || Sighting { shortest: witness.clone(), count: 0 };
            let sighting = self.seen.entry(*pair).or_insert_with(first);
            sighting.count += 1;
            if witness.program.request.size() < sighting.shortest.program.request.size() {
                sighting.shortest = witness.clone();
            }
        }
        pairs
    }

    /// What a generator writes shows what it computes, so here the result may change.
    fn shrink(&mut self, pair: Pair) {
        let mut budget = 0..SHRINK_BUDGET;
        Shrinking::from(self.seen[&pair].shortest.program.clone())
            .search(|program| budget.next().map(|_| self.offer(program.clone()).contains(&pair)));
    }

    /// The witness's text without what neither the pair nor the result needs, and its run.
    fn without_dead_code(&self, pair: Pair) -> (Sources, (BTreeSet<Pair>, Expected)) {
        let Witness { program, expected } = &*self.seen[&pair].shortest;
        let mut best = Default::default();
        let mut test = |files: &Sources| {
            let mut files = files.clone();
            for (_, text) in files.iter_mut().filter(|(path, _)| !path.ends_with(".json")) {
                *text = format!("{}\n", text.trim());
            }
            let request = Request::new(self.language, self.profile, files);
            let run = pairs_of(self.language, &request);
            let same = run.filter(|(pairs, result)| pairs.contains(&pair) && result == expected);
            Some(same.map(|run| best = (request.files, run)).is_some())
        };
        test(&program.request.files);
        reduce(self.language, program.request.files.clone(), test);
        best
    }

    fn case(&self, Pair { rule, construct }: Pair, files: Sources, expected: Expected) -> Case {
        let description = self.language.description();
        let (rule, construct) = (description.rule_name(rule), (description.kinds.name)(construct));
        let mut case = Case {
            language: self.language,
            chapter: WITNESSES.to_owned(),
            name: format!("{rule}:{construct}"),
            profiles: Vec::new(),
            cites: None,
            files,
            expected,
        };
        let holds = |it: &&Profile| **it == self.profile || run_on_reference(&case, **it).is_ok();
        case.profiles = Profile::ALL.iter().filter(holds).copied().collect();
        case
    }
}
