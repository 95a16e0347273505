//! `:parts`: a part, its modules and their data, engine modes, and resource containers.

use lockstep_kernel::note::{self, Open};

use super::catalogue::{PREFIX, short_type_name, without_prefix};
use super::node::{self, Added, Deletes, Identity, Naming, Node, NodeId, Shape, name_at, text_at};
use super::tree::{Saving, TokenId, Tree};
use super::{
    AssetId, Catalogue, Document, NewAsset, Ruleset, Source, argument, empty_list, malformed,
    object,
};
use crate::rule::Fallible;
use crate::value::{Entries, Text, Value};

const MODULES: &str = "serializedPartModules";
const CONTAINERS: &str = "resourceContainers";
const ENGINE: &str = "Data_Engine";

pub(super) const PARTS: Ruleset = Ruleset {
    name: "parts",
    label: Some("parts_data"),
    saving: Saving::IfWritten,
    open: part,
    create: |arguments| {
        let name = argument(arguments, 0)?;
        let data = object([
            ("partName", name.clone().into()),
            ("tags", "".into()),
            ("attachNodes", empty_list()),
            (CONTAINERS, empty_list()),
            ("resourceCosts", empty_list()),
            (MODULES, empty_list()),
            ("PAMModuleSortOverride", empty_list()),
            ("PAMModuleVisualsOverride", empty_list()),
        ]);
        let part =
            object([("version", "0.3".into()), ("useExternalData", false.into()), ("data", data)]);
        Ok(NewAsset::from_game("parts", name, part))
    },
};

fn module_name(module: &Value) -> Fallible<Text> {
    Ok(without_prefix(&name_at(module, "Name")?))
}

fn part(document: &mut Document, root: TokenId, _: &AssetId) -> Fallible<NodeId> {
    let data = document.member(root, "data")?;
    let value = document.tree.value(data).clone();
    name_at(&value, "tags")?;
    let name = Naming::of_root(&value, "partName")?;
    let mut node = Node::keyed(data, &Part, name).of_element(Naming::Word("parts_data"));
    let modules = document.member(data, MODULES)?;
    if !matches!(document.tree.value(modules), Value::None) {
        node = document.enlist(node, modules, module_name, module)?;
    }
    let list = document.member(data, CONTAINERS)?;
    let containers = Node::new(list, &Containers, Naming::Word(CONTAINERS));
    let containers = document
        .enlist(containers, list, resource_name, |_, token, name| Ok(container(token, name)))?;
    node.children.push(document.add_node(containers));
    Ok(document.add_node(node))
}

struct Part;

impl Shape for Part {
    fn has_class(&self, tree: &Tree, node: &Node, class: &Text) -> bool {
        // The game means to keep letters, digits, ` `, `-` and `_`, but writes a range.
        let is_kept = |unit: &&u16| matches!(**unit, 0x20..=0x5f | 0x61..=0x7a);
        let data = tree.initial(node.token);
        let tags = text_at(data, "tags").unwrap_or_default();
        let mut modules =
            data.get(MODULES).and_then(Value::as_list).into_iter().flat_map(|it| it.iter());
        node.classes.contains(class)
            || tags
                .units()
                .split(|unit| *unit == 0x20)
                .any(|tag| tag.iter().filter(is_kept).eq(class.units()))
            || modules.any(|module| module.get("Name").and_then(Value::as_text) == Some(class))
    }

    fn classes(&self, tree: &Tree, node: &Node) -> Vec<Text> {
        let tags = text_at(tree.initial(node.token), "tags").unwrap_or_default().to_string();
        let prefixed = node.classes.iter().map(|it| format!("{PREFIX}{it}").as_str().into());
        tags.split(' ').map(Text::from).chain(node.classes.clone()).chain(prefixed).collect()
    }

    fn has_manual_class(&self, tree: &Tree, node: &Node, class: &Text) -> bool {
        node::field(tree, node, class).is_some()
    }

    /// All the data of a module, merged.
    fn capture(&self, tree: &Tree, node: &Node, class: &Text) -> Fallible<Option<Value>> {
        let Some(module) = node::recall(tree, node.list, module_name, &without_prefix(class))?
        else {
            return Ok(None);
        };
        let mut merged = Entries::default();
        for data in module
            .get("ModuleData")
            .and_then(Value::as_list)
            .ok_or_else(|| malformed("ModuleData"))?
            .iter()
        {
            let fields = data
                .get("DataObject")
                .and_then(Value::as_dictionary)
                .ok_or_else(|| malformed("DataObject"))?;
            merged.extend(
                fields
                    .iter()
                    .filter(|(key, _)| !key.is("$type"))
                    .map(|(k, v)| (k.clone(), v.clone())),
            );
        }
        Ok(Some(merged.into()))
    }

