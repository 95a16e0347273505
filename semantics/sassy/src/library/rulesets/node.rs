//! What a selector sees of a token: a name, an element type, classes and children.

use super::tree::{TokenId, Tree};
use super::{Catalogue, Source, malformed, object};
use crate::rule::{Fallible, Rule};
use crate::value::{Integers, Shown, Text, Value};

/// One asset under one patch: its copies, and the nodes that rulesets have made of them.
#[derive(Default)]
pub(crate) struct Document {
    pub(super) tree: Tree,
    pub(super) nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(pub(super) u32);

pub(crate) struct Node {
    pub(super) token: TokenId,
    pub(super) shape: &'static dyn Shape,
    pub(super) name: Naming,
    pub(super) element: Naming,
    /// Its classes, apart from the keys of its token.
    pub(super) classes: Vec<Text>,
    pub(super) children: Vec<NodeId>,
    /// A token whose keys are yet to be made into further children.
    pub(super) unexpanded: Option<TokenId>,
    /// The list that its children stand for, if there is one.
    pub(super) list: TokenId,
}

/// Where a name or an element type comes from.
#[derive(Clone)]
pub(super) enum Naming {
    Fixed(Text),
    Word(&'static str),
    /// What this field holds when it is asked for.
    Field(&'static str),
    /// `_` and the stage's number.
    Stage,
    /// The game fails when it is asked for.
    Broken,
}

/// What `@delete` removes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Deletes {
    Token,
    Asset,
    /// In the game only the token; in the manual the asset.
    ResourceData,
}

/// Two nodes are the same selection if this is equal.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Identity {
    Token(TokenId),
    /// The root of this ruleset, in whichever copy of the asset.
    Root(&'static str),
    /// The game takes it for different even from itself.
    Unequal(NodeId),
    /// Such a node, at this place in a union.
    Nth(usize),
}

/// A kind of node. The defaults are those of plain JSON.
pub(super) trait Shape: Sync {
    fn keys_are_classes(&self) -> bool {
        true
    }

    fn has_class(&self, tree: &Tree, node: &Node, class: &Text) -> bool {
        let is_key =
            || tree.initial(node.token).as_dictionary().is_some_and(|it| it.contains_key(class));
        node.classes.contains(class) || (self.keys_are_classes() && is_key())
    }

    /// What may be a class of it, for suggestions.
    fn classes(&self, tree: &Tree, node: &Node) -> Vec<Text> {
        let keys = tree.initial(node.token).as_dictionary().filter(|_| self.keys_are_classes());
        node.classes.iter().chain(keys.into_iter().flat_map(|it| it.keys())).cloned().collect()
    }

    /// What `.class:[…]` binds to `$current`, if it matches.
    fn capture(&self, tree: &Tree, node: &Node, class: &Text) -> Fallible<Option<Value>> {
        Ok(self.has_class(tree, node, class).then(|| field(tree, node, class).unwrap_or_default()))
    }

    /// `+element`
    fn add(&self, document: &mut Document, node: NodeId, element: &Text, _: &Catalogue) -> Added {
        let token = document.add_token(document[node].token, element, object([]))?;
        Ok((
            document.adopt(node, Node::generic(token, Naming::Fixed(element.clone()))),
            Source::PatchManager,
        ))
    }

    /// The token that its fields are in, unless it cannot be edited.
    fn fields(&self, _: &mut Tree, node: &Node) -> Option<TokenId> {
        Some(node.token)
    }

    fn read_field(&self, fields: &Value, name: &Text) -> Option<Value> {
        fields.as_dictionary()?.get(name).cloned()
    }

    /// Whether the game can delete a field that is, or is not, there.
    fn can_delete_field(&self, is_present: bool) -> bool {
        is_present
    }

    fn deletes(&self) -> Deletes {
        Deletes::Token
    }

    /// Whether deleting the asset takes the node's fields out of it first.
    fn loses_data(&self) -> bool {
        false
    }

    fn identity(&self, node: &Node, _: NodeId) -> Identity {
        Identity::Token(node.token)
    }

    /// Whether a nested block's `$current` is `{}` for it.
    fn hides_fields(&self) -> bool {
        false
    }

    /// The element type that the manual gives it, if that is another.
    fn manual_element(&self) -> Option<Naming> {
        None
    }

    /// Whether the manual, unlike the game, counts this among its classes.
    fn has_manual_class(&self, _: &Tree, _: &Node, _: &Text) -> bool {
        false
    }
}

pub(super) type Added = Fallible<(NodeId, Source)>;

pub(super) struct Generic;

impl Shape for Generic {}

impl Node {
    /// A node with no children but those that it is given.
    pub(super) fn new(token: TokenId, shape: &'static dyn Shape, name: Naming) -> Self {
        let (classes, children) = (Vec::new(), Vec::new());
        Self {
            token,
            shape,
            element: name.clone(),
            name,
            classes,
            children,
            unexpanded: None,
            list: token,
        }
    }

    /// A node with a child for each key.
    pub(super) fn keyed(token: TokenId, shape: &'static dyn Shape, name: Naming) -> Self {
        Self { unexpanded: Some(token), ..Self::new(token, shape, name) }
    }

    pub(super) fn generic(token: TokenId, name: Naming) -> Self {
        Self::keyed(token, &Generic, name)
    }

