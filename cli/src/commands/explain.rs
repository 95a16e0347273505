//! `lockstep explain`

use std::io::{self, Write};

use lockstep_conformance::internal::{Case, ReferenceRun, Registered, built_in, write_cases};
use lockstep_kernel::Options;
use lockstep_spec::{Entry, Example};

use crate::arguments::language_name;
use crate::failure::{Ending, Failure, Verdict};
use crate::terminal::{self, BOLD, DIM};

#[derive(clap::Args)]
pub(crate) struct Explain {
    /// A name such as `call/default`, or a case's id. Part of a name, or none, lists the names that match
    #[arg(default_value = "", hide_default_value = true)]
    name: String,
    /// Only this language's
    #[arg(long, value_parser = language_name())]
    language: Option<&'static Registered>,
}

impl Explain {
    pub(super) fn run(self) -> Ending {
        if let Some(case) = case_with_id(&self.name)? {
            let mut out = terminal::styled();
            write_case(&mut out, &case)?;
            return Ok(out.flush().map(|()| Verdict::Fine)?);
        }
        let chapters = lockstep_spec::chapters().into_iter();
        let chapters = chapters.filter(|it| {
            self.language.is_none_or(|language| ["", language.name()].contains(&it.part))
        });
        let entries: Vec<Entry> = chapters.flat_map(|chapter| chapter.entries()).collect();
        let similar: Vec<_> =
            entries.iter().filter(|entry| entry.name.contains(&self.name)).collect();
        let exact: Vec<_> =
            similar.iter().filter(|it| it.name == self.name || similar.len() == 1).collect();
        if similar.is_empty() {
            let hint = lockstep_kernel::closest(&self.name, entries.iter().map(|entry| entry.name));
            let hint = hint.map_or("`lockstep explain` lists all names".to_owned(), |it| {
                format!("did you mean `{it}`?")
            });
            return Err(Failure::Usage(format!("the spec has no `{}`; {hint}", self.name)));
        }
        let mut out = terminal::styled();
        exact.iter().try_for_each(|entry| write_entry(&mut out, entry))?;
        for entry in similar.iter().filter(|_| exact.is_empty()) {
            writeln!(out, "{:<40} {DIM}{}{DIM:#}", entry.name, entry.chapter.path())?;
        }
        Ok(out.flush().map(|()| Verdict::Fine)?)
    }
}

fn case_with_id(id: &str) -> Result<Option<Case>, Failure> {
    let language = id.split_once('/').and_then(|(name, _)| Registered::named(name).ok());
    let cases = language.map(built_in).transpose()?.unwrap_or_default();
    Ok(cases.into_iter().find(|case| case.id() == id))
}

/// A case as a case file has it, its features, and the entry that it is an example of.
fn write_case(out: &mut impl Write, case: &Case) -> io::Result<()> {
    let file = write_cases(std::slice::from_ref(case));
    let text = file.split_once("\n\n").unwrap_or_default().1;
    writeln!(out, "{BOLD}{}{BOLD:#}\n\n{text}", case.id())?;
    let profile = case.profiles.last().copied().unwrap_or_default();
    let options = Options { profile, ..Options::default() };
    let features =
        ReferenceRun { language: case.language, files: &case.files, options }.observe().features;
    let features: Vec<_> = features.iter().collect();
    for alike in features.chunk_by(|a, b| a.kind == b.kind) {
        let names: Vec<_> = alike.iter().map(|it| it.name.as_str()).collect();
        writeln!(out, "{DIM}{:<10}{DIM:#} {}", alike[0].kind, names.join(" "))?;
    }
    let chapters = lockstep_spec::chapters().into_iter();
    for chapter in chapters.filter(|it| it.part == case.language.name() && it.name == case.chapter)
    {
        let is_case = |it: &Example| it.heading.split(' ').next() == Some(&case.name);
        let name = chapter.examples().into_iter().find(is_case).and_then(|it| it.entry);
        for entry in chapter.entries().iter().filter(|it| Some(it.name) == name) {
            writeln!(out)?;
            write_entry(out, entry)?;
        }
    }
    Ok(())
}

fn write_entry(out: &mut impl Write, entry: &Entry) -> io::Result<()> {
    let (name, path, text) = (entry.name, entry.chapter.path(), entry.text.trim_matches('\n'));
    writeln!(out, "{BOLD}{name}{BOLD:#}  {DIM}{path}{DIM:#}\n\n{text}\n")
}
