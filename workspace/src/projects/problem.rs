//! What goes wrong on the way from paths to scripts.

use std::fmt;
use std::path::PathBuf;

use lockstep_kernel::Position;

use crate::error::FileError;
use crate::paths::{portable, shown};

/// Something to tell the user while the work goes on.
#[derive(Debug)]
pub enum Problem {
    /// A file that was asked for, or is needed, is left out.
    Error(Error),
    /// The work is whole, but may not be what was meant.
    Warning(Warning),
}

/// Why a path cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// It cannot be read.
    #[error(transparent)]
    File(#[from] FileError),
    /// The `lockstep.toml` that applies to it is wrong.
    #[error(transparent)]
    Config(#[from] ConfigError),
    /// Its name says nothing of its language. With the extensions that would.
    #[error("{}: its name does not end in .{}; give `--language`", shown(.0), .1.join(", ."))]
    NoLanguage(PathBuf, Vec<String>),
    /// Several folders are mods with one id.
    #[error(transparent)]
    SameMod(#[from] Copies),
}

/// The folders that are one mod.
#[derive(Debug, thiserror::Error)]
pub struct Copies {
    pub(super) id: String,
    pub(super) folders: Vec<PathBuf>,
    /// The folder in which they were found, unless they were named apart.
    pub(super) top: Option<PathBuf>,
}

impl fmt::Display for Copies {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { id, folders, top } = self;
        let names = Vec::from_iter(folders.iter().map(shown));
        let Some((last, others)) = names.split_last() else { return Ok(()) };
        let all = if others.len() == 1 { "both" } else { "all" };
        write!(f, "{} and {last} are {all} the mod `{id}`; name only one", others.join(", "))?;
        let Some(top) = top else { return Ok(()) };
        let below = |it: &PathBuf| format!("/{}", portable(it.strip_prefix(top).unwrap_or(it)));
        let patterns = Vec::from_iter(folders.iter().skip(1).map(below));
        write!(
            f,
            "\n  to keep {}, pass `--exclude '{}'`\n  or put `exclude = {patterns:?}` in {}",
            names[0],
            patterns.join("' --exclude '"),
            shown(top.join("lockstep.toml")),
        )
    }
}

/// What is wrong with a `lockstep.toml`.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}{}: {cause}", shown(path), at.map(|it| format!(":{}:{}", it.line, it.column)).unwrap_or_default())]
pub struct ConfigError {
    pub(super) path: PathBuf,
    pub(super) at: Option<Position>,
    pub(super) cause: String,
}

/// What a user should know of the files that were read, or were not.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
pub enum Warning {
    /// A folder has nothing to work on. With a line for each sort of file that was passed over.
    #[error("{} holds no {wanted}{}", shown(folder), String::from_iter(passed.iter().map(|it| format!("\n  passed over: {it}"))))]
    Empty {
        /// The folder.
        folder: PathBuf,
        /// What was looked for.
        wanted: String,
        /// What it has instead, and how to include that.
        passed: Vec<String>,
    },
    /// A file or folder is left out for this reason.
    #[error("{} is passed over: {}", shown(.0), .1)]
    PassedOver(PathBuf, String),
    /// A file's encoding is a guess.
    #[error("{} is not UTF-8, so it is read as Windows-1252", shown(.0))]
    NotUtf8(PathBuf),
    /// A setting has no effect.
    #[error("{0}")]
    Setting(String),
}
