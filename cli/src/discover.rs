//! Finding and reading the files that a command is given.

use std::io;
use std::path::{Path, PathBuf};

use lockstep_conformance::internal::{Encoding, FileError, Registered, TextFile};

use crate::arguments::{Reading, language_of};
use crate::failure::Failure;
use crate::terminal;

/// Whether a walk leaves out what `.gitignore` files list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ignored {
    Skipped,
    Included,
}

/// A script to work on.
pub(crate) struct Script {
    pub(crate) path: PathBuf,
    pub(crate) language: &'static Registered,
    pub(crate) file: TextFile,
}

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// Reads a file, or standard input for `-`.
pub(crate) fn read(path: &Path, reading: &Reading) -> Result<TextFile, FileError> {
    let file = if is_standard_input(path) {
        TextFile::read_from(io::stdin().lock(), reading.max_file_size)
            .map_err(FileError::at(path))?
    } else {
        TextFile::read(path, reading.max_file_size)?
    };
    if file.encoding == Encoding::Windows1252 {
        terminal::warn(format_args!(
            "{} is not UTF-8, so it is read as Windows-1252",
            path.display()
        ));
    }
    Ok(file)
}

/// The files under a folder in the order of their paths, without hidden ones.
pub(crate) fn files_under(
    folder: &Path,
    ignored: Ignored,
) -> impl Iterator<Item = Result<PathBuf, FileError>> + use<> {
    let mut walk = ignore::WalkBuilder::new(folder);
    walk.standard_filters(ignored == Ignored::Skipped)
        .hidden(true)
        .require_git(false)
        .sort_by_file_name(Ord::cmp);
    let folder = folder.to_owned();
    walk.build().filter_map(move |entry| match entry {
        Ok(entry) => entry.path().is_file().then(|| Ok(entry.into_path())),
        Err(error) => Some(Err(FileError::at(&folder)(
            error.into_io_error().unwrap_or_else(|| io::ErrorKind::Other.into()),
        ))),
    })
}

/// The scripts that `paths` name, and those under the folders among them.
pub(crate) fn scripts<'a>(
    paths: &'a [PathBuf],
    asked: Option<&'static Registered>,
    reading: &'a Reading,
) -> impl Iterator<Item = Result<Script, Failure>> + 'a {
    let script =
        move |path: PathBuf, language| Ok(Script { file: read(&path, reading)?, path, language });
    let found = move |path: Result<PathBuf, FileError>| match path {
        Ok(path) => {
            let language = Registered::of_file(&path)
                .filter(|it| asked.is_none_or(|asked| asked.name() == it.name()))?;
            Some(script(path, language))
        }
        Err(error) => Some(Err(error.into())),
    };
    let named = move |path: &'a PathBuf| {
        if !is_standard_input(path) {
            path.metadata().map_err(FileError::at(path))?;
        }
        script(path.clone(), language_of(path, asked)?)
    };
    let all = paths.iter().flat_map(move |path| -> Box<dyn Iterator<Item = _>> {
        if path.is_dir() {
            Box::new(files_under(path, Ignored::Skipped).filter_map(found))
        } else {
            Box::new(std::iter::once(named(path)))
        }
    });
    all.filter(|script| !script.as_ref().is_ok_and(|it| is_diff(&it.path, &it.file.text)))
}

/// Whether a `.patch` file is the other kind of patch.
pub(crate) fn is_diff(path: &Path, text: &str) -> bool {
    let is_header = |line: &str| {
        line.starts_with("diff --git ")
            || line.starts_with("***************")
            || line.starts_with("@@ -")
    };
    let first_word = text.split_whitespace().next().unwrap_or_default();
    let may_be_sassy = first_word.starts_with(['/', '@', '$', ':']) && first_word != "@@";
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("patch"))
        && !may_be_sassy
        && text.lines().any(is_header)
}

pub(crate) fn absolute(path: &Path) -> PathBuf {
    let folder =
        path.parent().map(|it| if it.as_os_str().is_empty() { Path::new(".") } else { it });
    let resolved = folder
        .zip(path.file_name())
        .and_then(|(folder, name)| Some(folder.canonicalize().ok()?.join(name)));
    resolved.or_else(|| path.canonicalize().ok()).unwrap_or_else(|| path.to_owned())
}

/// A path from the working folder, if it lies below that.
pub(crate) fn from_here(path: &Path) -> PathBuf {
    let here = Path::new(".").canonicalize().unwrap_or_default();
    path.strip_prefix(here).unwrap_or(path).to_owned()
}
