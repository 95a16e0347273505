//! What the programs that pass say of each feature.

use std::collections::{HashMap, HashSet};

use lockstep_kernel::Feature;

use crate::features::Features;
use crate::survey::Survey;

/// A feature may be to blame unless it passes more than this many times as often as the one that
/// passes least.
const LENIENCE: usize = 2;

#[derive(Default)]
pub(crate) struct Evidence {
    /// For each feature, how many programs that have it pass.
    passing: HashMap<Feature, usize>,
    /// For each feature, how many failing cases have it, of those that were run only as evidence.
    failing: HashMap<Feature, usize>,
    /// The ids of the cases that have been run.
    tried: HashSet<String>,
}

impl Evidence {
    pub(crate) fn add_pass(&mut self, features: &Features) {
        count(&mut self.passing, features);
    }

    pub(super) fn add_failed_probe(&mut self, features: &Features) {
        count(&mut self.failing, features);
    }

    pub(super) fn failed_probes(&self, feature: &Feature) -> usize {
        self.failing.get(feature).copied().unwrap_or(0)
    }

    /// Notes that a case is run. False if it has been before.
    pub(crate) fn add_case(&mut self, id: String) -> bool {
        self.tried.insert(id)
    }

    pub(super) fn passes(&self, feature: &Feature) -> usize {
        self.passing.get(feature).copied().unwrap_or(0)
    }

    /// The features of one failing program, the most suspect first.
    pub(crate) fn ranked<'f>(&self, survey: &Survey, features: &'f Features) -> Vec<&'f Feature> {
        let mut ranked: Vec<_> = features.iter().collect();
        ranked.sort_by_key(|it| self.passes(it) + survey.count(it));
        ranked
    }

    /// Those features of a failing program that the passing ones do not clear.
    pub(super) fn uncleared<'f>(&self, features: &'f Features) -> Vec<&'f Feature> {
        let least = features.iter().map(|it| self.passes(it)).min().unwrap_or(0);
        features.iter().filter(|it| self.passes(it) <= LENIENCE * (least + 1)).collect()
    }
}

fn count(counts: &mut HashMap<Feature, usize>, features: &Features) {
    features.iter().for_each(|it| *counts.entry(it.clone()).or_default() += 1);
}
