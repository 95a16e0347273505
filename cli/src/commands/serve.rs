//! `lockstep serve`

use std::io;

use lockstep_conformance::internal::serve;
use lockstep_kernel::Profile;

use crate::arguments::{Running, profile_name};
use crate::failure::{Ending, Verdict};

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
        serve(
            io::stdin().lock(),
            io::stdout().lock(),
            self.profile,
            &self.running.options(Profile::default()),
        )?;
        Ok(Verdict::Fine)
    }
}
