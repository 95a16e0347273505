//! Member-overload resolution: which methods each send can reach.
//!
//! Wren overloads by signature, so that much is always known. Where the receiver's class is known
//! too, one method is left. The machine's dispatch is the definition. The one thing assumed here
//! is that a module variable is not read before its definition has run.

mod inference;
pub(crate) mod shapes;

use std::sync::Arc;

use la_arena::ArenaMap;
use lockstep_kernel::{Db, Project, SourceFile};
use rustc_hash::FxHashMap;

use crate::resolve::body::{MethodKind, TermId};
use crate::resolve::signature::Signature;
use crate::resolve::{Item, items, resolve_module, unit};
use shapes::{CORE, ClassId, Level, Superclass, class_shapes};

/// No lineage is followed further than this, since a broken program's may be a circle.
const MAX_LINEAGE: usize = 64;

/// Where a lookup begins, or where it ended: the methods of a class or of its instances.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Table(pub(crate) ClassId, pub(crate) Level);

/// What is known of a value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Type {
    pub(crate) table: Table,
    /// If it is a function.
    pub(crate) arity: Option<usize>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Resolution {
    pub(crate) signature: Signature,
    pub(crate) receiver: Option<Type>,
    /// The tables in which the send can find its method.
    pub(crate) candidates: Arc<[Table]>,
    /// Whether the receiver settles it: there is one candidate, or the send is sure to fail.
    pub(crate) is_settled: bool,
}

impl Table {
    /// The tables that a lookup visits in turn. `None` stands for any that cannot be known.
    pub(super) fn lineage(self, db: &dyn Db) -> impl Iterator<Item = Option<Self>> {
        let next = move |table: &Option<Self>| {
            let Self(class, level) = (*table)?;
            let parent = match (&class.shape(db).superclass, level) {
                (_, Level::Static) => ClassId::core("Class"),
                (Superclass::Absent, _) => return None,
                (Superclass::Object, _) => ClassId::core("Object"),
                (Superclass::Variable(name), _) => ClassId::named(db, class.file, name),
                (Superclass::Computed, _) => None,
            };
            Some(parent.map(|class| Self(class, Level::Instance)))
        };
        let all = std::iter::successors(Some(Some(self)), next).take(MAX_LINEAGE + 1);
        all.enumerate().map(|(distance, table)| table.filter(|_| distance < MAX_LINEAGE))
    }

    /// Every signature that a lookup from here is known to find, and where.
    pub(crate) fn signatures(self, db: &dyn Db) -> impl Iterator<Item = (Self, &Signature)> {
        self.lineage(db).flatten().flat_map(move |table| {
            let own = table.0.shape(db).methods.keys().filter(move |(_, level)| *level == table.1);
            own.map(move |(signature, _)| (table, signature))
        })
    }

    pub(crate) fn method(self, db: &dyn Db, signature: &Signature) -> Option<MethodKind> {
        self.0.shape(db).methods.get(&(signature.clone(), self.1)).copied()
    }
}

/// Every table of the project and the core library that has a method, by signature.
#[salsa::tracked]
pub(crate) fn tables(db: &dyn Db, project: Project) -> FxHashMap<Signature, Arc<[Table]>> {
    let mut found = FxHashMap::<_, Vec<_>>::default();
    let files = project.files(db).iter().map(|file| (Some(*file), class_shapes(db, *file)));
    for (file, shapes) in files.chain([(None, &*CORE)]) {
        for (index, shape) in shapes.classes.iter().enumerate() {
            for (signature, level) in shape.methods.keys() {
                let table = Table(ClassId { file, index }, *level);
                found.entry(signature.clone()).or_default().push(table);
            }
        }
    }
    found.into_iter().map(|(signature, tables)| (signature, tables.into())).collect()
}

/// The sends of the item at `index` of a file.
pub(crate) fn sends(
    db: &dyn Db,
    project: Project,
    file: SourceFile,
    index: usize,
) -> &ArenaMap<TermId, Resolution> {
    let module = resolve_module(db, file);
    let owner = module.owners[index].and_then(|class| module.classes.get_index_of(&class));
    resolve_overloads(db, project, file, items(db, file)[index], owner)
}

#[salsa::tracked]
fn resolve_overloads<'db>(
    db: &'db dyn Db,
    project: Project,
    file: SourceFile,
    item: Item<'db>,
    owner: Option<usize>,
) -> ArenaMap<TermId, Resolution> {
    let owner = owner.map(|index| ClassId { file: Some(file), index });
    inference::infer(db, project, file, &unit(db, item), owner)
}
