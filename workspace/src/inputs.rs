//! The files that a command has read, which none of its outputs may replace.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::error::FileError;
use crate::paths::{real, shown};

/// Files, under whatever name or link they are met.
#[derive(Clone, Debug, Default)]
pub struct Inputs(HashMap<Identity, PathBuf>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Identity {
    /// Its device and its number there, which its hard links share.
    #[cfg(unix)]
    Node(u64, u64),
    Path(PathBuf),
}

impl Identity {
    /// A device or a pipe has none, since writing to it replaces nothing.
    fn of(path: &Path) -> Option<Self> {
        match path.metadata() {
            Ok(metadata) if !metadata.is_file() => None,
            #[cfg(unix)]
            Ok(metadata) => {
                use std::os::unix::fs::MetadataExt;
                Some(Self::Node(metadata.dev(), metadata.ino()))
            }
            _ => Some(Self::Path(real(path))),
        }
    }
}

impl Inputs {
    /// Adds a file.
    pub fn add(&mut self, path: &Path) {
        self.0.extend(Identity::of(path).map(|identity| (identity, path.to_owned())));
    }

    /// Checks that an output would replace none of them.
    pub fn spare(&self, output: &Path) -> Result<(), FileError> {
        match Identity::of(output).and_then(|identity| self.0.get(&identity)) {
            Some(input) => {
                let cause =
                    format!("writing it would replace {}, which this command uses", shown(input));
                Err(FileError::new(output, cause))
            }
            None => Ok(()),
        }
    }

    /// The same, and then keeps other outputs from replacing this one.
    pub fn reserve(&mut self, output: &Path) -> Result<(), FileError> {
        self.spare(output).map(|()| self.add(output))
    }
}
