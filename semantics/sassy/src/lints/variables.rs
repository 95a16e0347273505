//! Variables that come from outside an item, and those that come from nowhere.

use lockstep_kernel::{Diagnostic, SourceFile};

use super::scopes::{Lookup, scopes};
use super::{Context, Hint};
use crate::library::LIBRARIES;
use crate::resolve::body::{Site, VariableId, visible_name};
use crate::resolve::imports::{Library, reach};
use crate::resolve::layout::layout_of;
use crate::resolve::{Item, items};
use crate::rule::Rule;

/// Where a variable of a top level is first bound.
#[derive(Clone, Copy)]
pub(super) enum Global<'db> {
    Constant(f64),
    Assigned(Item<'db>, VariableId),
}

impl<'db> Context<'db> {
    /// The variable with this name that the item finds outside itself.
    pub(super) fn global(&self, name: &str) -> Option<Global<'db>> {
        let top = items(self.db, self.file)[0];
        let own = scopes(self.db, top).globals.get_full(name);
        let own = own.filter(|(position, ..)| *position < self.globals_before());
        own.map(|(.., binding)| Global::Assigned(top, *binding))
            .or_else(|| self.imported().find_map(|library| self.global_of(library, name)))
    }

    /// Whether the top level assigns this variable at any point, or imports it.
    pub(super) fn is_global_anywhere(&self, name: &str) -> bool {
        let mut libraries = self.imported().chain([Library::File(self.file)]);
        libraries.any(|library| self.global_of(library, name).is_some())
    }

    /// The names of the variables that the item finds outside itself.
    pub(super) fn global_names(&self) -> impl Iterator<Item = &'db str> {
        let of_file = |file| {
            scopes(self.db, items(self.db, file)[0]).globals.keys().map(|name| name.as_str())
        };
        let imported = self.imported().flat_map(move |library| match library {
            Library::Builtin(index) => constants(index).iter().map(|(name, _)| *name).collect(),
            Library::File(file) => of_file(file).collect::<Vec<_>>(),
        });
        of_file(self.file).take(self.globals_before()).chain(imported)
    }

    fn globals_before(&self) -> usize {
        let top = scopes(self.db, items(self.db, self.file)[0]);
        let declaration = self.index.checked_sub(1);
        declaration.and_then(|it| top.globals_before.get(it)).copied().unwrap_or(0)
    }

    fn imported(&self) -> impl Iterator<Item = Library> {
        let all = reach(self.db, self.project, self.file).libraries.iter().copied();
        all.filter(|library| *library != Library::File(self.file))
    }

    fn global_of(&self, library: Library, name: &str) -> Option<Global<'db>> {
        match library {
            Library::Builtin(index) => {
                constants(index).iter().find(|it| it.0 == name).map(|it| Global::Constant(it.1))
            }
            Library::File(file) => {
                let top = items(self.db, file)[0];
                scopes(self.db, top).globals.get(name).map(|it| Global::Assigned(top, *it))
            }
        }
    }

    /// `variable/unknown`
    pub(super) fn unknown_variables(&self) -> impl Iterator<Item = Diagnostic> {
        scopes(self.db, self.item).reads.iter().filter_map(|(read, lookup)| {
            let name = visible_name(&self.body.variables[read])?;
            if *lookup != Lookup::Free || self.global(name).is_some() {
                return None;
            }
            let message = format!("there is no variable `${name}` here");
            self.unknown(Site::Variable(read), Rule::VariableUnknown, message, self.hint(name))
        })
    }

    fn hint(&self, name: &str) -> Hint {
        let has_it = |file: SourceFile| self.global_of(Library::File(file), name).is_some();
        let builtin = LIBRARIES.iter().find(|it| it.constants.iter().any(|it| it.0 == name));
        let mut libraries = layout_of(self.db, self.project).libraries.iter();
        if has_it(self.file) {
            Hint::Advice("it is assigned further down, and code sees only what is above".into())
        } else if let Some(library) = builtin {
            Hint::Builtin(library)
        } else if let Some((library, _)) = libraries.find(|(_, it)| has_it(it.file)) {
            Hint::Library(library.to_string())
        } else {
            let own = self.body.variables.values().filter_map(|name| visible_name(name));
            Hint::near("$", name, own.chain(self.global_names()))
        }
    }
}

fn constants(library: u8) -> &'static [(&'static str, f64)] {
    LIBRARIES[usize::from(library)].constants
}
