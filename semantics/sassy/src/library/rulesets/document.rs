//! What selectors and actions do with a document.

use super::node::{Added, Deletes, Document, Identity, Naming, NodeId};
use super::tree::{Key, Marks, TokenId, Unwritable};
use super::{AssetId, Catalogue, Ruleset};
use crate::rule::Fallible;
use crate::value::{Entries, Text, Value};

/// A node that a block is running on.
#[derive(Clone, Copy)]
pub(crate) struct Subject {
    node: NodeId,
    /// Where its fields were when the block began, unless it cannot be edited.
    fields: Option<TokenId>,
}

impl Subject {
    pub(crate) fn node(self) -> NodeId {
        self.node
    }
}

impl Document {
    pub(crate) fn clear(&mut self) {
        self.tree.clear();
        self.nodes.clear();
    }

    /// Reads a fresh copy of an asset.
    pub(crate) fn open(
        &mut self,
        ruleset: &Ruleset,
        id: &AssetId,
        value: Value,
    ) -> Fallible<NodeId> {
        let root = self.tree.plant(value);
        let node = (ruleset.open)(self, root, id)?;
        // Reading drops null engine modes, which by itself is no change.
        *self.tree.marks(root) = Marks::default();
        Ok(node)
    }

    /// Reads the copy that `first` belongs to, by another ruleset.
    pub(crate) fn open_shared(
        &mut self,
        ruleset: &Ruleset,
        id: &AssetId,
        first: NodeId,
    ) -> Fallible<NodeId> {
        (ruleset.open)(self, self.tree.root(self[first].token), id)
    }

    /// The copy that a node belongs to, and what has been done to it.
    pub(crate) fn copy_of(&mut self, node: NodeId) -> (Value, Marks) {
        let root = self.tree.root(self[node].token);
        (self.tree.value(root).clone(), *self.tree.marks(root))
    }

    /// Where a node is in its asset.
    pub(crate) fn path(&self, node: NodeId) -> Vec<Key> {
        self.tree.path(self[node].token)
    }

    pub(crate) fn name(&self, node: NodeId) -> Fallible<Text> {
        self[node].name.text(self.tree.value(self[node].token))
    }

    /// Whether a node has this element type in the game, and whether in the manual.
    pub(crate) fn is_element(&self, node: NodeId, element: &Text) -> Fallible<[bool; 2]> {
        let is = |naming: &Naming| match naming {
            Naming::Word(word) => Ok(element.is(word)),
            other => other.text(self.tree.value(self[node].token)).map(|it| it == *element),
        };
        let shipped = is(&self[node].element)?;
        Ok([
            shipped,
            self[node].shape.manual_element().map_or(shipped, |it| is(&it).unwrap_or(false)),
        ])
    }

    /// Whether a node has this class in the game, and whether in the manual.
    pub(crate) fn has_class(&self, node: NodeId, class: &Text) -> [bool; 2] {
        let (node, shape) = (&self[node], self[node].shape);
        let shipped = shape.has_class(&self.tree, node, class);
        [shipped, shipped || shape.has_manual_class(&self.tree, node, class)]
    }

    pub(crate) fn capture(&self, node: NodeId, class: &Text) -> Fallible<Option<Value>> {
        self[node].shape.capture(&self.tree, &self[node], class)
    }

    pub(crate) fn identity(&self, node: NodeId) -> Identity {
        self[node].shape.identity(&self[node], node)
    }

    pub(crate) fn add_element(
        &mut self,
        node: NodeId,
        element: &Text,
        catalogue: &Catalogue,
    ) -> Added {
        self[node].shape.add(self, node, element, catalogue)
    }

    pub(crate) fn subject(&mut self, node: NodeId) -> Subject {
        let found = &self.nodes[node.0 as usize];
        Subject { node, fields: found.shape.fields(&mut self.tree, found) }
    }

    pub(crate) fn value_of(&self, subject: Subject) -> &Value {
        self.tree.value(subject.fields.unwrap_or(self[subject.node].token))
    }

    /// A subject's value, unless it cannot be edited.
    pub(crate) fn editable_value(&self, subject: Subject) -> Option<&Value> {
        Some(self.tree.value(subject.fields?))
    }

    /// What a nested block's `$current` starts as.
    pub(crate) fn nested_value(&self, subject: Subject) -> Value {
        if self[subject.node].shape.hides_fields() {
            Entries::default().into()
        } else {
            self.value_of(subject).clone()
        }
    }

    /// The nearest object that holds a subject.
    pub(crate) fn container_of(&self, subject: Subject) -> Option<&Value> {
        let above = std::iter::successors(self.tree.parent(self[subject.node].token), |it| {
            self.tree.parent(*it)
        });
        above.map(|token| self.tree.value(token)).find(|value| value.as_dictionary().is_some())
    }

    pub(crate) fn read_field(&self, subject: Subject, name: &Text) -> Value {
        self[subject.node].shape.read_field(self.value_of(subject), name).unwrap_or_default()
    }

    pub(crate) fn write_field(
        &mut self,
        subject: Subject,
        name: &Text,
        value: Value,
    ) -> Result<(), Unwritable> {
        let fields = self.mark_written(subject)?;
        self.tree.set(fields, name, value)
    }

    /// Whether the game manages to delete this field.
    pub(crate) fn can_delete_field(&self, subject: Subject, name: &Text) -> bool {
        let fields = self.value_of(subject).as_dictionary();
        self[subject.node].shape.can_delete_field(fields.is_some_and(|it| it.contains_key(name)))
    }

    pub(crate) fn delete_field(&mut self, subject: Subject, name: &Text) -> Result<(), Unwritable> {
        self.mark_written(subject).map(|fields| self.tree.unset(fields, name))
    }

    pub(crate) fn deletes(&self, subject: Subject) -> Deletes {
        self[subject.node].shape.deletes()
    }

    /// Replaces a subject, or with `@delete` removes it.
    pub(crate) fn replace(&mut self, subject: Subject, value: Value) -> Result<(), Unwritable> {
        let fields = self.mark_written(subject)?;
        self.tree.replace(fields, value)
    }

    /// Replaces the whole asset, or with `@delete` removes it.
    pub(crate) fn replace_asset(
        &mut self,
        subject: Subject,
        value: Value,
    ) -> Result<(), Unwritable> {
        let (root, fields) =
            (self.tree.root(self[subject.node].token), self.mark_written(subject)?);
        match value {
            Value::Deletion => self.tree.marks(root).is_deleted = true,
            other => self.tree.replace_root(root, other),
        }
        if self[subject.node].shape.loses_data() {
            self.tree.replace(fields, Value::Deletion)?;
        }
        Ok(())
    }

    fn mark_written(&mut self, subject: Subject) -> Result<TokenId, Unwritable> {
        self.tree.marks(self[subject.node].token).is_written = true;
        subject.fields.ok_or(Unwritable::NoFields)
    }
}
