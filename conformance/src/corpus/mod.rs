//! Where cases come from: the spec's examples, the built-in files, and users' own.

mod expect_comments;
mod test_suite_txt;

use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};
use lockstep_spec::Example;

use crate::case::{Case, CaseError, read_case, read_cases};
use crate::files::{FileError, MAX_FILE_SIZE, TextFile};
use crate::languages::Registered;

static CASES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/cases");

const EXTENSION: &str = "cases";

/// Reads the cases of a file in the format of a language's own test suite, if it is one. The path
/// comes first, then the name that its cases go by, which is that path from the suite's root.
type ForeignSuite = fn(&Path, &str) -> Result<Vec<Case>, CorpusError>;

const FOREIGN_SUITES: [ForeignSuite; 2] = [expect_comments::read, test_suite_txt::read];

/// Why cases could not be read.
#[derive(Debug, thiserror::Error)]
pub enum CorpusError {
    /// A file or folder could not be read.
    #[error(transparent)]
    File(#[from] FileError),
    /// A file is not well formed.
    #[error("{}:{}", .0.display(), .1)]
    Format(PathBuf, CaseError),
}

/// The case that an example of the spec is.
pub fn spec_case(example: &Example) -> Result<Case, CorpusError> {
    let language = Registered::named(&example.language);
    let language =
        language.map_err(|unknown| CaseError { line: example.line, message: unknown.to_string() });
    language
        .and_then(|it| {
            read_case(
                it,
                example.chapter.name,
                example.line,
                &example.heading,
                example.body.lines(),
            )
        })
        .map_err(|error| CorpusError::Format(example.chapter.path().into(), error))
}

/// The spec's examples in a language, then the files under `cases/<language>/`.
pub fn built_in(language: &Registered) -> Result<Vec<Case>, CorpusError> {
    let chapters =
        lockstep_spec::chapters().into_iter().filter(|it| ["", language.name()].contains(&it.part));
    let examples =
        chapters.flat_map(|chapter| chapter.examples()).filter(|it| it.language == language.name());
    let mut cases = examples.map(|example| spec_case(&example)).collect::<Result<Vec<_>, _>>()?;
    for file in CASES.get_dir(language.name()).into_iter().flat_map(Dir::files) {
        cases.extend(read_file(
            file.path(),
            &stem(file.path()),
            file.contents_utf8().unwrap_or_default(),
        )?);
    }
    Ok(cases)
}

/// The cases in a file, or in all files under a folder: ours, or of a language's own suite.
pub fn stored_at(root: &Path) -> Result<Vec<Case>, CorpusError> {
    let mut cases = Vec::new();
    for entry in ignore::WalkBuilder::new(root)
        .standard_filters(false)
        .hidden(true)
        .sort_by_file_name(Ord::cmp)
        .build()
    {
        let entry = entry.map_err(|error| FileError::at(root)(std::io::Error::other(error)))?;
        let (path, is_named) = (entry.path(), entry.depth() == 0);
        if path.is_dir() {
            continue;
        }
        let relative =
            if is_named { path.file_name().map(Path::new) } else { path.strip_prefix(root).ok() };
        let name = relative.unwrap_or(path).with_extension("").to_string_lossy().replace('\\', "/");
        let count = cases.len();
        for read in FOREIGN_SUITES {
            cases.extend(read(path, &name)?);
        }
        if path.extension().is_some_and(|it| it.eq_ignore_ascii_case(EXTENSION))
            || (is_named && cases.len() == count)
        {
            cases.extend(read_file(path, &name, &TextFile::read(path, MAX_FILE_SIZE)?.text)?);
        }
    }
    Ok(cases)
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn read_file(path: &Path, chapter: &str, text: &str) -> Result<Vec<Case>, CorpusError> {
    read_cases(text, chapter).map_err(|error| CorpusError::Format(path.to_owned(), error))
}
