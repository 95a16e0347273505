//! `@use`, and the tables of functions and mixins that it fills.

use lockstep_kernel::{Side, TakeSide};

use super::Step;
use super::environment::{Callee, Environment, Realm};
use super::pending::Import;
use super::program::Unit;
use super::state::{Frame, Machine};
use crate::deviation::LIBRARY_OWNER;
use crate::library::{self, LIBRARIES};
use crate::resolve::body::{Root, Site};
use crate::resolve::imports::{self, Library};
use crate::resolve::layout;
use crate::rule::Rule;
use crate::value::{Function, Name};

impl<'c> Machine<'c> {
    #[inline]
    pub(super) fn realm(&self) -> &Realm {
        &self.realms[self.env.realm.0 as usize]
    }

    pub(super) fn realm_mut(&mut self) -> &mut Realm {
        &mut self.realms[self.env.realm.0 as usize]
    }

    /// `use/find`, `use/own-mod`, `use/importing-mod`, `use/unknown`
    pub(super) fn use_library(&mut self, name: &str) -> Step {
        let (db, importer) = (self.program.db, self.realm().owner.clone());
        let own = self
            .program
            .file(self.env.unit)
            .map_or(&*importer, |file| layout::owner(file.path(db)));
        let (owner, rule) = match (own != importer && !name.contains(':'))
            .then(|| self.take_side(&LIBRARY_OWNER))
        {
            None => (own, Rule::UseFind),
            Some(Side::Manual) => (own, Rule::UseOwnMod),
            Some(Side::Shipped) => (&*importer, Rule::UseImportingMod),
        };
        let name = imports::qualified(name, owner);
        let (layout, broken) = (self.program.layout, &self.program.broken);
        let found = imports::loaded_libraries_named(layout, &name, |it| !broken.is_dropped(it));
        if found.is_empty() {
            return Err(self.unknown_library(&name));
        }
        self.push(Frame::Import(Box::new(Import { finished: None, rest: found.into_iter() })));
        Ok(rule)
    }

    /// `use/builtin`, `use/file`, `use/end`
    pub(super) fn import_next(&mut self, mut import: Box<Import>) -> Rule {
        let imported = &mut self.realm_mut().imported;
        imported.extend(import.finished);
        import.finished = import.rest.find(|library| !imported.contains(library));
        let Some(library) = import.finished else { return Rule::UseEnd };
        self.push(Frame::Import(import));
        match library {
            Library::Builtin(index) => self.import_builtin(index),
            Library::File(file) => {
                let (_, unit) = self.program.unit_in(file, 0);
                self.enter(Callee::Library, Environment { unit, ..self.env.clone() });
                self.run_top_level(unit, Rule::UseFile)
            }
        }
    }

    pub(super) fn run_top_level(&mut self, unit: Unit<'c>, rule: Rule) -> Rule {
        self.focus = Site::Nowhere;
        match &unit.body.root {
            Root::File(statements) => self.run(statements, rule),
            Root::Function(_) | Root::Mixin(_) => rule,
        }
    }

    fn import_builtin(&mut self, index: u8) -> Rule {
        for (name, real) in LIBRARIES[usize::from(index)].constants {
            self.env.scope().set(&Name::new_static(name), Some((*real).into()));
        }
        for (id, builtin) in library::builtins(index) {
            if builtin.withheld_by.is_none_or(|deviation| self.host.allows(deviation, Side::Manual))
            {
                self.realm_mut()
                    .functions
                    .insert(Name::new_static(builtin.name), Function::Builtin(id).into());
            }
        }
        Rule::UseBuiltin
    }
}
