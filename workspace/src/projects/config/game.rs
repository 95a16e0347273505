//! A game as the user describes it: mods, a dump of its assets, and what other mods add to it.

use std::path::PathBuf;

/// Mods, and what they work on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Game {
    /// Mods' folders, folders of mods, and single scripts.
    pub mods: Vec<PathBuf>,
    /// The folder of the assets, laid out `LABEL/NAME.json`.
    pub assets: Option<PathBuf>,
    /// The file with the default fields of the game's classes.
    pub defaults: Option<PathBuf>,
    /// The name of each ruleset that another mod adds, and the label of its assets.
    pub rulesets: Vec<(String, String)>,
    /// The ids of further mods that count as installed.
    pub installed: Vec<String>,
}

impl Game {
    /// This, with whatever it leaves out taken from `usual`. Rulesets and ids are those of both.
    pub fn or(self, usual: &Self) -> Self {
        Self {
            mods: if self.mods.is_empty() { usual.mods.clone() } else { self.mods },
            assets: self.assets.or_else(|| usual.assets.clone()),
            defaults: self.defaults.or_else(|| usual.defaults.clone()),
            rulesets: [usual.rulesets.clone(), self.rulesets].concat(),
            installed: [usual.installed.clone(), self.installed].concat(),
        }
    }
}
