//! The rulesets that are installed together: those that the user names, and their modules.

use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

use lockstep_kernel::{Language, Limits, Session, Sources};

use super::project::Project;
use super::search::Search;
use crate::paths::{absolute, shown};

/// What is installed for some rulesets.
#[derive(Debug, Default)]
pub struct Rulesets {
    /// The keys of the files, each after its modules.
    pub keys: Vec<String>,
    /// The ids of the modules that are used, and that no file of the user's project has.
    pub outside: Vec<String>,
    /// A sentence for each module that several files have.
    pub doubts: Vec<String>,
}

impl Rulesets {
    /// Adds to a project the modules of the files with these keys. The disk is searched only for
    /// one that it lacks.
    pub(super) fn gather<S: AsRef<Search>>(
        project: &mut Project,
        named: &[String],
        mut search: impl FnMut() -> S,
    ) -> Self {
        let (language, mut rulesets) = (project.language, Self::default());
        let id_of = |key: &String| ruleset_id(language, project.session.text(key)?);
        let mut known = BTreeSet::from_iter(named.iter().filter_map(id_of));
        let mut pending = VecDeque::from(named.to_vec());
        while let Some(key) = pending.pop_front() {
            let Some(file) = project.session.file(&key) else { continue };
            let used =
                language.words_elsewhere(project.session.db(), project.session.project(), file);
            let user =
                project.path_of(&key).map_or_else(|| project.root.clone(), |it| absolute(&it));
            for id in used.into_iter().map(String::from).filter(|it| known.insert(it.clone())) {
                let search = search();
                let has_id = |text: &str| {
                    text.contains(&id) && ruleset_id(language, text).as_ref() == Some(&id)
                };
                let mut found =
                    Vec::from_iter(search.as_ref().scripts.iter().filter(|it| has_id(&it.2)));
                found.sort_by_key(|(_, path, _)| distance(&user, path));
                let Some((file, path, text)) = found.first() else {
                    rulesets.outside.push(id);
                    continue;
                };
                rulesets.doubts.extend(found.get(1).map(|(_, other, _)| {
                    format!(
                        "the module `{id}` is taken from {}, though {} has that id too",
                        shown(path),
                        shown(other)
                    )
                }));
                pending.push_back(project.add(file, path, text));
            }
        }
        let (db, session) = (project.session.db(), &project.session);
        let files = Vec::from_iter(named.iter().filter_map(|it| session.file(it)));
        let all = language.installation(db, session.project(), &files);
        Self { keys: all.iter().map(|it| it.path(db).to_string()).collect(), ..rulesets }
    }
}

fn ruleset_id(language: &dyn Language, text: &str) -> Option<String> {
    let key = language.description().entry();
    let session = Session::new(&Sources::from([(key.clone(), text.to_owned())]), &Limits::DEFAULT);
    language.ruleset_id(session.db(), session.file(&key)?).map(str::to_owned)
}

/// How far up and then down it is from one file to another, and what settles a tie.
fn distance(from: &Path, to: &Path) -> (usize, usize, PathBuf) {
    let to = absolute(to);
    let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
    (from.iter().count() - shared, to.iter().count() - shared, to)
}
