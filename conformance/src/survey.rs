//! The features of the built-in corpus: what is common, and which small cases use what.

use std::collections::HashMap;

use lockstep_kernel::{Feature, Options};

use crate::case::Case;
use crate::corpus;
use crate::features::Features;
use crate::languages::{PerLanguage, Registered};
use crate::program::LIMITS;

/// A feature is common if one case in this many has it.
const COMMON: usize = 12;

pub(crate) struct Survey {
    /// Those with the fewest features first.
    cases: Vec<(Case, Features)>,
    counts: HashMap<Feature, usize>,
}

impl Survey {
    /// It is made when it is first needed.
    pub(crate) fn of(language: &Registered) -> &'static Self {
        static SURVEYS: PerLanguage<Survey> = PerLanguage::new();
        SURVEYS.get_or_init(language, || Self::new(language))
    }

    fn new(language: &Registered) -> Self {
        let (mut cases, mut counts) = (Vec::new(), HashMap::new());
        for case in corpus::built_in(language).unwrap_or_default() {
            let profile = case.profiles.last().copied().unwrap_or_default();
            let options = Options { profile, limits: LIMITS, ..Options::default() };
            let features = case.run(options).observe().features;
            features.iter().for_each(|it| *counts.entry(it.clone()).or_default() += 1);
            cases.push((case, features));
        }
        cases.sort_by_key(|(_, features)| features.iter().count());
        Self { cases, counts }
    }

    /// How many cases have a feature.
    pub(crate) fn count(&self, feature: &Feature) -> usize {
        self.counts.get(feature).copied().unwrap_or(0)
    }

    pub(crate) fn is_common(&self, feature: &Feature) -> bool {
        self.count(feature) * COMMON >= self.cases.len()
    }

    /// Whether a feature is a part of most programs, as printing is.
    pub(crate) fn is_everywhere(&self, feature: &Feature) -> bool {
        self.count(feature) * 3 >= self.cases.len()
    }

    /// The cases that have a feature, the simplest first.
    pub(crate) fn cases_with(&self, feature: &Feature) -> impl Iterator<Item = &Case> {
        self.cases.iter().filter(|(_, features)| features.contains(feature)).map(|(case, _)| case)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.counts.keys().map(|it| it.name.as_str())
    }
}
