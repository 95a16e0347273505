//! Sends that are sure to fail, and the `call` getter of 2015.

use lockstep_kernel::{Diagnostic, Edit, TextRange, closest};

use super::{File, Lint};
use crate::deviation::CALL_GETTER;
use crate::overloads::shapes::Level;
use crate::overloads::{Resolution, Table, sends};
use crate::resolve;
use crate::resolve::body::{Receiver, Term};
use crate::resolve::module::Site;
use crate::resolve::signature::Signature;

/// Looking for a similar name takes time, and after this many nobody reads on.
const MAX_SUGGESTIONS: usize = 100;

pub(super) fn check(file: File<'_>, found: &mut Vec<Diagnostic>) {
    let getter = Signature::new("call");
    let is_old = !file.module.io_mentions.is_empty()
        || !resolve::parse(file.db, file.source).spellings.is_empty();
    let mut uses = Vec::new();
    for unit in 0..file.units.len() {
        for (term, send) in sends(file.db, file.project, file.source, unit).iter() {
            let site = Site { unit, term };
            let is_builtin = matches!(*send.candidates, [Table(only, _)] if only.file.is_none());
            if send.signature == getter && (is_old || is_builtin) {
                uses.push(site);
            } else {
                let suggests = found.len() < MAX_SUGGESTIONS;
                found.extend(missing_method(file, site, send, suggests));
                found.extend(argument_count(file, site, send));
            }
        }
    }
    let members = file.module.classes.values().flat_map(|class| &class.members);
    let heads = members.filter(|it| is_old && !uses.is_empty() && it.signature == getter);
    found.extend(call_getters(file, heads.map(|it| it.head).collect(), uses));
}

/// In a file from 2015, the objects that act as functions have to change together with all their
/// callers. So if there are any, the first warning carries every edit.
fn call_getters(file: File<'_>, heads: Vec<Site>, uses: Vec<Site>) -> Vec<Diagnostic> {
    let sites = heads.iter().chain(&uses);
    let mut places: Vec<_> = sites.map(|it| resolve::place(file.db, file.source, *it)).collect();
    places.sort_by_key(|place| place.range.start());
    let mut edits = places.iter().map(|it| Edit::new(TextRange::empty(it.range.end()), "()"));
    let share = if heads.is_empty() { 1 } else { places.len() };
    let warning = Diagnostic::warning(CALL_GETTER.name, CALL_GETTER.shipped);
    places
        .iter()
        .map(|it| warning.clone().at(it.clone()).with_fix(edits.by_ref().take(share)))
        .collect()
}

fn missing_method(
    file: File<'_>,
    site: Site,
    send: &Resolution,
    suggests: bool,
) -> Option<Diagnostic> {
    let table @ Table(class, level) = send.receiver?.table;
    let term = &file.units[site.unit].body.terms[site.term];
    let has_default = matches!(term, Term::Send { receiver: Receiver::New(_), arguments, .. } if arguments.is_empty());
    if !send.is_settled || !send.candidates.is_empty() || has_default {
        return None;
    }
    let what = if level == Level::Static { "static method or constructor" } else { "method" };
    let message = format!("`{}` has no {what} `{}`", class.shape(file.db).name, send.signature);
    let help = suggests.then(|| similar(file, table, &send.signature)).flatten();
    Some(file.warning(Lint::NoSuchMethod, site, message).with_help(help))
}

/// The signatures of the same name, or else of a similar one.
fn similar(file: File<'_>, table: Table, wanted: &Signature) -> Option<String> {
    let known: Vec<_> = table.signatures(file.db).map(|(_, signature)| signature).collect();
    let names = || known.iter().map(|signature| signature.name());
    let name =
        names().find(|it| *it == wanted.name()).or_else(|| closest(wanted.name(), names()))?;
    let shapes = known.iter().filter(|it| it.name() == name).map(|it| format!("`{it}`"));
    Some(format!("it has {}", shapes.take(4).collect::<Vec<_>>().join(" and ")))
}

fn argument_count(file: File<'_>, site: Site, send: &Resolution) -> Option<Diagnostic> {
    let Term::Send { arguments, .. } = &file.units[site.unit].body.terms[site.term] else {
        return None;
    };
    let (wanted, given) = (send.receiver?.arity?, arguments.len());
    if wanted == given || send.signature != Signature::method("call", given) {
        return None;
    }
    let plural = if wanted == 1 { "" } else { "s" };
    let message = format!("this function takes {wanted} argument{plural}, and is given {given}");
    let help = "Wren 0.4 can mistake an extra argument for the function's first local variable";
    let help = (given > wanted).then(|| help.to_owned());
    Some(file.warning(Lint::ArgumentCount, site, message).with_help(help))
}
