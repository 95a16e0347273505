//! `lockstep serve`

use std::io;

use lockstep_conformance::{Reference, serve_on};
use lockstep_kernel::{Options, Profile};

use crate::arguments::{Running, profile_name};
use crate::failure::{Ending, Verdict};
use crate::terminal;

#[derive(clap::Args)]
pub(crate) struct Serve {
    /// Run every request under this profile, whatever it asks for
    #[arg(long, value_parser = profile_name())]
    profile: Option<Profile>,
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
        serve_on(reference, io::stdin().lock(), terminal::raw())?;
        Ok(Verdict::Fine)
    }
}
