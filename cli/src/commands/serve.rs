//! `lockstep serve`

use std::io;

use lockstep_conformance::{Book, Reference, serve_on};
use lockstep_kernel::{Options, Profile};

use crate::arguments::{BookFlag, Running, profile_name};
use crate::failure::{Ending, Failure, Verdict};
use crate::terminal;

#[derive(clap::Args)]
pub(crate) struct Serve {
    /// Run every request under this profile, whatever it asks for
    #[arg(long, value_parser = profile_name())]
    profile: Option<Profile>,
    #[command(flatten)]
    book: BookFlag,
    #[command(flatten)]
    running: Running,
}

impl Serve {
    pub(super) fn run(self) -> Ending {
        let Options { seed, limits, .. } = self.running.options(Profile::default());
        let reference = Reference::default()
            .with_seed(seed)
            .with_max_steps(limits.steps)
            .with_max_depth(limits.depth)
            .with_max_memory(limits.memory)
            .with_max_output(limits.output)
            .with_max_nesting(limits.nesting);
        let reference = self.profile.into_iter().fold(reference, Reference::with_profile);
        let book = book_of(&self.book)?;
        if let Some(book) = &book {
            book.check().map_err(Failure::usage)?.iter().for_each(terminal::say);
        }
        let reference = book.into_iter().fold(reference, Reference::with_book);
        serve_on(reference, io::stdin().lock(), terminal::raw())?;
        Ok(Verdict::Fine)
    }
}

/// The book that the flag asks for.
pub(super) fn book_of(flag: &BookFlag) -> Result<Option<Book>, Failure> {
    flag.open(Book::built_in, Book::read).map_err(Failure::usage)
}
