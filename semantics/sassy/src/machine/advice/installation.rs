//! What the mods need and the run was not given: assets, other mods, and their stages.

use indexmap::IndexMap;
use lockstep_kernel::{Diagnostic, Place, Severity, closest};

use super::super::state::Machine;
use super::super::world::Registered;
use super::slips::slip_for;
use super::{MISSING_DEPENDENCY, NO_ASSETS, UNKNOWN_STAGE};
use crate::library::rulesets::RULESETS;
use crate::resolve::body::Site;
use crate::value::{Name, Text};

/// The mod loader and Patch Manager, on which every mod depends and whose work Lockstep does.
const PLATFORM: [&str; 3] = ["com.github.x606.spacewarp", "SpaceWarp", "PatchManager"];

/// What a top-level block had none of.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Want {
    Label(String),
    /// The label of this ruleset, which is not declared.
    Ruleset(Name),
    AnyAsset,
}

/// For each want, the selectors of the blocks that have it.
pub(super) type Starved = IndexMap<Want, Vec<Option<Place>>>;

impl Machine<'_> {
    pub(in crate::machine) fn note_labels(&mut self, labels: &[Text]) {
        if self.gives_advice() {
            let place = self.place_of(self.focus);
            for label in labels {
                self.world.advice.labels.entry(label.clone()).or_insert(place.clone());
            }
        }
    }

    pub(super) fn has_given_assets(&self, label: &str) -> bool {
        self.program.layout.assets.contains_key(label)
    }

    /// Whether patches run on the assets of a label.
    pub(super) fn is_patched(&self, label: &str) -> bool {
        RULESETS.iter().any(|it| it.label == Some(label))
            || self.program.layout.rulesets.values().any(|it| it == label)
            || self.world.advice.labels.contains_key(&Text::from(label))
    }

    /// `apply/no-assets`
    pub(super) fn labels_without_assets(&self, mut starved: Starved) -> Vec<Diagnostic> {
        for (label, place) in &self.world.advice.labels {
            if self.world.assets.kept.keys().all(|id| id.label != *label) {
                starved.entry(Want::Label(label.to_string())).or_insert(vec![place.clone()]);
            }
        }
        let finding = |(want, places): (Want, Vec<Option<Place>>)| {
            let given = self.program.layout.assets.keys().map(Name::as_str);
            let (lack, meant, help) = match &want {
                Want::Label(label) => (
                    format!("no asset of the label `{label}` was given"),
                    slip_for(label, given),
                    format!("put them in `DIR/{label}`, and pass `--assets DIR`"),
                ),
                Want::Ruleset(name) => (
                    format!("no asset was given, and the ruleset `:{name}` is not known"),
                    None,
                    format!("if another mod adds it, declare it with `--ruleset {name}=LABEL`"),
                ),
                Want::AnyAsset => {
                    ("no asset was given".to_owned(), None, "pass `--assets DIR`".to_owned())
                }
            };
            let message = match places.len() {
                1 => format!("{lack}, so this has nothing to patch"),
                count => format!("{lack}, so {count} blocks have nothing to patch"),
            };
            let finding = match meant {
                Some(other) => Diagnostic::warning(NO_ASSETS, message)
                    .with_help(format!("did you mean `{other}`?")),
                None => Diagnostic::new(Severity::Note, NO_ASSETS, message).with_help(help),
            };
            finding.at(places.into_iter().flatten().next())
        };
        starved.into_iter().map(finding).collect()
    }

    /// `apply/unknown-stage`, once for each name that a mod asks for.
    pub(super) fn unknown_stages(&self) -> Vec<Diagnostic> {
        let (layout, stages, mut unknown) =
            (self.program.layout, &self.world.stages, IndexMap::new());
        for patcher in self.world.patchers.iter().filter(|_| self.program.entry.is_none()) {
            let owner = &self.realms[patcher.env.realm.0 as usize].owner;
            if let Some(asked) = patcher.detail.as_ref().filter(|it| !stages.has(it, owner)) {
                unknown.entry((asked.to_string(), owner)).or_insert(patcher);
            }
        }
        let warning = |((asked, owner), patcher): ((String, &Name), &Registered<'_, _>)| {
            // The stages of a mod that was not given cannot be known.
            let is_elsewhere = match asked.split_once(':') {
                Some((id, _)) => !layout.has_scripts_of(id),
                None => layout.dependencies.get(owner).is_some_and(|it| it.contains(&*asked)),
            };
            let prefix = format!("{owner}:");
            let known = stages.names().flat_map(|it| [it, it.trim_start_matches(&prefix)]);
            let help = match closest(&asked, known) {
                Some(other) => format!("did you mean `{other}`?"),
                None => format!(
                    "define it with `@define-stage`, or if it is a mod's id, pass `--installed {asked}`"
                ),
            };
            let message = format!("there is no stage `{asked}`, so this ran in `{owner}`");
            let site = patcher.block.stage.map_or(patcher.site, Site::Expr);
            let warning = Diagnostic::warning(UNKNOWN_STAGE, message).with_help(help);
            (!is_elsewhere).then(|| warning.at(self.program.place(patcher.env.unit, site)))
        };
        unknown.into_iter().filter_map(warning).collect()
    }

    /// `apply/missing-dependency`
    pub(super) fn missing_dependencies(&self) -> impl Iterator<Item = Diagnostic> {
        let layout = self.program.layout;
        let is_missing = |id: &&Name| {
            let mut present = layout.mods.iter().map(Name::as_str).chain(PLATFORM);
            !present.any(|it| it.eq_ignore_ascii_case(id))
        };
        let all = layout.dependencies.iter().filter(|_| self.program.entry.is_none());
        all.filter_map(move |(id, needs)| {
            let missing = Vec::from_iter(needs.iter().filter(is_missing).map(Name::as_str));
            let message =
                format!("the mod `{id}` depends on what was not given: `{}`", missing.join("`, `"));
            let help = format!(
                "pass the folder of each that has patches, and any other as in `--installed {}`",
                missing.first()?
            );
            Some(Diagnostic::new(Severity::Note, MISSING_DEPENDENCY, message).with_help(help))
        })
    }
}
