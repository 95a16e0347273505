//! Runs programs on the `rant` crate, behind Lockstep's adapter protocol.
//!
//! A panic of the crate is not caught: the harness is to see it as the crash that it is.

use std::collections::BTreeMap;
use std::io::{self, BufRead, Write};
use std::path::{Component, Path};

use rant::compiler::CompilerMessage;
use rant::runtime::RuntimeErrorType;
use rant::{DefaultModuleResolver, NoModuleResolver, Rant};
use serde::Deserialize;
use serde_json::{Value as Json, json};

const ENTRY: &str = "main.rant";

#[derive(Deserialize)]
#[serde(tag = "cmd", rename_all = "lowercase")]
enum Command {
    Hello,
    Run {
        #[serde(default)]
        id: Json,
        language: String,
        files: BTreeMap<String, String>,
    },
}

fn main() -> io::Result<()> {
    let mut out = io::stdout().lock();
    for line in io::stdin().lock().split(b'\n') {
        writeln!(out, "{}", answer(&line?))?;
        out.flush()?;
    }
    Ok(())
}

fn answer(line: &[u8]) -> Json {
    match serde_json::from_slice(line) {
        Ok(Command::Hello) => json!({
            "protocol": 1, "name": "rant", "version": rant::BUILD_VERSION, "languages": ["rant"],
        }),
        Ok(Command::Run { id, language, files }) => {
            let mut answer = match language.as_str() {
                "rant" => run(&files).unwrap_or_else(|error| failure("unsupported", error)),
                _ => failure("unsupported", "this adapter runs only Rant"),
            };
            answer["id"] = id;
            answer
        }
        Err(error) => failure("unsupported", error),
    }
}

fn run(files: &BTreeMap<String, String>) -> io::Result<Json> {
    let source = files.get(ENTRY).ok_or_else(|| io::Error::other("there is no `main.rant`"))?;
    let folder = (files.len() > 1).then(|| write_out(files)).transpose()?;
    let mut rant = match &folder {
        Some(folder) => Rant::new().using_module_resolver(DefaultModuleResolver {
            enable_global_modules: false,
            local_modules_path: Some(folder.path().to_string_lossy().into_owned()),
        }),
        None => Rant::new().using_module_resolver(NoModuleResolver),
    };
    let mut messages = Vec::<CompilerMessage>::new();
    let Ok(program) = rant.compile(source, &mut messages) else {
        let first = messages.iter().find(|message| message.is_error());
        return Ok(failure("syntax-error", first.map(|it| it.message()).unwrap_or_default()));
    };
    Ok(match rant.run(&program) {
        Ok(value) => json!({ "status": "ok", "output": value.to_string() }),
        Err(error) if matches!(error.error_type, RuntimeErrorType::StackOverflow) => {
            failure("limit", error)
        }
        Err(error) => failure("runtime-error", error),
    })
}

/// The crate's own resolver finds modules on disk.
fn write_out(files: &BTreeMap<String, String>) -> io::Result<tempfile::TempDir> {
    let folder = tempfile::tempdir()?;
    for (name, text) in files {
        if !Path::new(name).components().all(|part| matches!(part, Component::Normal(_))) {
            return Err(io::Error::other(format!("`{name}` is not a relative path")));
        }
        let path = folder.path().join(name);
        path.parent().map(std::fs::create_dir_all).transpose()?;
        std::fs::write(path, text)?;
    }
    Ok(folder)
}

fn failure(status: &str, message: impl ToString) -> Json {
    json!({ "status": status, "output": "", "error": { "message": message.to_string() } })
}
