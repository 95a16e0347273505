//! One file for each command.

mod apply;
mod check;
mod explain;
mod export;
mod fmt;
mod generate;
mod run;
mod selection;
mod serve;
mod test;
mod trace;

use std::io::Write;

use clap::CommandFactory;

use crate::failure::{Ending, Verdict};
use crate::{lsp, terminal};

/// An executable reference semantics and conformance suite for Sassy, Wren, MiniScript, KRL and
/// Rant.
#[derive(clap::Parser)]
#[command(name = "lockstep", version)]
#[command(after_help = "Exit status: 0 fine; 1 the program, check or implementation is at fault; \
                        2 the command line or a path is.")]
pub(crate) struct Lockstep {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Run a program
    #[command(after_help = "Example:\n  lockstep run collatz.patch --profile shipped")]
    Run(run::Run),
    /// Show every step of a run: its rule, its place and the state after it
    #[command(after_help = "Example:\n  lockstep trace collatz.patch --max-steps 50")]
    Trace(trace::Trace),
    /// Show what the spec says of a rule, deviation, quirk or diagnostic, or show a case
    #[command(after_help = "Example:\n  lockstep explain deviation/remainder")]
    Explain(explain::Explain),
    /// Find mistakes and traps without running
    #[command(after_help = "Example:\n  lockstep check my-mod --fix")]
    Check(check::Check),
    /// Format scripts
    #[command(after_help = "Example:\n  lockstep fmt my-mod --check")]
    Fmt(fmt::Fmt),
    /// Patch JSON assets with Sassy mods as the game would, and show the differences
    #[command(
        after_help = "Example:\n  lockstep apply my-mod --assets dump --why parts_data/probe"
    )]
    Apply(apply::Apply),
    /// Test the reference or another implementation
    #[command(
        after_help = "Example:\n  lockstep test --language sassy --adapter './my-adapter' --generate 1000"
    )]
    Test(Box<test::Test>),
    /// Write generated programs to files
    #[command(
        after_help = "Example:\n  lockstep generate --language sassy --count 10 --out programs"
    )]
    Generate(generate::Generate),
    /// Print the corpus as JSON lines
    #[command(after_help = "Example:\n  lockstep export --language sassy --profile shipped")]
    Export(export::Export),
    /// Be an adapter: the reference behind the protocol
    #[command(
        after_help = "Example:\n  lockstep test --adapter 'lockstep serve --profile shipped'"
    )]
    Serve(serve::Serve),
    /// Be a language server, on standard input and output
    #[command(after_help = "Example:\n  lockstep lsp")]
    Lsp(lsp::Lsp),
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  lockstep completions bash")]
    Completions { shell: clap_complete::Shell },
}

impl Command {
    pub(crate) fn run(self) -> Ending {
        match self {
            Self::Run(command) => command.run(),
            Self::Trace(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Fmt(command) => command.run(),
            Self::Apply(command) => command.run(),
            Self::Test(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::Serve(command) => command.run(),
            Self::Lsp(command) => command.run(),
            Self::Completions { shell } => {
                let (mut script, mut out) = (Vec::new(), terminal::raw());
                clap_complete::generate(shell, &mut Lockstep::command(), "lockstep", &mut script);
                out.write_all(&script).and_then(|()| out.flush())?;
                Ok(Verdict::Fine)
            }
        }
    }
}
