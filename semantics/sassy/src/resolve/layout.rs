//! What each file of a project is, going by its path.
//!
//! | Path | Is |
//! |---|---|
//! | `mods/<id>/**/*.patch` | a patch of that mod, or a library if its name begins with `_` |
//! | `mods/<id>/swinfo.json` | the mod's description, read for its dependencies |
//! | any other `*.patch` | the same, in the mod `test` |
//! | `assets/<label>/<name>.json` | an asset |
//! | `rulesets/<name>` | another mod's ruleset; the text is the label that it selects |
//! | `defaults.json` | the default fields of the game's classes |

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;
use lockstep_kernel::{Db, ModFile, Project, SourceFile};
use smol_str::format_smolstr;

use crate::manifest::{self, Manifest};
use crate::value::Name;

/// The mod of a file that lies in none.
pub(crate) const DEFAULT_MOD: &str = "test";
const DEFAULTS: &str = "defaults.json";

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Script {
    pub(crate) file: SourceFile,
    pub(crate) owner: Name,
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Layout {
    /// The ids of the installed mods, in load order.
    pub(crate) mods: Vec<Name>,
    /// In load order.
    pub(crate) patches: Vec<Script>,
    /// Each under its full name, `mod:name`, in load order.
    pub(crate) libraries: Vec<(Name, Script)>,
    /// By label, then by name.
    pub(crate) assets: BTreeMap<Name, BTreeMap<Name, SourceFile>>,
    /// The label of each declared ruleset.
    pub(crate) rulesets: BTreeMap<Name, Name>,
    pub(crate) defaults: Option<SourceFile>,
    /// By id, the mods that each one's manifest asks for.
    pub(crate) dependencies: BTreeMap<Name, BTreeSet<Name>>,
}

impl Layout {
    /// The patches and the libraries.
    pub(crate) fn scripts(&self) -> impl Iterator<Item = SourceFile> {
        self.patches.iter().chain(self.libraries.iter().map(|(_, it)| it)).map(|it| it.file)
    }

    /// Whether the mod with this id has any patch or library here.
    pub(crate) fn has_scripts_of(&self, id: &str) -> bool {
        self.patches.iter().chain(self.libraries.iter().map(|(_, it)| it)).any(|it| it.owner == id)
    }
}

#[salsa::tracked]
pub(crate) fn layout_of(db: &dyn Db, project: Project) -> Layout {
    let mut layout = Layout::default();
    let mut dependencies = BTreeMap::<Name, BTreeSet<Name>>::new();
    let mut scripts = Vec::new();
    for &file in project.files(db) {
        let path = file.path(db);
        match file_at(path) {
            Some(ModFile::Asset(asset)) => {
                let (label, name) = asset.split_once('/').unwrap_or_default();
                layout.assets.entry(label.into()).or_default().insert(name.into(), file);
            }
            Some(ModFile::Ruleset(name)) => {
                layout.rulesets.insert(name.into(), file.text(db).trim().into());
            }
            Some(ModFile::Defaults) => layout.defaults = Some(file),
            Some(ModFile::Manifest(id)) => {
                let needs = Manifest::read(file.text(db)).unwrap_or_default().dependencies;
                dependencies.insert(id.into(), needs.into_iter().map(Name::from).collect());
            }
            Some(ModFile::Script(..)) | None => {
                dependencies.entry(owner(path).into()).or_default();
                scripts.push(Script { file, owner: owner(path).into() });
            }
        }
    }
    (layout.mods, layout.dependencies) = (load_order(&dependencies), dependencies);
    scripts.sort_by_cached_key(|script| layout.mods.iter().position(|id| *id == script.owner));
    for script in scripts {
        match library_name(script.file.path(db)) {
            Some(name) => {
                layout.libraries.push((format_smolstr!("{}:{name}", script.owner), script))
            }
            None => layout.patches.push(script),
        }
    }
    layout.patches.retain(|patch| without_extension(patch.file.path(db), ".patch").is_some());
    layout
}

pub(crate) fn key_of(file: ModFile<'_>) -> String {
    match file {
        ModFile::Manifest(id) => format!("mods/{id}/{}", manifest::FILE_NAME),
        ModFile::Script(id, path) => format!("mods/{id}/{path}"),
        ModFile::Asset(name) => format!("assets/{name}.json"),
        ModFile::Ruleset(name) => format!("rulesets/{name}"),
        ModFile::Defaults => DEFAULTS.to_owned(),
    }
}

pub(crate) fn file_at(key: &str) -> Option<ModFile<'_>> {
    let Some((folder, rest)) = key.split_once('/') else {
        return (key == DEFAULTS).then_some(ModFile::Defaults);
    };
    match (folder, rest.split_once('/')) {
        ("mods", Some((id, manifest::FILE_NAME))) => Some(ModFile::Manifest(id)),
        ("mods", Some((id, path))) => Some(ModFile::Script(id, path)),
        ("assets", Some(_)) => {
            Some(ModFile::Asset(without_extension(rest, ".json").unwrap_or(rest)))
        }
        ("rulesets", None) => Some(ModFile::Ruleset(rest)),
        _ => None,
    }
}

/// The id of the mod that a script belongs to.
pub(crate) fn owner(path: &str) -> &str {
    match file_at(path) {
        Some(ModFile::Script(id, _)) => id,
        _ => DEFAULT_MOD,
    }
}

/// The name under which `@use` finds this file, if it is a library.
pub(crate) fn library_name(path: &str) -> Option<&str> {
    without_extension(path.rsplit('/').next()?.strip_prefix('_')?, ".patch")
}

fn without_extension<'p>(path: &'p str, extension: &str) -> Option<&'p str> {
    let (stem, rest) = path.split_at_checked(path.len().checked_sub(extension.len())?)?;
    rest.eq_ignore_ascii_case(extension).then_some(stem)
}

/// By id, except that a mod follows those it depends on. A cycle is broken at its first id.
fn load_order(dependencies: &BTreeMap<Name, BTreeSet<Name>>) -> Vec<Name> {
    let mut order = IndexSet::<Name>::new();
    loop {
        let mut waiting = dependencies.iter().filter(|(id, _)| !order.contains(*id));
        let is_met = |need: &Name| order.contains(need) || !dependencies.contains_key(need);
        let ready = waiting.clone().find(|(_, needs)| needs.iter().all(is_met));
        let Some((id, _)) = ready.or_else(|| waiting.next()) else {
            return order.into_iter().collect();
        };
        order.insert(id.clone());
    }
}
