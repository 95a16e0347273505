//! What a rule can ask of the world outside its machine, and who answers.
//!
//! No request starts a process or opens a socket. A path has `/` between its parts, and is absolute
//! or starts from the working folder.

mod given;
mod journal;

pub use given::Given;
pub use journal::{Journal, Recorder};

/// The name of the error for a request that is not allowed.
pub const REFUSED: &str = "host/refused";

/// An effect. Each says what it gives, unless it has [`Reply::Failed`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    /// `Bytes`: the next line of standard input with its end, and nothing once that is used up.
    ReadLine,
    /// `Truth`: whether standard input is a terminal.
    IsTerminal,
    /// `Done`: writes to standard error.
    WriteError(Vec<u8>),
    /// `Names`: the script's path as it was given, and then its arguments.
    Arguments,
    /// `Names`: each variable of the environment as `NAME=value`.
    Environment,
    /// `Number`: the seconds since 1970 began, in UTC.
    Now,
    /// `Done`: sets the exit status. It is for the machine to end its run.
    Exit(i32),
    /// `Script`: the module with this key, which is absolute or starts from the entry's folder.
    Script(String),
    /// `Bytes`: the absolute path of the working folder.
    WorkingFolder,
    /// Something about the file or folder at a path.
    File(String, Operation),
}

/// What is to be done at a path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation {
    /// `Done`: makes it the working folder.
    Enter,
    /// `Bytes`: the absolute path that it leads to.
    Resolve,
    /// `Facts`
    Inspect,
    /// `Names`: what the folder holds.
    List,
    /// `Bytes`: up to `count` bytes of the file.
    Read {
        /// The first of them.
        offset: u64,
        /// How many.
        count: u64,
    },
    /// `Done`: writes into the file, which is made if need be. A gap is filled with zeros.
    Write {
        /// Where.
        offset: u64,
        /// What.
        bytes: Vec<u8>,
    },
    /// `Done`: makes an empty file, or empties the one that is there.
    Empty,
    /// `Done`: makes a folder in one that exists.
    MakeFolder,
    /// `Done`: deletes a file or an empty folder.
    Delete,
    /// `Done`: gives it this path instead, and replaces any file there.
    Move(String),
}

/// What comes of a request.
#[derive(Clone, Debug, PartialEq)]
pub enum Reply {
    /// It has been done.
    Done,
    /// Yes or no.
    Truth(bool),
    /// A number.
    Number(f64),
    /// Text or data.
    Bytes(Vec<u8>),
    /// A list of texts.
    Names(Vec<String>),
    /// What is known of a file or a folder.
    Facts {
        /// Which of the two it is.
        is_folder: bool,
        /// Its length in bytes.
        size: u64,
        /// When it was last written, as in [`Request::Now`].
        modified: f64,
    },
    /// A module.
    Script {
        /// The one key that its places have, however it was asked for.
        key: String,
        /// Its text, with `\n` for each line end.
        text: String,
    },
    /// It was allowed, and did not work. The program may deal with that.
    Failed(Fault),
}

/// Why an operation on a file did not work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Fault {
    /// Nothing is there.
    NotFound,
    /// Something is there already.
    Exists,
    /// It is a folder, and a file is needed.
    IsFolder,
    /// It is a file, or lies below one, and a folder is needed.
    NotFolder,
    /// The folder holds something.
    NotEmpty,
    /// The system does not permit it.
    Denied,
    /// Any other cause.
    Other,
}

/// Why a request is not allowed. It ends the run, and no program can catch it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    /// What was asked.
    pub message: String,
    /// How to allow it.
    pub help: Option<String>,
}

/// What answers the requests of a run.
pub trait Outside {
    /// Carries out a request.
    fn answer(&mut self, request: &Request) -> Result<Reply, Refusal>;

    /// Before each request, is shown all that has been printed. A user must see a prompt before
    /// they are asked for a line.
    fn show(&mut self, _output: &str) {}
}
