//! The assets, and the one that is being patched.

use std::collections::VecDeque;

use indexmap::IndexMap;
use lockstep_kernel::Limit;
use serde_json::Value as Json;

use crate::json::Asset;
use crate::library::rulesets::{AssetId, Catalogue, Document, NodeId, Ruleset};
use crate::rule::Fallible;
use crate::value::{Reporter, Text, Value};

#[derive(Default)]
pub(in crate::machine) struct Assets {
    /// Every asset as it stands; nothing for one that was deleted.
    pub(crate) kept: IndexMap<AssetId, Option<Value>>,
    /// What `@new` has made, in order.
    pub(crate) made: Vec<Queued>,
    /// The labels that `@patch` asks for.
    pub(crate) asked: Vec<Text>,
    pub(crate) queue: VecDeque<Queued>,
    /// The finished assets of the current label. They are kept when the label ends.
    pub(crate) finished: IndexMap<AssetId, Queued>,
    pub(crate) catalogue: Catalogue,
    /// The given assets that have an integer beyond 64 bits. No block changes them.
    pub(crate) oversized: IndexMap<AssetId, Json>,
    /// Whether a given asset has an infinity or NaN.
    pub(crate) has_non_finite: bool,
}

pub(in crate::machine) struct Queued {
    pub(crate) id: AssetId,
    pub(crate) value: Option<Value>,
    pub(crate) origin: Origin,
    pub(crate) lacks_defaults: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::machine) enum Origin {
    #[default]
    Given,
    Made,
}

/// One asset on its way through one block.
#[derive(Default)]
pub(in crate::machine) struct Edition {
    pub(crate) purpose: Purpose,
    pub(crate) id: AssetId,
    /// The asset before this block; nothing once it is deleted.
    pub(crate) value: Option<Value>,
    pub(crate) origin: Origin,
    /// Whether the game would have built a part of `value` from one of its own classes.
    pub(crate) lacks_defaults: bool,
    /// The same of what this block has added.
    pub(crate) additions_lack_defaults: bool,
    /// The first ruleset's reading of it, which is the one that is saved.
    pub(crate) first: Option<(&'static Ruleset, NodeId)>,
    pub(crate) has_matched: bool,
    /// Readings by earlier blocks, which serve again while nothing has touched the document.
    pub(crate) untouched: Vec<(&'static Ruleset, NodeId)>,
    pub(crate) is_touched: bool,
    /// Whether a real was written that JSON cannot hold as it is.
    pub(crate) has_odd_real: bool,
}

#[derive(Default)]
pub(in crate::machine) enum Purpose {
    #[default]
    Patch,
    /// With the arguments of `@new`.
    Create(Vec<Value>),
}

impl Edition {
    /// The asset as it stands, on its way out.
    pub(crate) fn take(&mut self, origin: Origin) -> Queued {
        let (id, value) = (self.id.clone(), self.value.take());
        Queued { id, value, origin, lacks_defaults: self.lacks_defaults }
    }

    /// A block's first reading of the asset. An earlier block's serves while nothing has touched it.
    pub(crate) fn read_first(
        &mut self,
        document: &mut Document,
        ruleset: &'static Ruleset,
    ) -> Fallible<NodeId> {
        if let Some((_, root)) = self.untouched.iter().find(|(it, _)| std::ptr::eq(*it, ruleset)) {
            return Ok(*root);
        }
        let root = document.open(ruleset, &self.id, self.value.clone().unwrap_or_default())?;
        self.untouched.push((ruleset, root));
        Ok(root)
    }

    /// A further reading of the copy that `first` belongs to.
    pub(crate) fn read_shared(
        &mut self,
        document: &mut Document,
        ruleset: &Ruleset,
        first: NodeId,
    ) -> Fallible<NodeId> {
        self.is_touched = true;
        document.open_shared(ruleset, &self.id, first)
    }

    /// A further reading, of a copy of its own.
    pub(crate) fn read_copy(
        &mut self,
        document: &mut Document,
        ruleset: &Ruleset,
    ) -> Fallible<NodeId> {
        self.is_touched = true;
        document.open(ruleset, &self.id, self.value.clone().unwrap_or_default())
    }

    pub(crate) fn begin_patch(&mut self, document: &mut Document) {
        if std::mem::take(&mut self.is_touched) {
            document.clear();
            self.untouched.clear();
        }
        (self.first, self.has_matched, self.has_odd_real) = (None, false, false);
        self.additions_lack_defaults = false;
    }
}

impl Assets {
    pub(crate) fn give(&mut self, id: AssetId, asset: Asset) {
        self.has_non_finite |= asset.has_non_finite;
        self.oversized.extend(asset.oversized.map(|json| (id.clone(), json)));
        self.kept.insert(id, Some(asset.value));
    }

    pub(crate) fn ask_for(&mut self, labels: Vec<Text>) {
        self.asked.extend(labels);
    }

    /// Every asset as JSON, under `label/name`.
    pub(crate) fn report(&self, reporter: &mut Reporter) -> Result<IndexMap<String, Json>, Limit> {
        let json = |(id, value): (&AssetId, &Option<Value>)| {
            let json = value.as_ref().map_or(Ok(Json::Null), |value| reporter.json(value))?;
            Ok((id.to_string(), self.oversized.get(id).cloned().unwrap_or(json)))
        };
        self.kept.iter().map(json).collect()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.kept.is_empty()
    }
}
