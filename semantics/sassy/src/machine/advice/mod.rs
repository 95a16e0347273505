//! What the machine notices for a mod's author on the side. None of it affects a result.

mod changes;
mod classes;
mod fields;
mod installation;
mod selectors;
mod slips;
mod traps;

use lockstep_kernel::{Audience, Diagnostic};

use super::state::Machine;
use crate::library::rulesets::BROKEN_DEFAULTS;

pub(super) const BROKEN_ASSET: &str = "apply/broken-asset";
const UNMATCHED: &str = "apply/unmatched";
const NO_ASSETS: &str = "apply/no-assets";
const MISSING_DEPENDENCY: &str = "apply/missing-dependency";
const UNKNOWN_STAGE: &str = "apply/unknown-stage";
const FIELD_CASE: &str = "apply/field-case";
const UNKNOWN_FIELD: &str = "apply/unknown-field";
const INTEGER_FIELD: &str = "apply/integer-field";
const UNKNOWN_CLASS: &str = "apply/unknown-class";
const GAME_DEFAULTS: &str = "apply/game-defaults";
pub(crate) const ADVICE: [&str; 11] = [
    BROKEN_ASSET,
    BROKEN_DEFAULTS,
    UNMATCHED,
    NO_ASSETS,
    MISSING_DEPENDENCY,
    UNKNOWN_STAGE,
    FIELD_CASE,
    UNKNOWN_FIELD,
    INTEGER_FIELD,
    UNKNOWN_CLASS,
    GAME_DEFAULTS,
];

impl Machine<'_> {
    #[inline]
    pub(super) fn gives_advice(&self) -> bool {
        self.host.audience == Audience::Author
    }

    /// Whether this is the first time that the construct in focus has a finding of this name.
    fn is_news(&mut self, name: &'static str) -> bool {
        self.world.advice.given.insert((name, self.env.unit.id, self.focus))
    }

    /// Tells of the construct in focus, unless it has been.
    fn advise(&mut self, diagnostic: Diagnostic) {
        if self.is_news(diagnostic.name) {
            let placed = diagnostic.at(self.place_of(self.focus)).with_stack(self.calls());
            self.host.report(placed);
        }
    }

    /// What can be said only when the run is over.
    pub(super) fn final_advice(&self) -> Vec<Diagnostic> {
        if !self.gives_advice() {
            return Vec::new();
        }
        let (mut advice, starved) = self.unmatched_selectors();
        advice.extend(self.unknown_stages().into_iter().chain(self.labels_without_assets(starved)));
        advice.extend(self.lacking_defaults().into_iter().chain(self.missing_dependencies()));
        advice
    }
}
