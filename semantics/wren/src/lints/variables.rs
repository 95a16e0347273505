//! Variables, fields and statements that have no effect.

use lockstep_kernel::Diagnostic;
use rustc_hash::FxHashSet;

use super::{File, Lint};
use crate::resolve;
use crate::resolve::body::Term;
use crate::resolve::classes::ClassLayout;
use crate::resolve::names::Binding;
use crate::resolve::split::Site;

pub(super) fn check(file: File<'_>, found: &mut Vec<Diagnostic>) {
    for index in 0..file.units.len() {
        unused_variables(file, index, found);
        unreachable_statements(file, index, found);
    }
    for class in file.module.classes.values() {
        unassigned_fields(file, class, found);
    }
}

fn unused_variables(file: File<'_>, unit: usize, found: &mut Vec<Diagnostic>) {
    let resolve::Unit { body, names } = &file.units[unit];
    let used: FxHashSet<_> = (names.bindings.iter())
        .filter_map(|(id, binding)| match binding {
            Binding::Local(it) | Binding::Captured(it, _) if *it != id => Some(*it),
            _ => None,
        })
        .collect();
    for (term, _) in names.locals.iter().filter(|(id, _)| !used.contains(id)) {
        if let Term::Declare { name, .. } = &body.terms[term] {
            let message = format!("`{name}` is never used");
            found.push(file.warning(Lint::UnusedVariable, Site { unit, term }, message));
        }
    }
}

fn unreachable_statements(file: File<'_>, unit: usize, found: &mut Vec<Diagnostic>) {
    let terms = &file.units[unit].body.terms;
    for block in terms.values() {
        let Term::Block(statements) = block else { continue };
        let jumps =
            |id: &&_| matches!(terms[**id], Term::Return { .. } | Term::Break | Term::Continue);
        let after = statements.iter().skip_while(|id| !jumps(id)).nth(1);
        let site = after.map(|term| Site { unit, term: *term });
        // The `null` that ends a body is implied, and so has no text.
        let written =
            site.filter(|site| !resolve::span(file.db, file.source, *site).whole.is_empty());
        let message = || "this is never reached".to_owned();
        found.extend(written.map(|site| file.warning(Lint::UnreachableStatement, site, message())));
    }
}

fn unassigned_fields(file: File<'_>, class: &ClassLayout, found: &mut Vec<Diagnostic>) {
    let terms = class.members.iter().flat_map(|it| file.units[it.body].body.terms.values());
    let assigned: FxHashSet<_> =
        terms.filter(|term| matches!(term, Term::Assign { .. })).filter_map(Term::name).collect();
    for (name, site) in class.fields.iter().chain(&class.static_fields) {
        if !assigned.contains(name) {
            let message = format!("`{}` never assigns `{name}`, so it is always null", class.name);
            let help = "a field is private to its class: reach a superclass's through a getter";
            found.push(
                file.warning(Lint::UnassignedField, *site, message).with_help(help.to_owned()),
            );
        }
    }
}
