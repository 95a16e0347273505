//! The rulesets that a case installs, which may lie beside its file.

use lockstep_kernel::{Limits, Profile, Session, Sources, closest};

use super::ModSet;
use crate::languages::Registered;

/// The surroundings of a case file on disk.
pub(crate) trait Shelf {
    /// The name to show for the case file.
    fn name(&self) -> String;

    /// The name and the text of each module that the ruleset at `path` needs, and last its own.
    fn fetch(&self, language: &Registered, path: &str) -> Result<Vec<(String, String)>, String>;

    /// The mods that its cases run with.
    fn mods(&self) -> Option<&ModSet>;
}

pub(super) struct Rulesets {
    /// The scenario's `install`.
    pub(super) install: Vec<String>,
    /// The key of the one that is meant where a case gives no rid.
    pub(super) last: String,
    /// The profiles of a case that names none.
    pub(super) profiles: &'static [Profile],
}

/// A project's rulesets are written for the real engine, which accepts more than the manual does.
const FOR_A_PROJECT: &[Profile] = &[Profile::Reference, Profile::Shipped];

impl Rulesets {
    /// Adds to `files` each of the `named` that they lack, with its modules.
    pub(super) fn gather(
        language: &Registered,
        files: &mut Sources,
        mut named: Vec<String>,
        shelf: Option<&dyn Shelf>,
    ) -> Result<Self, String> {
        let entry = language.description().entry();
        if named.is_empty() && !files.contains_key(&entry) {
            return Err(
                "a case with steps needs a program, or an `--- install` that names its rulesets"
                    .to_owned(),
            );
        }
        if named.iter().all(|it| files.contains_key(it)) {
            let last = named.last().cloned().unwrap_or(entry);
            return Ok(Self { install: named, last, profiles: Profile::ALL });
        }
        let own = files.clone();
        let own_ids = Vec::from_iter(own.keys().filter_map(|it| ruleset_id(language, &own, it)));
        for path in named.iter_mut().filter(|it| !own.contains_key(*it)) {
            let mut found = shelf.ok_or_else(|| lacking(&own, path))?.fetch(language, path)?;
            for (key, _) in found.iter_mut().filter(|(key, _)| own.contains_key(key)) {
                key.insert_str(0, "./");
            }
            *path = found.last().map(|(key, _)| key.clone()).unwrap_or_default();
            let found = Sources::from_iter(found);
            // A module of the case's own stands in for the project's.
            let is_wanted = |key: &String| {
                key == path
                    || own_ids.is_empty()
                    || ruleset_id(language, &found, key).is_none_or(|it| !own_ids.contains(&it))
            };
            files.extend(found.clone().into_iter().filter(|(key, _)| is_wanted(key)));
        }
        let install = installation(language, files, &named);
        Ok(Self { install, last: named.pop().unwrap_or(entry), profiles: FOR_A_PROJECT })
    }
}

fn lacking(files: &Sources, path: &str) -> String {
    let hint = closest(path, files.keys().map(String::as_str));
    let hint = hint.map(|it| format!("; did you mean `{it}`?")).unwrap_or_default();
    format!("the case has no file `{path}`{hint}")
}

/// The keys to install for these, each after its modules.
pub(super) fn installation(language: &Registered, files: &Sources, keys: &[String]) -> Vec<String> {
    if files.len() == 1 {
        return keys.to_vec();
    }
    let session = Session::new(files, &Limits::DEFAULT);
    let wanted = Vec::from_iter(keys.iter().filter_map(|it| session.file(it)));
    let all = language.language.installation(session.db(), session.project(), &wanted);
    all.iter().map(|it| it.path(session.db()).to_string()).collect()
}

pub(super) fn ruleset_id(language: &Registered, files: &Sources, key: &str) -> Option<String> {
    let session = Session::new(files, &Limits::DEFAULT);
    language.language.ruleset_id(session.db(), session.file(key)?).map(str::to_owned)
}
