//! The ruleset at the start of a top-level selector, which reads or makes the asset.

use lockstep_kernel::note::{self, Variation};
use lockstep_kernel::{Side, TakeSide, closest};

use super::super::Step;
use super::super::state::Machine;
use super::super::world::assets::Purpose;
use super::super::world::selection::Match;
use super::assets::GAME_FIELDS;
use crate::deviation::{RECIPE_ARGUMENT, SECOND_RULESET};
use crate::library::Intrinsic;
use crate::library::rulesets::{
    self, AssetId, DECLARED, NewAsset, NodeId, RULESETS, Ruleset, Source,
};
use crate::rule::{Fallible, Rule};
use crate::value::{Text, Value};

impl<'c> Machine<'c> {
    /// `ruleset/other-label`
    pub(super) fn select_ruleset(&mut self, name: &str) -> Step {
        let (ruleset, label) = self.ruleset_named(name)?;
        let (root, rule) = match &self.world.edition.purpose {
            Purpose::Create(arguments) => self.create(name, ruleset, label, arguments.clone())?,
            Purpose::Patch if label.is_some_and(|label| !self.world.edition.id.label.is(label)) => {
                return Ok(self.yield_matches(Vec::new(), Rule::RulesetOtherLabel));
            }
            Purpose::Patch => self.read_asset(ruleset)?,
        };
        self.world.edition.first.get_or_insert((ruleset, root));
        Ok(self.yield_matches(vec![Match { node: root, scope: self.env.scope().inner() }], rule))
    }

    /// `ruleset/unknown`
    pub(in crate::machine) fn ruleset_named(
        &self,
        name: &str,
    ) -> Fallible<(&'static Ruleset, Option<&'c str>)> {
        let own = RULESETS.iter().find(|ruleset| ruleset.name == name).map(|it| (it, it.label));
        let declared = || {
            self.program.layout.rulesets.get(name).map(|label| (&DECLARED, Some(label.as_str())))
        };
        own.or_else(declared).ok_or_else(|| {
            let hint = match closest(name, RULESETS.iter().map(|ruleset| ruleset.name)) {
                Some(other) => format!("did you mean `:{other}`?"),
                None => format!(
                    "if another mod adds it, declare it with `--ruleset {name}=LABEL`, \
                     or under `[sassy.rulesets]` in lockstep.toml"
                ),
            };
            Rule::RulesetUnknown.failure(format!("there is no ruleset `:{name}`; {hint}"))
        })
    }

    /// `ruleset/open`, `ruleset/second-shared`, `ruleset/second-copy`
    fn read_asset(&mut self, ruleset: &'static Ruleset) -> Fallible<(NodeId, Rule)> {
        let second =
            self.world.edition.first.map(|(_, first)| (first, self.take_side(&SECOND_RULESET)));
        let (edition, document) = (&mut self.world.edition, &mut self.world.document);
        Ok(match second {
            None => (edition.read_first(document, ruleset)?, Rule::RulesetOpen),
            Some((first, Side::Manual)) => {
                (edition.read_shared(document, ruleset, first)?, Rule::RulesetSecondShared)
            }
            Some((_, Side::Shipped)) => {
                (edition.read_copy(document, ruleset)?, Rule::RulesetSecondCopy)
            }
        })
    }

    /// `new/create`, `new/recipe`, `new/recipe-cancelled`
    fn create(
        &mut self,
        name: &str,
        ruleset: &'static Ruleset,
        label: Option<&str>,
        mut arguments: Vec<Value>,
    ) -> Fallible<(NodeId, Rule)> {
        let is_doubtful = ruleset.name == "resources"
            && matches!(&arguments[..], [_, recipe, _, ..] if recipe.is_truthy());
        let rule = match is_doubtful.then(|| self.take_side(&RECIPE_ARGUMENT)) {
            None => Rule::NewCreate,
            Some(Side::Shipped) => Rule::NewRecipeCancelled,
            Some(Side::Manual) => {
                arguments.truncate(2);
                Rule::NewRecipe
            }
        };
        let mut new = if std::ptr::eq(ruleset, &DECLARED) {
            let made = self.world.assets.made.iter().map(|it| &it.id);
            let taken =
                made.filter(|id| label.is_some_and(|it| id.label.is(it))).map(|id| &id.name);
            NewAsset::of_declared(name, &arguments, &Vec::from_iter(taken))
        } else {
            (ruleset.create)(&arguments)?
        };
        new.value = self.world.assets.catalogue.defaults.fill_from(&new.source, new.value);
        let id = AssetId {
            label: new.label.unwrap_or_else(|| label.unwrap_or_default().into()),
            name: new.name,
        };
        let root = self.world.document.open(ruleset, &id, new.value.clone())?;
        if self.world.edition.first.is_none() {
            (self.world.edition.id, self.world.edition.value) = (id, Some(new.value));
            self.world.edition.lacks_defaults = new.source != Source::PatchManager;
            self.note_built(root, &new.source);
            self.note_change(root)?;
        }
        Ok((root, rule))
    }

    /// `missions/type-name`, `parts/create`
    pub(in crate::machine) fn game_value(&mut self, which: Intrinsic, name: &Text) -> Step {
        if which != Intrinsic::GameType {
            self.note_class(name);
        }
        let catalogue = &self.world.assets.catalogue;
        match which {
            Intrinsic::CreateModule => {
                self.give(with_defaults(rulesets::new_module(name, catalogue)), Rule::PartsCreate)
            }
            Intrinsic::CreateModuleData => self
                .give(with_defaults(rulesets::new_module_data(name, catalogue)), Rule::PartsCreate),
            _ => self.give(catalogue.full_name(name), Rule::MissionsTypeName),
        }
    }
}

/// An object of one of the game's classes, with the fields that this run gives it: usually none.
fn with_defaults(mut object: Value) -> Value {
    if let Value::Dictionary(fields) = &mut object
        && note::vary(GAME_FIELDS) != Variation::Usual
    {
        fields.set("default".into(), true.into());
    }
    object
}
