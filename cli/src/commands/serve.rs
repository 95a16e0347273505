//! `lockstep serve`

use lockstep_conformance::internal::Reference;
use lockstep_conformance::serve;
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
        let options = self.running.options(Profile::default());
        serve(Reference { profile: self.profile, options, ..Reference::default() })?;
        Ok(Verdict::Fine)
    }
}
