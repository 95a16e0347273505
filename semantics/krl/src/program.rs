//! The files of a run.

use lockstep_kernel::syntax::SYNTAX_ERROR;
use lockstep_kernel::{Db, Diagnostic, Language, Place, Profile, Project, SourceFile, TextRange};

use crate::resolve::{ruleset_id, with_modules};

/// The entry, or what a scenario installs, with their warnings; unless one cannot be read.
pub(crate) fn files(
    language: &dyn Language,
    db: &dyn Db,
    project: Project,
    entry: Option<SourceFile>,
    profile: Profile,
) -> Result<(Vec<SourceFile>, Vec<Diagnostic>), Vec<Diagnostic>> {
    let entry = entry.ok_or_else(|| language.description().no_entry());
    let scenario = project.hosting(db).scenario.as_ref();
    let named = |key: &String| {
        let missing =
            || vec![Diagnostic::error(SYNTAX_ERROR, format!("there is no `{key}` to install"))];
        project.file(db, key).ok_or_else(missing)
    };
    let files = match scenario.map(|it| &it.install[..]) {
        None => vec![entry?],
        Some([]) => with_modules(db, project, &[entry?]),
        Some(keys) => keys.iter().map(named).collect::<Result<_, _>>()?,
    };
    let mut found = Vec::new();
    for &file in &files {
        found.extend(language.parse(db, file).diagnostics(profile));
        if scenario.is_some() && ruleset_id(db, file).is_none() {
            let place = Place { file: file.path(db).clone(), range: TextRange::default() };
            found.push(
                Diagnostic::error(SYNTAX_ERROR, "only a `ruleset` can be installed").at(place),
            );
        }
    }
    if found.iter().any(Diagnostic::is_error) { Err(found) } else { Ok((files, found)) }
}
