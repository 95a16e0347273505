//! A plain interpreter, judged by its standard output and its exit status.

use std::io::{self, Read};
use std::path::{Component, Path};
use std::sync::mpsc;
use std::time::Instant;

use lockstep_kernel::Status;

use super::child::Child;
use super::{MAX_ANSWER, Supervision, flood};
use crate::connection::Kind;
use crate::connection::{Breakdown, Connection, Identity};
use crate::languages::Registered;
use crate::protocol::{Answer, Request};

/// The exit codes that an interpreter is known to use. Without one, `ok` is 0, and an error is any
/// code that no other status has.
#[derive(Clone, Debug, Default)]
pub struct ExitCodes(pub Vec<(Status, i32)>);

impl ExitCodes {
    /// What `code` means. Where it could mean several things, `expected` is preferred.
    fn status(&self, code: i32, expected: Status) -> Status {
        let is_listed = |status| self.0.iter().any(|(it, _)| *it == status);
        let known =
            || self.0.iter().copied().chain((!is_listed(Status::Ok)).then_some((Status::Ok, 0)));
        let meanings: Vec<_> =
            known().filter(|(_, it)| *it == code).map(|(status, _)| status).collect();
        match meanings.first() {
            _ if meanings.contains(&expected) => expected,
            Some(meaning) => *meaning,
            None if expected != Status::Ok && !is_listed(expected) => expected,
            None if expected == Status::RuntimeError => Status::SyntaxError,
            None => Status::RuntimeError,
        }
    }
}

/// A program that is run once for each case.
pub struct PlainCommand {
    /// The program and its arguments. `{file}` stands for the entry's path.
    pub words: Vec<String>,
    /// What its exit codes mean.
    pub exit_codes: ExitCodes,
    /// When to stop waiting.
    pub supervision: Supervision,
}

impl PlainCommand {
    fn run(&self, request: &Request, expected: Status) -> io::Result<Result<Answer, Breakdown>> {
        let folder = tempfile::tempdir()?;
        write_files(request, folder.path())?;
        let entry = folder.path().join(
            Registered::named(&request.language).map_err(io::Error::other)?.description().entry(),
        );
        let mut words =
            self.words.iter().map(|word| word.replace("{file}", &entry.to_string_lossy()));
        let mut command = std::process::Command::new(words.next().unwrap_or_default());
        command.args(words);
        let (mut child, input, output) = Child::spawn(command)?;
        drop(input);
        let (sender, printed) = mpsc::channel();
        std::thread::Builder::new().spawn(move || {
            let mut bytes = Vec::new();
            let _ = output.take(MAX_ANSWER).read_to_end(&mut bytes);
            sender.send(bytes)
        })?;
        Ok(self.watch(&mut child, &printed, expected))
    }

    fn watch(
        &self,
        child: &mut Child,
        printed: &mpsc::Receiver<Vec<u8>>,
        expected: Status,
    ) -> Result<Answer, Breakdown> {
        let (start, mut bytes) = (Instant::now(), None);
        let is_flood = |bytes: &Option<Vec<u8>>| {
            bytes.as_ref().is_some_and(|it| it.len() as u64 == MAX_ANSWER)
        };
        let end = self.supervision.wait(start, || {
            bytes = bytes.take().or_else(|| printed.try_recv().ok());
            if is_flood(&bytes) { Some(None) } else { child.ended().map(Some) }
        })?;
        let end = end.ok_or_else(flood)?;
        child.check_descendants()?;
        let bytes = bytes
            .map_or_else(|| self.supervision.receive(start, printed), |bytes| Ok(Some(bytes)))?;
        if is_flood(&bytes) {
            return Err(flood());
        }
        let code = end.code().ok_or_else(|| child.crash())?;
        let output = String::from_utf8_lossy(&bytes.unwrap_or_default()).into_owned();
        let answer = Answer::new(self.exit_codes.status(code, expected)).with_output(output);
        Ok(answer.with_message(format!("exit code {code} {}", child.last_words()).trim_end()))
    }
}

fn write_files(request: &Request, folder: &Path) -> io::Result<()> {
    for (name, text) in &request.files {
        if !Path::new(name).components().all(|part| matches!(part, Component::Normal(_))) {
            return Err(io::Error::other(format!(
                "the case's file `{name}` lies outside its folder"
            )));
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
        which::which(program).map_err(|error| {
            Breakdown::new(Kind::Crash, format!("it cannot be started: {error}"))
        })?;
        Ok(Identity {
            name: Path::new(program).file_name().unwrap_or_default().to_string_lossy().into_owned(),
            languages: None,
        })
    }

    fn ask(&mut self, request: &Request, expected: Status) -> Result<Answer, Breakdown> {
        self.run(request, expected).map_err(|error| {
            Breakdown::new(Kind::Crash, format!("it cannot be started: {error}"))
        })?
    }

    fn shows_values(&self) -> bool {
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Status::{Ok, RuntimeError, SyntaxError};

    #[test]
    fn exit_codes_never_turn_a_difference_into_a_pass() {
        let (plain, exact) =
            (ExitCodes::default(), ExitCodes(vec![(SyntaxError, 65), (RuntimeError, 70)]));
        assert_eq!(
            [plain.status(0, SyntaxError), plain.status(3, SyntaxError), plain.status(3, Ok)],
            [Ok, SyntaxError, RuntimeError]
        );
        assert_eq!(
            [exact.status(70, SyntaxError), exact.status(65, SyntaxError)],
            [RuntimeError, SyntaxError]
        );
        assert_ne!(exact.status(1, RuntimeError), RuntimeError);
        assert_eq!(ExitCodes(vec![(RuntimeError, 0)]).status(0, RuntimeError), RuntimeError);
    }
}
