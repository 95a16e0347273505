//! `:science`, `:experiments`, `:regions` and `:discoverables`.

use super::node::{self, Added, Deletes, Identity, Label, Naming, Node, NodeId, Shape, text_at};
use super::tree::{Saving, TokenId, Tree};
use super::{
    Catalogue, Document, NewAsset, Ruleset, Source, argument, empty_list, malformed, object,
};
use crate::rule::Fallible;
use crate::value::{Text, Value};

const PLACE_ID: &str = "ScienceRegionId";

pub(super) const SCIENCE: Ruleset = Ruleset {
    name: "science",
    label: Some("techNodeData"),
    saving: Saving::Always,
    open: |document, root, _| {
        document.tree.value(root).as_dictionary().ok_or_else(|| malformed("ID"))?;
        Ok(document.add_node(
            Node::keyed(root, &TechNode, Naming::Field("ID"))
                .of_element(Naming::Word("techNodeData")),
        ))
    },
    create: new_tech_node,
};

pub(super) const EXPERIMENTS: Ruleset = Ruleset {
    name: "experiments",
    label: Some("scienceExperiment"),
    saving: Saving::Always,
    open: |document, root, _| {
        let data = document.member(root, "data")?;
        document.tree.value(data).as_dictionary().ok_or_else(|| malformed("data"))?;
        let node = Node::keyed(data, &Experiment, Naming::Field("ExperimentID"));
        Ok(document.add_node(node.of_element(Naming::Word("scienceExperiment"))))
    },
    create: |arguments| {
        let id = argument(arguments, 0)?;
        Ok(NewAsset::from_game(
            "experiments",
            id.clone(),
            object([("data", object([("ExperimentID", id.into())]))]),
        ))
    },
};

pub(super) const REGIONS: Ruleset = Ruleset {
    name: "regions",
    label: Some("science_region"),
    saving: Saving::Always,
    open: |document, root, _| {
        let mut node = BODY_REGIONS.node(document, root)?;
        let situations =
            Node::generic(document.member(root, "SituationData")?, Naming::Word("SituationData"));
        node.children.push(document.add_node(situations));
        node.classes.push("SituationData".into());
        let list = document.member(root, "Regions")?;
        let region = |_: &mut _, token, _: &_| {
            Ok(Node::generic(token, Naming::Field("Id")).of_element(Naming::Word("region")))
        };
        document.enlist(node, list, BODY_REGIONS.label, region).map(|node| document.add_node(node))
    },
    create: |arguments| {
        let [version, body] = body_fields(arguments)?;
        let value =
            object([version, body, ("SituationData", object([])), ("Regions", empty_list())]);
        body_asset("regions", arguments, "science_regions", value)
    },
};

pub(super) const DISCOVERABLES: Ruleset = Ruleset {
    name: "discoverables",
    label: Some("science_region_discoverables"),
    saving: Saving::Always,
    open: |document, root, _| {
        let (node, list) =
            (BODY_DISCOVERABLES.node(document, root)?, document.member(root, "Discoverables")?);
        let node = document.enlist(node, list, BODY_DISCOVERABLES.label, |_, token, _| {
            Ok(discoverable(token, PLACE_ID))
        })?;
        Ok(document.add_node(node))
    },
    create: |arguments| {
        let [version, body] = body_fields(arguments)?;
        body_asset(
            "discoverables",
            arguments,
            "science_regions_discoverables",
            object([version, body, ("Discoverables", empty_list())]),
        )
    },
};

struct TechNode;

impl Shape for TechNode {
    fn deletes(&self) -> Deletes {
        Deletes::Asset
    }
}

struct Experiment;

impl Shape for Experiment {
    fn deletes(&self) -> Deletes {
        Deletes::Asset
    }

    fn identity(&self, _: &Node, id: NodeId) -> Identity {
        Identity::Unequal(id)
    }
}

