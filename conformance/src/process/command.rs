//! A plain interpreter, judged by what it prints and by its exit status.

use std::io::{self, Read, Write};
use std::path::{MAIN_SEPARATOR, Path};
use std::process::ExitStatus;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use super::child::{Child, Errors};
use super::{ErrorPatterns, ExitCodes, MAX_ANSWER, flood};
use crate::case::{Expected, stays_inside};
use crate::connection::{Breakdown, Connection, Identity, Kind, Nature};
use crate::languages::Registered;
use crate::protocol::{Answer, Request};
use crate::stop::Supervision;

/// A program that is run once for each case.
#[derive(Clone)]
pub(crate) struct PlainCommand {
    /// The program and its arguments. `{file}` stands for the entry's path.
    pub(crate) words: Vec<String>,
    /// What its exit codes mean.
    pub(crate) exit_codes: ExitCodes,
    /// What it prints for an error.
    pub(crate) error_patterns: ErrorPatterns,
    /// When to stop waiting.
    pub(crate) supervision: Supervision,
}

/// One run of the command.
struct Transcript {
    end: Result<i32, Breakdown>,
    output: String,
    errors: String,
}

impl PlainCommand {
    /// How long the output of a process that has been killed may take to end.
    const DRAIN: Duration = Duration::from_millis(500);

    fn answer(
        &self,
        request: &Request,
        entry: &Path,
        expected: &Expected,
    ) -> Result<Answer, Breakdown> {
        let Transcript { end, output, errors } = self.run(request, entry, Errors::Apart)?;
        let find = |text| self.error_patterns.find(text, expected.status);
        let (in_output, in_errors) = (find(&output), find(&errors));
        let mut readings = vec![in_output.as_ref().map_or(&*output, |it| it.before).to_owned()];
        let (status, message) = match (in_output.or(in_errors), end) {
            // What an interpreter does after an error does not count, unless it dies.
            (Some(error), Ok(_) | Err(Breakdown { kind: Kind::Timeout | Kind::Flood, .. })) => {
                (error.status, error.message.to_owned())
            }
            (_, Err(breakdown)) => return Err(breakdown),
            (None, Ok(code)) => (
                self.exit_codes.status(code, expected.status),
                format!("exit code {code} {}", Child::last_part(&errors)),
            ),
        };
        let folder = entry.parent().unwrap_or(entry);
        if status == expected.status
            && find(&errors).is_some()
            && !expected.allows_output(&portable(&readings, folder, expected))
        {
            // It may have carried on. With both streams on one pipe, the error shows its place.
            let both = self.run(request, entry, Errors::WithOutput)?.output;
            let error = self.error_patterns.find(&both, expected.status);
            readings.extend(error.map(|it| it.before.to_owned()));
        }
        let answer = Answer::new(status).with_output(portable(&readings, folder, expected));
        Ok(answer.with_message(without(folder, message.trim_end(), "./")))
    }

    fn run(
        &self,
        request: &Request,
        entry: &Path,
        errors: Errors,
    ) -> Result<Transcript, Breakdown> {
        // A host finds files from its working folder, which must be the program's and not the user's.
        let folder = entry.parent().filter(|_| request.host.is_some() || request.stdin.is_some());
        let word = |(position, word): (usize, &String)| match folder {
            Some(_) if position > 0 || word.contains(std::path::is_separator) => {
                from_anywhere(word)
            }
            _ => word.clone(),
        };
        let words = self.words.iter().enumerate().map(word);
        let words = words.map(|word| word.replace("{file}", &entry.to_string_lossy()));
        let (mut child, mut input, output) =
            Child::spawn(words, errors, folder).map_err(Breakdown::cannot_start)?;
        match request.stdin.clone() {
            // It may print much before it reads, or never read.
            Some(text) => {
                let write = move || input.write_all(text.as_bytes());
                std::thread::Builder::new().spawn(write).map_err(Breakdown::cannot_start)?;
            }
            None => drop(input),
        }
        let (sender, printed) = mpsc::channel();
        let read = move || {
            let mut bytes = Vec::new();
            let _ = output.take(MAX_ANSWER).read_to_end(&mut bytes);
            sender.send(bytes)
        };
        std::thread::Builder::new().spawn(read).map_err(Breakdown::cannot_start)?;
        let mut bytes = None;
        let end = self.watch(&mut child, &printed, &mut bytes);
        let end = end.and_then(|status| {
            status.code().filter(|it| !self.exit_codes.is_crash(*it)).ok_or_else(|| child.crash())
        });
        child.kill();
        let bytes = bytes.or_else(|| printed.recv_timeout(Self::DRAIN).ok()).unwrap_or_default();
        let output = String::from_utf8_lossy(&bytes).into_owned();
        Ok(Transcript { end, output, errors: child.errors().to_owned() })
    }

