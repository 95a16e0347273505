//! The one owner of a user's files: which languages there are, what `lockstep.toml` says, which
//! files a command is about and which belong with them, and how one is read and written.
//!
//! This crate is internal to Lockstep. The supported Rust API is `lockstep-conformance`.

mod book;
mod error;
mod inputs;
pub mod languages;
pub mod paths;
#[cfg(feature = "projects")]
mod projects;
mod text_file;
pub mod walk;
mod write;

pub use book::{Book, BookError};
pub use error::FileError;
pub use inputs::Inputs;
#[cfg(feature = "projects")]
pub use projects::*;
pub use text_file::{Encoding, LineEnd, MAX_FILE_SIZE, Storage, TextFile};
pub use write::{check_writable, remove, write};
