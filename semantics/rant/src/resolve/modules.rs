//! Which file a module's path means.

use lockstep_kernel::{Db, Project};

/// The name of a module: the last part of its path, without an extension.
pub(crate) fn module_name(path: &str) -> &str {
    let file = path.trim_end_matches('/').rsplit('/').next().unwrap_or_default();
    file.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(file)
}

/// The files that `path` can mean in the file `from`: below that file's folder, then below the
/// program's, then on the search path. A path that leaves the folder means none.
pub(crate) fn candidates(db: &dyn Db, project: Project, from: &str, path: &str) -> Vec<String> {
    let mut parts = Vec::new();
    for part in path.split('/').filter(|part| !matches!(*part, "" | ".")) {
        match part {
            ".." if parts.pop().is_some() => {}
            _ if part == ".." || part.contains(['\\', ':']) => return Vec::new(),
            _ => parts.push(part),
        }
    }
    let Some(last) = parts.pop().filter(|_| !path.starts_with('/')) else { return Vec::new() };
    parts.push(module_name(last));
    let relative = parts.join("/") + ".rant";
    let beside = from.rsplit_once('/').map(|(folder, _)| format!("{folder}/{relative}"));
    beside.into_iter().chain(project.searched(db, &relative)).collect()
}