    /// Waits for the end, and puts the output in `bytes` once that is complete.
    fn watch(
        &self,
        child: &mut Child,
        printed: &mpsc::Receiver<Vec<u8>>,
        bytes: &mut Option<Vec<u8>>,
    ) -> Result<ExitStatus, Breakdown> {
        let start = Instant::now();
        let is_flood = |bytes: &Option<Vec<u8>>| {
            bytes.as_ref().is_some_and(|it| it.len() as u64 == MAX_ANSWER)
        };
        let end = self.supervision.wait(start, || {
            *bytes = bytes.take().or_else(|| printed.try_recv().ok());
            if is_flood(bytes) { Some(None) } else { child.ended().map(Some) }
        })?;
        let end = end.ok_or_else(flood)?;
        child.check_descendants()?;
        if bytes.is_none() {
            *bytes = self.supervision.receive(start, printed)?;
        }
        if is_flood(bytes) { Err(flood()) } else { Ok(end) }
    }
}

/// A word of a command, with an absolute path if it names a file.
fn from_anywhere(word: &str) -> String {
    let path = std::path::absolute(word).ok().filter(|it| it.is_file());
    path.map_or_else(|| word.to_owned(), |it| it.to_string_lossy().into_owned())
}

/// The output without what only this way of running adds: the temporary folder, and carriage
/// returns at line ends. Of the ways to read it, one that is expected is preferred.
fn portable(readings: &[String], folder: &Path, expected: &Expected) -> String {
    let mut all = readings.iter().rev().flat_map(|output| {
        let texts = [output.replace("\r\n", "\n"), output.clone()];
        texts.into_iter().flat_map(|text| ["./", ""].map(|here| without(folder, &text, here)))
    });
    all.clone().find(|it| expected.allows_output(it)).or_else(|| all.next()).unwrap_or_default()
}

/// `text` with `here` in place of the path of `folder`, however that is spelled.
fn without(folder: &Path, text: &str, here: &str) -> String {
    let paths = folder.canonicalize().into_iter().chain([folder.to_owned()]);
    paths.fold(text.to_owned(), |text, path| {
        let path = format!("{}{MAIN_SEPARATOR}", path.display());
        text.replace(&path, here).replace(&path.replace('\\', "/"), here)
    })
}

fn write_files(request: &Request, folder: &Path) -> io::Result<()> {
    for (name, text) in &request.files {
        if !stays_inside(name) {
            return Err(io::Error::other(format!("the file `{name}` lies outside its folder")));
        }
        let path = folder.join(name);
        std::fs::create_dir_all(path.parent().unwrap_or(folder))?;
        std::fs::write(path, text)?;
    }
    Ok(())
}

impl Connection for PlainCommand {
    fn identify(&mut self) -> Result<Identity, Breakdown> {
        let program = self.words.first().map_or("", String::as_str);
        which::which(program).map_err(Breakdown::cannot_start)?;
        Ok(Identity {
            name: Path::new(program).file_name().unwrap_or_default().to_string_lossy().into_owned(),
            languages: None,
            hosts: Vec::new(),
            has_outside: false,
        })
    }

    fn ask(&mut self, request: &Request, expected: &Expected) -> Result<Answer, Breakdown> {
        let language = Registered::named(&request.language).map_err(Breakdown::cannot_start)?;
        let folder = tempfile::tempdir().map_err(Breakdown::cannot_start)?;
        write_files(request, folder.path()).map_err(Breakdown::cannot_start)?;
        self.answer(request, &folder.path().join(language.description().entry()), expected)
    }

    fn nature(&self) -> Nature {
        Nature::Plain
    }

    fn set_timeout(&mut self, timeout: Duration) {
        self.supervision.timeout = timeout;
    }
}
