//! KRL as pico-engine 1.3 runs it: its syntax and static rules, its library, and a machine
//! that runs rulesets on one pico.
//!
//! This crate is internal to Lockstep. The supported Rust API is `lockstep-conformance`.

mod book;
mod builtin;
mod deviation;
mod format;
mod index;
mod library;
mod lints;
mod machine;
mod matcher;
mod outside;
mod program;
mod quirk;
mod resolve;
mod rule;
mod sort;
mod syntax;
mod value;

use lockstep_kernel::syntax::{Kinds, Parse};
use lockstep_kernel::{
    Db, Description, Diagnostic, Driver, Language, Options, Project, Run, SourceFile, TextRange,
    concatenated,
};
use strum::VariantNames;

use machine::Machine;

/// The language.
pub struct Krl;

static DESCRIPTION: Description = Description {
    name: "krl",
    title: "KRL",
    extension: "krl",
    kinds: Kinds::of::<syntax::Kind>(),
    parse: syntax::parse_file,
    rules: rule::Rule::TABLE,
    deviations: deviation::ALL,
    quirks: quirk::Quirk::ALL,
    builtins: || builtin::Builtin::VARIANTS,
    diagnostics: &concatenated::<20>(&[
        &[syntax::BODY_WITHOUT_EXPRESSION],
        resolve::Offence::VARIANTS,
        lints::Lint::VARIANTS,
    ]),
};

impl Language for Krl {
    fn description(&self) -> &'static Description {
        &DESCRIPTION
    }

    fn parse<'db>(&self, db: &'db dyn Db, file: SourceFile) -> &'db Parse {
        resolve::parse(db, file)
    }

    fn has_events(&self) -> bool {
        true
    }

    fn awaits_events(&self, db: &dyn Db, file: SourceFile) -> bool {
        resolve::items(db, file).iter().any(|it| it.part(db) == resolve::Part::Rule)
    }

    fn installation(&self, db: &dyn Db, project: Project, files: &[SourceFile]) -> Vec<SourceFile> {
        resolve::with_modules(db, project, files)
    }

    fn ruleset_id<'db>(&self, db: &'db dyn Db, file: SourceFile) -> Option<&'db str> {
        resolve::ruleset_id(db, file).as_deref()
    }

    fn written_quirks(&self, db: &dyn Db, file: SourceFile) -> Vec<(&'static str, TextRange)> {
        let all = self.parse(db, file).root::<syntax::Kind>().descendants();
        let ignored = all.filter(|it| it.kind() == syntax::Kind::Recipient);
        ignored.map(|it| (quirk::Quirk::RaiseFor.name(), it.text_range())).collect()
    }

    fn start<'db>(
        &self,
        db: &'db dyn Db,
        project: Project,
        entry: Option<SourceFile>,
        options: &Options,
    ) -> Result<Box<dyn Run + 'db>, Vec<Diagnostic>> {
        let (files, mut found) = program::files(self, db, project, entry, options.profile)?;
        found.extend(files.iter().flat_map(|file| resolve::errors(db, *file)));
        if found.iter().any(Diagnostic::is_error) {
            return Err(found);
        }
        Ok(Box::new(Driver::new(match &project.hosting(db).scenario {
            Some(scenario) => Machine::on_pico(db, files, scenario, options, found),
            None => Machine::new(db, files[0], options, found),
        })))
    }
}
