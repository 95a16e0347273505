//! What the machine notices for a mod's author on the side. None of it affects a result.

use lockstep_kernel::{Change, Diagnostic, Limit, Severity};

use super::super::state::Machine;
use crate::library::rulesets::{NodeId, Source, Subject};
use crate::resolve::body::Site;
use crate::value::{Reporter, Text, Value};

pub(in crate::machine) const BROKEN_ASSET: &str = "apply/broken-asset";
const UNMATCHED: &str = "apply/unmatched";
const FIELD_CASE: &str = "apply/field-case";
const GAME_DEFAULTS: &str = "apply/game-defaults";
pub(crate) const ADVICE: [&str; 4] = [BROKEN_ASSET, UNMATCHED, FIELD_CASE, GAME_DEFAULTS];

impl Machine<'_> {
    /// Records each edit of the asset `label/name`.
    pub(crate) fn watch(&mut self, asset: &str) {
        self.world.advice.watched = Some(asset.to_owned());
    }

    pub(crate) fn take_changes(&mut self) -> Vec<Change> {
        std::mem::take(&mut self.world.advice.changes)
    }

    pub(super) fn note_matches(&mut self, has_any: bool) {
        let unit = self.env.unit;
        self.world.advice.blocks.entry((unit.id, self.focus)).or_insert((unit, false)).1 |= has_any;
    }

    /// `apply/unmatched`
    pub(in crate::machine) fn unmatched_blocks(&self) -> impl Iterator<Item = Diagnostic> {
        let unmatched =
            self.world.advice.blocks.iter().filter(|(_, (_, has_matched))| !has_matched);
        unmatched.map(|((_, site), (unit, _))| {
            let site = unit.body.selector_of(*site).map_or(*site, Site::Selector);
            Diagnostic::warning(UNMATCHED, "this selector matched nothing")
                .at(self.program.place(*unit, site))
        })
    }

    /// `apply/field-case`
    pub(super) fn note_new_field(&mut self, subject: Subject, name: &Text) {
        let Some(fields) = self.world.document.value_of(subject).as_dictionary() else { return };
        let is_alike = |key: &&Text| {
            key.len() == name.len() && key.to_string().eq_ignore_ascii_case(&name.to_string())
        };
        if !fields.contains_key(name)
            && let Some(other) = fields.keys().find(is_alike)
        {
            let message =
                format!("this adds a field `{name}` beside `{other}`, which differs only in case");
            self.advise(Diagnostic::warning(FIELD_CASE, message));
        }
    }

    /// `apply/game-defaults`
    pub(super) fn note_source(&mut self, source: Source) {
        if source == Source::GameClass {
            let message = "the game builds this from its own classes: their default fields are missing here, \
                           and so is any type name that no asset has an example of";
            self.advise(Diagnostic::new(Severity::Note, GAME_DEFAULTS, message));
        }
    }

    fn advise(&mut self, diagnostic: Diagnostic) {
        if self.world.advice.given.insert((diagnostic.name, self.env.unit.id, self.focus)) {
            let place = self.place_of(self.focus);
            self.host.report(diagnostic.at(place));
        }
    }

    /// Records the asset as it is after an edit of `node`, if it is the one that is watched.
    pub(super) fn note_change(&mut self, node: NodeId) -> Result<(), Limit> {
        if self
            .world
            .advice
            .watched
            .as_ref()
            .is_none_or(|it| *it != self.world.edition.id.to_string())
        {
            return Ok(());
        }
        let (value, marks) =
            self.world.document.copy_of(self.world.edition.first.map_or(node, |(_, root)| root));
        let value = if marks.is_deleted { Value::None } else { value.as_written() };
        let after = Reporter::new(self.host.room(), self.host.limits.nesting).json(&value)?;
        let place = self.place_of(self.focus);
        self.world.advice.unsaved.push(Change { place, after });
        Ok(())
    }
}
