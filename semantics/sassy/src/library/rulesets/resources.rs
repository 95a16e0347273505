//! `:resources`: plain resources, and recipes with their ingredients.

use super::node::{self, Added, Deletes, Identity, Naming, Node, NodeId, Shape, name_at};
use super::tree::{Saving, TokenId, Tree};
use super::{
    AssetId, Catalogue, Document, NewAsset, Ruleset, Source, argument, empty_list, object,
};
use crate::rule::{Fallible, Rule};
use crate::value::{Text, Value};

pub(super) const RESOURCES: Ruleset = Ruleset {
    name: "resources",
    label: Some("resources"),
    saving: Saving::IfWritten,
    open,
    create,
};

/// A plain resource or a recipe.
struct Resource {
    /// Its element type, which is a class of it too.
    element: &'static str,
    /// The key that its fields are under.
    data: &'static str,
}

static PLAIN: Resource = Resource { element: "resource", data: "data" };
static RECIPE: Resource = Resource { element: "recipe", data: "recipeData" };

fn open(document: &mut Document, root: TokenId, _: &AssetId) -> Fallible<NodeId> {
    let flag = document.tree.value(root).get("isRecipe");
    let is_recipe = flag.is_some_and(|flag| flag.is_truthy() && flag.as_number() != Some(0.0));
    let shape = if is_recipe { &RECIPE } else { &PLAIN };
    let data = document.member(root, shape.data)?;
    let name = Naming::of_root(document.tree.value(data), "name")?;
    let mut node = Node::new(root, shape, name).of_element(Naming::Word(shape.element));
    if is_recipe {
        let list = document.member(data, "ingredients")?;
        node = document.enlist(node, list, ingredient_name, |_, token, _| Ok(ingredient(token)))?;
    }
    Ok(document.add_node(node))
}

fn ingredient_name(ingredient: &Value) -> Fallible<Text> {
    name_at(ingredient, "name")
}

fn ingredient(token: TokenId) -> Node {
    Node::generic(token, Naming::Field("name")).of_element(Naming::Word("ingredient"))
}

impl Shape for Resource {
    fn has_class(&self, _: &Tree, node: &Node, class: &Text) -> bool {
        class.is(self.element) || node.classes.contains(class)
    }

    fn capture(&self, tree: &Tree, node: &Node, class: &Text) -> Fallible<Option<Value>> {
        if class.is(self.element) {
            return Ok(Some(tree.value(node.token).get(self.data).cloned().unwrap_or_default()));
        }
        node::recall(tree, node.list, ingredient_name, class)
    }

    fn add(&self, document: &mut Document, recipe: NodeId, element: &Text, _: &Catalogue) -> Added {
        if self.element != RECIPE.element {
            return Rule::SelectorAddRefused.fail("only a recipe has elements to add to");
        }
        let empty = object([("name", element.clone().into()), ("unitsPerRecipeUnit", 0.0.into())]);
        let token = document.add_token(document[recipe].list, element, empty)?;
        Ok((document.adopt(recipe, ingredient(token)), Source::PatchManager))
    }

    fn fields(&self, tree: &mut Tree, node: &Node) -> Option<TokenId> {
        Some(
            tree.member(node.token, self.data)
                .unwrap_or_else(|| tree.stray(node.token, Value::None)),
        )
    }

    fn deletes(&self) -> Deletes {
        Deletes::ResourceData
    }

    fn identity(&self, _: &Node, _: NodeId) -> Identity {
        Identity::Root(RESOURCES.name)
    }
}

fn create(arguments: &[Value]) -> Fallible<NewAsset> {
    let name = argument(arguments, 0)?;
    let [version, external] = [("version", 0.1.into()), ("useExternal", false.into())];
    let [own_name, display, abbreviation, icon, effect] = [
        ("name", name.clone().into()),
        ("displayNameKey", "Resource/DisplayName/Unknown".into()),
        ("abbreviationKey", "Resource/Abbreviation/UK".into()),
        ("resourceIconAssetAddress", "".into()),
        ("vfxFuelType", "NoFuel".into()),
    ];
    let value = if matches!(arguments, [_, is_recipe] if is_recipe.is_truthy()) {
        let data =
            object([own_name, display, abbreviation, icon, effect, ("ingredients", empty_list())]);
        object([version, external, ("isRecipe", true.into()), (RECIPE.data, data)])
    } else {
        let zero = |key| (key, Value::Integer(0));
        let data = object([
            own_name,
            display,
            abbreviation,
            ("isTweakable", true.into()),
            ("isVisible", true.into()),
            zero("massPerUnit"),
            zero("volumePerUnit"),
            zero("specificHeatCapacityPerUnit"),
            zero("flowMode"),
            zero("transferMode"),
            zero("costPerUnit"),
            ("NonStageable", false.into()),
            icon,
            effect,
        ]);
        object([version, external, (PLAIN.data, data)])
    };
    Ok(NewAsset::from_template(name, value))
}
