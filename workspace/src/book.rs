//! The book, as rules to run: the built-in one, or an edited copy.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use lockstep_kernel::{Colour, Diagnostic, Language, render};
use lockstep_rules::{Audience, FrontEnd, Page, Part};

use crate::languages::{FRONT_ENDS, UnknownLanguage};
use crate::paths::shown;
use crate::{FileError, Inputs, MAX_FILE_SIZE, TextFile};

/// The chapters of a book. Each part is checked when it is first needed.
#[derive(Debug)]
pub struct Book {
    /// Empty for the built-in one.
    folder: PathBuf,
    /// Each path from that folder, with its text.
    chapters: Vec<(String, String)>,
    parts: Vec<OnceLock<Result<Part, BookError>>>,
}

/// Why a part of a book cannot run.
#[derive(Clone, Debug, thiserror::Error)]
pub enum BookError {
    /// The language is not in this build.
    #[error(transparent)]
    Unknown(#[from] UnknownLanguage),
    /// Each is shown with its chapter and line.
    #[error("the book's part on {title} cannot run\n\n{}", mistakes.join("\n\n"))]
    Mistakes {
        /// That of the language.
        title: &'static str,
        /// In the order in which they were found.
        mistakes: Vec<String>,
    },
}

impl Book {
    /// The one that is compiled in.
    pub fn built_in() -> Self {
        let chapters =
            lockstep_spec::chapters().into_iter().map(|it| (it.path(), it.text.to_owned()));
        Self::new(PathBuf::new(), chapters.collect())
    }

    /// The chapters that the `SUMMARY.md` of a folder lists.
    pub fn read(folder: &Path) -> Result<Self, FileError> {
        let read = |path: &str| Ok(TextFile::read(&folder.join(path), MAX_FILE_SIZE)?.normalised());
        let paths = lockstep_spec::listed(&read(lockstep_spec::SUMMARY)?).into_iter();
        let chapters = paths.map(|path| read(&path).map(|text| (path, text)));
        Ok(Self::new(folder.to_owned(), chapters.collect::<Result<_, FileError>>()?))
    }

    fn new(folder: PathBuf, chapters: Vec<(String, String)>) -> Self {
        Self { folder, chapters, parts: FRONT_ENDS.iter().map(|_| OnceLock::new()).collect() }
    }

    /// The files that it was read from.
    pub fn inputs(&self) -> Inputs {
        let (mut inputs, paths) = (Inputs::default(), self.chapters.iter().map(|it| it.0.as_str()));
        if self.folder != Path::new("") {
            paths.chain([lockstep_spec::SUMMARY]).for_each(|it| inputs.add(&self.folder.join(it)));
        }
        inputs
    }

    /// A language's part.
    pub fn part(&self, language: &dyn Language) -> Result<&Part, BookError> {
        let mut all = FRONT_ENDS.iter().zip(&self.parts);
        let (front_end, part) = all
            .find(|(it, _)| it.description().name == language.name())
            .ok_or_else(|| UnknownLanguage::new(language.name()))?;
        part.get_or_init(|| self.check(*front_end)).as_ref().map_err(BookError::clone)
    }

    fn check(&self, language: &'static dyn FrontEnd) -> Result<Part, BookError> {
        let description = language.description();
        let page = |(path, text): &(String, String)| {
            let audience = match path.split_once('/') {
                None => Audience::Shared,
                Some((part, _)) if part == description.name => Audience::Own,
                Some(_) => return None,
            };
            Some(Page { path: path.clone(), text: text.clone(), audience })
        };
        Part::read(language, self.chapters.iter().filter_map(page).collect()).map_err(|errors| {
            let mistakes = errors.iter().map(|it| self.render(it)).collect();
            BookError::Mistakes { title: description.title, mistakes }
        })
    }

    /// A warning for each thing in a part's own chapters that nothing uses.
    pub fn warnings(&self, part: &Part) -> Vec<String> {
        part.unused(Audience::Own).map(|it| self.render(it)).collect()
    }

    /// How a chapter is named to the user.
    pub fn shown(&self, chapter: &str) -> String {
        shown(self.folder.join(chapter))
    }

    fn render(&self, diagnostic: &Diagnostic) -> String {
        let source = |chapter: &str| {
            let (_, text) = self.chapters.iter().find(|(path, _)| path == chapter)?;
            Some((self.shown(chapter), text.as_str()))
        };
        render(diagnostic, &source, Colour::Never)
    }
}
