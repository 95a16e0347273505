//! The files of a run, and what a syntax error leaves of them.

use lockstep_kernel::note::{self, Open};
use lockstep_kernel::{Db, Diagnostic, Limit, Profile, SourceFile};
use rustc_hash::FxHashMap;

use super::item::{Item, items, salvage, salvaged_items};
use super::layout::{self, Layout, Script};
use crate::syntax::salvage::Repair;

pub(crate) struct Loaded {
    /// The patch files in load order, broken ones included.
    pub(crate) patches: Vec<Script>,
    pub(crate) broken: Broken,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// The patch files and libraries that have a syntax error.
#[derive(Default)]
pub(crate) struct Broken(FxHashMap<SourceFile, Fate>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fate {
    Dropped,
    /// It runs as the game reads it.
    Salvaged,
}

impl Loaded {
    /// Parses every file of a run. A lone `entry` does not run if any is broken.
    pub(crate) fn of(
        db: &dyn Db,
        layout: &Layout,
        entry: Option<SourceFile>,
        profile: Profile,
    ) -> Result<Self, Vec<Diagnostic>> {
        let patches = match entry {
            Some(file) => vec![Script { file, owner: layout::owner(file.path(db)).into() }],
            None => layout.patches.clone(),
        };
        let libraries =
            layout.libraries.iter().map(|(_, it)| it).filter(|it| Some(it.file) != entry);
        let (mut broken, mut diagnostics) = (Broken::default(), Vec::new());
        for &Script { file, .. } in libraries.chain(&patches) {
            let mut found = super::parse(db, file).diagnostics(profile);
            if let Some(error) = found.iter_mut().find(|it| it.is_error()) {
                let is_hopeless = entry.is_some() || error.name == Limit::Nesting.name();
                let fate = if is_hopeless { Fate::Dropped } else { fate(db, file) };
                if !is_hopeless {
                    error.message.push_str(match fate {
                        Fate::Dropped => ". The whole file is dropped",
                        Fate::Salvaged => ". The rest of the file runs, as the game guesses it",
                    });
                }
                broken.0.insert(file, fate);
            }
            diagnostics.extend(found);
        }
        if entry.is_some() && !broken.is_empty() {
            return Err(diagnostics);
        }
        Ok(Self { patches, broken, diagnostics })
    }
}

/// The game overlooks its lexer's errors, and in a library its parser's too.
pub(crate) fn fate(db: &dyn Db, file: SourceFile) -> Fate {
    let (salvage, is_library) = (salvage(db, file), layout::library_name(file.path(db)).is_some());
    note::depends_on(Open::Other("how the parser recovers in a library"), || {
        is_library && salvage.repair == Repair::Constructs
    });
    match salvage.repair {
        _ if salvage.parse.is_none() => Fate::Dropped,
        // Only the profile objects.
        Repair::None => Fate::Dropped,
        Repair::Tokens | Repair::Constructs if !is_library => Fate::Dropped,
        _ => Fate::Salvaged,
    }
}

impl Broken {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn has(&self, file: SourceFile) -> bool {
        self.0.contains_key(&file)
    }

    pub(crate) fn is_dropped(&self, file: SourceFile) -> bool {
        self.0.get(&file) == Some(&Fate::Dropped)
    }

    /// The items that run of a file which is not dropped.
    pub(crate) fn items<'db>(&self, db: &'db dyn Db, file: SourceFile) -> &'db [Item<'db>] {
        if self.0.get(&file) == Some(&Fate::Salvaged) {
            salvaged_items(db, file)
        } else {
            items(db, file)
        }
    }
}
