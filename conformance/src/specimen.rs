//! What is generated, changed and shrunk of a request.

use lockstep_kernel::{Scenario, Sources};

/// A program's files, and the events and queries that it is sent, if any.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Specimen {
    pub(crate) files: Sources,
    pub(crate) scenario: Option<Scenario>,
}

impl From<Sources> for Specimen {
    fn from(files: Sources) -> Self {
        Self { files, scenario: None }
    }
}
