//! The `lockstep` command: arguments, files and printing. The work is done by the other crates.

mod arguments;
mod commands;
mod difference;
mod discover;
mod editorconfig;
mod failure;
mod game;
mod lsp;
mod mods;
mod terminal;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

use commands::Command;
use failure::Failure;

/// Room for dropping and printing the deepest tree or value that `--max-nesting` can allow.
const STACK_SIZE: usize = 512 << 20;

/// An executable reference semantics and conformance suite for Sassy, Wren, MiniScript, KRL and
/// Rant.
#[derive(Parser)]
#[command(name = "lockstep", version)]
#[command(after_help = "Exit status: 0 fine; 1 the program, check or implementation is at fault; \
                        2 the command line or a path is.")]
struct Lockstep {
    #[command(subcommand)]
    command: Command,
}

fn main() -> ExitCode {
    let command = Lockstep::parse().command;
    let worker = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(|| command.run());
    match worker.map(std::thread::JoinHandle::join) {
        Ok(Ok(Ok(verdict))) => verdict.into(),
        Ok(Ok(Err(failure))) => failure.report(),
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        Err(error) => Failure::from(error).report(),
    }
}
