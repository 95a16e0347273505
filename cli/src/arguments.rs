//! The arguments that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use lockstep_kernel::{Audience, HostChoice, Language, Limits, Options, Profile};
use lockstep_workspace::{FileId, Filter, MAX_FILE_SIZE, Pattern, Script, Workspace, languages};

use crate::failure::Failure;

const HIGHEST_NESTING: u64 = 100_000;
/// Room for dropping and printing the deepest tree or value that `--max-nesting` can allow.
pub(crate) const STACK_SIZE: usize = 512 << 20;
/// Places in a file are counted in 32 bits, and decoding can triple a file's size.
const HIGHEST_FILE_SIZE: u64 = 1 << 30;

pub(crate) fn language_name() -> impl TypedValueParser<Value = &'static dyn Language> {
    PossibleValuesParser::new(languages::names()).try_map(|name| languages::named(&name))
}

/// The name of any language's host.
pub(crate) fn host_name() -> PossibleValuesParser {
    let hosts = languages::ALL.iter().flat_map(|it| it.hosts()).map(|it| it.name);
    PossibleValuesParser::new(hosts.chain([HostChoice::NONE]))
}

pub(crate) fn profile_name() -> impl TypedValueParser<Value = Profile> {
    PossibleValuesParser::new(["reference", "documented", "shipped"])
        .try_map(|name| name.parse::<Profile>())
}

/// Which scripts `fmt` and `check` work on, of those that their paths lead to.
#[derive(clap::Args)]
pub(crate) struct Choosing {
    /// The language of the files that are named, and the only one to look for in folders
    #[arg(long, value_parser = language_name())]
    language: Option<&'static dyn Language>,
    #[command(flatten)]
    excluding: Excluding,
    /// Leave out what lockstep.toml excludes even if it is named, as by a hook
    #[arg(long)]
    force_exclude: bool,
    /// The file that standard input stands for, which gives it its language and its settings
    #[arg(long, value_name = "PATH")]
    stdin_name: Option<PathBuf>,
}

impl Choosing {
    /// The scripts that `paths` lead to.
    pub(crate) fn find(
        &self,
        workspace: &Workspace,
        paths: &[PathBuf],
    ) -> Result<Vec<Script>, Failure> {
        if self.stdin_name.is_some()
            && !paths.iter().any(|it| FileId::of(it) == FileId::StandardInput)
        {
            return Err(Failure::usage(
                "`--stdin-name` names standard input, so `-` must be a path",
            ));
        }
        let filter = Filter {
            language: self.language,
            exclude: self.excluding.exclude.clone(),
            forces_exclusion: self.force_exclude,
            stdin_name: self.stdin_name.clone(),
        };
        Ok(workspace.find(paths, &filter))
    }
}

#[derive(clap::Args)]
pub(crate) struct Excluding {
    /// Leave out what matches this, written as in .gitignore, besides what lockstep.toml excludes; may be repeated
    #[arg(long, value_name = "PATTERN")]
    pub(crate) exclude: Vec<Pattern>,
}

/// The limits on what is read.
#[derive(Clone, Copy, clap::Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Reading {
    /// Bytes in one file
    #[arg(long, value_name = "N", default_value_t = MAX_FILE_SIZE, value_parser = clap::value_parser!(u64).range(..=HIGHEST_FILE_SIZE))]
    max_file_size: u64,
    /// Depth of a syntax tree, or of a value that is reported
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.nesting, value_parser = RangedU64ValueParser::<usize>::new().range(1..=HIGHEST_NESTING))]
    max_nesting: usize,
}

impl Reading {
    pub(crate) fn limits(&self) -> Limits {
        Limits { nesting: self.max_nesting, ..Limits::DEFAULT }
    }

    pub(crate) fn reading(&self) -> lockstep_workspace::Reading {
        lockstep_workspace::Reading { max_file_size: self.max_file_size, limits: self.limits() }
    }

    pub(crate) fn workspace(&self) -> Workspace {
        Workspace::new(self.reading())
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
    /// Those of a run that the author of the scripts is watching.
    pub(crate) fn options_with_advice(&self, profile: Profile) -> Options {
        Options { audience: Audience::Author, ..self.options(profile) }
    }

    pub(crate) fn options(&self, profile: Profile) -> Options {
        let (steps, depth, memory, output) =
            (self.max_steps, self.max_depth, self.max_memory, self.max_output);
        Options {
            profile,
            seed: self.seed,
            audience: Audience::default(),
            limits: Limits { steps, depth, memory, output, ..self.reading.limits() },
        }
    }
}

/// Reads `key=value`.
pub(crate) fn pair<K: std::str::FromStr, V: std::str::FromStr>(
    text: &str,
) -> Result<(K, V), String> {
    let (key, value) = text.split_once('=').ok_or("there is no `=`")?;
    let invalid = |part| format!("`{part}` is not valid here");
    Ok((key.parse().map_err(|_| invalid(key))?, value.parse().map_err(|_| invalid(value))?))
}

/// A number of seconds, or a duration with units.
pub(crate) fn duration(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let duration = seconds
        .map_or_else(|| humantime::parse_duration(text).map_err(|error| error.to_string()), Ok)?;
    if duration.is_zero() { Err("it must be more than zero".to_owned()) } else { Ok(duration) }
}

#[derive(clap::Args)]
pub(crate) struct BookFlag {
    /// Run the rules of the book: the built-in one, or with `=DIR` an edited copy of `spec/book`
    #[arg(long, value_name = "DIR", num_args = 0..=1, require_equals = true)]
    book: Option<Option<PathBuf>>,
}

impl BookFlag {
    /// The book, if one is asked for.
    pub(crate) fn open<B, E>(
        &self,
        built_in: fn() -> B,
        read: fn(&std::path::Path) -> Result<B, E>,
    ) -> Result<Option<B>, E> {
        let open =
            |folder: &Option<PathBuf>| folder.as_deref().map_or_else(|| Ok(built_in()), read);
        self.book.as_ref().map(open).transpose()
    }
}
