//! A program of probes, each of which the reference has run by itself without an error.

use lockstep_kernel::{Profile, Sources, Status};

use super::draft::status;
use crate::generate::Choices;
use crate::languages::Registered;

/// A probe's operands are drawn with little regard for their types, so many probes fail.
const MAX_TRIES: usize = 10;

pub(super) fn probed(language: &Registered, profile: Profile, choices: &mut Choices) -> Sources {
    let probes = language.generators.probes;
    let program = |text| Sources::from([(language.description().entry(), probes.declared(text))]);
    let wanted = choices.between(1, 5);
    let text: String = (0..MAX_TRIES)
        .map(|number| probes.probe(choices, number))
        .filter(|probe| status(language, profile, &program(probe.clone()).into()) == Status::Ok)
        .take(wanted)
        .collect();
    program(if text.is_empty() { language.showing("1") } else { text })
}
