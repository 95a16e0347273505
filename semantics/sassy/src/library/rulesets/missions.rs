//! `:missions`: stages with their conditions, rewards and actions, and content branches.

use super::catalogue::short_type_name;
use super::node::{self, Added, Deletes, Label, Naming, Node, NodeId, Shape, stage_name, text_at};
use super::tree::{Saving, TokenId, Tree};
use super::{
    AssetId, Catalogue, Document, NewAsset, Ruleset, Source, argument, empty_list, malformed,
    object,
};
use crate::library::parse_integer;
use crate::rule::{Fallible, Rule};
use crate::value::{Entries, Text, Value};

const CONDITION: &str = "scriptableCondition";
const CONDITION_SET: &str = "ConditionSet";
const DEFINITIONS: &str = "MissionRewardDefinitions";

pub(super) const MISSIONS: Ruleset = Ruleset {
    name: "missions",
    label: Some("missions"),
    saving: Saving::Always,
    open: mission,
    create: |arguments| {
        let id = argument(arguments, 0)?;
        let mission = object([
            ("ID", id.clone().into()),
            (STAGES.name, empty_list()),
            (BRANCHES.name, empty_list()),
        ]);
        Ok(NewAsset::from_game("missions", id, mission))
    },
};

/// A node that stands for a list, with a class and a child for each item.
struct Listing {
    name: &'static str,
    label: Label,
    child: fn(&mut Document, TokenId, &Text) -> Fallible<Node>,
    new_item: fn(&Text, &Catalogue) -> Fallible<Value>,
    /// Where the game gets the fields of a new item.
    source: fn(&Text) -> Source,
    captures: Captures,
}

enum Captures {
    Item,
    Never,
    Fails,
}

static STAGES: Listing = Listing {
    name: "missionStages",
    label: stage_name,
    child: stage,
    new_item: |element, _| {
        let number = stage_number(element).ok_or_else(|| {
            Rule::SelectorAddRefused.failure("a stage is added as `+_` and its number")
        })?;
        let reward = (REWARD.name, object([(DEFINITIONS, empty_list())]));
        Ok(object([
            ("StageID", i64::from(number as i32).into()),
            reward,
            (CONDITION, Value::None),
            (ACTIONS.name, empty_list()),
        ]))
    },
    source: |_| Source::GameClass("stage".into()),
    captures: Captures::Fails,
};

/// The number after the first character, which the game takes for `_` without looking.
fn stage_number(name: &Text) -> Option<i64> {
    parse_integer(&String::from_utf16_lossy(name.units().get(1..)?))
}

static CONDITIONS: Listing = Listing {
    name: CONDITION_SET,
    label: condition_type,
    child: |document, token, kind| {
        condition(
            document,
            Node::generic(token, Naming::Field("ConditionType"))
                .of_element(Naming::Fixed(kind.clone())),
        )
    },
    new_item: |element, catalogue| Ok(new_condition(Some(catalogue.full_name(element)), element)),
    source: |kind| Source::GameClass(kind.clone()),
    captures: Captures::Never,
};

static REWARD: Listing = Listing {
    name: "MissionReward",
    label: |definition| text_at(definition, "MissionRewardType"),
    child: |_, token, kind| {
        Ok(Node::generic(token, Naming::Field("MissionRewardType"))
            .of_element(Naming::Fixed(kind.clone())))
    },
    new_item: |element, _| Ok(object([("MissionRewardType", element.clone().into())])),
    source: |_| Source::PatchManager,
    captures: Captures::Item,
};

static ACTIONS: Listing = Listing {
    name: "actions",
    label: |action| Ok(short_type_name(&text_at(action, "$type")?.to_string()).into()),
    child: |_, token, kind| {
        Ok(Node::generic(token, Naming::Broken).of_element(Naming::Fixed(kind.clone())))
    },
    new_item: |element, catalogue| Ok(object([("$type", catalogue.full_name(element))])),
    source: |kind| Source::GameClass(kind.clone()),
    captures: Captures::Item,
};

