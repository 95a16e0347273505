//! The cases that are compiled in.

use std::path::Path;

use lockstep_spec::Example;

use super::error::CorpusError;
use crate::case::{Case, CaseError, read_case, read_cases};
use crate::languages::Registered;

/// The case that an example of the spec is.
pub(crate) fn spec_case(example: &Example) -> Result<Case, CorpusError> {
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
pub(crate) fn built_in(language: &Registered) -> Result<Vec<Case>, CorpusError> {
    let chapters =
        lockstep_spec::chapters().into_iter().filter(|it| ["", language.name()].contains(&it.part));
    let examples =
        chapters.flat_map(|chapter| chapter.examples()).filter(|it| it.language == language.name());
    let mut cases = examples.map(|example| spec_case(&example)).collect::<Result<Vec<_>, _>>()?;
    for file in language.cases.files() {
        let (path, text) = (Path::new(language.name()).join(file.path()), file.contents_utf8());
        let chapter = path.file_stem().unwrap_or_default().to_string_lossy();
        let read = read_cases(text.unwrap_or_default(), &chapter);
        cases.extend(read.map_err(|error| CorpusError::Format(path.clone(), error))?);
    }
    Ok(cases)
}
