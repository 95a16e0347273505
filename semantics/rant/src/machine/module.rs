//! Linking files, and running them as modules.

use lockstep_kernel::{Diagnostic, Limit, SourceFile};

use super::frame::Destination;
use super::state::Unit;
use super::{Machine, Step};
use crate::resolve::code::Literal;
use crate::resolve::modules::{candidates, module_name};
use crate::resolve::{findings, functions, lower_item};
use crate::rule::Rule;
use crate::value::{Symbol, Value};

impl Machine<'_> {
    /// Gives the unit of a file's top level, or the errors that keep the file from running.
    pub(super) fn load(&mut self, file: SourceFile) -> Result<u32, Vec<Diagnostic>> {
        if let Some(unit) = self.loaded.get(&file) {
            return Ok(*unit);
        }
        let (db, found) = (self.db, findings(self.db, file, self.world.host.profile));
        if found.iter().any(Diagnostic::is_error) {
            return Err(found);
        }
        found.into_iter().for_each(|warning| self.world.host.report(warning));
        let first = self.units.len();
        for placed in functions(db, file) {
            let body = &lower_item(db, placed.item).body;
            self.units.push(Unit {
                file,
                placed,
                body,
                symbols: body.names.iter().map(|name| self.variables.intern(name)).collect(),
                literals: body.literals.iter().map(value).collect(),
                first_inner: (first + placed.first_inner) as u32,
            });
        }
        Ok(*self.loaded.entry(file).or_insert(first as u32))
    }

    pub(super) fn module_symbol(&mut self, path: &str) -> Symbol {
        self.variables.intern(module_name(path))
    }

    pub(super) fn require_literal(&mut self, path: u32) -> Step {
        let path = self.world.show(self.literal(path))?;
        self.require(&path)
    }

    /// `module/cached`, `module/load`, `module/unusable`
    pub(super) fn require(&mut self, path: &str) -> Step {
        let name = self.module_symbol(path);
        if let Some(module @ Value::Map(_)) = self.modules.get(&name.0) {
            return self.give(module.clone(), Rule::ModuleCached);
        }
        let from = self.units[self.frame.unit as usize].file.path(self.db);
        let keys = candidates(self.db, self.project, from, path);
        let file = keys.iter().find_map(|path| self.project.file(self.db, path));
        let file = file
            .ok_or_else(|| Rule::ModuleUnusable.failure(format!("there is no module `{path}`")))?;
        let unit = self.load(file).map_err(|found| {
            match found.into_iter().find(Diagnostic::is_error) {
                Some(error) if error.name != Limit::Nesting.name() => Rule::ModuleUnusable
                    .failure(format!("the module `{path}` has an error: {}", error.message)),
                _ => Limit::Nesting.into(),
            }
        })?;
        self.open_body(unit, Destination::Operand);
        Ok(Rule::ModuleLoad)
    }

    /// `module/bind`
    pub(super) fn import(&mut self, name: Symbol) -> Step {
        let module = self.take()?;
        self.modules.insert(name.0, module.clone());
        self.give(module, Rule::ModuleBind)
    }
}

fn value(literal: &Literal) -> Value {
    match *literal {
        Literal::Nothing => Value::Nothing,
        Literal::Boolean(truth) => Value::Boolean(truth),
        Literal::Integer(number) => Value::Integer(number),
        Literal::Float(bits) => Value::Float(f64::from_bits(bits)),
        Literal::String(ref text) => Value::word(text),
    }
}
