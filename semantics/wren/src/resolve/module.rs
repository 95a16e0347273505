//! What the items of one file have in common: module variables and classes.

use indexmap::IndexMap;
use lockstep_kernel::closest;

use super::body::{Name, TermId};
use super::classes::ClassLayout;
use super::core_names::{CORE_NAMES, IO};
use super::mistake::{Counted, MAX_MODULE_VARIABLES, Mistake};
use super::names::Binding;
use super::split::Site;
use super::{Unit, classes};

/// More mistakes than this say nothing new about a file.
const MAX_MISTAKES: usize = 100;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Module {
    /// Each class, by its definition.
    pub(crate) classes: IndexMap<Site, ClassLayout>,
    /// The class that each item is a method of.
    pub(crate) owners: Vec<Option<Site>>,
    /// The mentions of `IO`, if the module does not define it.
    pub(crate) io_mentions: Vec<Site>,
    pub(crate) mistakes: Vec<(Site, Mistake)>,
}

impl Module {
    pub(crate) fn new(units: &[Unit]) -> Self {
        Self::extending(units, &|_| false)
    }

    /// The same for code in a module that already has the variables that pass `is_declared`.
    pub(crate) fn extending(units: &[Unit], is_declared: &dyn Fn(&str) -> bool) -> Self {
        let mut module = Self::default();
        for (unit, Unit { names, .. }) in units.iter().enumerate() {
            let placed = |(term, it): &(TermId, Mistake)| (Site { unit, term: *term }, it.clone());
            module.mistakes.extend(names.mistakes.iter().map(placed));
        }
        module.check_variables(units, is_declared);
        (module.classes, module.owners) = classes::lay_out(units, &mut module.mistakes);
        module.mistakes.truncate(MAX_MISTAKES);
        module
    }

    /// The class that the item at `unit` is a method of.
    pub(crate) fn owner(&self, unit: usize) -> Option<&ClassLayout> {
        self.classes.get(&self.owners[unit]?)
    }

    fn check_variables(&mut self, units: &[Unit], is_declared: &dyn Fn(&str) -> bool) {
        let exports = &units[0].names.exports;
        let is_given = |name: &str| CORE_NAMES.contains(&name) || is_declared(name);
        for (count, (name, term)) in exports.iter().enumerate() {
            let site = Site { unit: 0, term: *term };
            if is_given(name) {
                self.mistakes.push((site, Mistake::DuplicateVariable(name.clone())));
            }
            // The real core module also has a variable for the metaclass of `Object`.
            if count + CORE_NAMES.len() + 1 == MAX_MODULE_VARIABLES {
                self.mistakes.push((site, Mistake::TooMany(Counted::ModuleVariables)));
            }
        }
        let is_defined = |name: &str| exports.contains_key(name) || is_given(name);
        for (index, unit) in units.iter().enumerate() {
            for (term, name) in unit.mentions(Binding::Module).filter(|it| !is_defined(it.1)) {
                let site = Site { unit: index, term };
                if name == IO {
                    self.io_mentions.push(site);
                } else if self.mistakes.len() < MAX_MISTAKES {
                    let locals = unit.names.locals.iter().map(|(id, _)| &unit.body.terms[id]);
                    let declared = locals.filter_map(|term| term.name()).chain(exports.keys());
                    let known = declared.map(Name::as_str).chain(CORE_NAMES.iter().copied());
                    let (name, similar) = (name.clone(), closest(name, known).map(Name::from));
                    self.mistakes.push((site, Mistake::UndefinedVariable { name, similar }));
                }
            }
        }
    }
}
