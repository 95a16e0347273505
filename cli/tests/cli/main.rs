//! The `lockstep` binary, as its users meet it.

#![cfg(test)]

mod advice;
mod apply;
mod author;
#[cfg(unix)]
mod baselines;
mod book;
#[cfg(unix)]
mod causes;
mod check;
#[cfg(unix)]
mod command;
mod completion;
mod config;
mod declarations;
mod documentation;
mod editor;
mod finding_files;
mod findings;
mod fmt;
#[cfg(unix)]
mod harness;
#[cfg(unix)]
mod hosts;
mod hover;
mod imports;
mod input;
mod lint_names;
mod lsp;
mod map_order;
mod mod_tests;
mod outline;
mod references;
#[cfg(unix)]
mod released;
mod rename;
mod rulesets;
mod run;
mod signatures;
mod structure;
#[cfg(unix)]
mod writing;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value as Json;

const LOCKSTEP: &str = env!("CARGO_BIN_EXE_lockstep");

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn page(path: &str) -> String {
    std::fs::read_to_string(root().join(path)).unwrap()
}

/// One field of each item of a list.
fn each(list: &Json, key: &str) -> Vec<Json> {
    list.as_array().unwrap().iter().map(|it| it[key].clone()).collect()
}

/// A temporary folder to run commands in.
struct Folder(tempfile::TempDir);

#[derive(Debug)]
struct Ending {
    code: i32,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    #[cfg(unix)]
    fn link(&self, name: &str, target: &str) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(target, self.path(name)).unwrap();
    }

    /// The file and the name of each finding of `check`.
    fn findings(&self, arguments: &str) -> Vec<String> {
        let found = self.run(&format!("check --json {arguments}")).json();
        let brief = |it: &Json| {
            format!("{} {}", it["file"].as_str().unwrap(), it["name"].as_str().unwrap())
        };
        found
            .as_array()
            .unwrap()
            .iter()
            .map(|it| brief(it).replace(std::path::MAIN_SEPARATOR, "/"))
            .collect()
    }

    fn run(&self, line: &str) -> Ending {
        self.run_with_input(line, "")
    }

    fn run_with_input(&self, line: &str, input: &str) -> Ending {
        let mut child = command(self.0.path(), line).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap().into()
    }
}

/// `lockstep` with the arguments of `line`, piped streams, and itself on the path.
fn command(folder: &Path, line: &str) -> Command {
    let (mut command, inherited) = (Command::new(LOCKSTEP), std::env::var_os("PATH").unwrap());
    let own = Path::new(LOCKSTEP).parent().unwrap().to_owned();
    let path = std::env::join_paths([own].into_iter().chain(std::env::split_paths(&inherited)));
    command.args(shlex::split(line).unwrap()).current_dir(folder).env("PATH", path.unwrap());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

impl From<std::process::Output> for Ending {
    fn from(output: std::process::Output) -> Self {
        let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Self { code: output.status.code().unwrap(), out, err }
    }
}

impl Ending {
    #[track_caller]
    fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn prints(self, part: &str) -> Self {
        assert!(self.out.contains(part), "{part:?} is not in\n{}", self.out);
        self
    }

    #[track_caller]
    fn says(self, part: &str) -> Self {
        assert!(self.err.contains(part), "{part:?} is not in\n{}", self.err);
        self
    }

    /// The first report of `test --json`.
    fn report(&self) -> Json {
        self.json()["reports"][0].take()
    }

    fn json(&self) -> Json {
        serde_json::from_str(self.out.lines().last().unwrap()).unwrap()
    }
}
