//! Rulesets: how each kind of asset looks to a selector.
//!
//! A [`Ruleset`] turns an asset's JSON into nodes, and a node's [`node::Shape`] says how it
//! captures a class and what adding to it means. Nothing else differs between rulesets.

mod catalogue;
mod defaults;
mod document;
mod missions;
mod node;
mod parts;
mod resources;
mod science;
mod tree;
mod vocabulary;

pub(crate) use catalogue::Catalogue;
pub(crate) use defaults::{BROKEN_DEFAULTS, Defaults};
pub(crate) use document::Subject;
pub(crate) use node::{Deletes, Document, Identity, NodeId};
pub(crate) use parts::{new_module, new_module_data};
pub(crate) use tree::{Key, Saving, Unwritable};
pub(crate) use vocabulary::{Depth, Vocabulary, WordKind};

use node::{Naming, Node};
use tree::TokenId;

use crate::rule::{Fallible, Rule, Stop};
use crate::value::{Entries, Text, Value};

pub(crate) struct Ruleset {
    pub(crate) name: &'static str,
    /// The label of the assets that it selects. `:json` takes any.
    pub(crate) label: Option<&'static str>,
    pub(crate) saving: Saving,
    open: fn(&mut Document, TokenId, &AssetId) -> Fallible<NodeId>,
    pub(crate) create: fn(&[Value]) -> Fallible<NewAsset>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct AssetId {
    pub(crate) label: Text,
    pub(crate) name: Text,
}

impl std::fmt::Display for AssetId {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}/{}", self.label, self.name)
    }
}

/// What `@new` starts from.
pub(crate) struct NewAsset {
    /// Absent if it is the ruleset's own.
    pub(crate) label: Option<Text>,
    pub(crate) name: Text,
    pub(crate) value: Value,
    pub(crate) source: Source,
}

/// Where the game gets a new object's first fields.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Source {
    /// From Patch Manager, so we have them all.
    PatchManager,
    /// From its own class of this name, so we have only the structure, and any [`Defaults`].
    GameClass(Text),
}

/// In the order that their labels are patched.
pub(crate) static RULESETS: [Ruleset; 8] = [
    JSON,
    parts::PARTS,
    resources::RESOURCES,
    science::DISCOVERABLES,
    science::EXPERIMENTS,
    science::REGIONS,
    science::SCIENCE,
    missions::MISSIONS,
];

const JSON: Ruleset = Ruleset {
    name: "json",
    label: None,
    saving: Saving::Always,
    open: |document, root, id| {
        let node = Node::generic(root, Naming::Fixed(id.name.clone()));
        Ok(document.add_node(node.of_element(Naming::Fixed(id.label.clone()))))
    },
    create: |arguments| {
        let (label, name) = (argument(arguments, 0)?, argument(arguments, 1)?);
        Ok(NewAsset { label: Some(label), name, value: object([]), source: Source::PatchManager })
    },
};

/// Another mod's ruleset. Its structure is that mod's secret, so it is read as plain JSON, and what
/// it makes is [`NewAsset::of_declared`].
pub(crate) static DECLARED: Ruleset = Ruleset { name: "", ..JSON };

impl NewAsset {
    fn from_template(name: Text, value: Value) -> Self {
        Self { label: None, name, value, source: Source::PatchManager }
    }

    fn from_game(ruleset: &str, name: Text, value: Value) -> Self {
        let class = format!(":{ruleset}").as_str().into();
        Self { label: None, name, value, source: Source::GameClass(class) }
    }

    /// What another mod's ruleset makes of any arguments. It is named by the first, if that is a
    /// string that is not `taken`, and otherwise numbered.
    pub(crate) fn of_declared(ruleset: &str, arguments: &[Value], taken: &[&Text]) -> Self {
        let first = arguments.first().and_then(Value::as_text).filter(|it| !taken.contains(it));
        let numbered = || format!("new-{}", taken.len() + 1).as_str().into();
        Self::from_game(ruleset, first.cloned().unwrap_or_else(numbered), object([]))
    }
}

/// `new/arguments`
fn argument(arguments: &[Value], index: usize) -> Fallible<Text> {
    let text = arguments.get(index).and_then(Value::as_text).cloned();
    text.ok_or_else(|| {
        Rule::NewArguments.failure(format!("argument {} of `@new` must be a string", index + 1))
    })
}

fn object<const N: usize>(fields: [(&str, Value); N]) -> Value {
    fields.into_iter().map(|(key, value)| (key.into(), value)).collect::<Entries>().into()
}

fn empty_list() -> Value {
    Vec::new().into()
}

/// `ruleset/malformed`
fn malformed(key: &str) -> Box<Stop> {
    Rule::RulesetMalformed
        .failure(format!("the ruleset needs `{key}`, which is missing or of the wrong type"))
}
