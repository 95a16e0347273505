//! The files that a running script may reach.
//!
//! A path is judged by where it leads, after every link and `..`, and that is the path which is
//! then used. A script can make no link, so only another process could put one in between.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::UNIX_EPOCH;

use lockstep_kernel::effect::{Fault, Operation, Refusal, Reply};

use super::disk::Disk;
use crate::error::FileError;
use crate::paths::{absolute, from_here, portable, real, relative, shown};

/// The folders that the user gives a script, besides its project's.
#[derive(Clone, Debug, Default)]
pub struct Permissions {
    /// It may read under these.
    pub read: Vec<PathBuf>,
    /// It may read and write under these.
    pub write: Vec<PathBuf>,
}

/// The files that a running script may reach. Each folder here is a real path.
#[derive(Clone)]
pub struct Sandbox {
    disk: Rc<Disk>,
    /// The entry's folder, from which modules are named.
    root: PathBuf,
    /// The script's own. That of the process stays.
    working: PathBuf,
    readable: Vec<PathBuf>,
    writable: Vec<PathBuf>,
    /// Where modules may be, besides.
    search_path: Vec<PathBuf>,
}

#[derive(Clone, Copy)]
enum Access {
    Import,
    Read,
    Write,
    /// To the name in its folder, and not to what a link of that name leads to.
    Unlink,
}

impl Sandbox {
    pub(super) fn new(
        disk: Rc<Disk>,
        [project, root]: [PathBuf; 2],
        search_path: Vec<PathBuf>,
        permissions: &Permissions,
    ) -> Result<Self, FileError> {
        let writable = Vec::from_iter(permissions.write.iter().map(|it| real(it)));
        let mut readable = [&[project, root.clone()][..], &writable].concat();
        for path in &permissions.read {
            readable.push(path.canonicalize().map_err(FileError::at(path))?);
        }
        Ok(Self { disk, root, working: real(Path::new(".")), readable, writable, search_path })
    }

    /// The absolute path of the script's working folder.
    pub fn working_folder(&self) -> Reply {
        Reply::Bytes(portable(&self.working).into())
    }

    /// Reads a module, in any encoding that a script may have.
    pub fn script(&self, key: &str) -> Result<Reply, Refusal> {
        let written = self.root.join(key);
        let Some(path) = self.admit(&written, Access::Import)? else {
            return Ok(Reply::Failed(Fault::Other));
        };
        if let Err(error) = check_ordinary(&path) {
            return Ok(Reply::Failed(fault(&error)));
        }
        match self.disk.read(&from_here(&path)) {
            Ok(file) => {
                let key = portable(&relative(&self.root, &absolute(&written)));
                Ok(Reply::Script { key, text: file.normalised() })
            }
            Err(error) if !path.is_file() => Ok(Reply::Failed(fault(&error.cause))),
            // To call it missing would hide why, and let another module stand in for it.
            Err(error) => Err(Refusal { message: error.to_string(), help: None }),
        }
    }

    /// Carries out an operation, if it is allowed at that path.
    pub fn operate(&mut self, written: &str, operation: &Operation) -> Result<Reply, Refusal> {
        if written.is_empty() {
            return Ok(Reply::Failed(Fault::NotFound));
        }
        let access = match operation {
            Operation::Delete | Operation::Move(_) => Access::Unlink,
            Operation::Write { .. } | Operation::Empty | Operation::MakeFolder => Access::Write,
            Operation::Enter | Operation::Resolve | Operation::Inspect => Access::Read,
            Operation::List | Operation::Read { .. } => Access::Read,
        };
        let Some(path) = self.admit(&self.working.join(written), access)? else {
            return Ok(Reply::Failed(Fault::Other));
        };
        let result = match operation {
            Operation::Enter => path.read_dir().map(|_| self.working = path).map(done),
            Operation::Resolve => path.metadata().map(|_| Reply::Bytes(portable(&path).into())),
            Operation::Inspect => inspect(&path),
            Operation::List => list(&path),
            Operation::Read { offset, count } => read(&path, *offset, *count),
            Operation::Write { offset, bytes } => write(&path, *offset, bytes).map(done),
            Operation::Empty => check_ordinary(&path).and_then(|()| fs::write(path, "")).map(done),
            Operation::MakeFolder => fs::create_dir(path).map(done),
            Operation::Delete if path.is_dir() && !path.is_symlink() => {
                fs::remove_dir(path).map(done)
            }
            Operation::Delete => fs::remove_file(path).map(done),
            Operation::Move(target) => match self.admit(&self.working.join(target), access)? {
                Some(target) => fs::rename(path, target).map(done),
                None => Err(ErrorKind::Other.into()),
            },
        };
        Ok(result.unwrap_or_else(|error| Reply::Failed(fault(&error))))
    }

