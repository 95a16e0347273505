//! `lockstep explain`

use std::io::Write;

use lockstep_conformance::internal::Registered;
use lockstep_spec::Entry;

use crate::arguments::language_name;
use crate::failure::{Ending, Failure, Verdict};
use crate::terminal::{self, BOLD, DIM};

#[derive(clap::Args)]
pub(crate) struct Explain {
    /// A name such as `call/default`. Part of one, or none, lists the names that match
    #[arg(default_value = "", hide_default_value = true)]
    name: String,
    /// Only this language's
    #[arg(long, value_parser = language_name())]
    language: Option<&'static Registered>,
}

impl Explain {
    pub(super) fn run(self) -> Ending {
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
        for entry in &exact {
            writeln!(
                out,
                "{BOLD}{}{BOLD:#}  {DIM}{}{DIM:#}\n\n{}\n",
                entry.name,
                entry.chapter.path(),
                entry.text.trim_matches('\n')
            )?;
        }
        for entry in similar.iter().filter(|_| exact.is_empty()) {
            writeln!(out, "{:<40} {DIM}{}{DIM:#}", entry.name, entry.chapter.path())?;
        }
        Ok(out.flush().map(|()| Verdict::Fine)?)
    }
}
