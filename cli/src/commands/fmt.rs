//! `lockstep fmt`

use std::io::{self, Write};
use std::path::PathBuf;

use lockstep_kernel::format::{ALL_LINES, FormatError, Lines, Style, format_lines};
use lockstep_workspace::paths::shown;
use lockstep_workspace::{FileError, FileId, Script, Storage, TextFile};
use rayon::prelude::*;

use crate::arguments::{Choosing, Reading, STACK_SIZE};
use crate::difference;
use crate::failure::{Ending, Failure, Verdict, complain};
use crate::problems::{tell, tell_problems};
use crate::terminal::{self, BOLD, counted};

#[derive(clap::Args)]
pub(crate) struct Fmt {
    /// Files or folders; `-` formats standard input to standard output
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
    /// Format only these lines of one file, counted from 1
    #[arg(long, value_name = "A-B", value_parser = lines)]
    lines: Option<Lines>,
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
        let scripts = self.choosing.find(&workspace, &self.paths)?;
        if let Some(lines) = &self.lines {
            check_lines(lines, &scripts)?;
        }
        let styles = Vec::from_iter(scripts.iter().map(|it| workspace.style(it, Style::default())));
        let told = tell_problems(&workspace);
        let (mut fates, mut verdict) = (Vec::new(), told.verdict);
        for (script, result) in scripts.iter().zip(self.format(&scripts, styles)?) {
            fates.push(self.settle(script, result).unwrap_or_else(|failure| {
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

    /// What each script would become, worked out on every core.
    fn format(
        &self,
        scripts: &[Script],
        styles: Vec<(Style, Storage)>,
    ) -> io::Result<Vec<Result<TextFile, FormatError>>> {
        let files =
            Vec::from_iter(scripts.iter().map(|it| (it.language, shown(&it.path), &it.file)));
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(cores.min(files.len()).max(1))
            .use_current_thread()
            .stack_size(STACK_SIZE);
        let formatted =
            files.into_par_iter().zip(styles).map(|((language, name, file), (style, storage))| {
                let style = Style { width: self.width.map_or(style.width, usize::from), ..style };
                let lines = self.lines.clone().unwrap_or(ALL_LINES);
                let text = format_lines(
                    language,
                    &name,
                    &file.text,
                    lines,
                    &style,
                    &self.reading.limits(),
                )?;
                Ok(file
                    .with(&text, if self.lines.is_some() { Storage::default() } else { storage }))
            });
        Ok(pool.build().map_err(io::Error::other)?.install(|| formatted.collect()))
    }

    /// Writes or shows what a script would become, or tells why it cannot.
    fn settle(
        &self,
        Script { id, path, file, .. }: &Script,
        result: Result<TextFile, FormatError>,
    ) -> Result<Fate, Failure> {
        let name = shown(path);
        let new = match result {
            Ok(new) => new,
            Err(refusal) => {
                if let FormatError::Syntax(errors) = &refusal {
                    errors.iter().for_each(|it| tell(it, &|_| Some((name.clone(), &file.text))));
                }
                complain(&format_args!("{name} is left as it is: {refusal}"));
                return Ok(Fate::Refused);
            }
        };
        let fate = if new == *file { Fate::Same } else { Fate::Changed };
        if self.check || self.diff {
            if fate == Fate::Changed {
                self.show(&name, &file.text, &new.text)?;
            }
        } else if *id == FileId::StandardInput {
            let mut out = terminal::raw();
            out.write_all(&new.encode(&new.text).map_err(FileError::at(path))?)
                .and_then(|()| out.flush())?;
        } else if fate == Fate::Changed {
            file.replace(path, &new)?;
        }
        Ok(fate)
    }

    fn show(&self, name: &str, before: &str, after: &str) -> io::Result<()> {
        let mut out = terminal::styled();
        if !self.diff {
            writeln!(out, "{name}")?;
        } else if before == after {
            writeln!(out, "{name}: only its line ends or its byte order mark would change")?;
        } else {
            writeln!(out, "{BOLD}--- {name}\n+++ {name}{BOLD:#}")?;
            difference::write_hunks(&mut out, before, after)?;
        }
        out.flush()
    }
}

fn check_lines(lines: &Lines, scripts: &[Script]) -> Result<(), Failure> {
    match scripts {
        [_, _, ..] => Err(Failure::usage(format!(
            "`--lines` is for one file, and there are {}",
            scripts.len()
        ))),
        [only] if *lines.start() > only.file.text.lines().count().max(1) => {
            Err(Failure::usage(format!("{} has no line {}", shown(&only.path), lines.start())))
        }
        _ => Ok(()),
    }
}

/// Reads `A-B`, or `A` for one line.
fn lines(text: &str) -> Result<Lines, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.parse(), last.parse()) {
        (Ok(0), _) => Err("lines are counted from 1"),
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        (Ok(_), Ok(_)) => Err("the last line comes before the first"),
        _ => Err("it must be two line numbers, such as 10-20"),
    }
}
