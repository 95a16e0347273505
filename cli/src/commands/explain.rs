//! `lockstep explain`

use std::io::{self, Write};

use lockstep_kernel::Language;
use lockstep_spec::{Entry, Example};

use super::export::{Shown, show_case};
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
    language: Option<&'static dyn Language>,
}

impl Explain {
    pub(super) fn run(self) -> Ending {
        if let Some(case) = show_case(&self.name)? {
            let mut out = terminal::styled();
            write_case(&mut out, &self.name, &case)?;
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

/// A case as a case file has it, its features, and the entry that it is an example of.
fn write_case(out: &mut impl Write, id: &str, Shown { text, features }: &Shown) -> io::Result<()> {
    writeln!(out, "{BOLD}{id}{BOLD:#}\n\n{text}")?;
    for alike in features.chunk_by(|a, b| a.0 == b.0) {
        let names: Vec<_> = alike.iter().map(|(_, name)| name.as_str()).collect();
        writeln!(out, "{DIM}{:<10}{DIM:#} {}", alike[0].0, names.join(" "))?;
    }
    for chapter in lockstep_spec::chapters() {
        let Some(case) = id.strip_prefix(&format!("{}/{}/", chapter.part, chapter.name)) else {
            continue;
        };
        let is_case = |it: &Example| it.heading.split(' ').next() == Some(case);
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
