//! The words by which selectors can find the nodes of some assets.

use std::collections::HashMap;

use rustc_hash::FxHashSet;

use super::{AssetId, Document, Ruleset};
use crate::value::{Text, Value};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum WordKind {
    Name,
    Element,
    Class,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Depth {
    Root,
    Below,
}

pub(crate) struct Vocabulary(HashMap<(Depth, WordKind), Vec<String>>);

impl Vocabulary {
    /// An asset that the ruleset cannot read has no words.
    pub(crate) fn of<'a>(
        ruleset: &Ruleset,
        assets: impl Iterator<Item = (&'a AssetId, &'a Value)>,
    ) -> Self {
        let (mut words, mut document) =
            (FxHashSet::<(Depth, WordKind, Text)>::default(), Document::default());
        for (id, value) in assets {
            document.clear();
            let root = document.open(ruleset, id, value.clone()).ok();
            let mut pending = Vec::from_iter(root.map(|it| (Depth::Root, it)));
            while let Some((depth, id)) = pending.pop() {
                pending.extend(document.children(id).iter().map(|it| (Depth::Below, *it)));
                let (node, tree) = (&document[id], &document.tree);
                for (kind, naming) in
                    [(WordKind::Name, &node.name), (WordKind::Element, &node.element)]
                {
                    words.extend(naming.text(tree.value(node.token)).map(|it| (depth, kind, it)));
                }
                let classes = node.shape.classes(tree, node).into_iter();
                words.extend(classes.map(|it| (depth, WordKind::Class, it)));
            }
        }
        let mut lists = HashMap::<_, Vec<String>>::new();
        for (depth, kind, word) in words {
            lists.entry((depth, kind)).or_default().push(word.to_string());
        }
        Self(lists)
    }

    pub(crate) fn words(&self, depth: Depth, kind: WordKind) -> impl Iterator<Item = &str> {
        self.0.get(&(depth, kind)).into_iter().flatten().map(String::as_str)
    }
}
