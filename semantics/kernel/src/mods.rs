//! What a language provides if its scripts come in mods, which patch a game's assets.

use crate::{CallSite, Diagnostic, Limits, Options, Outcome, Place, Session};

/// What a file of a project is to a set of mods.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModFile<'a> {
    /// What describes the mod with this id.
    Manifest(&'a str),
    /// A script, by its mod's id and its path in the mod's folder.
    Script(&'a str, &'a str),
    /// The asset with this `label/name`.
    Asset(&'a str),
    /// The declaration of a ruleset with this name. Its text is the label of its assets.
    Ruleset(&'a str),
    /// The default fields of the game's classes.
    Defaults,
}

/// One edit of an asset.
#[derive(Clone, Debug)]
pub struct Change {
    /// The statement or selector that made it.
    pub place: Option<Place>,
    /// The stage of the block that made it. The making of a new asset has none.
    pub stage: Option<String>,
    /// The mixins and slots that led there, innermost first.
    pub stack: Vec<CallSite>,
    /// The asset afterwards; `null` if it was deleted.
    pub after: serde_json::Value,
}

/// How a language's mods lie on disk and in a project, and how they run.
pub trait Mods: Sync {
    /// The name of the file that makes its folder a mod.
    fn manifest_name(&self) -> &'static str;

    /// The id that a manifest gives its mod, if any, or else why the game cannot read it. The
    /// error's place has no file yet.
    fn id_in(&self, manifest: &str) -> Result<Option<String>, Box<Diagnostic>>;

    /// The text of an asset as the game reads it, unless it cannot.
    fn read_asset(&self, text: &str, limits: &Limits) -> Option<serde_json::Value>;

    /// The manifest of a mod that has none, and loads after these.
    fn manifest_after(&self, ids: &[String]) -> String;

    /// Whether a script with this file name runs only where another imports it.
    fn is_library(&self, file_name: &str) -> bool;

    /// The key that a file has in a project.
    fn key_of(&self, file: ModFile<'_>) -> String;

    /// What the file with this key is, unless it is a script of no mod.
    fn file_at<'k>(&self, key: &'k str) -> Option<ModFile<'k>>;

    /// Runs every mod of a session on its assets. Also gives each edit of the asset `watched`,
    /// which is named `label/name`.
    fn apply(
        &self,
        session: &Session,
        options: &Options,
        watched: Option<&str>,
    ) -> (Outcome, Vec<Change>);
}
