//! Text files as people save them.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::FileError;
use crate::write::write;

/// The largest file that is read, unless the user says otherwise.
pub const MAX_FILE_SIZE: u64 = 16 << 20;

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

/// What ends a line on disk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnd {
    /// A line feed.
    Lf,
    /// A carriage return and a line feed.
    CrLf,
    /// A carriage return.
    Cr,
}

/// How a project wants a file stored. What it leaves open stays as it is.
#[derive(Clone, Copy, Debug, Default)]
pub struct Storage {
    /// The line ends.
    pub line_end: Option<LineEnd>,
    /// Only a byte order mark of UTF-8 comes or goes. Any other change would alter the bytes of the
    /// program's strings.
    pub encoding: Option<Encoding>,
}

/// A file's text, and what it takes to write it back as it was.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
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
        Ok(Self { encoding, ..Self::of(&text.ok_or_else(invalid)?) })
    }

    /// A text that an editor holds, which may have a byte order mark and any line ends.
    pub fn from_editor(text: &str) -> Self {
        match text.strip_prefix('\u{feff}') {
            Some(rest) => Self { encoding: Encoding::Utf8WithMark, ..Self::of(rest) },
            None => Self::of(text),
        }
    }

    fn of(text: &str) -> Self {
        // Beside line feeds, a lone carriage return may be meant as it is.
        let has_lone_returns = text.contains('\r') && !text.contains('\n');
        let text = if has_lone_returns { text.replace('\r', "\n") } else { text.to_owned() };
        Self { text, encoding: Encoding::Utf8, has_lone_returns }
    }

    /// This file with another text, stored as `storage` says.
    pub fn with(&self, text: &str, storage: Storage) -> Self {
        let text = match storage.line_end {
            None => text.to_owned(),
            Some(LineEnd::Lf | LineEnd::Cr) => text.replace("\r\n", "\n"),
            Some(LineEnd::CrLf) => text.replace("\r\n", "\n").replace('\n', "\r\n"),
        };
        let is_utf8 = |it: &Encoding| matches!(it, Encoding::Utf8 | Encoding::Utf8WithMark);
        let encoding = storage.encoding.filter(|it| is_utf8(it) && is_utf8(&self.encoding));
        let wants_returns = storage.line_end.map_or(self.has_lone_returns, |it| it == LineEnd::Cr);
        let has_lone_returns = wants_returns && text.contains('\n');
        Self { text, encoding: encoding.unwrap_or(self.encoding), has_lone_returns }
    }

    /// The text with each line ending in `\n` alone.
    pub fn normalised(&self) -> String {
        self.text.replace("\r\n", "\n")
    }

    /// A text with the line ends that this one was stored with.
    pub fn with_stored_line_ends(&self, text: &str) -> String {
        if self.has_lone_returns { text.replace('\n', "\r") } else { text.to_owned() }
    }

    /// The bytes of another text, stored as this one was.
    pub fn encode(&self, text: &str) -> io::Result<Vec<u8>> {
        let text = self.with_stored_line_ends(text);
        let marked = || std::iter::once(0xfeff).chain(text.encode_utf16());
        Ok(match self.encoding {
            Encoding::Utf8 => text.into_bytes(),
            Encoding::Utf8WithMark => format!("\u{feff}{text}").into_bytes(),
            Encoding::Utf16Le => marked().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => marked().flat_map(u16::to_be_bytes).collect(),
            Encoding::Windows1252 => match WINDOWS_1252.encode(&text) {
                (bytes, _, false) => bytes.into_owned(),
                _ => return Err(io::Error::other("its new text cannot be stored as Windows-1252")),
            },
        })
    }

    /// Replaces the text of the file that this was read from, unless someone else has since.
    pub fn rewrite(&self, path: &Path, text: &str) -> Result<(), FileError> {
        self.replace(path, &self.with(text, Storage::default()))
    }

    /// Replaces the file that this was read from, unless someone else has since.
    pub fn replace(&self, path: &Path, new: &Self) -> Result<(), FileError> {
        if !path.metadata().map_err(FileError::at(path))?.is_file() {
            return Err(FileError::new(path, "it is not a file, so it cannot be changed"));
        }
        let [old, new] = [self, new].map(|it| it.encode(&it.text).map_err(FileError::at(path)));
        let (old, new, now) = (old?, new?, fs::read(path).map_err(FileError::at(path))?);
        match () {
            // As after another of its hard links was written.
            () if now == new => Ok(()),
            () if now == old => write(path, &new),
            () => {
                Err(FileError::new(path, "it has changed since it was read, and is left as it is"))
            }
        }
    }

    /// Writes a text that Lockstep has made, whose lines end in `\n`. A file that is there keeps
    /// its line ends, and its encoding if that can store the text.
    pub fn update(path: &Path, text: &str) -> Result<(), FileError> {
        let old = if path.is_file() { Self::read(path, u64::MAX)? } else { Self::default() };
        let text = if old.text.contains("\r\n") { &text.replace('\n', "\r\n") } else { text };
        write(path, &old.encode(text).unwrap_or_else(|_| text.into()))
    }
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
            assert_eq!(file.normalised(), "é\n");
            assert_eq!(file.encode(&file.text).unwrap(), bytes);
        }
        assert!(TextFile::read_from(&b"123456789"[..], 8).is_err());
    }

    #[test]
    fn nothing_is_written_that_would_lose_text() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a");
        fs::write(&path, b"\xe9").unwrap();
        let file = TextFile::read(&path, 8).unwrap();
        assert!(file.rewrite(&path, "→").unwrap_err().to_string().contains("Windows-1252"));
        fs::write(&path, "theirs").unwrap();
        assert!(file.rewrite(&path, "ours").unwrap_err().to_string().contains("has changed"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "theirs");
    }
}