    pub(super) fn of_element(self, element: Naming) -> Self {
        Self { element, ..self }
    }
}

impl Naming {
    /// The name that a root has under `key` when it is read. Without one, it cannot be asked for.
    pub(super) fn of_root(fields: &Value, key: &str) -> Fallible<Self> {
        match fields.get(key) {
            None | Some(Value::None) => Ok(Self::Broken),
            Some(_) => text_at(fields, key).map(Self::Fixed),
        }
    }

    pub(super) fn text(&self, value: &Value) -> Fallible<Text> {
        let nameless = |_| Rule::SelectorNameless.failure("this element has no name to match");
        match self {
            Self::Fixed(text) => Ok(text.clone()),
            Self::Word(word) => Ok((*word).into()),
            Self::Field(key) => name_at(value, key).map_err(nameless),
            Self::Stage => stage_name(value).map_err(nameless),
            Self::Broken => Err(nameless(malformed(""))),
        }
    }
}

pub(super) fn stage_name(stage: &Value) -> Fallible<Text> {
    let number =
        stage.get("StageID").and_then(Value::as_number).ok_or_else(|| malformed("StageID"))?;
    Ok(format!("_{}", number.round_ties_even() as i64).as_str().into())
}

/// A scalar field, as text.
pub(super) fn text_at(object: &Value, key: &str) -> Fallible<Text> {
    match object.get(key) {
        Some(Value::String(text)) => Ok(text.clone()),
        Some(Value::None) => Ok(Text::default()),
        Some(scalar @ (Value::Boolean(_) | Value::Integer(_) | Value::Real(_))) => {
            let mut shown = Shown::new(Integers::Digits, usize::MAX);
            shown.plain(scalar)?;
            Ok(shown.units.into())
        }
        _ => Err(malformed(key)),
    }
}

/// The same, where `null` will not do.
pub(super) fn name_at(object: &Value, key: &str) -> Fallible<Text> {
    if matches!(object.get(key), Some(Value::None)) {
        Err(malformed(key))
    } else {
        text_at(object, key)
    }
}

/// What a node's field holds now.
pub(super) fn field(tree: &Tree, node: &Node, key: &Text) -> Option<Value> {
    tree.value(node.token).as_dictionary()?.get(key).cloned()
}

/// How the items of a list are told apart.
pub(super) type Label = fn(&Value) -> Fallible<Text>;

/// The first item that has this label now.
pub(super) fn search(
    tree: &Tree,
    list: TokenId,
    label: Label,
    class: &Text,
) -> Fallible<Option<Value>> {
    for item in tree.value(list).as_list().into_iter().flat_map(|items| items.iter()) {
        if label(item)? == *class {
            return Ok(Some(item.clone()));
        }
    }
    Ok(None)
}

/// The item that stands now where the last one with this label stood at first.
pub(super) fn recall(
    tree: &Tree,
    list: TokenId,
    label: Label,
    class: &Text,
) -> Fallible<Option<Value>> {
    let is_wanted = |item: &Value| label(item).is_ok_and(|it| it == *class);
    let Some(index) =
        tree.initial(list).as_list().and_then(|items| items.iter().rposition(is_wanted))
    else {
        return Ok(None);
    };
    let item = tree.value(list).as_list().and_then(|items| items.get(index));
    item.cloned().map(Some).ok_or_else(|| malformed(&class.to_string()))
}

/// What rulesets build their nodes with.
impl Document {
    pub(crate) fn children(&mut self, node: NodeId) -> &[NodeId] {
        if let Some(token) = self[node].unexpanded.take() {
            let given: Vec<_> =
                self[node].children.iter().map(|child| self[*child].token).collect();
            for (key, member) in
                self.tree.originals(token).into_iter().filter(|it| !given.contains(&it.1))
            {
                self.adopt(node, Node::generic(member, Naming::Fixed(key)));
            }
        }
        &self[node].children
    }

    pub(super) fn add_node(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// Makes `child` the last child of `parent`.
    pub(super) fn adopt(&mut self, parent: NodeId, child: Node) -> NodeId {
        self.children(parent);
        let child = self.add_node(child);
        self[parent].children.push(child);
        child
    }

    /// `selector/add-refused`
    pub(super) fn add_token(&mut self, to: TokenId, key: &Text, value: Value) -> Fallible<TokenId> {
        self.tree.add(to, key, value).map_err(|_| {
            Rule::SelectorAddRefused.failure("only an object or a list can be added to")
        })
    }

    pub(super) fn member(&mut self, token: TokenId, key: &str) -> Fallible<TokenId> {
        self.tree.member(token, key).ok_or_else(|| malformed(key))
    }

    /// Gives `node` a class and a child for each item of `list`.
    pub(super) fn enlist(
        &mut self,
        mut node: Node,
        list: TokenId,
        label: Label,
        child: fn(&mut Self, TokenId, &Text) -> Fallible<Node>,
    ) -> Fallible<Node> {
        let refused =
            || Rule::RulesetMalformed.failure("the ruleset needs a list where the asset has none");
        for item in self.tree.items(list).ok_or_else(refused)? {
            let class = label(self.tree.value(item))?;
            let child = lockstep_kernel::with_stack(|| child(self, item, &class))?;
            node.children.push(self.add_node(child));
            node.classes.push(class);
        }
        Ok(Node { list, ..node })
    }
}

impl std::ops::Index<NodeId> for Document {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }
}

impl std::ops::IndexMut<NodeId> for Document {
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.0 as usize]
    }
}
