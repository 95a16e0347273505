//! Modules.

use lockstep_kernel::note::{self, Open};
use lockstep_kernel::{Db, Diagnostic, Limit, Profile, Side, SourceFile, TakeSide};

use super::state::{State, Step};
use crate::code::{Import, Source};
use crate::deviation::IO_CLASS;
use crate::heap::{Core, Holder};
use crate::resolve::core_names::{CORE_NAMES, IO, SYSTEM};
use crate::resolve::{self, path::ModuleName};
use crate::rule::Rule;
use crate::value::Value;

/// A file's code and warnings, or else everything found in it.
pub(super) fn compile(
    db: &dyn Db,
    file: SourceFile,
    profile: Profile,
) -> Result<(Source<'_>, Vec<Diagnostic>), Vec<Diagnostic>> {
    let mut found = resolve::parse(db, file).diagnostics(profile);
    found.extend(resolve::diagnostics(db, file, profile));
    if found.iter().any(Diagnostic::is_error) {
        return Err(found);
    }
    let (units, module) = (resolve::units(db, file), resolve::resolve_module(db, file));
    Ok((Source { file: Some(file), units, module }, found))
}

impl<'db> State<'db> {
    pub(super) fn import(&mut self, import: u32) -> Step {
        let Import { module, variable } = self.program.imports[import as usize].clone();
        match variable {
            Some(name) => self.import_variable(module, &name),
            None => self.import_module(module),
        }
    }

    /// `import/run`, `import/again`, `import/optional`, `import/no-module`, `import/bad-module`
    fn import_module(&mut self, name: ModuleName) -> Step {
        note::depends_on(Open::Other("a zero byte in a module's name"), || {
            name.to_string().contains('\0')
        });
        if self.program.modules.contains_key(&Some(name.clone())) {
            return self.give(Value::Null, Rule::ImportAgain);
        }
        let Some(file) = name.file(self.db, self.project) else {
            if name.is_optional() {
                return self.unsupported(Rule::ImportOptional, &format!("the module `{name}`"));
            }
            return Rule::ImportNoModule.fail(format!("Could not load module '{name}'."));
        };
        match compile(self.db, file, self.host.profile) {
            Ok((source, warnings)) => self.run_module(name, source, warnings),
            Err(found) if found.iter().any(|it| it.name == Limit::Nesting.name()) => {
                Err(Limit::Nesting.into())
            }
            Err(found) => {
                let is_first = self.rejected.insert(name.clone());
                note::depends_on(Open::Other("a second import of a faulty module"), || !is_first);
                self.cause.1 = found;
                Rule::ImportBadModule.fail(format!("Could not compile module '{name}'."))
            }
        }
    }

    /// A module counts as loaded from the moment that it begins to run.
    pub(super) fn run_module(
        &mut self,
        name: ModuleName,
        source: Source<'db>,
        warnings: Vec<Diagnostic>,
    ) -> Step {
        warnings.into_iter().for_each(|warning| self.host.report(warning));
        let (top_level, first) = (self.link(Some(name), source), self.thread.stack.len());
        let holder = Holder { class: self.heap.core(Core::Object), first_field: 0 };
        self.enter(top_level, None, holder, first, Rule::ImportRun)
    }

    /// `import/variable`, `import/no-variable`
    fn import_variable(&mut self, module: ModuleName, name: &str) -> Step {
        let loaded = self.program.modules.get(&Some(module.clone()));
        let own =
            loaded.and_then(|it| it.variables.get(name)).map(|at| self.variables[*at as usize]);
        let is_old_name = own.is_none() && name == IO && self.take_side(&IO_CLASS) == Side::Manual;
        match own.or_else(|| self.core_variable(if is_old_name { SYSTEM } else { name })) {
            Some(value) => self.give(value, Rule::ImportVariable),
            None => Rule::ImportNoVariable
                .fail(format!("Could not find a variable named '{name}' in module '{module}'.")),
        }
    }

    /// The class that every module begins by knowing under this name.
    pub(super) fn core_variable(&self, name: &str) -> Option<Value> {
        let at = self.program.modules[0].variables.get(name).filter(|_| CORE_NAMES.contains(&name));
        Some(self.variables[*at? as usize])
    }
}
