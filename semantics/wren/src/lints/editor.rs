//! Outlines, definitions and completions.

use indexmap::IndexMap;
use lockstep_kernel::{Db, Definition, DefinitionKind, SourceFile, TextSize};

use super::File;
use crate::overloads::shapes::Level;
use crate::overloads::{Table, sends, tables};
use crate::resolve;
use crate::resolve::body::Term;
use crate::resolve::core_names::CORE_NAMES;
use crate::resolve::names::Binding;
use crate::resolve::signature::Signature;
use crate::resolve::split::Site;
use crate::syntax::is_lowercase;

/// The module's variables, and each class's methods after it.
pub(super) fn outline(db: &dyn Db, file: SourceFile) -> Vec<Definition> {
    let exports = resolve::units(db, file)[0].names.exports.values();
    let members = resolve::resolve_module(db, file).classes.values().flat_map(|it| &it.members);
    let sites = exports.map(|term| Site { unit: 0, term: *term }).chain(members.map(|it| it.head));
    let mut all: Vec<_> = sites.map(|site| declared(db, file, site)).collect();
    all.retain(|it| !it.name.is_empty());
    all.sort_by_key(|it| it.place.as_ref().map(|place| place.range.start()));
    all
}

pub(super) fn definitions(file: File<'_>, offset: TextSize) -> Option<Vec<Definition>> {
    let under = file.sites().filter(|site| file.span(*site).focus.contains_inclusive(offset));
    // A name that begins here comes before an operator that ends here.
    let rank = |site: &Site| file.span(*site).focus;
    let site = under.filter(|site| !rank(site).is_empty()).min_by_key(|site| {
        (
            !rank(site).contains(offset),
            rank(site).len(),
            usize::MAX - site.term.into_raw().into_u32() as usize,
        )
    })?;
    let unit = &file.units[site.unit];
    if let Some(send) = sends(file.db, file.project, file.source, site.unit).get(site.term) {
        return Some(
            send.candidates.iter().map(|it| method(file.db, *it, &send.signature)).collect(),
        );
    }
    let term = &unit.body.terms[site.term];
    let class = file.module.owner(site.unit);
    let declaration = match unit.names.bindings.get(site.term) {
        Some(Binding::Local(term) | Binding::Captured(term, _)) => Site { term: *term, ..site },
        Some(Binding::Field) => *class?.fields.get(term.name()?)?,
        Some(Binding::StaticField) => *class?.static_fields.get(term.name()?)?,
        Some(_) => match file.export(term.name()?) {
            Some(export) => export,
            None => {
                return Some(vec![core_class(
                    CORE_NAMES.iter().find(|it| term.name().is_some_and(|name| name == **it))?,
                )]);
            }
        },
        None if matches!(term, Term::Method(_) | Term::ImportVariable { .. }) => site,
        None => return None,
    };
    Some(vec![file.follow_import(declaration).unwrap_or_else(|| file.declared(declaration))])
}

pub(super) fn completions(file: File<'_>, offset: TextSize) -> Vec<Definition> {
    let text = file.source.text(file.db);
    let before = &text[..text.floor_char_boundary(offset.into())];
    let start = before.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    let around = file.sites().filter(|site| file.span(*site).whole.contains_inclusive(offset));
    // An item comes after the one that holds it, and a term before the ones that hold it.
    let mut around: Vec<_> = around.collect();
    let unit = around.last().map_or(0, |site| site.unit);
    around.retain(|site| site.unit == unit);
    if start.ends_with('.') && !start.ends_with("..") {
        let sends = sends(file.db, file.project, file.source, unit);
        let send = around.iter().find_map(|site| sends.get(site.term));
        return members(file, send.and_then(|send| send.receiver).map(|it| it.table));
    }
    let mut found = IndexMap::new();
    for definition in variables(file, unit, &around, offset) {
        found.entry(definition.name.clone()).or_insert(definition);
    }
    found.into_values().collect()
}

/// The methods of a receiver, or of any class if the receiver is not known.
fn members(file: File<'_>, receiver: Option<Table>) -> Vec<Definition> {
    let all = tables(file.db, file.project).iter();
    let mut known: Vec<_> = match receiver {
        Some(table) => table.signatures(file.db).collect(),
        None => all.filter_map(|(signature, tables)| Some((*tables.first()?, signature))).collect(),
    };
    known.retain(|(_, it)| {
        let name = it.name();
        name.starts_with(char::is_alphabetic) && !name.contains(' ') && !name.ends_with('_')
    });
    known.sort_by_key(|(_, signature)| signature.as_str());
    known.dedup_by_key(|(_, signature)| signature.as_str());
    known.into_iter().map(|(table, signature)| method(file.db, table, signature)).collect()
}

