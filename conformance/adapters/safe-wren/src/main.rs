//! Puts safe_wren behind Lockstep's adapter protocol. A panic is left to end the process, so that
//! the harness sees it as the crash that it is.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, Write};

use safe_wren::{Configuration, ErrorType, InterpretResult, LoadModuleResult, VM};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
#[serde(tag = "cmd", rename_all = "lowercase")]
enum Request {
    Hello,
    Run {
        #[serde(default)]
        id: Value,
        language: String,
        files: HashMap<String, String>,
    },
}

/// What the VM's callbacks work on. They are plain functions, so they cannot capture it.
#[derive(Default)]
struct Run {
    files: HashMap<String, String>,
    output: String,
    first_error: Option<String>,
    needs_host: bool,
}

thread_local! {
    static RUN: RefCell<Run> = RefCell::default();
}

fn main() -> io::Result<()> {
    for line in io::stdin().lines() {
        let answer = match serde_json::from_str(&line?) {
            Ok(Request::Hello) => {
                json!({"protocol": 1, "name": "safe_wren", "version": "0.1.0", "languages": ["wren"]})
            }
            Ok(Request::Run { id, language, files }) if language == "wren" => run(id, files),
            Ok(Request::Run { id, .. }) => json!({"id": id, "status": "unsupported"}),
            Err(error) => json!({"status": "unsupported", "error": {"message": error.to_string()}}),
        };
        writeln!(io::stdout(), "{answer}")?;
    }
    Ok(())
}

fn run(id: Value, files: HashMap<String, String>) -> Value {
    let source = files.get("main.wren").cloned().unwrap_or_default();
    RUN.set(Run { files, ..Run::default() });
    let mut vm = VM::new(Configuration {
        resolve_module_fn: Some(resolve),
        load_module_fn: Some(load),
        write_fn: Some(|_, text| RUN.with_borrow_mut(|run| run.output.push_str(text))),
        error_fn: Some(record_error),
        bind_foreign_method_fn: Some(|_, _, _, _, _| {
            RUN.with_borrow_mut(|run| run.needs_host = true);
            None
        }),
        ..Configuration::default()
    });
    let (result, run) = (vm.interpret("./main", source), RUN.take());
    let status = match result {
        _ if run.needs_host => "unsupported",
        InterpretResult::Success => "ok",
        InterpretResult::CompileError => "syntax-error",
        InterpretResult::RuntimeError => "runtime-error",
    };
    let error = run.first_error.map(|message| json!({"message": message}));
    json!({"id": id, "status": status, "output": run.output, "error": error})
}

/// A relative name is taken from the importer's folder.
fn resolve(_: &VM, importer: &str, name: &str) -> String {
    if !name.starts_with("./") && !name.starts_with("../") {
        return name.to_owned();
    }
    let mut path: Vec<_> = importer.trim_start_matches("./").split('/').collect();
    path.pop();
    for step in name.split('/') {
        match step {
            "." => {}
            ".." if path.last().is_some_and(|last| *last != "..") => drop(path.pop()),
            _ => path.push(step),
        }
    }
    format!("{}{}", if path.first() == Some(&"..") { "" } else { "./" }, path.join("/"))
}

fn load(_: &VM, name: &str) -> Option<LoadModuleResult> {
    RUN.with_borrow_mut(|run| {
        let source = run.files.get(&format!("{}.wren", name.trim_start_matches("./"))).cloned();
        if source.is_none() && matches!(name, "meta" | "random") {
            run.needs_host = true;
            // This keeps the VM from loading its own, and stops the program as the reference does.
            return Some(LoadModuleResult { source: "Fiber.abort(true)".to_owned() });
        }
        Some(LoadModuleResult { source: source? })
    })
}

fn record_error(_: &VM, _: ErrorType, _module: &str, _line: usize, message: &str) {
    RUN.with_borrow_mut(|run| {
        run.first_error.get_or_insert_with(|| message.to_owned());
    });
}
