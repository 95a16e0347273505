//! The one way in which a file is written. Only its bytes change: its links, owner, mode and
//! attributes stay.

use std::fs::{self, File, Metadata};
use std::io::{self, Seek, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use crate::error::FileError;
use crate::paths::{real, shown};

/// Replaces the bytes of a file, or makes it and its folders.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let written = match path.metadata() {
        // A device or a pipe must be written to, not replaced.
        Ok(old) if !old.is_file() => fs::write(path, bytes),
        Ok(old) => replace(&real(path), &old, bytes),
        Err(error) if error.kind() == io::ErrorKind::NotFound => create(&real(path), bytes),
        Err(error) => Err(error),
    };
    written.map_err(FileError::at(path))
}

/// Deletes a file, unless it is read-only.
pub fn remove(path: &Path) -> Result<(), FileError> {
    path.metadata()
        .and_then(|old| open(path, &old))
        .and_then(|_| fs::remove_file(path))
        .map_err(FileError::at(path))
}

/// Checks that [`write()`] could write a file, and leaves nothing behind.
pub fn check_writable(path: &Path) -> Result<(), FileError> {
    let checked = match path.metadata() {
        Ok(old) if old.is_dir() => Err(io::Error::other("it is a folder")),
        Ok(old) if old.is_file() => open(path, &old).map(drop),
        Ok(_) => Ok(()),
        Err(_) => match real(path).ancestors().skip(1).find(|it| it.exists()) {
            Some(folder) if folder.is_dir() => tempfile::tempfile_in(folder).map(drop),
            Some(other) => Err(io::Error::other(format!("{} is not a folder", shown(other)))),
            None => Err(io::ErrorKind::NotFound.into()),
        },
    };
    checked.map_err(FileError::at(path))
}

/// The system would let its administrator write a read-only file, and anyone replace it.
fn open(path: &Path, old: &Metadata) -> io::Result<File> {
    if old.permissions().readonly() {
        return Err(io::Error::other("it is read-only, and is left as it is"));
    }
    File::options().write(true).open(path)
}

fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let (folder, mut builder) = (path.parent().unwrap_or(path), tempfile::Builder::new());
    fs::create_dir_all(folder)?;
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let mut draft = builder.tempfile_in(folder)?;
    draft.write_all(bytes)?;
    draft.persist(path).map(drop).map_err(|failed| failed.error)
}

/// In one step, by renaming a new file, if that can be like the old one in all else.
fn replace(path: &Path, old: &Metadata, bytes: &[u8]) -> io::Result<()> {
    let file = open(path, old)?;
    if let Some(mut draft) = likeness(path, &file, old) {
        draft.write_all(bytes)?;
        draft.as_file().set_permissions(old.permissions())?;
        draft.as_file().sync_all()?;
        // A file that is mounted by itself cannot be renamed over.
        if draft.persist(path).is_ok() {
            return Ok(());
        }
    }
    overwrite(path, file, bytes)
}

/// An empty file beside one that has no other name, with its owner and its attributes.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn likeness(path: &Path, file: &File, old: &Metadata) -> Option<NamedTempFile> {
    use std::os::unix::fs::{MetadataExt, fchown};

    /// Every file has a label under SELinux, and a new one gets that of its folder.
    const LABEL: &[u8] = b"security.selinux\0";
    let has_attributes = |file: &File| {
        let mut names = [0; LABEL.len()];
        match rustix::fs::flistxattr(file, &mut names[..]) {
            Ok(length) => length > 0 && names != LABEL,
            Err(error) => error == rustix::io::Errno::RANGE,
        }
    };
    if old.nlink() > 1 || has_attributes(file) {
        return None;
    }
    let draft = NamedTempFile::new_in(path.parent()?).ok()?;
    fchown(draft.as_file(), Some(old.uid()), Some(old.gid())).ok()?;
    (!has_attributes(draft.as_file())).then_some(draft)
}

/// Here the links and rights of a file cannot be seen, so no other can be known to be like it.
#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn likeness(_: &Path, _: &File, _: &Metadata) -> Option<NamedTempFile> {
    None
}

/// In place. A copy of the old bytes is on disk until the new ones are.
fn overwrite(path: &Path, mut file: File, bytes: &[u8]) -> io::Result<()> {
    let (old, mut builder) = (fs::read(path)?, tempfile::Builder::new());
    builder.prefix("lockstep-").suffix(".old");
    let mut copy =
        builder.tempfile_in(path.parent().unwrap_or(path)).or_else(|_| builder.tempfile())?;
    copy.write_all(&old)?;
    copy.as_file().sync_all()?;
    let mut fill = |bytes: &[u8]| {
        file.rewind()?;
        file.write_all(bytes)?;
        file.set_len(bytes.len() as u64)?;
        file.sync_all()
    };
    fill(bytes).map_err(|error| match fill(&old) {
        Ok(()) => error,
        Err(_) => {
            copy.disable_cleanup(true);
            io::Error::other(format!("{error}; its old text is in {}", shown(copy.path())))
        }
    })
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    use rustix::fs::{XattrFlags, getxattr, setxattr};

    use super::*;

    #[test]
    fn only_the_bytes_change() {
        let folder = tempfile::tempdir().unwrap();
        let [plain, linked, marked, twin] = ["a", "b", "c", "d"].map(|it| folder.path().join(it));
        let rights =
            |path: &Path| path.metadata().map(|it| (it.uid(), it.gid(), it.mode())).unwrap();
        for path in [&plain, &linked, &marked] {
            fs::write(path, "the old text").unwrap();
            fs::set_permissions(path, PermissionsExt::from_mode(0o751)).unwrap();
            // Only the administrator can give a file away, or take it by writing.
            let _ = chown(path, Some(1234), Some(4321));
        }
        fs::hard_link(&linked, &twin).unwrap();
        let is_marked = setxattr(&marked, "user.note", b"kept", XattrFlags::CREATE).is_ok();
        for path in [&plain, &linked, &marked] {
            let before = rights(path);
            write(path, b"new").unwrap();
            assert_eq!((fs::read_to_string(path).unwrap().as_str(), rights(path)), ("new", before));
        }
        assert_eq!(fs::read_to_string(&twin).unwrap(), "new");
        assert_eq!(getxattr(&marked, "user.note", &mut [0; 4][..]).is_ok(), is_marked);
        assert_eq!(folder.path().read_dir().unwrap().count(), 4);
    }

    #[test]
    fn a_link_to_what_is_not_there_yet_stays_a_link() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("link");
        symlink("out/page", &link).unwrap();
        write(&link, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(folder.path().join("out/page")).unwrap(), b"new");
    }
}