static BRANCHES: Listing = Listing {
    name: "ContentBranches",
    label: |branch| text_at(branch, "ID"),
    child: branch,
    new_item: |element, _| {
        Ok(object([("ID", element.clone().into()), (ACTIONS.name, empty_list())]))
    },
    source: |_| Source::GameClass("branch".into()),
    captures: Captures::Item,
};

impl Listing {
    /// The node for `token`, whose items are in `list`.
    fn node(
        &'static self,
        document: &mut Document,
        token: TokenId,
        list: TokenId,
    ) -> Fallible<Node> {
        document.enlist(
            Node::new(token, self, Naming::Word(self.name)),
            list,
            self.label,
            self.child,
        )
    }

    /// The node for the list that `owner` has under this listing's name.
    fn under(&'static self, document: &mut Document, owner: TokenId) -> Fallible<NodeId> {
        let list = document.member(owner, self.name)?;
        self.node(document, list, list).map(|node| document.add_node(node))
    }
}

impl Shape for Listing {
    fn keys_are_classes(&self) -> bool {
        false
    }

    fn capture(&self, tree: &Tree, node: &Node, class: &Text) -> Fallible<Option<Value>> {
        match self.captures {
            Captures::Item => node::search(tree, node.list, self.label, class),
            // The game looks for each stage's `ID`, which stages do not have.
            Captures::Fails
                if stage_number(class).is_none()
                    || tree.value(node.list).as_list().is_some_and(|it| !it.is_empty()) =>
            {
                Err(malformed("ID"))
            }
            Captures::Never | Captures::Fails => Ok(None),
        }
    }

    fn add(
        &self,
        document: &mut Document,
        node: NodeId,
        element: &Text,
        catalogue: &Catalogue,
    ) -> Added {
        let source = (self.source)(element);
        let item = catalogue.defaults.fill_from(&source, (self.new_item)(element, catalogue)?);
        let token = document.add_token(document[node].list, element, item)?;
        let child = if self.name == CONDITION_SET {
            condition(document, Node::generic(token, Naming::Word(CONDITION)))?
        } else {
            document[node].classes.push(element.clone());
            (self.child)(document, token, element)?
        };
        Ok((document.adopt(node, child), source))
    }

    fn hides_fields(&self) -> bool {
        self.name == REWARD.name
    }
}

/// Gives `node` a plain child for each key that is not `special`.
fn with_other_keys(document: &mut Document, mut node: Node, special: &[&str]) -> Node {
    for (key, member) in document.tree.originals(node.token) {
        if !special.iter().any(|name| key.is(name)) {
            node.children.push(document.add_node(Node::generic(member, Naming::Fixed(key))));
        }
    }
    node
}

fn mission(document: &mut Document, root: TokenId, _: &AssetId) -> Fallible<NodeId> {
    let node = Node::new(root, &Mission, Naming::Field("ID")).of_element(Naming::Word("missions"));
    let mut node = with_other_keys(document, node, &[STAGES.name, BRANCHES.name]);
    node.children.push(STAGES.under(document, root)?);
    if document.tree.value(root).get(BRANCHES.name).is_some() {
        node.children.push(BRANCHES.under(document, root)?);
    }
    Ok(document.add_node(node))
}

struct Mission;

impl Shape for Mission {
    fn capture(&self, tree: &Tree, node: &Node, class: &Text) -> Fallible<Option<Value>> {
        Ok(node::field(tree, node, class))
    }

    fn add(&self, _: &mut Document, _: NodeId, _: &Text, _: &Catalogue) -> Added {
        Rule::SelectorAddRefused
            .fail("add to a mission's `missionStages` or `ContentBranches`, not to the mission")
    }

    fn deletes(&self) -> Deletes {
        Deletes::Asset
    }
}

