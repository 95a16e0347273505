//! What the items of one file have in common: module variables and classes.

use indexmap::IndexMap;
use lockstep_kernel::closest;

use super::body::{MethodKind, Name, TermId};
use super::core_names::{CORE_NAMES, IO};
use super::mistake::{Counted, MAX_MODULE_VARIABLES, Mistake};
use super::names::Binding;
use super::signature::Signature;
use super::{Unit, classes};

/// More mistakes than this say nothing new about a file.
const MAX_MISTAKES: usize = 100;

/// A term of a file: the position of its item, and its place there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Site {
    pub(crate) unit: usize,
    pub(crate) term: TermId,
}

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

#[derive(Debug, PartialEq)]
pub(crate) struct ClassLayout {
    pub(crate) name: Name,
    pub(crate) members: Vec<Member>,
    /// Its own fields in order, each with its first mention.
    pub(crate) fields: IndexMap<Name, Site>,
    pub(crate) static_fields: IndexMap<Name, Site>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Member {
    pub(crate) signature: Signature,
    pub(crate) kind: MethodKind,
    pub(crate) head: Site,
    /// The position of the item that is its body.
    pub(crate) body: usize,
}

impl Module {
    pub(crate) fn new(units: &[Unit]) -> Self {
        let mut module = Self::default();
        for (unit, Unit { names, .. }) in units.iter().enumerate() {
            let placed = |(term, it): &(TermId, Mistake)| (Site { unit, term: *term }, it.clone());
            module.mistakes.extend(names.mistakes.iter().map(placed));
        }
        module.check_variables(units);
        classes::lay_out(units, &mut module);
        module.mistakes.truncate(MAX_MISTAKES);
        module
    }

    /// The class that the item at `unit` is a method of.
    pub(crate) fn owner(&self, unit: usize) -> Option<&ClassLayout> {
        self.classes.get(&self.owners[unit]?)
    }

    fn check_variables(&mut self, units: &[Unit]) {
        let exports = &units[0].names.exports;
        for (count, (name, term)) in exports.iter().enumerate() {
            let site = Site { unit: 0, term: *term };
            if CORE_NAMES.contains(&name.as_str()) {
                self.mistakes.push((site, Mistake::DuplicateVariable(name.clone())));
            }
            // The real core module also has a variable for the metaclass of `Object`.
            if count + CORE_NAMES.len() + 1 == MAX_MODULE_VARIABLES {
                self.mistakes.push((site, Mistake::TooMany(Counted::ModuleVariables)));
            }
        }
        let is_defined = |name: &str| exports.contains_key(name) || CORE_NAMES.contains(&name);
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
