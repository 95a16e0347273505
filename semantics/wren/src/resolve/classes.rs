//! What a class's methods have in common: its fields, and one set of signatures.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::Unit;
use super::body::{Class, MethodKind, Name, Term, TermId};
use super::mistake::{Counted, MAX_FIELDS, MAX_NAME, Mistake};
use super::names::Binding;
use super::signature::Signature;
use super::split::Site;

/// The layout of every class in `units`, and the class that each item is a method of.
pub(super) fn lay_out(
    units: &[Unit],
    mistakes: &mut Vec<(Site, Mistake)>,
) -> (IndexMap<Site, ClassLayout>, Vec<Option<Site>>) {
    let (mut classes, mut owners, mut first_method) = (IndexMap::new(), vec![None; units.len()], 1);
    for (index, unit) in units.iter().enumerate() {
        let mut methods = 0;
        for (term, class) in unit.body.classes() {
            let site = Site { unit: index, term };
            let members = members(unit, index, class, first_method);
            methods += members.len();
            for member in &members {
                owners[member.body] = Some(site);
            }
            let [fields, static_fields] =
                [Binding::Field, Binding::StaticField].map(|it| fields(units, &members, it));
            let layout = ClassLayout { name: class.name.clone(), members, fields, static_fields };
            check(class, &layout, mistakes);
            classes.insert(site, layout);
        }
        first_method += methods;
    }
    (classes, owners)
}

fn members(unit: &Unit, index: usize, class: &Class, first_method: usize) -> Vec<Member> {
    let member = |term: &TermId| match &unit.body.terms[*term] {
        Term::Method(method) => Some(Member {
            signature: method.signature.clone(),
            kind: method.kind,
            head: Site { unit: index, term: *term },
            body: first_method + method.ordinal,
        }),
        _ => None,
    };
    class.methods.iter().filter_map(member).collect()
}

fn fields(units: &[Unit], members: &[Member], binding: Binding) -> IndexMap<Name, Site> {
    let mut fields = IndexMap::new();
    for member in members {
        for (term, name) in units[member.body].mentions(binding) {
            fields.entry(name.clone()).or_insert(Site { unit: member.body, term });
        }
    }
    fields
}

fn check(class: &Class, layout: &ClassLayout, mistakes: &mut Vec<(Site, Mistake)>) {
    let mut seen = FxHashSet::<(&_, MethodKind)>::default();
    for Member { signature, kind, head, .. } in &layout.members {
        if !seen.insert((signature, *kind)) {
            mistakes.push((*head, Mistake::DuplicateMethod(signature.clone())));
        }
        if signature.name().len() > MAX_NAME {
            mistakes.push((*head, Mistake::NameTooLong));
        }
    }
    let (allowed, mistake) = match class.is_foreign {
        true => (0, Mistake::FieldInForeignClass),
        false => (MAX_FIELDS, Mistake::TooMany(Counted::Fields)),
    };
    mistakes.extend(layout.fields.get_index(allowed).map(|(_, site)| (*site, mistake)));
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
