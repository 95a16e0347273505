//! The cases on a user's disk.

use std::path::Path;

use lockstep_workspace::paths::portable;
use lockstep_workspace::{Inputs, MAX_FILE_SIZE, TextFile, languages, walk};

use super::error::CorpusError;
use super::rulesets::{Beside, Library};
use super::{expect_comments, test_suite_txt};
use crate::case::{Case, ModSet, read_cases_beside};

const EXTENSION: &str = "cases";

/// Reads the cases of a file in the format of a language's own test suite, if it is one. The path
/// comes first, then the name that its cases go by, which is that path from the suite's root.
type ForeignSuite = fn(&Path, &str) -> Result<Vec<Case>, CorpusError>;

const FOREIGN_SUITES: [ForeignSuite; 2] = [expect_comments::read, test_suite_txt::read];

/// The cases in a file, or in all files under a folder: ours, or of a language's own suite.
pub(crate) fn stored_at(
    root: &Path,
    mods: Option<&ModSet>,
    inputs: &mut Inputs,
) -> Result<Vec<Case>, CorpusError> {
    let (mut cases, is_named) = (Vec::new(), !root.is_dir());
    let paths = match is_named {
        true => vec![Ok(root.to_owned())],
        false => walk::files_under(root, &mut |entry| !entry.is_hidden()),
    };
    let library = Library::new();
    for path in paths {
        let (path, count) = (&path?, cases.len());
        let relative =
            if is_named { path.file_name().map(Path::new) } else { path.strip_prefix(root).ok() };
        let name = portable(&relative.unwrap_or(path).with_extension(""));
        for read in FOREIGN_SUITES {
            cases.extend(read(path, &name)?);
        }
        let is_ours = path.extension().is_some_and(|it| it.eq_ignore_ascii_case(EXTENSION))
            || (is_named && cases.len() == count);
        if is_ours {
            let read = read_cases_beside(
                &TextFile::read(path, MAX_FILE_SIZE)?.text,
                &name,
                Some(&Beside { library: &library, case_file: path, mods }),
            );
            cases.extend(read.map_err(|error| CorpusError::Format(path.clone(), error))?);
        }
        // A script that is no case may be a module of one.
        if is_ours || cases.len() > count || languages::of_file(path).is_some() {
            inputs.add(path);
        }
    }
    library.add_to(inputs);
    Ok(cases)
}
