//! Runs programs on the `rant` crate, behind Lockstep's adapter protocol.
//!
//! A panic of the crate is not caught: the harness is to see it as the crash that it is.

use std::collections::BTreeMap;
use std::io;
use std::path::{Component, Path};

use lockstep_conformance::{Answer, Greeting, Implementation, Request, Status, serve};
use rant::compiler::CompilerMessage;
use rant::runtime::RuntimeErrorType;
use rant::{DefaultModuleResolver, NoModuleResolver, Rant};

struct Crate;

impl Implementation for Crate {
    fn run(&mut self, request: &Request) -> Answer {
        run(request).unwrap_or_else(|error| failure(Status::Unsupported, error))
    }

    fn greeting(&self) -> Greeting {
        Greeting::new("rant", rant::BUILD_VERSION, &["rant"])
    }
}

fn main() -> io::Result<()> {
    serve(Crate)
}

fn run(request: &Request) -> io::Result<Answer> {
    let source = request.entry().ok_or_else(|| io::Error::other("there is no `main.rant`"))?;
    let folder = (request.files.len() > 1).then(|| write_out(&request.files)).transpose()?;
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
        return Ok(failure(Status::SyntaxError, first.map(|it| it.message()).unwrap_or_default()));
    };
    Ok(match rant.run(&program) {
        Ok(value) => Answer::new(Status::Ok).with_output(value.to_string()),
        Err(error) if matches!(error.error_type, RuntimeErrorType::StackOverflow) => {
            failure(Status::Limit, error)
        }
        Err(error) => failure(Status::RuntimeError, error),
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

fn failure(status: Status, message: impl ToString) -> Answer {
    Answer::new(status).with_message(message.to_string())
}
