//! The `lockstep` command: arguments, files and printing. The work is done by the other crates.

mod arguments;
mod commands;
mod difference;
mod failure;
mod game;
mod lsp;
mod problems;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use arguments::STACK_SIZE;
use commands::Lockstep;
use failure::Failure;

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
