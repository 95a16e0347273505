//! The assets of a run: reading them, taking each through the patches, and keeping the result.

use indexmap::IndexSet;
use lockstep_kernel::note::{self, Open};
use lockstep_kernel::{Diagnostic, Side, TakeSide};

use super::super::Step;
use super::super::state::Machine;
use super::super::world::assets::{Assets, Edition, Origin, Purpose, Queued};
use super::super::world::selection::Match;
use crate::deviation::UNSAVED_ELEMENT;
use crate::json::Asset;
use crate::library::rulesets::{AssetId, Catalogue, RULESETS, Saving};
use crate::rule::{Fallible, Rule};
use crate::value::Text;

pub(super) const GAME_FIELDS: Open = Open::Other("the fields that the game gives to a new object");

impl Machine<'_> {
    /// Parses the given assets. One that is not JSON is reported and left out, and one that is
    /// nested too deeply keeps the run from starting.
    pub(in crate::machine) fn read_assets(&mut self) -> Result<(), Vec<Diagnostic>> {
        for (label, files) in &self.program.layout.assets {
            let label = Text::from(label.as_str());
            for (name, file) in files {
                let id = AssetId { label: label.clone(), name: name.as_str().into() };
                match Asset::read(file.text(self.program.db), self.host.limits.nesting) {
                    Ok(asset) => self.world.assets.give(id, asset),
                    Err(it) if it.is_too_deep() => {
                        return Err(vec![self.broken_asset(&id, *file, &it)]);
                    }
                    Err(it) => self.errors.add(self.broken_asset(&id, *file, &it), None),
                }
            }
        }
        self.world.assets.catalogue =
            Catalogue::of(self.world.assets.kept.values().flatten().cloned().collect());
        Ok(())
    }

    /// `ruleset/malformed`. The game fails as it makes `$current` of such an integer.
    pub(super) fn refuse_oversized(&self, found: &[Match]) -> Fallible<()> {
        let (Edition { id, origin, purpose, first, .. }, assets) =
            (&self.world.edition, &self.world.assets);
        let is_given = matches!(purpose, Purpose::Patch) && *origin == Origin::Given;
        if found.is_empty() || !is_given || !assets.oversized.contains_key(id) {
            return Ok(());
        }
        note::depends_on(Asset::ODD, || {
            first.is_none_or(|(ruleset, root)| ruleset.name != "json" || found[0].node != root)
        });
        Err(Rule::RulesetMalformed.failure("the asset has an integer beyond 64 bits".to_owned()))
    }

    /// Label by label: the assets that were made, then those that were given.
    pub(super) fn queue_assets(&mut self) {
        let Assets { kept, made, asked, queue, .. } = &mut self.world.assets;
        let declared = self.program.layout.rulesets.values().map(|label| label.as_str());
        let own =
            RULESETS.iter().filter_map(|ruleset| ruleset.label).chain(declared).map(Text::from);
        let labels: IndexSet<Text> =
            own.chain(asked.drain(..)).chain(made.iter().map(|it| it.id.label.clone())).collect();
        let given = kept.iter().map(|(id, value)| Queued {
            id: id.clone(),
            value: value.clone(),
            origin: Origin::Given,
            lacks_defaults: false,
        });
        queue.extend(made.drain(..).chain(given).filter(|it| labels.contains(&it.id.label)));
        queue.make_contiguous().sort_by_cached_key(|it| labels.get_index_of(&it.id.label));
    }

    /// Makes the next asset of the queue the current one, if there is one.
    pub(super) fn open_next_asset(&mut self) -> bool {
        let Assets { kept, queue, finished, .. } = &mut self.world.assets;
        let next = queue.pop_front();
        if next.as_ref().is_none_or(|next| next.id.label != self.world.edition.id.label) {
            note::depends_on(GAME_FIELDS, || {
                finished.values().any(|it| it.lacks_defaults && it.value.is_some())
            });
            kept.extend(finished.drain(..).map(|(id, asset)| (id, asset.value)));
        }
        let Some(Queued { id, value, origin, lacks_defaults }) = next else { return false };
        self.world.edition =
            Edition { id, value, origin, lacks_defaults, is_touched: true, ..Edition::default() };
        true
    }

    /// `asset/end`, `asset/duplicate`
    pub(super) fn close_asset(&mut self) -> Step {
        let (Assets { queue, finished, .. }, edition) =
            (&mut self.world.assets, &mut self.world.edition);
        let (id, origin) = (edition.id.clone(), edition.origin);
        let is_taken = finished.get(&id).is_some_and(|it| it.value.is_some());
        if is_taken && edition.value.is_none() {
            return Ok(Rule::AssetEnd);
        }
        finished.insert(id.clone(), edition.take(origin));
        if !is_taken {
            return Ok(Rule::AssetEnd);
        }
        if origin == Origin::Made {
            // The game does not catch this, so it saves neither this label nor any later one.
            queue.clear();
            finished.clear();
        }
        Rule::AssetDuplicate.fail(format!("two assets are named `{id}`"))
    }

    /// `patch/save`, `patch/unchanged`, `patch/save-addition`, `patch/lose-addition`, `new/save`,
    /// `new/no-ruleset`
    pub(super) fn save(&mut self) -> Step {
        let is_new = matches!(self.world.edition.purpose, Purpose::Create(_));
        let Some((ruleset, root)) = self.world.edition.first else {
            return if is_new {
                Rule::NewNoRuleset.fail("`@new` needs a selector that begins with a ruleset")
            } else {
                Ok(Rule::PatchUnchanged)
            };
        };
        let (value, marks) = self.world.document.copy_of(root);
        note::depends_on(Open::Other("a string in an asset that looks like a date"), || {
            (is_new || self.world.edition.has_matched) && value.holds_date()
        });
        let is_saved = marks.is_written || ruleset.saving == Saving::Always;
        let mut rule = match (is_saved, marks.has_additions) {
            _ if !is_new && !self.world.edition.has_matched => Rule::PatchUnchanged,
            (true, _) => Rule::PatchSave,
            (false, false) => Rule::PatchUnchanged,
            (false, true) => match self.take_side(&UNSAVED_ELEMENT) {
                Side::Manual => Rule::PatchSaveAddition,
                Side::Shipped => Rule::PatchLoseAddition,
            },
        };
        let edition = &mut self.world.edition;
        if matches!(rule, Rule::PatchSave | Rule::PatchSaveAddition) {
            let value = if edition.has_odd_real || self.world.assets.has_non_finite {
                value.as_written()
            } else {
                value
            };
            edition.value = Some(value).filter(|_| !marks.is_deleted);
            edition.lacks_defaults |= edition.additions_lack_defaults;
            self.world.advice.keep_unsaved();
        }
        self.world.advice.forget_unsaved();
        if is_new {
            self.world.assets.made.push(edition.take(Origin::Made));
            rule = if matches!(rule, Rule::PatchSave | Rule::PatchUnchanged) {
                Rule::NewSave
            } else {
                rule
            };
        }
        Ok(rule)
    }
}
