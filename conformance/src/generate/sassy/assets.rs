//! For each ruleset, an asset and the ways into it.

pub(super) struct Family {
    pub(super) ruleset: &'static str,
    pub(super) label: &'static str,
    /// `<N>` is its name.
    pub(super) asset: &'static str,
    /// Words that are, or might be, its classes and names.
    pub(super) words: &'static [&'static str],
    pub(super) paths: &'static [Path],
    /// Further arguments for `@new`, if Patch Manager itself has the template.
    pub(super) new: Option<&'static [&'static str]>,
}

/// A selector to put after the ruleset, and a field with a number in what it selects.
pub(super) struct Path(pub(super) &'static str, pub(super) &'static str, pub(super) Depth);

/// What lies below a selection.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Depth {
    /// Plain JSON, which anything can be added to.
    Plain,
    /// Something that only the game could add to.
    Special,
}

use Depth::{Plain, Special};

const JSON: Family = Family {
    ruleset: "json",
    label: "gear",
    asset: r#"{"n":<d>,"r":<d>.5,"list":[<d>,<d>],"a":{"n":<d>,"b":{"n":<d>}},"b":{"n":<d>,"list":[]}}"#,
    words: &["a", "b", "n", "list", "gear", "x"],
    paths: &[
        Path("", "n", Plain),
        Path(" > a", "n", Plain),
        Path(" > a, b", "n", Plain),
        Path(" > * .n", "n", Plain),
        Path(" > a > b", "n", Plain),
        Path(" > .b:[$inner: $current;]", "n", Plain),
        Path(" > #a*, ~#? ~.x", "", Special),
    ],
    new: Some(&[""]),
};

const PARTS: Family = Family {
    ruleset: "parts",
    label: "parts_data",
    asset: r#"{"version":"0.3","data":{"partName":"<N>","tags":"small fuel-x {odd}","mass":<d>.5,"size":{"n":<d>},"resourceContainers":[{"name":"Ore","capacityUnits":<d>.0},{"name":"Ice","capacityUnits":1.0}],"serializedPartModules":[{"Name":"PartComponentModule_Light","ModuleData":[{"Name":"Data_Light","DataType":"KSP.Modules.Data_Light, Assembly-CSharp","DataObject":{"$type":"t","range":<d>,"tint":{"n":1}}}]},{"Name":"PartComponentModule_Engine","ModuleData":[{"Name":"Data_Engine","DataType":"KSP.Modules.Data_Engine, Assembly-CSharp","DataObject":{"heat":<d>,"engineModes":[null,{"engineID":"Cruise","maxThrust":<d>0.0}]}}]}]}}"#,
    words: &[
        "small",
        "odd",
        "mass",
        "Module_Light",
        "PartComponentModule_Engine",
        "Data_Light",
        "Ore",
        "Cruise",
        "range",
    ],
    paths: &[
        Path("", "mass", Special),
        Path(" .Module_Light:[$range: $$range;]", "mass", Special),
        Path(" > size", "n", Plain),
        Path(" > Module_Light", "", Special),
        Path(" > Module_Light .Data_Light:[$data: $current;] > Data_Light", "range", Plain),
        Path(" > * > Data_Engine", "heat", Special),
        Path(" > Module_Engine > .Cruise:[$mode: $current;] > #Cr*", "maxThrust", Plain),
        Path(" > * > * > engine_mode, engineMode", "maxThrust", Plain),
        Path(" > resourceContainers > .Ore", "capacityUnits", Plain),
        Path(
            " > resourceContainers .Ice:[$ice: $current;] > resource_container",
            "capacityUnits",
            Plain,
        ),
    ],
    new: None,
};

const RESOURCES: Family = Family {
    ruleset: "resources",
    label: "resources",
    asset: r#"{"version":0.1,"data":{"name":"<N>","massPerUnit":<d>.5}}"#,
    words: &["resource", "recipe", "name"],
    paths: &[Path("", "", Special), Path(" .resource:[$data: $current;]", "massPerUnit", Special)],
    new: Some(&["", ", true", ", false", ", true, 1"]),
};

