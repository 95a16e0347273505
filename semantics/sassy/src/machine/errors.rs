//! The errors of a run that goes on after one.

use indexmap::IndexMap;
use lockstep_kernel::{Diagnostic, Place};

use crate::rule::Rule;

/// The errors of a run. One that recurs, as it does for asset after asset, is kept once.
#[derive(Default)]
pub(super) struct Errors(IndexMap<(&'static str, Option<Place>), Recurring>);

pub(super) struct Recurring {
    pub(super) first: Diagnostic,
    pub(super) first_asset: Option<String>,
    pub(super) repeats: usize,
}

impl Errors {
    pub(super) fn add(&mut self, error: Diagnostic, asset: Option<String>) {
        // An unknown ruleset is one mistake, however many blocks use it.
        let same = |(_, it): &(_, &Recurring)| it.first.message == error.message;
        let key =
            match self.0.iter().filter(|_| error.name == Rule::RulesetUnknown.name()).find(same) {
                Some((key, _)) => key.clone(),
                None => (error.name, error.place.clone()),
            };
        let first = Recurring { first: error, first_asset: asset, repeats: 0 };
        self.0.entry(key).and_modify(|it| it.repeats += 1).or_insert(first);
    }

    pub(super) fn take(&mut self) -> Vec<Diagnostic> {
        self.0.drain(..).map(|(_, error)| error.diagnostic()).collect()
    }
}

impl Recurring {
    pub(super) fn diagnostic(self) -> Diagnostic {
        let help = self.first_asset.map(|asset| match self.repeats {
            0 => format!("the block was undone for `{asset}`"),
            more => format!("the block was undone for `{asset}`, and {more} more times"),
        });
        self.first.with_help(help)
    }
}
