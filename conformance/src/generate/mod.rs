//! The generators of programs.
//!
//! A generator is a plain function that writes a program, asking [`Choices`] whenever it has
//! options. The answers are kept on a tape, so a program shrinks by simplifying its tape and
//! generating again: what comes out is always something that the generator could have written.

mod choices;
#[cfg(feature = "krl")]
pub(crate) mod krl;
#[cfg(feature = "miniscript")]
pub(crate) mod miniscript;
mod probe;
#[cfg(feature = "rant")]
pub(crate) mod rant;
#[cfg(feature = "sassy")]
pub(crate) mod sassy;
mod template;
#[cfg(feature = "wren")]
pub(crate) mod wren;

use lockstep_kernel::{Profile, Sources};

pub(crate) use choices::Choices;
pub(crate) use probe::Probes;

use crate::specimen::Specimen;

/// What a generator aims at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display, strum::EnumString)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Form {
    /// Programs that are well scoped and end, mostly without an error.
    WellFormed,
    /// Programs with deliberate mistakes.
    IllFormed,
}

/// A kind of generated program. Only small and wide ones and scenarios may have deliberate mistakes.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    serde::Serialize,
    strum::Display,
    strum::EnumString,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Shape {
    /// A few statements from the whole language.
    Small,
    /// The same from a random part of the language, so that those features meet often.
    Swarm,
    /// Wide or long, with counts just under and over 255 and the language's limits.
    Wide,
    /// A long run of operations on collections, whose state is shown along the way.
    Churn,
    /// Much is allocated between making a value and using it.
    Pressure,
    /// With other spaces, comments, line ends, names and spellings of literals.
    Respelt,
    /// A case of the corpus, with some of its parts replaced.
    Mutated,
    /// What invites an optimiser's shortcut: literal, repeated and dropped operands, and code that
    /// meets other values each time it runs.
    Shortcuts,
    /// For a host: it reads input, works on files and uses the host's modules. A language that has no
    /// host has small programs instead.
    Hosted,
    /// Rulesets, with the events and queries that they are sent. A language that has no events has
    /// small programs instead.
    Scenario,
}

impl Shape {
    /// Every shape.
    pub const ALL: &'static [Self] = <Self as strum::VariantArray>::VARIANTS;
}

/// Writes a program that means something in a profile.
#[derive(Clone, Copy)]
pub(crate) enum Write {
    Files(fn(&mut Choices, Profile) -> Sources),
    /// With the events and queries that it is sent.
    Specimen(fn(&mut Choices, Profile) -> Specimen),
}

impl Write {
    pub(crate) fn write(self, choices: &mut Choices, profile: Profile) -> Specimen {
        match self {
            Self::Files(write) => write(choices, profile).into(),
            Self::Specimen(write) => write(choices, profile),
        }
    }
}

/// What a language supplies. The other shapes are made from these, alike in every language.
pub(crate) struct Generators {
    pub(crate) small: &'static [Generator],
    pub(crate) wide: &'static [Generator],
    pub(crate) churn: &'static [Generator],
    pub(crate) pressure: &'static [Generator],
    /// Empty unless the language has events.
    pub(crate) scenarios: &'static [Generator],
    pub(crate) probes: &'static Probes,
    pub(crate) lexicon: &'static Lexicon,
}

/// What writes the programs of [`Shape::Hosted`].
pub(crate) struct Hosted {
    /// The host that most of them name.
    pub(crate) host: &'static str,
    pub(crate) write: fn(&mut Choices) -> HostedProgram,
}

/// A well-formed program for a host.
pub(crate) struct HostedProgram {
    pub(crate) host: &'static str,
    pub(crate) files: Sources,
    pub(crate) stdin: String,
}

/// One of the generators of a shape.
pub(crate) struct Generator {
    pub(crate) form: Form,
    /// Its share among them.
    pub(crate) weight: u32,
    pub(crate) write: Write,
}

impl Generator {
    const fn well_formed(weight: u32, write: fn(&mut Choices, Profile) -> Sources) -> Self {
        Self { form: Form::WellFormed, weight, write: Write::Files(write) }
    }

    const fn ill_formed(weight: u32, write: fn(&mut Choices, Profile) -> Sources) -> Self {
        Self { form: Form::IllFormed, weight, write: Write::Files(write) }
    }

    const fn with_steps(
        form: Form,
        weight: u32,
        write: fn(&mut Choices, Profile) -> Specimen,
    ) -> Self {
        Self { form, weight, write: Write::Specimen(write) }
    }
}

/// What may be written in place of a program's tokens, and between them. Not all of it need be
/// legal everywhere, since a change that spoils the program is taken back.
pub(crate) struct Lexicon {
    /// Spaces, comments and line breaks.
    pub(crate) gaps: &'static [&'static str],
    /// What may stand for every line feed.
    pub(crate) line_ends: &'static [&'static str],
    /// What may come before the first token.
    pub(crate) beginnings: &'static [&'static str],
    /// Names that a lexer may take for something else, without a sigil.
    pub(crate) names: &'static [&'static str],
    /// Values at which builtins and operators tend to go wrong.
    pub(crate) edges: &'static [&'static str],
    /// Other ways to write a token that is a number, a string or a piece of one.
    pub(crate) spellings: fn(&str) -> Vec<String>,
}