const RECIPES: Family = Family {
    asset: r#"{"isRecipe":true,"recipeData":{"name":"<N>","ingredients":[{"name":"Ore","unitsPerRecipeUnit":<d>.5},{"name":"Ice","unitsPerRecipeUnit":1}]}}"#,
    words: &["recipe", "Ore", "Ice", "ingredient"],
    paths: &[
        Path(" recipe", "", Plain),
        Path(" > #Ore", "unitsPerRecipeUnit", Plain),
        Path(" .Ice:[$ice: $current;] > ingredient", "", Plain),
    ],
    ..RESOURCES
};

const SCIENCE: Family = Family {
    ruleset: "science",
    label: "techNodeData",
    asset: r#"{"ID":"<N>","RequiredSciencePoints":<d>0,"UnlockedPartsIDs":["p"],"TechTreePosition":{"x":<d>.0}}"#,
    words: &["ID", "TechTreePosition", "techNodeData", "x"],
    paths: &[Path("", "RequiredSciencePoints", Plain), Path(" > TechTreePosition", "x", Plain)],
    new: Some(&[""]),
};

const EXPERIMENTS: Family = Family {
    ruleset: "experiments",
    label: "scienceExperiment",
    asset: r#"{"version":1,"data":{"ExperimentID":"<N>","DataValue":<d>,"Where":{"n":<d>}}}"#,
    words: &["ExperimentID", "Where", "scienceExperiment"],
    paths: &[Path("", "DataValue", Plain), Path(" > Where", "n", Plain)],
    new: None,
};

const REGIONS: Family = Family {
    ruleset: "regions",
    label: "science_region",
    asset: r#"{"BodyName":"<N>","SituationData":{"Scalar":<d>.0},"Regions":[{"Id":"Sea","MapId":<d>},{"Id":"Pole","MapId":2}]}"#,
    words: &["Sea", "Pole", "BodyName", "SituationData", "region"],
    paths: &[
        Path("", "", Special),
        Path(" .Sea:[$sea: $current;] > region", "MapId", Plain),
        Path(" > SituationData", "Scalar", Plain),
    ],
    new: None,
};

const DISCOVERABLES: Family = Family {
    ruleset: "discoverables",
    label: "science_region_discoverables",
    asset: r#"{"BodyName":"<N>","Discoverables":[{"ScienceRegionId":"Arch","Radius":<d>.0}]}"#,
    words: &["Arch", "BodyName", "discoverable"],
    paths: &[Path("", "", Special), Path(" > #Arch", "Radius", Plain)],
    new: None,
};

const MISSIONS: Family = Family {
    ruleset: "missions",
    label: "missions",
    asset: r#"{"ID":"<N>","order":<d>,"missionStages":[{"StageID":0,"wait":<d>,"scriptableCondition":{"ConditionType":"ConditionSet","ConditionMode":"AND","Children":[{"ConditionType":"PropertyCondition","limit":<d>}]},"MissionReward":{"MissionRewardDefinitions":[{"MissionRewardType":"SciencePoints","RewardAmount":<d>0}]},"actions":[{"$type":"KSP.Game.ShowMessage, Game","delay":<d>}]},{"StageID":4,"wait":1,"scriptableCondition":null,"actions":[]}],"ContentBranches":[{"ID":"Intro","actions":[{"$type":"KSP.Game.ShowMessage, Game","delay":1}]}]}"#,
    words: &[
        "missionStages",
        "_0",
        "_4",
        "actions",
        "ShowMessage",
        "Intro",
        "wait",
        "SciencePoints",
        "PropertyCondition",
    ],
    paths: &[
        Path("", "order", Special),
        Path(" > missionStages > _0, _4", "wait", Special),
        Path(" > missionStages > * > ConditionSet > PropertyCondition", "limit", Plain),
        Path(" > missionStages > _0 > MissionReward", "", Plain),
        Path(" > missionStages > * > .SciencePoints:[$reward: $current;] > *", "", Special),
        Path(" > missionStages > _0 > actions > ShowMessage", "delay", Special),
        Path(
            " > ContentBranches .Intro:[$intro: $current;] > Intro > ShowMessage",
            "delay",
            Special,
        ),
    ],
    new: None,
};

pub(super) const FAMILIES: &[&Family] = &[
    &JSON,
    &JSON,
    &JSON,
    &PARTS,
    &PARTS,
    &RESOURCES,
    &RECIPES,
    &SCIENCE,
    &EXPERIMENTS,
    &REGIONS,
    &DISCOVERABLES,
    &MISSIONS,
];