    fn add(
        &self,
        document: &mut Document,
        part: NodeId,
        element: &Text,
        catalogue: &Catalogue,
    ) -> Added {
        let fields = document.member(document.tree.root(document[part].token), "data")?;
        let (name, new) = (without_prefix(element), new_module(element, catalogue));
        note_class(&data_name(&new)?, catalogue);
        let token = append(document, fields, MODULES, new)?;
        let node = module(document, token, &name)?;
        document[part].classes.push(name.clone());
        Ok((document.adopt(part, node), Source::GameClass(name)))
    }

    fn fields(&self, tree: &mut Tree, node: &Node) -> Option<TokenId> {
        Some(
            tree.member(tree.root(node.token), "data")
                .unwrap_or_else(|| tree.stray(node.token, Value::None)),
        )
    }

    /// A field named like a module is that module.
    fn read_field(&self, fields: &Value, name: &Text) -> Option<Value> {
        let mut modules = fields.get(MODULES)?.as_list().into_iter().flat_map(|it| it.iter());
        // Comparing the lengths first saves making the short names.
        let is_alike = |full: &Text| {
            full.len() % PREFIX.len() == name.len() % PREFIX.len()
                && without_prefix(full) == without_prefix(name)
        };
        let is_named = |it: &&Value| it.get("Name").and_then(Value::as_text).is_some_and(is_alike);
        modules.find(is_named).or_else(|| fields.as_dictionary()?.get(name)).cloned()
    }

    fn can_delete_field(&self, is_present: bool) -> bool {
        !is_present
    }

    fn deletes(&self) -> Deletes {
        Deletes::Asset
    }

    fn loses_data(&self) -> bool {
        true
    }

    fn identity(&self, _: &Node, _: NodeId) -> Identity {
        Identity::Root(PARTS.name)
    }
}

/// A part module, without its data.
pub(crate) fn new_module(name: &Text, catalogue: &Catalogue) -> Value {
    let class = without_prefix(name);
    let name = Text::from(format!("{PREFIX}{class}").as_str());
    let mut fields = Entries::from_iter([("Name".into(), name.clone().into())]);
    fields.extend(from_example(catalogue, &name, ["ComponentType", "BehaviourType"]));
    fields.insert("ModuleData".into(), empty_list());
    catalogue.defaults.fill(&class, fields.into())
}

/// A module's data.
pub(crate) fn new_module_data(name: &Text, catalogue: &Catalogue) -> Value {
    let prefixed = Text::from(format!("Data_{name}").as_str());
    let name = if catalogue.example(&prefixed).is_some() || prefixed.is(ENGINE) {
        &prefixed
    } else {
        name
    };
    let mut data = Entries::from_iter([("$type".into(), catalogue.type_tag(name))]);
    data.extend(name.is(ENGINE).then(|| ("engineModes".into(), empty_list())));
    let mut fields = Entries::from_iter([("Name".into(), name.clone().into())]);
    fields.extend(from_example(catalogue, name, ["ModuleType"]));
    fields.extend([
        ("DataType".into(), catalogue.full_name(name)),
        ("Data".into(), Value::None),
        ("DataObject".into(), data.into()),
    ]);
    catalogue.defaults.fill(name, fields.into())
}

fn from_example<const N: usize>(
    catalogue: &Catalogue,
    name: &Text,
    keys: [&str; N],
) -> Vec<(Text, Value)> {
    keys.into_iter()
        .filter_map(|key| Some((key.into(), catalogue.example(name)?.get(key)?.clone())))
        .collect()
}

/// The game refuses a module or data for which it has no class. Only an asset shows that it has one.
fn note_class(name: &Text, catalogue: &Catalogue) {
    note::depends_on(Open::Other("which classes the game has"), || {
        let is_engine = name.is(ENGINE) || without_prefix(name).is("Module_Engine");
        !is_engine && catalogue.example(name).is_none()
    });
}

/// Adds to the list under `key`. If there is none, the game makes the item and drops it.
fn append(document: &mut Document, owner: TokenId, key: &str, item: Value) -> Fallible<TokenId> {
    let tree = &mut document.tree;
    tree.value(owner).as_dictionary().ok_or_else(|| malformed(key))?;
    tree.marks(owner).is_written = true;
    match tree.member(owner, key).filter(|it| tree.value(*it).as_list().is_some()) {
        Some(list) => document.add_token(list, &Text::default(), item),
        None => Ok(tree.stray(owner, item)),
    }
}

fn data_name(data: &Value) -> Fallible<Text> {
    name_at(data, "Name")
}

fn module(document: &mut Document, token: TokenId, name: &Text) -> Fallible<Node> {
    let list = document.member(token, "ModuleData")?;
    document.enlist(
        Node::new(token, &Module, Naming::Fixed(name.clone())),
        list,
        data_name,
        module_data,
    )
}

