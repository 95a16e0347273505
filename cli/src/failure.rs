//! How a command ends.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use lockstep_workspace::FileError;

use crate::terminal;

/// The end of a command that did its job. Of two, the greater counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Fine,
    /// The program, check or implementation is at fault.
    Faulty,
    /// The command line or a path is.
    Unusable,
    /// The script has chosen this status, which is not 0.
    Exited(u8),
    Interrupted,
}

impl Verdict {
    pub(crate) fn fine_if(is_fine: bool) -> Self {
        if is_fine { Self::Fine } else { Self::Faulty }
    }

    /// That of a script which exits. Like POSIX, it keeps the low eight bits.
    pub(crate) fn of_script(status: i32) -> Self {
        match status.to_le_bytes() {
            [0, ..] => Self::Fine,
            [status, ..] => Self::Exited(status),
        }
    }

    pub(crate) fn status(self) -> u8 {
        match self {
            Self::Fine => 0,
            Self::Faulty => 1,
            Self::Unusable => 2,
            Self::Exited(status) => status,
            Self::Interrupted => 130,
        }
    }
}

impl From<Verdict> for ExitCode {
    fn from(verdict: Verdict) -> Self {
        Self::from(verdict.status())
    }
}

/// Why a command could not do its job.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Workspace(#[from] lockstep_workspace::Error),
    #[error(transparent)]
    Stream(#[from] io::Error),
}

pub(crate) type Ending = Result<Verdict, Failure>;

impl Failure {
    pub(crate) fn usage(cause: impl Display) -> Self {
        Self::Usage(cause.to_string())
    }

    pub(crate) fn report(self) -> ExitCode {
        complain(&self).into()
    }
}

/// Reports a path or argument that cannot be used.
pub(crate) fn complain(cause: &dyn Display) -> Verdict {
    let style = terminal::RED.bold();
    terminal::say(format_args!("{style}error{style:#}: {cause}"));
    Verdict::Unusable
}
