//! The generators of programs.
//!
//! A generator is a plain function that writes a program, asking [`Choices`] whenever it has
//! options. The answers are kept on a tape, so a program shrinks by simplifying its tape and
//! generating again: what comes out is always something that the generator could have written.

mod choices;
pub(crate) mod krl;
pub(crate) mod miniscript;
pub(crate) mod rant;
pub(crate) mod sassy;
pub(crate) mod wren;

use lockstep_kernel::{Profile, Sources};

pub(crate) use choices::Choices;

/// What a generator aims at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display, strum::EnumString)]
#[strum(serialize_all = "kebab-case")]
pub enum Form {
    /// Programs that are well scoped and end, mostly without an error.
    WellFormed,
    /// Programs with deliberate mistakes.
    IllFormed,
}

pub(crate) struct Generator {
    pub(crate) form: Form,
    /// Its share among its language's generators.
    pub(crate) weight: u32,
    /// Writes a program that means something in this profile.
    pub(crate) write: fn(&mut Choices, Profile) -> Sources,
}
