//! The pages of the book, and places in them.

use std::ops::Range;

use lockstep_kernel::{Diagnostic, Place, TextRange, TextSize};

/// The name of the error for a block that cannot be read or checked.
pub const MISTAKE: &str = "book/mistake";
/// The name of the warning for what nothing uses.
pub const UNUSED: &str = "book/unused";

/// One chapter.
#[derive(Clone, Debug)]
pub struct Page {
    /// Its path in the book.
    pub path: String,
    /// Its Markdown.
    pub text: String,
    /// Whom it is written for.
    pub audience: Audience,
}

/// The parts that a page belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    /// All of them, so no one part need use what it declares.
    Shared,
    /// That of one language.
    Own,
}

/// A stretch of a page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The position of the page among those of its part.
    pub page: usize,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last.
    pub end: usize,
}

impl Span {
    /// Its bytes.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub(crate) fn to(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }

    pub(crate) fn text(self, pages: &[Page]) -> &str {
        &pages[self.page].text[self.range()]
    }

    pub(crate) fn place(self, pages: &[Page]) -> Place {
        let offset = |at: usize| TextSize::try_from(at).unwrap_or(u32::MAX.into());
        let range = TextRange::new(offset(self.start), offset(self.end));
        Place { file: pages[self.page].path.as_str().into(), range }
    }

    pub(crate) fn mistake<T>(self, message: impl Into<String>) -> Result<T, Mistake> {
        Err(Mistake { span: self, message: message.into() })
    }
}

/// Something wrong with the book.
#[derive(Debug)]
pub(crate) struct Mistake {
    pub(crate) span: Span,
    pub(crate) message: String,
}

impl Mistake {
    pub(crate) fn error(self, pages: &[Page]) -> Diagnostic {
        Diagnostic::error(MISTAKE, self.message).at(self.span.place(pages))
    }

    pub(crate) fn warning(self, pages: &[Page]) -> Diagnostic {
        Diagnostic::warning(UNUSED, self.message).at(self.span.place(pages))
    }
}

impl Page {
    /// What stands between the fences of each `rules` block.
    pub fn blocks(&self) -> Vec<Range<usize>> {
        fenced(&self.text, |info| info == "rules")
    }
}

/// The program in a chapter whose fence says `prelude`: a library that is written in its own language.
pub fn prelude(chapter: &str) -> Option<&str> {
    fenced(chapter, |info| info.ends_with(" prelude")).first().map(|block| &chapter[block.clone()])
}

/// The same for a module of the library, whose fence says `module=` and its name.
pub fn module<'t>(chapter: &'t str, name: &str) -> Option<&'t str> {
    let is_wanted = |info: &str| info.split_once(" module=").is_some_and(|(_, it)| it == name);
    fenced(chapter, is_wanted).first().map(|block| &chapter[block.clone()])
}

/// What stands between the fences of each block whose info string is wanted.
fn fenced(text: &str, is_wanted: impl Fn(&str) -> bool) -> Vec<Range<usize>> {
    let (mut blocks, mut offset) = (Vec::new(), 0);
    let mut open: Option<(usize, Option<usize>)> = None;
    for line in text.split_inclusive('\n') {
        let info = line.trim().trim_start_matches('`');
        let fence = line.trim().len() - info.len();
        match open {
            None if fence >= 3 && !info.contains('`') => {
                open = Some((fence, is_wanted(info.trim()).then_some(offset + line.len())));
            }
            Some((opening, start)) if fence >= opening && info.is_empty() => {
                blocks.extend(start.map(|start| start..offset));
                open = None;
            }
            _ => {}
        }
        offset += line.len();
    }
    blocks.extend(open.and_then(|(_, start)| Some(start?..offset)));
    blocks
}