fn stage(document: &mut Document, token: TokenId, _: &Text) -> Fallible<Node> {
    let node = Node::new(token, &Stage, Naming::Stage);
    let mut node = with_other_keys(document, node, &[CONDITION, ACTIONS.name, REWARD.name]);
    let test = document.member(token, CONDITION)?;
    if document.tree.value(test).as_dictionary().is_some() {
        let child = condition(document, Node::generic(test, Naming::Word(CONDITION)))?;
        node.children.push(document.add_node(child));
    }
    if let Some(reward) = document.tree.member(token, REWARD.name) {
        let list = document.member(reward, DEFINITIONS)?;
        let child = REWARD.node(document, reward, list)?;
        node.children.push(document.add_node(child));
    }
    node.children.push(ACTIONS.under(document, token)?);
    Ok(node)
}

struct Stage;

impl Shape for Stage {
    fn capture(&self, tree: &Tree, node: &Node, class: &Text) -> Fallible<Option<Value>> {
        Ok(node::field(tree, node, class))
    }

    /// The new condition takes the old one's place.
    fn add(
        &self,
        document: &mut Document,
        stage: NodeId,
        element: &Text,
        catalogue: &Catalogue,
    ) -> Added {
        let old = document.tree.member(document[stage].token, CONDITION);
        let token = document.add_token(
            document[stage].token,
            &CONDITION.into(),
            catalogue.defaults.fill(element, new_condition(None, element)),
        )?;
        let child = condition(document, Node::generic(token, Naming::Word(CONDITION)))?;
        let child = document.adopt(stage, child);
        if let Some(place) =
            document[stage].children.iter().position(|it| Some(document[*it].token) == old)
        {
            document[stage].children.swap_remove(place);
        }
        Ok((child, Source::GameClass(element.clone())))
    }

    fn hides_fields(&self) -> bool {
        true
    }
}

fn condition_type(condition: &Value) -> Fallible<Text> {
    text_at(condition, "ConditionType")
}

/// The node of a condition: `plain`, unless it is a set of conditions.
fn condition(document: &mut Document, plain: Node) -> Fallible<Node> {
    if !condition_type(document.tree.value(plain.token))?.is(CONDITION_SET) {
        return Ok(plain);
    }
    let list = document.member(plain.token, "Children")?;
    let mut set = CONDITIONS.node(document, plain.token, list)?;
    set.classes.extend(["ConditionType".into(), "ConditionMode".into()]);
    Ok(set)
}

fn new_condition(type_name: Option<Value>, kind: &Text) -> Value {
    let mut fields = Entries::from_iter(type_name.map(|name| ("$type".into(), name)));
    fields.insert("ConditionType".into(), kind.clone().into());
    fields.extend(kind.is(CONDITION_SET).then(|| ("Children".into(), empty_list())));
    fields.into()
}

/// A branch has its list of actions as a child, and each action as well.
fn branch(document: &mut Document, token: TokenId, _: &Text) -> Fallible<Node> {
    let id = ACTIONS.under(document, token)?;
    let actions = &document[id];
    let classes =
        [ACTIONS.name.into()].into_iter().chain(actions.classes.iter().cloned()).collect();
    let children = [id].into_iter().chain(actions.children.iter().copied()).collect();
    Ok(Node {
        classes,
        children,
        list: actions.list,
        ..Node::new(token, &Branch, Naming::Field("ID"))
    })
}

struct Branch;

impl Shape for Branch {
    fn keys_are_classes(&self) -> bool {
        false
    }

    fn capture(&self, tree: &Tree, node: &Node, class: &Text) -> Fallible<Option<Value>> {
        ACTIONS.capture(tree, node, class)
    }

    fn add(
        &self,
        document: &mut Document,
        branch: NodeId,
        element: &Text,
        catalogue: &Catalogue,
    ) -> Added {
        let actions = document[branch].children[0];
        let added = ACTIONS.add(document, actions, element, catalogue)?;
        document[branch].children.push(added.0);
        document[branch].classes.push(element.clone());
        Ok(added)
    }
}
