//! `@use` across files: which libraries a name means, and which functions a file may come to have.

use indexmap::IndexSet;
use lockstep_kernel::{Db, Project, SourceFile};
use rustc_hash::FxHashMap;
use smol_str::format_smolstr;

use super::body::{Directive, ExprId, Root, Stmt, StmtId};
use super::item::{Item, body_of, items};
use super::layout::{self, Layout, Script, layout_of};
use crate::library::{self, LIBRARIES};
use crate::value::{BuiltinId, Name};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Library {
    /// An index into [`LIBRARIES`].
    Builtin(u8),
    File(SourceFile),
}

impl Library {
    pub(crate) fn file(self) -> Option<SourceFile> {
        if let Self::File(file) = self { Some(file) } else { None }
    }
}

/// The full name of what `@use "name"` asks for in a mod.
pub(crate) fn qualified(name: &str, owner: &str) -> Name {
    if name.contains(':') { name.into() } else { format_smolstr!("{owner}:{name}") }
}

/// The libraries with this full name: one, none, or all of a mod's for `mod:*`.
pub(crate) fn libraries_named(layout: &Layout, name: &str) -> Vec<Library> {
    loaded_libraries_named(layout, name, |_| true)
}

/// The same, among the builtin ones and the files that are loaded.
pub(crate) fn loaded_libraries_named(
    layout: &Layout,
    name: &str,
    is_loaded: impl Fn(SourceFile) -> bool,
) -> Vec<Library> {
    let prefix = name.strip_suffix('*').filter(|prefix| prefix.ends_with(':'));
    let matches = |full: &str| prefix.map_or(full == name, |prefix| full.starts_with(prefix));
    let builtins = LIBRARIES.iter().enumerate();
    let builtins = builtins.map(|(index, it)| (it.name, Library::Builtin(index as u8)));
    let files = layout.libraries.iter().filter(|(_, it)| is_loaded(it.file));
    let files = files.map(|(name, it)| (name.as_str(), Library::File(it.file)));
    // Of two libraries with one name, the later replaces the earlier.
    let found: indexmap::IndexMap<_, _> =
        builtins.chain(files).filter(|it| matches(it.0)).collect();
    found.into_values().collect()
}

/// One `@use`.
#[derive(Debug, PartialEq)]
pub(crate) struct Import {
    pub(crate) stmt: StmtId,
    pub(crate) operand: ExprId,
    /// Absent if it is only known at run time.
    pub(crate) name: Option<Name>,
    pub(crate) libraries: Vec<Library>,
}

#[salsa::tracked(returns(deref))]
pub(crate) fn imports(db: &dyn Db, project: Project, file: SourceFile) -> Vec<Import> {
    let top = body_of(db, items(db, file)[0]);
    let import = |(stmt, it): (StmtId, &Stmt)| {
        let Stmt::Directive(Directive::Use, operands) = it else { return None };
        let operand = *operands.first()?;
        let written = top.constant_text(operand);
        let name = written.map(|name| qualified(&name.to_string(), layout::owner(file.path(db))));
        let libraries = name.iter().flat_map(|name| libraries_named(layout_of(db, project), name));
        Some(Import { stmt, operand, libraries: libraries.collect(), name })
    };
    top.stmts.iter().filter_map(import).collect()
}

/// Whether only a run can tell which library some `@use` means: its name is computed, or it stands
/// in a library, and the game looks for it in the importer's mod.
#[salsa::tracked]
pub(crate) fn has_unsettled_import(db: &dyn Db, project: Project) -> bool {
    let layout = layout_of(db, project);
    let is_misled = |patch: &Script, library: SourceFile| {
        let top = body_of(db, items(db, library)[0]);
        let written =
            imports(db, project, library).iter().filter_map(|it| top.constant_text(it.operand));
        written.map(|it| it.to_string()).any(|name| {
            !name.contains(':')
                && !libraries_named(layout, &qualified(&name, &patch.owner)).is_empty()
        })
    };
    layout.scripts().flat_map(|file| imports(db, project, file)).any(|it| it.name.is_none())
        || layout.patches.iter().any(|patch| {
            let mut libraries = reach(db, project, patch.file).files();
            libraries.any(|it| layout::owner(it.path(db)) != patch.owner && is_misled(patch, it))
        })
}

