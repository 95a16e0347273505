//! A cursor over a file's tokens that builds a `pretty` document.

use pretty::{Arena, Doc, DocAllocator, DocBuilder};
use rowan::{TextRange, TextSize};

use super::Style;
use super::writer::Writer;
use crate::syntax::{Parse, Role, SyntaxKind};
use crate::with_stack;

/// The white space wanted between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    /// None.
    Tight,
    /// One space.
    Space,
    /// Nothing, or a line break if the group does not fit.
    SoftBreak,
    /// One space, or a line break if the group does not fit.
    Break,
    /// A line break.
    Line,
    /// A line break, and one blank line if the author left any.
    Paragraph,
}

/// How the comments before the next token ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Comments {
    None,
    /// With a block comment after code on its line.
    Trailing,
    /// With a block comment on a line that a comment began.
    Leading,
    /// With a comment that nothing may follow on its line.
    Line,
}

type Document<'a> = DocBuilder<'a, Arena<'a>>;

/// Lays out a file. A language says only which [`Gap`] it wants before each token, and what is
/// grouped and indented. The printer takes the tokens in order and puts each comment back in the
/// gap that it came from, so neither can be lost or moved.
pub struct Printer<'a> {
    arena: &'a Arena<'a>,
    document: Document<'a>,
    source: &'a str,
    /// The end of the document, where it reads as the source does. As one piece it renders faster.
    verbatim: TextRange,
    level_width: u8,
    /// The tokens not yet printed, last first.
    rest: Vec<(Role, TextRange)>,
    /// Line ends in the source since the last token or comment.
    newlines: usize,
    comments: Comments,
    is_gap_done: bool,
    is_at_start: bool,
}

