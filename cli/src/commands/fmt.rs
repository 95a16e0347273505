//! `lockstep fmt`

use std::io::Write;
use std::path::PathBuf;

use lockstep_kernel::format::{FormatError, Style, format};
use lockstep_workspace::paths::shown;
use lockstep_workspace::{FileError, FileId, Script};

use crate::arguments::{Choosing, Reading};
use crate::difference;
use crate::failure::{Ending, Failure, Verdict, complain};
use crate::problems::{tell, tell_problems};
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
    /// The longest line wanted [default: that of lockstep.toml or .editorconfig, or 100]
    #[arg(long, value_name = "N")]
    width: Option<u16>,
    #[command(flatten)]
    choosing: Choosing,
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
        let workspace = self.reading.workspace();
        let scripts = workspace.find(&self.paths, &self.choosing.filter());
        let styles = Vec::from_iter(scripts.iter().map(|it| workspace.style(it, Style::default())));
        let told = tell_problems(&workspace);
        let (mut fates, mut verdict) = (Vec::new(), told.verdict);
        for (script, style) in scripts.iter().zip(styles) {
            let style = Style { width: self.width.map_or(style.width, usize::from), ..style };
            fates.push(self.format(script, &style).unwrap_or_else(|failure| {
                verdict = complain(&failure);
                Fate::Refused
            }));
        }
        let [changed, refused] = [Fate::Changed, Fate::Refused]
            .map(|fate| fates.iter().filter(|it| **it == fate).count());
        let is_dry = self.check || self.diff;
        if !self.paths.iter().all(|path| FileId::of(path) == FileId::StandardInput) {
            let verb = if is_dry { "would change" } else { "changed" };
            terminal::say(format_args!(
                "{}: {changed} {verb}, {refused} could not be formatted{}",
                counted(fates.len(), "file"),
                told.remark()
            ));
        }
        Ok(verdict.max(Verdict::fine_if(refused == 0 && (changed == 0 || !is_dry))))
    }

    fn format(
        &self,
        Script { id, path, language, file, .. }: &Script,
        style: &Style,
    ) -> Result<Fate, Failure> {
        let name = shown(path);
        let text = match format(*language, &name, &file.text, style, &self.reading.limits()) {
            Ok(text) => text,
            Err(refusal) => {
                if let FormatError::Syntax(errors) = &refusal {
                    errors.iter().for_each(|it| tell(it, &|_| Some((name.clone(), &file.text))));
                }
                complain(&format_args!("{name} is left as it is: {refusal}"));
                return Ok(Fate::Refused);
            }
        };
        let fate = if text == file.text { Fate::Same } else { Fate::Changed };
        if self.check || self.diff {
            if fate == Fate::Changed {
                self.show(&name, &file.text, &text)?;
            }
        } else if *id == FileId::StandardInput {
            let mut out = terminal::raw();
            out.write_all(&file.encode(&text).map_err(FileError::at(path))?)
                .and_then(|()| out.flush())?;
        } else if fate == Fate::Changed {
            file.rewrite(path, &text)?;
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