struct Module;

impl Shape for Module {
    fn has_class(&self, _: &Tree, node: &Node, class: &Text) -> bool {
        class.is("ModuleData") || node.classes.contains(class)
    }

    fn capture(&self, tree: &Tree, node: &Node, class: &Text) -> Fallible<Option<Value>> {
        let data = node::recall(tree, node.list, data_name, &without_prefix(class))?;
        Ok(data.map(|data| data.get("DataObject").cloned().unwrap_or_default()))
    }

    fn add(
        &self,
        document: &mut Document,
        module: NodeId,
        element: &Text,
        catalogue: &Catalogue,
    ) -> Added {
        let data = new_module_data(element, catalogue);
        let name = data_name(&data)?;
        note_class(&name, catalogue);
        let token = append(document, document[module].token, "ModuleData", data)?;
        let node = module_data(document, token, &name)?;
        document[module].classes.push(name.clone());
        Ok((document.adopt(module, node), Source::GameClass(name)))
    }
}

fn module_data(document: &mut Document, wrapper: TokenId, name: &Text) -> Fallible<Node> {
    let is_engine =
        short_type_name(&name_at(document.tree.value(wrapper), "DataType")?.to_string()) == ENGINE;
    let (token, name) = (document.member(wrapper, "DataObject")?, Naming::Fixed(name.clone()));
    if !is_engine {
        return Ok(Node::generic(token, name));
    }
    let mut node = Node::new(token, &Engine, Naming::Word(ENGINE)).of_element(name);
    for (key, member) in document.tree.originals(token) {
        if document.tree.value(member).as_dictionary().is_some() {
            node.children.push(document.add_node(Node::generic(member, Naming::Fixed(key))));
        }
    }
    let list = document.member(token, "engineModes")?;
    for item in document.tree.items(list).unwrap_or_default() {
        if matches!(document.tree.value(item), Value::None) {
            document.tree.replace(item, Value::Deletion).map_err(|_| malformed("engineModes"))?;
        }
    }
    document.enlist(node, list, engine_id, |_, token, _| Ok(engine_mode(token)))
}

fn engine_id(mode: &Value) -> Fallible<Text> {
    text_at(mode, "engineID")
}

fn engine_mode(token: TokenId) -> Node {
    Node::keyed(token, &EngineMode, Naming::Field("engineID"))
        .of_element(Naming::Word("engine_mode"))
}

struct Engine;

impl Shape for Engine {
    fn capture(&self, tree: &Tree, node: &Node, class: &Text) -> Fallible<Option<Value>> {
        node::field(tree, node, class)
            .map_or_else(|| node::search(tree, node.list, engine_id, class), |it| Ok(Some(it)))
    }

    fn add(
        &self,
        document: &mut Document,
        engine: NodeId,
        element: &Text,
        catalogue: &Catalogue,
    ) -> Added {
        let list = document.member(document[engine].token, "engineModes")?;
        let (class, mode) = ("engine_mode".into(), object([("engineID", element.clone().into())]));
        let token = document.add_token(list, element, catalogue.defaults.fill(&class, mode))?;
        Ok((document.add_node(engine_mode(token)), Source::GameClass(class)))
    }
}

struct EngineMode;

impl Shape for EngineMode {
    fn manual_element(&self) -> Option<Naming> {
        Some(Naming::Word("engineMode"))
    }
}

fn resource_name(container: &Value) -> Fallible<Text> {
    text_at(container, "name")
}

fn container(token: TokenId, resource: &Text) -> Node {
    Node {
        classes: vec![resource.clone()],
        ..Node::keyed(token, &Container, Naming::Word("resource_container"))
    }
}

struct Containers;

impl Shape for Containers {
    fn capture(&self, tree: &Tree, node: &Node, class: &Text) -> Fallible<Option<Value>> {
        node::recall(tree, node.list, resource_name, class)
    }

    fn add(
        &self,
        document: &mut Document,
        containers: NodeId,
        element: &Text,
        _: &Catalogue,
    ) -> Added {
        let empty = object([
            ("name", element.clone().into()),
            ("capacityUnits", 0.0.into()),
            ("initialUnits", 0.0.into()),
            ("NonStageable", false.into()),
        ]);
        let token = document.add_token(document[containers].list, element, empty)?;
        document.tree.marks(token).is_written = true;
        Ok((document.adopt(containers, container(token, element)), Source::PatchManager))
    }

    fn fields(&self, _: &mut Tree, _: &Node) -> Option<TokenId> {
        None
    }
}

struct Container;

impl Shape for Container {
    fn manual_element(&self) -> Option<Naming> {
        Some(Naming::Field("name"))
    }
}
