//! Imports that will fail.

use lockstep_kernel::{Diagnostic, closest};

use super::{File, Lint};
use crate::library::modules;
use crate::resolve;
use crate::resolve::body::{Name, Term};
use crate::resolve::core_names::CORE_NAMES;
use crate::resolve::path::{Finding, ModuleName};
use crate::resolve::split::Site;

impl File<'_> {
    /// The file that this one means by `import "written"`.
    pub(super) fn imported(self, written: &str) -> Option<Self> {
        let module = ModuleName::of_file(self.source.path(self.db)).import(written);
        Some(Self::new(self.db, self.project, module.file(self.db, self.project)?))
    }
}

pub(super) fn check(file: File<'_>, found: &mut Vec<Diagnostic>) {
    for (index, unit) in file.units.iter().enumerate() {
        for (term, it) in unit.body.terms.iter() {
            let site = Site { unit: index, term };
            match it {
                // A name that is not a relative path may be one of the host's modules.
                Term::Import(path) if path.starts_with('.') && file.imported(path).is_none() => {
                    let message = format!("there is no file `{path}.wren`");
                    found.push(file.warning(Lint::NoSuchModule, site, message));
                }
                Term::ImportVariable { module, name } => {
                    found.extend(missing_export(file, site, module, name));
                }
                _ => {}
            }
        }
    }
}

fn missing_export(file: File<'_>, site: Site, module: &str, name: &str) -> Option<Diagnostic> {
    let File { db, project, .. } = file;
    let units = match ModuleName::of_file(file.source.path(db)).import(module).find(db, project)? {
        Finding::File(it) if resolve::parse(db, it).errors.is_empty() => resolve::units(db, it),
        Finding::BuiltIn(it) => &modules::code(it).units,
        Finding::File(_) | Finding::Absent => return None,
    };
    let exports = &units[0].names.exports;
    if exports.contains_key(name) || CORE_NAMES.contains(&name) {
        return None;
    }
    let help =
        closest(name, exports.keys().map(Name::as_str)).map(|it| format!("did you mean `{it}`?"));
    let message = format!("`{module}` defines no `{name}`");
    Some(file.warning(Lint::NoSuchExport, site, message).with_help(help))
}
