//! Puts safe_wren behind Lockstep's adapter protocol. A panic is left to end the process, so that
//! the harness sees it as the crash that it is.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io;

use lockstep_conformance::{Answer, Greeting, Implementation, Request, Status, serve};
use safe_wren::{Configuration, ErrorType, InterpretResult, LoadModuleResult, VM};

/// What the VM's callbacks work on. They are plain functions, so they cannot capture it.
#[derive(Default)]
struct Run {
    files: BTreeMap<String, String>,
    output: String,
    first_error: Option<String>,
    needs_host: bool,
}

thread_local! {
    static RUN: RefCell<Run> = RefCell::default();
}

struct SafeWren;

impl Implementation for SafeWren {
    fn run(&mut self, request: &Request) -> Answer {
        run(request)
    }

    fn greeting(&self) -> Greeting {
        Greeting::new("safe_wren", "0.1.0", &["wren"])
    }
}

fn main() -> io::Result<()> {
    serve(SafeWren)
}

fn run(request: &Request) -> Answer {
    let source = request.entry().unwrap_or_default().to_owned();
    RUN.set(Run { files: request.files.clone(), ..Run::default() });
    let mut vm = VM::new(Configuration {
        resolve_module_fn: Some(resolve),
        load_module_fn: Some(load),
        write_fn: Some(|_, text| RUN.with_borrow_mut(|run| run.output.push_str(text))),
        error_fn: Some(record_error),
        bind_foreign_method_fn: Some(|vm, module, _, _, _| {
            // The VM asks the host before it looks at its own `random`.
            if module != "random" || load(vm, module).is_some() {
                RUN.with_borrow_mut(|run| run.needs_host = true);
            }
            None
        }),
        ..Configuration::default()
    });
    let (result, run) = (vm.interpret("./main", source), RUN.take());
    let status = match result {
        _ if run.needs_host => Status::Unsupported,
        InterpretResult::Success => Status::Ok,
        InterpretResult::CompileError => Status::SyntaxError,
        InterpretResult::RuntimeError => Status::RuntimeError,
    };
    let answer = Answer::new(status).with_output(run.output);
    run.first_error.into_iter().fold(answer, Answer::with_message)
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
    RUN.with_borrow(|run| {
        let source = run.files.get(&format!("{}.wren", name.trim_start_matches("./")))?.clone();
        Some(LoadModuleResult { source })
    })
}

fn record_error(_: &VM, _: ErrorType, _module: &str, _line: usize, message: &str) {
    RUN.with_borrow_mut(|run| {
        run.first_error.get_or_insert_with(|| message.to_owned());
    });
}
