//! The names of modules, and the files that they stand for.

use lockstep_kernel::{Db, Project, SourceFile};
use smol_str::{SmolStr, format_smolstr};

/// A module's identity. `./lib` and `lib` are one file but two modules, as in Wren's own runner.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ModuleName(SmolStr);

impl ModuleName {
    /// The name of the module that a program starts in.
    pub(crate) fn of_file(path: &str) -> Self {
        Self::normal(path.strip_suffix(".wren").unwrap_or(path))
    }

    /// The module that this one means by `import "written"`.
    pub(crate) fn import(&self, written: &str) -> Self {
        if !written.starts_with("./") && !written.starts_with("../") {
            return Self(written.into());
        }
        let folder = self.0.rsplit_once('/').map_or(".", |(folder, _)| folder);
        Self::normal(&format!("{folder}/{written}"))
    }

    /// The keys that it may have. A name that is no path is also looked for on the search path.
    pub(crate) fn keys(&self, db: &dyn Db, project: Project) -> Vec<String> {
        let key = format!("{}.wren", self.0.strip_prefix("./").unwrap_or(&self.0));
        let is_path = ["./", "../", "/"].iter().any(|start| self.0.starts_with(start));
        if is_path { vec![key] } else { project.searched(db, &key).collect() }
    }

    /// The file that it stands for.
    pub(crate) fn file(&self, db: &dyn Db, project: Project) -> Option<SourceFile> {
        self.keys(db, project).iter().find_map(|key| project.file(db, key))
    }

    /// Whether this is one of the modules that a host may build in.
    pub(crate) fn is_optional(&self) -> bool {
        self.0 == "meta" || self.0 == "random"
    }

    fn normal(path: &str) -> Self {
        let mut parts = Vec::new();
        for part in path.split('/').filter(|part| !matches!(*part, "" | ".")) {
            if part != ".." || parts.pop_if(|last| *last != "..").is_none() {
                parts.push(part);
            }
        }
        let root = match parts.first() {
            _ if path.starts_with('/') => "/",
            Some(&"..") => "",
            _ => "./",
        };
        Self(format_smolstr!("{root}{}", parts.join("/")))
    }
}

impl std::fmt::Display for ModuleName {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}
