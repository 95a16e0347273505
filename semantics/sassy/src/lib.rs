//! Sassy, the patch language of KSP2 Patch Manager: its syntax, resolution, machine, library,
//! formatter and lints.
//!
//! This crate is internal to Lockstep. The supported Rust API is `lockstep-conformance`.

mod book;
mod deviation;
mod format;
mod index;
mod json;
mod library;
mod lints;
mod machine;
mod manifest;
mod quirk;
mod resolve;
mod rule;
mod syntax;
mod value;

use lockstep_kernel::syntax::{Kinds, Parse};
use lockstep_kernel::{
    Change, Db, Description, Diagnostic, Driver, Language, Limits, ModFile, Mods, Options, Outcome,
    Project, Run, Session, SourceFile,
};

use machine::Machine;
use manifest::Manifest;
use resolve::layout;
use resolve::overloads::resolve_overloads;
use rule::Rule;

/// The language.
pub struct Sassy;

static DESCRIPTION: Description = Description {
    name: "sassy",
    title: "Sassy",
    extension: "patch",
    kinds: Kinds::of::<syntax::Kind>(),
    parse: syntax::parse_file,
    rules: Rule::TABLE,
    deviations: deviation::ALL,
    quirks: quirk::Quirk::ALL,
    builtins: library::names,
    diagnostics: &lockstep_kernel::concatenated::<34>(&[
        &syntax::ERRATA,
        &[manifest::BROKEN],
        &machine::ADVICE,
        &lints::LINTS,
    ]),
};

impl Language for Sassy {
    fn description(&self) -> &'static Description {
        &DESCRIPTION
    }

    fn parse<'db>(&self, db: &'db dyn Db, file: SourceFile) -> &'db Parse {
        resolve::parse(db, file)
    }

    /// A diff is the other kind of patch.
    fn is_script(&self, text: &str) -> bool {
        let is_header = |line: &str| {
            ["diff --git ", "***************", "@@ -"].iter().any(|start| line.starts_with(start))
        };
        let first_word = text.split_whitespace().next().unwrap_or_default();
        (first_word.starts_with(['/', '@', '$', ':']) && first_word != "@@")
            || !text.lines().any(is_header)
    }

    fn imports(&self, db: &dyn Db, project: Project, file: SourceFile) -> Vec<Vec<String>> {
        resolve::imports::library_keys(db, project, file)
    }

    fn mods(&self) -> Option<&'static dyn Mods> {
        Some(&Self)
    }

    fn start<'db>(
        &self,
        db: &'db dyn Db,
        project: Project,
        entry: Option<SourceFile>,
        options: &Options,
    ) -> Result<Box<dyn Run + 'db>, Vec<Diagnostic>> {
        Ok(Box::new(Driver::new(Machine::new(db, project, entry, options)?)))
    }
}

impl Mods for Sassy {
    fn manifest_name(&self) -> &'static str {
        manifest::FILE_NAME
    }

    fn id_in(&self, text: &str) -> Result<Option<String>, Box<Diagnostic>> {
        Manifest::read(text).map(|manifest| manifest.id)
    }

    fn read_asset(&self, text: &str, limits: &Limits) -> Option<serde_json::Value> {
        json::read(text, limits.nesting).ok().map(|(asset, _)| asset)
    }

    fn manifest_after(&self, ids: &[String]) -> String {
        manifest::after(ids)
    }

    fn is_library(&self, file_name: &str) -> bool {
        layout::library_name(file_name).is_some()
    }

    fn key_of(&self, file: ModFile<'_>) -> String {
        layout::key_of(file)
    }

    fn file_at<'k>(&self, key: &'k str) -> Option<ModFile<'k>> {
        layout::file_at(key)
    }

    fn apply(
        &self,
        session: &Session,
        options: &Options,
        watched: Option<&str>,
    ) -> (Outcome, Vec<Change>) {
        match Machine::new(session.db(), session.project(), None, options) {
            Ok(mut machine) => {
                watched.into_iter().for_each(|asset| machine.watch(asset));
                let mut driver = Driver::new(machine);
                (driver.finish(), driver.machine().take_changes())
            }
            Err(diagnostics) => (Outcome::rejected(diagnostics), Vec::new()),
        }
    }
}

/// How static overload resolution compares with dispatch over one run.
#[derive(Debug, Default)]
pub struct DispatchAudit {
    /// The calls for which resolution named one declaration.
    pub settled: usize,
    /// The calls that reached a declaration that resolution had ruled out.
    pub disagreements: usize,
}

/// Runs `entry`, and checks each member call against what resolution said of it.
pub fn audit_dispatch(session: &Session, entry: &str, options: &Options) -> DispatchAudit {
    let (db, project, mut audit) = (session.db(), session.project(), DispatchAudit::default());
    let Ok(mut machine) = Machine::new(db, project, session.file(entry), options) else {
        return audit;
    };
    machine.dispatches();
    let mut driver = Driver::new(machine);
    driver.advance(u64::MAX);
    for (item, call, callee) in driver.machine().dispatches() {
        let resolution = resolve_overloads(db, project, *item).iter().find(|it| it.call == *call);
        audit.settled += usize::from(resolution.is_some_and(|it| it.meant().is_some()));
        audit.disagreements +=
            usize::from(!resolution.is_some_and(|it| it.candidates.contains(callee)));
    }
    audit
}