/// Where each library of its own mod that a file names may lie: beside it, or on the search path.
pub(crate) fn library_keys(db: &dyn Db, project: Project, file: SourceFile) -> Vec<Vec<String>> {
    let (top, path) = (body_of(db, items(db, file)[0]), file.path(db));
    let beside = &path[..path.rfind('/').map_or(0, |slash| slash + 1)];
    let keys = |(_, stmt): (StmtId, &Stmt)| {
        let Stmt::Directive(Directive::Use, operands) = stmt else { return None };
        let name = top.constant_text(*operands.first()?)?.to_string();
        let folders =
            [beside].into_iter().chain(project.search_path(db).iter().map(String::as_str));
        let keys = folders.map(|folder| format!("{folder}_{name}.patch"));
        (!name.contains([':', '/', '\\'])).then(|| keys.collect())
    };
    top.stmts.iter().filter_map(keys).collect()
}

/// Everything that some libraries may import, directly or not, and they themselves.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Reach {
    pub(crate) libraries: IndexSet<Library>,
    /// Whether some import could not be followed, so that any name at all might be declared.
    pub(crate) is_open: bool,
}

impl Reach {
    pub(crate) fn from(db: &dyn Db, project: Project, start: &[Library]) -> Self {
        let mut reach = Self { libraries: start.iter().copied().collect(), is_open: false };
        let mut next = 0;
        while let Some(library) = reach.libraries.get_index(next) {
            if let Library::File(file) = *library {
                for import in imports(db, project, file) {
                    reach.libraries.extend(&import.libraries);
                    reach.is_open |= import.libraries.is_empty();
                }
            }
            next += 1;
        }
        reach
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = SourceFile> {
        self.libraries.iter().filter_map(|library| library.file())
    }
}

/// The files whose declarations the code of `file` may meet. A library runs inside its importer,
/// so it shares all that its importers reach.
#[salsa::tracked]
pub(crate) fn reach(db: &dyn Db, project: Project, file: SourceFile) -> Reach {
    let mut start = vec![Library::File(file)];
    if layout::library_name(file.path(db)).is_some() {
        let patches = layout_of(db, project).patches.iter().map(|patch| patch.file);
        let importers = patches.filter(|it| reach(db, project, *it).libraries.contains(&start[0]));
        start.extend(importers.map(Library::File).collect::<Vec<_>>());
    }
    Reach::from(db, project, &start)
}

/// Something that can be called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, salsa::SalsaValue)]
pub(crate) enum Callee<'db> {
    Builtin(BuiltinId),
    Declared(Item<'db>),
}

/// The functions and mixins that a file may come to have, by name.
#[derive(Debug, Default, PartialEq, salsa::SalsaValue)]
pub(crate) struct Declarations<'db> {
    pub(crate) functions: FxHashMap<String, Vec<Callee<'db>>>,
    pub(crate) mixins: FxHashMap<String, Vec<Callee<'db>>>,
}

#[salsa::tracked]
pub(crate) fn declarations(db: &dyn Db, project: Project, file: SourceFile) -> Declarations<'_> {
    let mut found = Declarations::default();
    for library in &reach(db, project, file).libraries {
        match *library {
            Library::Builtin(index) => {
                for (id, builtin) in library::builtins(index) {
                    found
                        .functions
                        .entry(builtin.name.into())
                        .or_default()
                        .push(Callee::Builtin(id));
                }
            }
            Library::File(file) => {
                for &item in items(db, file) {
                    let table = match body_of(db, item).root {
                        Root::File(_) => continue,
                        Root::Function(_) => &mut found.functions,
                        Root::Mixin(_) => &mut found.mixins,
                    };
                    table
                        .entry(item.name(db).to_string())
                        .or_default()
                        .push(Callee::Declared(item));
                }
            }
        }
    }
    found
}

/// The builtin library that declares a function with such a name.
pub(crate) fn providing(is_wanted: impl Fn(&str) -> bool) -> Option<&'static library::Library> {
    LIBRARIES.iter().find(|library| library.builtins.iter().any(|it| is_wanted(it.name)))
}
