//! The queries that need only one file.

use std::sync::Arc;

use lockstep_kernel::syntax::Parse;
use lockstep_kernel::{Db, Place, SourceFile, TextRange, TextSize};
use rowan::GreenNode;

use super::body::{Body, SourceMap};
use super::lower;
use super::names::{self, Names};
use crate::syntax::Parts;
use crate::syntax::salvage::{self as salvaging, Salvage};
use crate::syntax::{self, Kind, Node};
use crate::value::Name;

#[salsa::tracked]
pub(crate) fn parse(db: &dyn Db, file: SourceFile) -> Parse {
    syntax::parse_file(file.path(db), file.text(db), file.max_nesting(db))
}

/// A file's top level, or one of its functions or mixins. Its name is its identity, so it stays
/// the same item when others come and go.
#[salsa::tracked(debug)]
pub(crate) struct Item<'db> {
    #[returns(copy)]
    pub(crate) file: SourceFile,
    /// Empty for the top level.
    pub(crate) name: Name,
    #[tracked]
    green: GreenNode,
    /// Where it begins in its file.
    #[tracked]
    #[returns(copy)]
    pub(crate) offset: TextSize,
}

impl Item<'_> {
    /// Its tree, in which positions count from its own start.
    pub(crate) fn syntax(self, db: &dyn Db) -> Node {
        Node::new_root(self.green(db).clone())
    }

    /// Where it stands in its file.
    pub(crate) fn range(self, db: &dyn Db) -> TextRange {
        TextRange::at(self.offset(db), self.green(db).text_len())
    }
}

/// A file's top level, then its declarations in order.
#[salsa::tracked(returns(deref))]
pub(crate) fn items(db: &dyn Db, file: SourceFile) -> Vec<Item<'_>> {
    items_of(db, file, parse(db, file))
}

/// What the game makes of a file that has a syntax error.
#[salsa::tracked]
pub(super) fn salvage(db: &dyn Db, file: SourceFile) -> Salvage {
    salvaging::file(file.path(db), file.text(db), file.max_nesting(db))
}

/// The items of that.
#[salsa::tracked(returns(deref))]
pub(super) fn salvaged_items(db: &dyn Db, file: SourceFile) -> Vec<Item<'_>> {
    salvage(db, file).parse.iter().flat_map(|parse| items_of(db, file, parse)).collect()
}

fn items_of<'db>(db: &'db dyn Db, file: SourceFile, parse: &Parse) -> Vec<Item<'db>> {
    let root = parse.root::<Kind>();
    let mut nodes = vec![root.clone()];
    lower::declarations(&root, &mut nodes);
    let item = |node: &Node| {
        let name = node.token(Kind::Word).map(|name| Name::from(name.text()));
        let green = node.green().to_owned();
        Item::new(db, file, name.unwrap_or_default(), green, node.text_range().start())
    };
    nodes.iter().map(item).collect()
}

#[salsa::tracked]
fn lower_item<'db>(db: &'db dyn Db, item: Item<'db>) -> (Arc<Body>, SourceMap) {
    let (body, map) = lower::lower(&item.syntax(db), item.file(db).max_nesting(db));
    (body.into(), map)
}

/// The half of lowering that positions do not affect.
#[salsa::tracked(returns(deref))]
pub(crate) fn body_of<'db>(db: &'db dyn Db, item: Item<'db>) -> Arc<Body> {
    lower_item(db, item).0.clone()
}

pub(crate) fn source_map<'db>(db: &'db dyn Db, item: Item<'db>) -> &'db SourceMap {
    &lower_item(db, item).1
}

/// The place in its file of a range of an item.
pub(crate) fn place(db: &dyn Db, item: Item<'_>, range: TextRange) -> Place {
    Place { file: item.file(db).path(db).clone(), range: range + item.offset(db) }
}

#[salsa::tracked]
pub(crate) fn resolve_names<'db>(db: &'db dyn Db, item: Item<'db>) -> Names {
    names::resolve(body_of(db, item))
}