    /// Where a path leads, if the script may go there. Nothing, if its links do not resolve.
    fn admit(&self, written: &Path, access: Access) -> Result<Option<PathBuf>, Refusal> {
        let path = if let Access::Unlink = access { absolute(written) } else { real(written) };
        // A folder that was given is not the script's to delete or to replace.
        let judged =
            if let Access::Unlink = access { path.parent().unwrap_or(&path) } else { &path };
        let is_in = |folders: &[PathBuf]| folders.iter().any(|it| judged.starts_with(it));
        let is_allowed = match access {
            Access::Import => is_in(&self.readable) || is_in(&self.search_path),
            Access::Read => is_in(&self.readable),
            Access::Write | Access::Unlink => is_in(&self.writable),
        };
        if !is_allowed {
            let folder = judged.ancestors().find(|it| it.is_dir()).unwrap_or(judged);
            return Err(refusal(access, &path, folder));
        }
        Ok((!judged.ancestors().any(Path::is_symlink)).then_some(path))
    }
}

fn refusal(access: Access, path: &Path, folder: &Path) -> Refusal {
    let [path, folder] = [path, folder].map(|it| shown(from_here(it)));
    let [read, write] = ["read", "write"].map(|verb| format!("`--allow-{verb} {folder}`"));
    let (verb, help) = match access {
        Access::Import => ("read", format!("{read} allows it")),
        // A host looks at a file before it writes or deletes it.
        Access::Read => ("read", format!("{read} allows it, and {write} allows writing too")),
        Access::Write | Access::Unlink => ("write", format!("{write} allows it")),
    };
    Refusal { message: format!("the script may not {verb} {path}"), help: Some(help) }
}

/// A pipe or a device could block for ever, or lead anywhere.
fn check_ordinary(path: &Path) -> io::Result<()> {
    match path.metadata() {
        Ok(it) if !it.is_file() && !it.is_dir() => Err(ErrorKind::PermissionDenied.into()),
        _ => Ok(()),
    }
}

fn inspect(path: &Path) -> io::Result<Reply> {
    let metadata = path.metadata()?;
    let age = metadata.modified().ok().and_then(|it| it.duration_since(UNIX_EPOCH).ok());
    let modified = age.unwrap_or_default().as_secs_f64();
    Ok(Reply::Facts { is_folder: metadata.is_dir(), size: metadata.len(), modified })
}

/// In the order of the names, so that a run does not depend on the file system's.
fn list(path: &Path) -> io::Result<Reply> {
    let names = path.read_dir()?.map(|entry| Ok(shown(entry?.file_name())));
    let mut names = names.collect::<io::Result<Vec<_>>>()?;
    names.sort_unstable();
    Ok(Reply::Names(names))
}

fn read(path: &Path, offset: u64, count: u64) -> io::Result<Reply> {
    check_ordinary(path)?;
    let (mut file, mut bytes) = (File::open(path)?, Vec::new());
    if file.metadata()?.is_dir() {
        return Err(ErrorKind::IsADirectory.into());
    }
    file.seek(SeekFrom::Start(offset))?;
    file.take(count).read_to_end(&mut bytes)?;
    Ok(Reply::Bytes(bytes))
}

fn write(path: &Path, offset: u64, bytes: &[u8]) -> io::Result<()> {
    check_ordinary(path)?;
    let mut file = OpenOptions::new().write(true).create(true).truncate(false).open(path)?;
    file.seek(SeekFrom::Start(offset))?;
    file.write_all(bytes)
}

fn fault(error: &io::Error) -> Fault {
    match error.kind() {
        ErrorKind::NotFound => Fault::NotFound,
        ErrorKind::AlreadyExists => Fault::Exists,
        ErrorKind::IsADirectory => Fault::IsFolder,
        ErrorKind::NotADirectory => Fault::NotFolder,
        ErrorKind::DirectoryNotEmpty => Fault::NotEmpty,
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => Fault::Denied,
        _ => Fault::Other,
    }
}

fn done((): ()) -> Reply {
    Reply::Done
}
