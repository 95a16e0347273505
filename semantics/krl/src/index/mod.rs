//! The symbol index: each item's fragment, and the file that they make up.

mod builtins;
mod calls;
mod domains;
mod indexer;
mod interface;
mod modules;
mod place;
mod variables;

use lockstep_kernel::index::{Fragment, Index};
use lockstep_kernel::{Db, Project, SourceFile};

pub(crate) use builtins::builtins;
pub(crate) use interface::used_modules;

use crate::resolve::{Item, items};
use indexer::Indexer;
use place::Place;

#[salsa::tracked]
pub(crate) fn index(db: &dyn Db, project: Project, file: SourceFile) -> Index {
    let mut all = Fragment::default();
    all.symbols.extend(modules::ruleset(db, file));
    for &item in items(db, file) {
        all.join(index_body(db, project, item), |place| place.range(db, item));
    }
    Index::new(Some(file), all, variables::outermost(file))
}

#[salsa::tracked]
fn index_body<'db>(db: &'db dyn Db, project: Project, item: Item<'db>) -> Fragment<Place> {
    let mut indexer = Indexer::new(db, project, item);
    indexer.declarations();
    indexer.import();
    indexer.expressions();
    indexer.found
}
