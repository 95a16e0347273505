//! The errors of a run that goes on after one.

use indexmap::IndexMap;
use lockstep_kernel::{Diagnostic, Place};

use crate::rule::Rule;

/// The errors of a run. One that recurs, as it does for asset after asset, is kept once.
#[derive(Default)]
pub(super) struct Errors(IndexMap<(&'static str, Option<Place>), Recurring>);

pub(super) struct Recurring {
    first: Diagnostic,
    loss: Option<Loss>,
    repeats: usize,
}

/// What the game gives up because of an error.
pub(super) enum Loss {
    /// What the block did to the asset with this `label/name`.
    Block(String),
    NewAsset,
    EveryPatch,
}

impl Errors {
    pub(super) fn add(&mut self, error: Diagnostic, loss: Option<Loss>) {
        // An unknown ruleset is one mistake, however many blocks use it.
        let same = |(_, it): &(_, &Recurring)| it.first.message == error.message;
        let key =
            match self.0.iter().filter(|_| error.name == Rule::RulesetUnknown.name()).find(same) {
                Some((key, _)) => key.clone(),
                None => (error.name, error.place.clone()),
            };
        let first = Recurring { first: error, loss, repeats: 0 };
        self.0.entry(key).and_modify(|it| it.repeats += 1).or_insert(first);
    }

    pub(super) fn take(&mut self) -> Vec<Diagnostic> {
        self.0.drain(..).map(|(_, error)| error.diagnostic()).collect()
    }
}

impl Recurring {
    fn diagnostic(mut self) -> Diagnostic {
        let loss = self.loss.map(|loss| match (loss, self.repeats) {
            (Loss::Block(asset), 0) => format!("the block was undone for `{asset}`"),
            (Loss::Block(asset), 1) => format!("the block was undone for `{asset}`, and once more"),
            (Loss::Block(asset), more) => {
                format!("the block was undone for `{asset}`, and {more} more times")
            }
            (Loss::NewAsset, _) => "the new asset was not made".to_owned(),
            (Loss::EveryPatch, _) => {
                "this cancelled every mod's patches, as it does in the game".to_owned()
            }
        });
        let lines = Vec::from_iter(self.first.help.take().into_iter().chain(loss));
        self.first.with_help((!lines.is_empty()).then(|| lines.join("\n")))
    }
}
