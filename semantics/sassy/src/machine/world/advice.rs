//! What has been noticed for a mod's author.

use indexmap::IndexMap;
use lockstep_kernel::Change;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::super::program::Unit;
use crate::resolve::body::Site;
use crate::value::UnitId;

#[derive(Default)]
pub(in crate::machine) struct Advice<'c> {
    /// Each block that has been tried, and whether it ever matched.
    pub(crate) blocks: IndexMap<(Option<UnitId>, Site), (Unit<'c>, bool), FxBuildHasher>,
    pub(crate) given: FxHashSet<(&'static str, Option<UnitId>, Site)>,
    /// The `label/name` whose changes are wanted.
    pub(crate) watched: Option<String>,
    pub(crate) changes: Vec<Change>,
    pub(crate) unsaved: Vec<Change>,
}

impl Advice<'_> {
    pub(crate) fn keep_unsaved(&mut self) {
        self.changes.append(&mut self.unsaved);
    }

    pub(crate) fn forget_unsaved(&mut self) {
        self.unsaved.clear();
    }
}
