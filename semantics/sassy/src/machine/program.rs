//! The machine's view of salsa's results.

use std::sync::LazyLock;

use lockstep_kernel::note::{self, Open, Variation};
use lockstep_kernel::{Db, Diagnostic, Place, Profile, Project, SourceFile};

use crate::resolve::body::{Body, ExprId, Site};
use crate::resolve::imports::Callee;
use crate::resolve::layout::{self, Layout, Script};
use crate::resolve::load::{Broken, Loaded};
use crate::resolve::names::Names;
use crate::resolve::{self, Item};
use crate::value::UnitId;

/// One item's code, ready to run.
#[derive(Clone, Copy)]
pub(super) struct Unit<'c> {
    /// Absent before the first file.
    pub(super) id: Option<UnitId>,
    pub(super) body: &'c Body,
    pub(super) names: &'c Names,
}

impl Unit<'_> {
    pub(super) fn empty() -> Self {
        static EMPTY: LazyLock<(Body, Names)> = LazyLock::new(Default::default);
        Self { id: None, body: &EMPTY.0, names: &EMPTY.1 }
    }
}

/// A member call that was dispatched, and what it reached.
pub(crate) type Dispatch<'c> = (Item<'c>, ExprId, Callee<'c>);

pub(super) struct Program<'c> {
    pub(super) db: &'c dyn Db,
    pub(super) layout: &'c Layout,
    /// The one file to run, unless the run is of a set of mods.
    pub(super) entry: Option<SourceFile>,
    /// The files whose top levels run, in order.
    pub(super) patches: Vec<Script>,
    pub(super) broken: Broken,
    /// Every dispatch so far, if someone asked.
    pub(super) dispatches: Option<Vec<Dispatch<'c>>>,
    units: indexmap::IndexMap<Item<'c>, Unit<'c>, rustc_hash::FxBuildHasher>,
}

impl<'c> Program<'c> {
    /// Parses every file of the run, and gives what is wrong with them.
    pub(super) fn load(
        db: &'c dyn Db,
        project: Project,
        entry: Option<SourceFile>,
        profile: Profile,
    ) -> Result<(Self, Vec<Diagnostic>), Vec<Diagnostic>> {
        let layout = layout::layout_of(db, project);
        let Loaded { mut patches, broken, diagnostics } = Loaded::of(db, layout, entry, profile)?;
        patches.retain(|patch| !broken.is_dropped(patch.file));
        patches.chunk_by_mut(|a, b| a.owner == b.owner).for_each(vary_order);
        let (dispatches, units) = Default::default();
        Ok((Self { db, layout, entry, patches, broken, dispatches, units }, diagnostics))
    }

    /// A file's item with this index; 0 is its top level.
    pub(super) fn unit_in(&mut self, file: SourceFile, index: usize) -> (UnitId, Unit<'c>) {
        let (db, item) = (self.db, self.broken.items(self.db, file)[index]);
        let entry = self.units.entry(item);
        let id = UnitId(entry.index() as u32);
        let names = || resolve::resolve_names(db, item);
        (
            id,
            *entry.or_insert_with(|| Unit {
                id: Some(id),
                body: resolve::body_of(db, item),
                names: names(),
            }),
        )
    }

    #[inline]
    pub(super) fn unit(&self, id: UnitId) -> Unit<'c> {
        self.units[id.0 as usize]
    }

    pub(super) fn item(&self, id: Option<UnitId>) -> Option<Item<'c>> {
        Some(*self.units.get_index(id?.0 as usize)?.0)
    }

    pub(super) fn file(&self, unit: Unit<'_>) -> Option<SourceFile> {
        Some(self.item(unit.id)?.file(self.db))
    }

    pub(super) fn place(&self, unit: Unit<'_>, site: Site) -> Option<Place> {
        let item = self.item(unit.id)?;
        Some(resolve::place(self.db, item, resolve::source_map(self.db, item).range(site)?))
    }
}

/// The game takes the files of a mod in the order of the disk.
fn vary_order(files: &mut [Script]) {
    if files.len() > 1 {
        match note::vary(Open::Other("the order of the files in a mod")) {
            Variation::Usual => {}
            Variation::Low => files.reverse(),
            Variation::High => files.rotate_left(1),
            Variation::Middle => files.rotate_right(1),
        }
    }
}
