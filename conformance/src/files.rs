//! Reading text files as people save them, and writing files so that nothing is lost.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The largest file that is read, unless the user says otherwise.
pub const MAX_FILE_SIZE: u64 = 16 << 20;

/// A file that could not be read or written.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct FileError {
    /// Which file.
    pub path: PathBuf,
    /// Why.
    pub cause: io::Error,
}

impl FileError {
    /// Makes a function that blames an error on `path`.
    pub fn at(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self { path: path.to_owned(), cause }
    }
}

/// How a file's characters are stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8.
    #[default]
    Utf8,
    /// UTF-8 after a byte order mark.
    Utf8WithMark,
    /// UTF-16, low byte first, after a byte order mark.
    Utf16Le,
    /// UTF-16, high byte first, after a byte order mark.
    Utf16Be,
    /// A guess, for bytes that are not UTF-8.
    Windows1252,
}

/// A file's text, and what it takes to write it back as it was.
#[derive(Clone, Debug, Default)]
pub struct TextFile {
    /// The text. Its lines end in `\n` or `\r\n`.
    pub text: String,
    /// How it was stored.
    pub encoding: Encoding,
    /// Whether each `\n` was stored as `\r`, which most of the languages take for no line end.
    has_lone_returns: bool,
}

impl TextFile {
    /// Reads a file of at most `max_size` bytes.
    pub fn read(path: &Path, max_size: u64) -> Result<Self, FileError> {
        fs::File::open(path)
            .and_then(|file| Self::read_from(file, max_size))
            .map_err(FileError::at(path))
    }

    /// Reads a stream of at most `max_size` bytes.
    pub fn read_from(stream: impl Read, max_size: u64) -> io::Result<Self> {
        let mut bytes = Vec::new();
        if stream.take(max_size.saturating_add(1)).read_to_end(&mut bytes)? as u64 > max_size {
            return Err(io::Error::other(format!(
                "it is larger than {max_size} bytes; `--max-file-size` sets the limit"
            )));
        }
        let (encoding, decoder, start) = match encoding_rs::Encoding::for_bom(&bytes) {
            Some((decoder, length)) if decoder == UTF_16LE => (Encoding::Utf16Le, decoder, length),
            Some((decoder, length)) if decoder == UTF_16BE => (Encoding::Utf16Be, decoder, length),
            Some((decoder, length)) => (Encoding::Utf8WithMark, decoder, length),
            None if std::str::from_utf8(&bytes).is_ok() => (Encoding::Utf8, UTF_8, 0),
            None => (Encoding::Windows1252, WINDOWS_1252, 0),
        };
        let text = decoder.decode_without_bom_handling_and_without_replacement(&bytes[start..]);
        let invalid =
            || io::Error::other(format!("it begins as {} but does not go on so", decoder.name()));
        let text = text.ok_or_else(invalid)?;
        // Beside line feeds, a lone carriage return may be meant as it is.
        let has_lone_returns = text.contains('\r') && !text.contains('\n');
        let text = if has_lone_returns { text.replace('\r', "\n") } else { text.into_owned() };
        Ok(Self { text, encoding, has_lone_returns })
    }

    /// Another text, to be stored as this one was.
    pub fn with_text(&self, text: String) -> Self {
        Self { text, ..*self }
    }

    /// The text with each line ending in `\n` alone.
    pub fn normalised(&self) -> String {
        self.text.replace("\r\n", "\n")
    }

    /// The bytes of the file.
    pub fn bytes(&self) -> Vec<u8> {
        let text = self.text.replace('\n', if self.has_lone_returns { "\r" } else { "\n" });
        let marked = || std::iter::once(0xfeff).chain(text.encode_utf16());
        match self.encoding {
            Encoding::Utf8 => text.into_bytes(),
            Encoding::Utf8WithMark => format!("\u{feff}{text}").into_bytes(),
            Encoding::Utf16Le => marked().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => marked().flat_map(u16::to_be_bytes).collect(),
            Encoding::Windows1252 => WINDOWS_1252.encode(&text).0.into_owned(),
        }
    }
}

/// Replaces a file in one step, or makes it and its folders. It keeps its permissions, and a
/// symbolic link stays one.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let write = || {
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let existing = fs::metadata(&target).ok();
        if existing.as_ref().is_some_and(|it| !it.is_file()) {
            // A device or a pipe must be written to, not replaced.
            return fs::write(&target, bytes);
        }
        let (folder, mut builder) = (target.parent().unwrap_or(&target), tempfile::Builder::new());
        fs::create_dir_all(folder)?;
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut draft = builder.tempfile_in(folder)?;
        draft.write_all(bytes)?;
        if let Some(existing) = existing {
            draft.as_file().set_permissions(existing.permissions())?;
            draft.as_file().sync_all()?;
        }
        draft.persist(&target).map(drop).map_err(|failed| failed.error)
    };
    write().map_err(FileError::at(path))
}

/// Checks that [`write_atomically`] could write a file, and leaves nothing behind.
pub fn check_writable(path: &Path) -> Result<(), FileError> {
    let check = || {
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        match fs::metadata(&target) {
            Ok(it) if it.is_dir() => return Err(io::Error::other("it is a folder")),
            Ok(it) if !it.is_file() => return Ok(()),
            _ => {}
        }
        match target.ancestors().skip(1).find(|it| it.exists()) {
            Some(folder) if folder.is_dir() => tempfile::tempfile_in(folder).map(drop),
            Some(other) => Err(io::Error::other(format!("{} is not a folder", other.display()))),
            None => Err(io::ErrorKind::NotFound.into()),
        }
    };
    check().map_err(FileError::at(path))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_reads_alike_and_writes_back() {
        let files: [&[u8]; 6] = [
            b"\xc3\xa9\r\n",
            b"\xef\xbb\xbf\xc3\xa9\r\n",
            b"\xff\xfe\xe9\0\r\0\n\0",
            b"\xfe\xff\0\xe9\0\r\0\n",
            b"\xe9\r\n",
            b"\xe9\r",
        ];
        for bytes in files {
            let file = TextFile::read_from(bytes, 8).unwrap();
            assert_eq!((file.normalised().as_str(), file.bytes().as_slice()), ("é\n", bytes));
        }
        assert!(TextFile::read_from(&b"123456789"[..], 8).is_err());
    }
}