/// What a bare name can be at `offset`, innermost first.
fn variables(file: File<'_>, unit: usize, around: &[Site], offset: TextSize) -> Vec<Definition> {
    let resolve::Unit { body, names } = &file.units[unit];
    let at = |term| Site { unit, term };
    // Between statements, the scope is that of the next one.
    let next = |term| match &body.terms[term] {
        Term::Block(all) => all.iter().copied().find(|it| file.span(at(*it)).whole.end() >= offset),
        _ => None,
    };
    let here = around.first().map(|site| next(site.term).unwrap_or(site.term));
    let mut sites: Vec<_> = here.into_iter().flat_map(|it| names.in_scope(it)).map(at).collect();
    let class = file.module.owner(unit);
    if let Some(class) = class {
        sites.extend(class.fields.values().chain(class.static_fields.values()));
        let callable = class.members.iter().filter(|it| is_lowercase(it.signature.name()));
        sites.extend(callable.map(|member| member.head));
    }
    let exports = file.units[0].names.exports.iter();
    let visible = exports.filter(|(name, _)| class.is_none() || !is_lowercase(name));
    sites.extend(visible.map(|(_, term)| Site { unit: 0, term: *term }));
    let own = sites.into_iter().map(|site| file.declared(site));
    own.chain(CORE_NAMES.iter().map(|name| core_class(name))).collect()
}

impl File<'_> {
    fn sites(self) -> impl Iterator<Item = Site> {
        self.units
            .iter()
            .enumerate()
            .flat_map(|(unit, it)| it.body.terms.iter().map(move |(term, _)| Site { unit, term }))
    }

    fn span(self, site: Site) -> resolve::body::Span {
        resolve::span(self.db, self.source, site)
    }

    fn declared(self, site: Site) -> Definition {
        declared(self.db, self.source, site)
    }

    fn export(self, name: &str) -> Option<Site> {
        Some(Site { unit: 0, term: *self.units[0].names.exports.get(name)? })
    }

    /// The declaration in another module that this one is a copy of.
    fn follow_import(self, site: Site) -> Option<Definition> {
        let terms = &self.units[site.unit].body.terms;
        let value =
            if let Term::Declare { value, .. } = terms[site.term] { value } else { site.term };
        let Term::ImportVariable { module, name } = &terms[value] else { return None };
        let other = self.imported(module)?;
        Some(other.declared(other.export(name)?))
    }
}

fn declared(db: &dyn Db, file: SourceFile, site: Site) -> Definition {
    let terms = &resolve::units(db, file)[site.unit].body.terms;
    let (span, text) = (resolve::span(db, file, site), file.text(db));
    let term = &terms[site.term];
    let kind = match term {
        Term::Method(_) => DefinitionKind::Method,
        Term::Declare { value, .. } if matches!(terms[*value], Term::Class(_)) => {
            DefinitionKind::Class
        }
        Term::Read(_) | Term::Assign { .. } => DefinitionKind::Field,
        _ => DefinitionKind::Variable,
    };
    let name = match term {
        Term::Method(method) if method.signature.name().is_empty() => method.signature.as_str(),
        Term::Method(method) => method.signature.name(),
        _ => term.name().map_or(&text[span.focus], |name| name),
    };
    // The line of the name, without the attributes above it or the body after it.
    let (whole, focus) = (&text[span.whole], usize::from(span.focus.start() - span.whole.start()));
    let line = &whole[whole[..focus].rfind('\n').map_or(0, |at| at + 1)..];
    let head = line.split(['{', '\n']).next().unwrap_or_default().trim();
    let is_lone = matches!(term, Term::Binder(_)) || kind == DefinitionKind::Field;
    Definition {
        name: name.to_owned(),
        kind,
        signature: if is_lone { name } else { head }.to_owned(),
        place: Some(resolve::place(db, file, site)),
        extent: (!is_lone).then_some(span.whole),
    }
}

fn method(db: &dyn Db, Table(class, level): Table, signature: &Signature) -> Definition {
    let shape = class.shape(db);
    let kind = shape.methods.get(&(signature.clone(), level));
    let own = class.file.and_then(|file| {
        let members = &resolve::resolve_module(db, file).classes[class.index].members;
        let is_spelled = |it: &Signature| it == signature || it.initializer() == *signature;
        let member =
            members.iter().find(|it| Some(&it.kind) == kind && is_spelled(&it.signature))?;
        Some(declared(db, file, member.head))
    });
    own.unwrap_or_else(|| {
        let prefix = if level == Level::Static { "static " } else { "" };
        builtin(
            signature.name(),
            DefinitionKind::Method,
            format!("{prefix}{}.{signature}", shape.name),
        )
    })
}

fn core_class(name: &str) -> Definition {
    builtin(name, DefinitionKind::Class, format!("class {name}"))
}

fn builtin(name: &str, kind: DefinitionKind, signature: String) -> Definition {
    Definition { name: name.to_owned(), kind, signature, place: None, extent: None }
}
