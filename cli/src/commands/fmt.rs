//! `lockstep fmt`

use std::io::Write;
use std::path::PathBuf;

use lockstep_conformance::internal::{Registered, write_atomically};
use lockstep_kernel::Colour;
use lockstep_kernel::format::{FormatError, format};

use crate::arguments::{Reading, language_name};
use crate::difference;
use crate::discover::{self, Script};
use crate::editorconfig::style_for;
use crate::failure::{Ending, Failure, Verdict, complain};
use crate::terminal::{self, BOLD, counted};

#[derive(clap::Args)]
pub(crate) struct Fmt {
    /// Files or folders; `-` with `--language` formats standard input to standard output
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Write nothing; list the files that would change, and fail if there are any
    #[arg(long)]
    check: bool,
    /// Like `--check`, but show the differences
    #[arg(long)]
    diff: bool,
    /// The longest line wanted [default: `max_line_length` of .editorconfig, or 100]
    #[arg(long, value_name = "N")]
    width: Option<u16>,
    /// The language of the files that are named, and the only one to look for in folders
    #[arg(long, value_parser = language_name())]
    language: Option<&'static Registered>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Same,
    Changed,
    Refused,
}

impl Fmt {
    pub(super) fn run(self) -> Ending {
        let (mut fates, mut verdict) = (Vec::new(), Verdict::Fine);
        for script in discover::scripts(&self.paths, self.language, &self.reading) {
            match script.and_then(|script| self.format(&script)) {
                Ok(fate) => fates.push(fate),
                Err(failure) => verdict = complain(&failure),
            }
        }
        let [changed, refused] = [Fate::Changed, Fate::Refused]
            .map(|fate| fates.iter().filter(|it| **it == fate).count());
        let is_dry = self.check || self.diff;
        if !self.paths.iter().all(|path| discover::is_standard_input(path)) {
            let verb = if is_dry { "would change" } else { "changed" };
            terminal::say(format_args!(
                "{}: {changed} {verb}, {refused} could not be formatted",
                counted(fates.len(), "file")
            ));
        }
        Ok(verdict.max(Verdict::fine_if(refused == 0 && (changed == 0 || !is_dry))))
    }

    fn format(&self, Script { path, language, file }: &Script) -> Result<Fate, Failure> {
        let (name, mut style) = (path.display().to_string(), style_for(path));
        style.width = self.width.map_or(style.width, usize::from);
        let text =
            match format(language.language, &name, &file.text, &style, &self.reading.limits()) {
                Ok(text) => text,
                Err(refusal) => {
                    if let FormatError::Syntax(errors) = &refusal {
                        let source = |_: &str| Some((name.clone(), file.text.as_str()));
                        errors.iter().for_each(|error| {
                            terminal::say(
                                lockstep_kernel::render(error, &source, Colour::Ansi) + "\n",
                            )
                        });
                    }
                    complain(&format_args!("{name} is left as it is: {refusal}"));
                    return Ok(Fate::Refused);
                }
            };
        let fate = if text == file.text { Fate::Same } else { Fate::Changed };
        let formatted = file.with_text(text);
        if self.check || self.diff {
            if fate == Fate::Changed {
                terminal::unless_closed(self.show(&name, &file.text, &formatted.text))?;
            }
        } else if discover::is_standard_input(path) {
            let mut out = terminal::raw();
            terminal::unless_closed(out.write_all(&formatted.bytes()).and_then(|()| out.flush()))?;
        } else if fate == Fate::Changed {
            write_atomically(path, &formatted.bytes())?;
        }
        Ok(fate)
    }

    fn show(&self, name: &str, before: &str, after: &str) -> std::io::Result<()> {
        let mut out = terminal::styled();
        if self.diff {
            writeln!(out, "{BOLD}--- {name}\n+++ {name}{BOLD:#}")?;
            difference::write_hunks(&mut out, before, after)?;
        } else {
            writeln!(out, "{name}")?;
        }
        out.flush()
    }
}