/// A celestial body's list of regions or of discoverables.
struct Body {
    element: &'static str,
    label: Label,
    /// Where an added item's name is looked for. Among regions the game misspells the key.
    added_name: &'static str,
}

static BODY_REGIONS: Body = Body {
    element: "regions",
    label: |region| text_at(region, "Id"),
    added_name: "ScienceRegionID",
};
static BODY_DISCOVERABLES: Body = Body {
    element: "discoverables",
    label: |place| text_at(place, PLACE_ID),
    added_name: PLACE_ID,
};

impl Body {
    fn node(&'static self, document: &Document, root: TokenId) -> Fallible<Node> {
        let fields = document.tree.value(root);
        fields.get("BodyName").ok_or_else(|| malformed("BodyName"))?;
        let name = Naming::of_root(fields, "BodyName")?;
        Ok(Node {
            classes: vec!["BodyName".into()],
            ..Node::new(root, self, name).of_element(Naming::Word(self.element))
        })
    }
}

fn discoverable(token: TokenId, name: &'static str) -> Node {
    Node::generic(token, Naming::Field(name)).of_element(Naming::Word("discoverable"))
}

impl Shape for Body {
    fn keys_are_classes(&self) -> bool {
        false
    }

    fn capture(&self, tree: &Tree, node: &Node, class: &Text) -> Fallible<Option<Value>> {
        node::search(tree, node.list, self.label, class)
    }

    /// The game adds a discoverable even to a list of regions.
    fn add(
        &self,
        document: &mut Document,
        body: NodeId,
        element: &Text,
        catalogue: &Catalogue,
    ) -> Added {
        let place = object([
            (PLACE_ID, element.clone().into()),
            ("Position", object([])),
            ("Radius", 0.0.into()),
        ]);
        let class = "discoverable".into();
        let place = catalogue.defaults.fill(&class, place);
        let token = document.add_token(document[body].list, element, place)?;
        document[body].classes.push(element.clone());
        Ok((document.adopt(body, discoverable(token, self.added_name)), Source::GameClass(class)))
    }

    fn deletes(&self) -> Deletes {
        Deletes::Asset
    }
}

fn body_fields(arguments: &[Value]) -> Fallible<[(&'static str, Value); 2]> {
    let version = if arguments.len() > 1 { argument(arguments, 1)? } else { "0.1".into() };
    Ok([("Version", version.into()), ("BodyName", argument(arguments, 0)?.into())])
}

fn body_asset(
    ruleset: &str,
    arguments: &[Value],
    suffix: &str,
    value: Value,
) -> Fallible<NewAsset> {
    let body = argument(arguments, 0)?.to_string().to_lowercase();
    Ok(NewAsset::from_game(ruleset, format!("{body}_{suffix}").as_str().into(), value))
}

/// Every new node starts as a copy of one of the game's docking nodes.
fn new_tech_node(arguments: &[Value]) -> Fallible<NewAsset> {
    let id = argument(arguments, 0)?;
    let strings =
        |items: &[&str]| Value::from(items.iter().map(|it| Value::from(*it)).collect::<Vec<_>>());
    let node = object([
        ("Version", 12.into()),
        ("ID", id.clone().into()),
        ("NameLocKey", "Science/TechNodes/Names/tNode_4v_docking_01".into()),
        ("IconID", "ICO-RDCenter-Docking-24x".into()),
        ("CategoryID", "".into()),
        ("HiddenByNodeID", "".into()),
        ("DescriptionLocKey", "Science/TechNodes/Descriptions/tNode_4v_docking_01".into()),
        ("RequiredSciencePoints", 7000.into()),
        ("UnlockedPartsIDs", strings(&["dockingring_4v_inline", "dockingport_3v_inline"])),
        ("RequiredTechNodeIDs", strings(&["tNode_4v_decouplers_01"])),
        ("TierToUnlock", 0.into()),
        ("TechTreePosition", object([("x", 5220.0.into()), ("y", 310.0.into())])),
    ]);
    Ok(NewAsset::from_template(id, node))
}
