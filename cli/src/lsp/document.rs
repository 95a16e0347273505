//! One document, as the editor has it.

use std::path::{Path, PathBuf};

use lsp_types::{TextDocumentContentChangeEvent as Change, Url};

use super::positions::{Encoding, Lines};
use super::transport::Fidelity;

pub(super) struct Document {
    pub(super) text: String,
    pub(super) version: i32,
    pub(super) language_id: String,
    pub(super) accuracy: Accuracy,
}

/// Whether the text is the editor's.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Accuracy {
    Exact,
    /// Some U+FFFD in it stand for halves of surrogate pairs.
    Repaired,
    /// A change has been lost.
    Behind,
}

impl From<Fidelity> for Accuracy {
    fn from(fidelity: Fidelity) -> Self {
        if fidelity == Fidelity::Exact { Self::Exact } else { Self::Repaired }
    }
}

impl Document {
    /// Makes the changes that lead to `version`, in order.
    pub(super) fn change(
        &mut self,
        version: i32,
        changes: Vec<Change>,
        encoding: Encoding,
        fidelity: Fidelity,
    ) {
        if version < self.version {
            // A whole text that comes late is out of date, but later changes have built on a part.
            if changes.iter().any(|it| it.range.is_some()) {
                self.accuracy = Accuracy::Behind;
            }
            return;
        }
        self.version = version;
        for Change { range, text, .. } in changes {
            let Some(range) = range else {
                (self.text, self.accuracy) = (text, Accuracy::Exact);
                continue;
            };
            let lines = Lines::new(&self.text, encoding);
            let [start, end] =
                [range.start, range.end].map(|it| usize::from(lines.offset_in_text(it)));
            if start <= end {
                self.text.replace_range(start..end, &text);
            } else {
                self.accuracy = Accuracy::Behind;
            }
        }
        self.accuracy = match self.accuracy.max(fidelity.into()) {
            Accuracy::Repaired if !self.text.contains('\u{fffd}') => Accuracy::Exact,
            accuracy => accuracy,
        };
    }
}

/// The path of the file that a URI names.
pub(super) fn file_path(uri: &str) -> Option<PathBuf> {
    let url = Url::parse(uri).ok()?;
    let is_plain = url.scheme() == "file" && url.query().is_none() && url.fragment().is_none();
    url.to_file_path().ok().filter(|_| is_plain)
}

/// Where a document would be if it were a file: a version from git has the path of its file.
pub(super) fn likely_path(uri: &str, root: &Path) -> PathBuf {
    let path = Url::parse(uri).map_or(uri.to_owned(), |url| url.path().to_owned());
    let whole = || file_path(&format!("file://{path}")).filter(|_| path.starts_with('/'));
    file_path(uri)
        .or_else(whole)
        .unwrap_or_else(|| root.join(path.rsplit('/').next().unwrap_or_default()))
}