impl<'a> Printer<'a> {
    /// Lays out a file as `layout` directs. `custom_indent` serves where the style has none.
    pub fn print<K: SyntaxKind>(
        parse: &Parse,
        style: &Style,
        custom_indent: u8,
        layout: impl FnOnce(&mut Printer<'_>),
    ) -> String {
        let level_width = style.indent.unwrap_or(custom_indent).max(1);
        let (text, mut rest) = (parse.tree.text(), Vec::with_capacity(parse.tree.events().len()));
        let tokens = parse.tree.tokens();
        rest.extend(tokens.map(|token| (K::kind_from_raw(token.kind).role(), token.range)));
        rest.reverse();
        let arena = Arena::new();
        let mut printer = Printer {
            arena: &arena,
            document: arena.nil(),
            source: text,
            verbatim: TextRange::default(),
            level_width,
            rest,
            newlines: 0,
            comments: Comments::None,
            is_gap_done: false,
            is_at_start: true,
        };
        layout(&mut printer);
        printer.comments(Gap::Paragraph);
        if !printer.is_at_start {
            printer.push(arena.hardline());
        }
        let mut writer = Writer::new(text, style.indentation, level_width.into());
        // The writer cannot fail, and a cut result would not pass the comparison of trees.
        let _ = printer.take_document().render_fmt(style.width, &mut writer);
        writer.text
    }

    /// Prints the next token, [`Gap::Tight`] unless a gap was asked for.
    pub fn token(&mut self) {
        self.gap(Gap::Tight);
        if let Some((_, range)) = self.rest.pop() {
            self.copy(range);
        }
        (self.newlines, self.comments) = (0, Comments::None);
        (self.is_gap_done, self.is_at_start) = (false, false);
    }

    /// Prints the gap before the next token, with its comments. The first request for a gap wins.
    pub fn gap(&mut self, wanted: Gap) {
        if self.is_gap_done {
            return;
        }
        self.comments(wanted);
        self.is_gap_done = true;
        let gap = match (self.comments, wanted) {
            _ if self.is_at_start => Gap::Tight,
            (Comments::None, _) | (Comments::Line, Gap::Paragraph) => wanted,
            (Comments::Leading, _) if self.newlines == 0 && wanted != Gap::Line => Gap::Space,
            (Comments::Leading, Gap::Paragraph) => wanted,
            (Comments::Line | Comments::Leading, _) => Gap::Line,
            (Comments::Trailing, Gap::Tight) => Gap::Space,
            (Comments::Trailing, Gap::SoftBreak) => Gap::Break,
            (Comments::Trailing, _) => wanted,
        };
        self.white_space(gap);
    }

    /// Prints the comments before the next token, but not the gap after them. Call it at the end
    /// of an indented block, so that the block's last comments are indented with it.
    pub fn comments(&mut self, wanted: Gap) {
        while let Some((role, range)) = self.rest.pop_if(|(role, _)| *role != Role::Code) {
            let text = &self.source[range];
            if role.is_comment() {
                self.comment(role, text, wanted);
            } else {
                self.newlines += text.bytes().filter(|byte| *byte == b'\n').count();
            }
        }
    }

    /// Whether the author ended the line before the next token.
    pub fn is_broken_ahead(&self) -> bool {
        self.ahead().any(|(_, range)| self.source[*range].contains('\n'))
    }

    /// Whether a comment stands before the next token.
    pub fn has_comment_ahead(&self) -> bool {
        self.ahead().any(|(role, _)| role.is_comment())
    }

    /// Prints `contents` on one line if it fits, else with every [`Gap::Break`] of its own broken.
    pub fn group(&mut self, contents: impl FnOnce(&mut Self)) {
        let inner = self.capture(contents);
        self.push(inner.group());
    }

    /// Prints `contents` with the lines that begin in it one level further in.
    pub fn indented(&mut self, contents: impl FnOnce(&mut Self)) {
        let inner = self.capture(contents);
        self.push(inner.nest(self.level_width.into()));
    }

    /// Prints an opening token, `contents` indented, and a closing token. `edge` is the gap on the
    /// inner side of each.
    pub fn bracketed(&mut self, edge: Gap, contents: impl FnOnce(&mut Self)) {
        self.token();
        self.group(|printer| {
            printer.indented(|printer| {
                printer.gap(edge);
                contents(printer);
                printer.comments(Gap::Paragraph);
            });
            printer.gap(edge);
            printer.token();
        });
    }

    /// Prints an opening and a closing token that have at most comments between them.
    pub fn empty_brackets(&mut self) {
        self.token();
        self.indented(|printer| printer.comments(Gap::Line));
        self.token();
    }

    fn comment(&mut self, role: Role, text: &'a str, wanted: Gap) {
        let begins_line = self.newlines > 0 || self.comments == Comments::Line;
        let keeps_blank_line = wanted == Gap::Paragraph || self.comments != Comments::None;
        self.white_space(match (begins_line, keeps_blank_line) {
            _ if self.is_at_start => Gap::Tight,
            (false, _) => Gap::Space,
            (true, true) => Gap::Paragraph,
            (true, false) => Gap::Line,
        });
        // A comment has no width, so that it never makes the code before it break.
        let text = self.arena.alloc(Doc::BorrowedText(text.trim_end()));
        self.push(DocBuilder(self.arena, Doc::RenderLen(0, text).into()));
        self.comments = match self.comments {
            _ if role == Role::LineComment => Comments::Line,
            _ if begins_line || self.is_at_start => Comments::Leading,
            Comments::Leading => Comments::Leading,
            _ => Comments::Trailing,
        };
        (self.newlines, self.is_at_start) = (0, false);
    }

    fn white_space(&mut self, gap: Gap) {
        let arena = self.arena;
        match gap {
            Gap::Tight => {}
            Gap::Space if self.source[self.verbatim.end().into()..].starts_with(' ') => {
                self.copy(TextRange::at(self.verbatim.end(), TextSize::of(' ')));
            }
            Gap::Space => self.push(arena.space()),
            Gap::SoftBreak => self.push(arena.line_()),
            Gap::Break => self.push(arena.line()),
            Gap::Paragraph if self.newlines > 1 => {
                self.push(arena.hardline().append(arena.hardline()));
            }
            Gap::Line | Gap::Paragraph => self.push(arena.hardline()),
        }
    }

    fn ahead(&self) -> impl Iterator<Item = &(Role, TextRange)> {
        self.rest.iter().rev().take_while(|(role, _)| *role != Role::Code)
    }

    fn capture(&mut self, contents: impl FnOnce(&mut Self)) -> Document<'a> {
        let outer = self.take_document();
        with_stack(|| contents(self));
        let inner = self.take_document();
        self.document = outer;
        inner
    }

    fn copy(&mut self, range: TextRange) {
        if range.start() == self.verbatim.end() {
            self.verbatim = self.verbatim.cover(range);
        } else {
            self.document = self.take_document();
            self.verbatim = range;
        }
    }

    fn push(&mut self, piece: Document<'a>) {
        self.document = self.take_document().append(piece);
    }

    fn take_document(&mut self) -> Document<'a> {
        let document = std::mem::replace(&mut self.document, self.arena.nil());
        let verbatim = &self.source[self.verbatim];
        self.verbatim = TextRange::empty(self.verbatim.end());
        if verbatim.is_empty() { document } else { document.append(self.arena.text(verbatim)) }
    }
}
