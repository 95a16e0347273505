//! The files of a run, and which of them a syntax error keeps out.

use lockstep_kernel::{Db, Diagnostic, Profile, SourceFile};
use rustc_hash::FxHashSet;

use super::layout::{self, Layout, Script};

pub(crate) struct Loaded {
    /// The patch files in load order, broken ones included.
    pub(crate) patches: Vec<Script>,
    /// The patch files and libraries that have a syntax error.
    pub(crate) broken: FxHashSet<SourceFile>,
    pub(crate) diagnostics: Vec<Diagnostic>,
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
        let (mut broken, mut diagnostics) = (FxHashSet::default(), Vec::new());
        for script in libraries.chain(&patches) {
            for diagnostic in super::parse(db, script.file).diagnostics(profile) {
                broken.extend(diagnostic.is_error().then_some(script.file));
                diagnostics.push(diagnostic);
            }
        }
        if entry.is_some() && !broken.is_empty() {
            return Err(diagnostics);
        }
        Ok(Self { patches, broken, diagnostics })
    }
}
