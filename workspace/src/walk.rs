//! Walking a folder.

use std::fs;
use std::path::{Path, PathBuf};

use crate::error::FileError;
use crate::paths::real;

/// Something in a folder.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The folder's path, and its name.
    pub path: PathBuf,
    /// What it is.
    pub kind: Kind,
}

/// What an entry is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A file, or a link to one.
    File,
    /// A folder.
    Folder,
    /// A link to a folder.
    LinkedFolder,
    /// A link to a folder that the walk is in, which is never followed.
    Loop,
    /// A link that leads nowhere.
    BrokenLink,
    /// A pipe, a socket or a device, whose reading may never end.
    Special,
}

impl Entry {
    /// Whether its name begins with a dot.
    pub fn is_hidden(&self) -> bool {
        self.path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
    }
}

/// The files below a folder, in the order of their paths, and the folders that cannot be read.
/// `is_wanted` is asked about each entry, and about a folder before anything in it.
pub fn files_under(
    folder: &Path,
    is_wanted: &mut dyn FnMut(&Entry) -> bool,
) -> Vec<Result<PathBuf, FileError>> {
    let mut walk = Walk { is_wanted, entered: Vec::new(), found: Vec::new() };
    walk.folder(folder);
    walk.found
}

struct Walk<'a> {
    is_wanted: &'a mut dyn FnMut(&Entry) -> bool,
    /// The real folder of each link that the walk is behind.
    entered: Vec<PathBuf>,
    found: Vec<Result<PathBuf, FileError>>,
}

impl Walk<'_> {
    fn folder(&mut self, folder: &Path) {
        let mut entries =
            match fs::read_dir(folder).and_then(Iterator::collect::<Result<Vec<_>, _>>) {
                Ok(entries) => entries,
                Err(error) => return self.found.push(Err(FileError::at(folder)(error))),
            };
        entries.sort_by_cached_key(fs::DirEntry::file_name);
        for entry in entries {
            let entry = Entry { kind: self.kind_of(folder, &entry), path: entry.path() };
            match entry.kind {
                _ if !(self.is_wanted)(&entry) => {}
                Kind::File => self.found.push(Ok(entry.path)),
                Kind::Folder => self.folder(&entry.path),
                Kind::LinkedFolder => {
                    self.entered.push(real(folder));
                    self.folder(&entry.path);
                    self.entered.pop();
                }
                Kind::Loop | Kind::BrokenLink | Kind::Special => {}
            }
        }
    }

    fn kind_of(&self, folder: &Path, entry: &fs::DirEntry) -> Kind {
        let leads_back = || {
            let target = real(&entry.path());
            self.entered.iter().chain([&real(folder)]).any(|it| it.starts_with(&target))
        };
        match entry.file_type() {
            Ok(own) if own.is_file() => Kind::File,
            Ok(own) if own.is_dir() => Kind::Folder,
            _ => match entry.path().metadata() {
                Err(_) => Kind::BrokenLink,
                Ok(target) if target.is_file() => Kind::File,
                Ok(target) if !target.is_dir() => Kind::Special,
                Ok(_) if leads_back() => Kind::Loop,
                Ok(_) => Kind::LinkedFolder,
            },
        }
    }
}
