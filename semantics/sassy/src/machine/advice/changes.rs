//! The history of one asset.

use lockstep_kernel::{Change, Limit};

use super::super::state::Machine;
use super::super::world::Phase;
use crate::library::rulesets::NodeId;
use crate::value::{Reporter, Value};

impl Machine<'_> {
    /// Records each edit of the asset `label/name`.
    pub(crate) fn watch(&mut self, asset: &str) {
        self.world.advice.watched = Some(asset.to_owned());
    }

    pub(crate) fn take_changes(&mut self) -> Vec<Change> {
        std::mem::take(&mut self.world.advice.changes)
    }

    /// Records the asset as it is after an edit of `node`, if it is the one that is watched.
    pub(in crate::machine) fn note_change(&mut self, node: NodeId) -> Result<(), Limit> {
        let (watched, edition) = (self.world.advice.watched.as_ref(), &self.world.edition);
        if watched.is_none_or(|it| *it != edition.id.to_string()) {
            return Ok(());
        }
        let (value, marks) =
            self.world.document.copy_of(edition.first.map_or(node, |(_, root)| root));
        let value = if marks.is_deleted { Value::None } else { value.as_written() };
        let after = Reporter::new(self.host.room(), self.host.limits.nesting).json(&value)?;
        let (place, stage, stack) = (self.place_of(self.focus), self.stage(), self.calls());
        self.world.advice.unsaved.push(Change { place, stage, stack, after });
        Ok(())
    }

    /// The stage of the patch that is under way.
    fn stage(&self) -> Option<String> {
        let Phase::Patch(count) = self.world.phase else { return None };
        let asked = self.world.patchers.get(count.checked_sub(1)?)?.detail.as_ref();
        let (name, _) = self.world.stages.find(asked, &self.realm().owner)?;
        Some(name.to_string())
    }
}
