//! Sends that are sure to fail.

use lockstep_kernel::{Diagnostic, closest};

use super::{File, Lint};
use crate::overloads::shapes::Level;
use crate::overloads::{Resolution, Table};
use crate::resolve::body::{Receiver, Term};
use crate::resolve::signature::Signature;
use crate::resolve::split::Site;

/// Looking for a similar name takes time, and after this many nobody reads on.
const MAX_SUGGESTIONS: usize = 100;

pub(super) fn check(file: File<'_>, found: &mut Vec<Diagnostic>) {
    for (site, send) in file.sends() {
        let suggests = found.len() < MAX_SUGGESTIONS;
        found.extend(missing_method(file, site, send, suggests));
        found.extend(argument_count(file, site, send));
    }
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
