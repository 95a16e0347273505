//! What has been noticed for a mod's author.

use indexmap::{IndexMap, IndexSet};
use lockstep_kernel::{Change, Place};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::super::program::Unit;
use crate::library::rulesets::{AssetId, Depth, Key, Ruleset, WordKind};
use crate::resolve::body::{SelectorId, Site};
use crate::value::{Text, UnitId};

#[derive(Default)]
pub(in crate::machine) struct Advice<'c> {
    /// What has been said, by its name and its construct.
    pub(crate) given: FxHashSet<(&'static str, Option<UnitId>, Site)>,
    /// Each block that has been tried, and whether it ever matched.
    pub(crate) blocks: IndexMap<(Option<UnitId>, Site), (Unit<'c>, bool), FxBuildHasher>,
    pub(crate) tests: FxHashMap<(Option<UnitId>, SelectorId), Tested>,
    /// The selectors that have looked into an object whose default fields are unknown.
    pub(crate) blind: FxHashSet<(Option<UnitId>, SelectorId)>,
    /// Each label that `@patch` names, with the first place that does.
    pub(crate) labels: IndexMap<Text, Option<Place>>,
    /// By asset and path, the class of each object that the game would have built.
    pub(crate) built: FxHashMap<AssetId, FxHashMap<Vec<Key>, Text>>,
    /// Those of the classes whose default fields are unknown, and where the first was met.
    pub(crate) lacking: (IndexSet<Text>, Option<Place>),
    /// The `label/name` whose changes are wanted.
    pub(crate) watched: Option<String>,
    pub(crate) changes: Vec<Change>,
    pub(crate) unsaved: Vec<Change>,
}

/// Whether any node has had the word of a simple selector.
pub(in crate::machine) enum Tested {
    Found,
    NotFound(Search),
}

/// What a simple selector first looked for, and where.
pub(in crate::machine) struct Search {
    pub(crate) word: Text,
    pub(crate) kind: WordKind,
    pub(crate) depth: Depth,
    pub(crate) ruleset: &'static Ruleset,
    /// Absent if the ruleset reads every label.
    pub(crate) label: Option<Text>,
}

impl Advice<'_> {
    pub(crate) fn keep_unsaved(&mut self) {
        self.changes.append(&mut self.unsaved);
    }

    pub(crate) fn forget_unsaved(&mut self) {
        self.unsaved.clear();
    }
}
