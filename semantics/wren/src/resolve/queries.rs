//! The queries that need only one file.

use std::sync::Arc;

use lockstep_kernel::syntax::{Parse, Spelling};
use lockstep_kernel::{Db, Diagnostic, Place, Profile, Project, Side, SourceFile, TextSize};
use rowan::GreenNode;

use super::body::{Body, Name, SourceMap, Span, Term};
use super::module::Module;
use super::names::Names;
use super::path::ModuleName;
use super::signature::Signature;
use super::split::Site;
use super::{Unit, lower, resolver};
use crate::deviation::IO_CLASS;
use crate::host;
use crate::syntax::{self, Kind, Node, Parts};

#[salsa::tracked]
pub(crate) fn parse(db: &dyn Db, file: SourceFile) -> Parse {
    syntax::parse_file(file.path(db), file.text(db), file.max_nesting(db))
}

/// A file's top level, or a method. Class and signature are its identity, so it stays the same
/// item when others come and go.
#[salsa::tracked(debug)]
pub(crate) struct Item<'db> {
    method: Option<(Name, Signature)>,
    #[tracked]
    green: GreenNode,
    #[tracked]
    #[returns(copy)]
    start: TextSize,
}

/// A file's items, in the order of [`super::split::split`].
#[salsa::tracked(returns(deref))]
pub(crate) fn items(db: &dyn Db, file: SourceFile) -> Vec<Item<'_>> {
    let item = |node: Node| {
        let class = node.parent().and_then(|class| class.token(Kind::Name));
        let method = class.map(|class| (class.text().into(), lower::method_head(&node).0));
        Item::new(db, method, node.green().to_owned(), node.text_range().start())
    };
    super::split::split(parse(db, file).root()).into_iter().map(item).collect()
}

#[salsa::tracked]
fn lower_item<'db>(db: &'db dyn Db, item: Item<'db>) -> (Arc<Body>, SourceMap) {
    let (body, map) = lower::lower(&Node::new_root(item.green(db).clone()));
    (Arc::new(body), map)
}

/// What is left of an item without its positions.
#[salsa::tracked]
fn body<'db>(db: &'db dyn Db, item: Item<'db>) -> Arc<Body> {
    Arc::clone(&lower_item(db, item).0)
}

#[salsa::tracked]
fn resolve_names<'db>(db: &'db dyn Db, item: Item<'db>) -> Arc<Names> {
    Arc::new(resolver::resolve(body(db, item)))
}

pub(crate) fn unit<'db>(db: &'db dyn Db, item: Item<'db>) -> Unit {
    Unit { body: body(db, item).clone(), names: resolve_names(db, item).clone() }
}

#[salsa::tracked(returns(deref))]
pub(crate) fn units(db: &dyn Db, file: SourceFile) -> Vec<Unit> {
    items(db, file).iter().map(|item| unit(db, *item)).collect()
}

#[salsa::tracked]
pub(crate) fn resolve_module(db: &dyn Db, file: SourceFile) -> Module {
    Module::new(units(db, file))
}

/// Where a term stands in its file.
pub(crate) fn span(db: &dyn Db, file: SourceFile, site: Site) -> Span {
    let item = items(db, file)[site.unit];
    let (Span { whole, focus }, start) = (lower_item(db, item).1[site.term], item.start(db));
    Span { whole: whole + start, focus: focus + start }
}

pub(crate) fn place(db: &dyn Db, file: SourceFile, site: Site) -> Place {
    Place { file: file.path(db).clone(), range: span(db, file, site).focus }
}

/// Each `import` of a file, with the module that it names.
pub(crate) fn imports(db: &dyn Db, file: SourceFile) -> Vec<(Site, ModuleName)> {
    let (importer, mut found) = (ModuleName::of_file(file.path(db)), Vec::new());
    for (unit, Unit { body, .. }) in units(db, file).iter().enumerate() {
        found.extend(body.terms.iter().filter_map(|(term, it)| match it {
            Term::Import(written) => Some((Site { unit, term }, importer.import(written))),
            _ => None,
        }));
    }
    found
}

/// What resolving a file finds under `profile`: nothing if it does not parse, since the names in
/// a broken tree prove little.
pub(crate) fn diagnostics(
    db: &dyn Db,
    project: Project,
    file: SourceFile,
    profile: Profile,
) -> Vec<Diagnostic> {
    if !parse(db, file).errors.is_empty() {
        return Vec::new();
    }
    let module = match host::predefined(db, project) {
        [] => resolve_module(db, file),
        given => &Module::extending(units(db, file), &|name| given.contains(&name)),
    };
    let errors = module.mistakes.iter().map(|(at, it)| it.diagnostic().at(place(db, file, *at)));
    let old_spellings = module
        .io_mentions
        .iter()
        .filter_map(|site| spelling_of_io(place(db, file, *site), profile));
    let mut all: Vec<_> = errors.chain(old_spellings).collect();
    all.sort_by_key(|found| found.place.as_ref().map(|place| place.range.start()));
    all
}

/// What `profile` says to a mention of `IO` that the module does not define.
pub(super) fn spelling_of_io(place: Place, profile: Profile) -> Option<Diagnostic> {
    Spelling { deviation: &IO_CLASS, side: Side::Manual, place, fix: Vec::new() }.judge(profile)
}
