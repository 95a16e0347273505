//! The arguments that several commands share.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use lockstep_conformance::Shape;
use lockstep_conformance::internal::{LANGUAGES, MAX_FILE_SIZE, Registered};
use lockstep_kernel::{Limits, Options, Profile};

use crate::failure::Failure;

/// The stack is sized for this.
const HIGHEST_NESTING: u64 = 100_000;
/// Places in a file are counted in 32 bits, and decoding can triple a file's size.
const HIGHEST_FILE_SIZE: u64 = 1 << 30;

pub(crate) fn language_name() -> impl TypedValueParser<Value = &'static Registered> {
    PossibleValuesParser::new(LANGUAGES.iter().map(Registered::name))
        .try_map(|name| Registered::named(&name))
}

pub(crate) fn profile_name() -> impl TypedValueParser<Value = Profile> {
    PossibleValuesParser::new(["reference", "documented", "shipped"])
        .try_map(|name| name.parse::<Profile>())
}

/// The shapes of generated programs.
#[derive(clap::Args)]
pub(crate) struct Shapes {
    /// Generate only programs of this shape; may be repeated
    #[arg(long = "shape", value_name = "SHAPE", value_parser = shape_name())]
    pub(crate) shapes: Vec<Shape>,
}

fn shape_name() -> impl TypedValueParser<Value = Shape> {
    PossibleValuesParser::new(Shape::ALL.iter().map(<&str>::from))
        .try_map(|name| name.parse::<Shape>())
}

/// The limits on what is read.
#[derive(Clone, Copy, clap::Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Reading {
    /// Bytes in one file
    #[arg(long, value_name = "N", default_value_t = MAX_FILE_SIZE, value_parser = clap::value_parser!(u64).range(..=HIGHEST_FILE_SIZE))]
    pub(crate) max_file_size: u64,
    /// Depth of a syntax tree, or of a value that is reported
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.nesting, value_parser = RangedU64ValueParser::<usize>::new().range(1..=HIGHEST_NESTING))]
    max_nesting: usize,
}

impl Default for Reading {
    fn default() -> Self {
        Self { max_file_size: MAX_FILE_SIZE, max_nesting: Limits::DEFAULT.nesting }
    }
}

impl Reading {
    pub(crate) fn limits(&self) -> Limits {
        Limits { nesting: self.max_nesting, ..Limits::DEFAULT }
    }
}

/// The seed and limits of a run.
#[derive(Clone, Copy, clap::Args)]
pub(crate) struct Running {
    /// The seed of random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    pub(crate) reading: Reading,
    /// Rules applied
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.steps)]
    max_steps: u64,
    /// Calls under way at once
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.depth)]
    max_depth: usize,
    /// Bytes held by values
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.memory)]
    max_memory: usize,
    /// Bytes printed
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.output)]
    max_output: usize,
}

impl Running {
    pub(crate) fn options(&self, profile: Profile) -> Options {
        let (steps, depth, memory, output) =
            (self.max_steps, self.max_depth, self.max_memory, self.max_output);
        Options {
            profile,
            seed: self.seed,
            limits: Limits { steps, depth, memory, output, ..self.reading.limits() },
        }
    }
}

/// What Sassy's selection blocks work on.
#[derive(clap::Args)]
pub(crate) struct Game {
    /// Sassy: a dump of the game's assets, laid out LABEL/NAME.json
    #[arg(long, value_name = "DIR")]
    pub(crate) assets: Option<PathBuf>,
    /// Sassy: a ruleset that another mod adds, and the label of its assets
    #[arg(long = "ruleset", value_name = "NAME=LABEL", value_parser = pair::<String, String>)]
    pub(crate) rulesets: Vec<(String, String)>,
    /// Sassy: the id of a further mod that counts as installed
    #[arg(long, value_name = "ID")]
    pub(crate) installed: Vec<String>,
}

/// Reads `key=value`.
pub(crate) fn pair<K: std::str::FromStr, V: std::str::FromStr>(
    text: &str,
) -> Result<(K, V), String> {
    let (key, value) = text.split_once('=').ok_or("there is no `=`")?;
    let invalid = |part| format!("`{part}` is not valid here");
    Ok((key.parse().map_err(|_| invalid(key))?, value.parse().map_err(|_| invalid(value))?))
}

/// The language that was asked for, or else that of the file's extension.
pub(crate) fn language_of(
    path: &Path,
    asked: Option<&'static Registered>,
) -> Result<&'static Registered, Failure> {
    asked.or_else(|| Registered::of_file(path)).ok_or_else(|| {
        let extensions: Vec<_> =
            LANGUAGES.iter().map(|it| format!(".{}", it.description().extension)).collect();
        Failure::Usage(format!(
            "{}: its name does not end in {}; give `--language`",
            path.display(),
            extensions.join(", ")
        ))
    })
}
