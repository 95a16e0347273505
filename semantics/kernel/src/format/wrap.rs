//! Where a line that is too long breaks. The line becomes a `pretty` document, nested as its
//! constructs are, so the loosest place is tried first.

use std::ops::Range;

use pretty::{Arena, DocAllocator, DocBuilder, Render, RenderAnnotated};
use unicode_width::UnicodeWidthStr;

use super::{Construct, Position, Precedence};
use crate::layout::{Frame, FrameId, Layout, Sort};
use crate::with_stack;

/// A construct that takes less of the width than this reads better whole.
const SHORT: usize = 4;

/// A line break is annotated with the piece that follows it.
type Document<'a> = DocBuilder<'a, Arena<'a, usize>, usize>;

/// A line as it has been written.
pub(super) struct LongLine<'a> {
    pub(super) layout: &'a Layout<'a>,
    /// Its pieces, without a comment at the end.
    pub(super) pieces: Range<usize>,
    /// The text so far, and where each piece is in it.
    pub(super) out: &'a str,
    pub(super) offsets: &'a [usize],
    pub(super) width: usize,
    /// The columns that its indentation leaves.
    pub(super) room: usize,
    /// The columns by which a new line goes in.
    pub(super) level: usize,
}

impl LongLine<'_> {
    /// The pieces that should begin lines. There are none unless every line then fits.
    pub(super) fn breaks(&self) -> Vec<usize> {
        let is_code = |piece: usize| self.layout.pieces[piece].sort == Sort::Code;
        if !self.pieces.clone().all(is_code) || self.text(self.pieces.clone()).contains('\n') {
            return Vec::new();
        }
        let (arena, mut result) = (Arena::new(), Rendering::default());
        let document = Builder { line: self, arena: &arena }.pieces(self.pieces.clone());
        let is_rendered = document.render_raw(self.room, &mut result).is_ok();
        if is_rendered && result.widest <= self.room { result.breaks } else { Vec::new() }
    }

    fn end_of(&self, piece: usize) -> usize {
        self.offsets[piece] + self.layout.text(piece).len()
    }

    fn text(&self, pieces: Range<usize>) -> &str {
        &self.out[self.offsets[pieces.start]..self.end_of(pieces.end - 1)]
    }

    fn space_before(&self, piece: usize) -> &str {
        &self.out[self.end_of(piece - 1)..self.offsets[piece]]
    }

    /// The outermost frame that has a gap among some pieces.
    fn outermost(&self, pieces: Range<usize>) -> Option<FrameId> {
        self.layout.pieces[pieces].iter().skip(1).map(|it| it.joint.owner).min()
    }

    /// The gaps among some pieces that are a frame's own.
    fn gaps(&self, pieces: Range<usize>, owner: FrameId) -> impl Iterator<Item = usize> {
        pieces.skip(1).filter(move |it| self.layout.pieces[*it].joint.owner == owner)
    }

    fn holds(&self, frame: &Frame) -> bool {
        self.pieces.contains(&frame.first) && self.pieces.contains(&frame.last)
    }

    /// Whether a break would move lines that its author laid out, or spoil their order.
    fn stays(&self, id: FrameId, pieces: Range<usize>) -> bool {
        let (layout, frame) = (self.layout, &self.layout[id]);
        let goes_on_inside =
            frame.last >= self.pieces.end && layout.pieces[self.pieces.end].joint.owner != id;
        let is_statement = |gap: usize| layout.pieces[gap].joint.position == Position::Statement;
        match frame.construct {
            Construct::OneLiner => self.pieces.contains(&frame.first),
            Construct::Block => self.gaps(pieces, id).any(|it| {
                is_statement(it) && !(self.holds(frame) && layout.pieces[it].joint.may_break)
            }),
            Construct::Collection if self.holds(frame) => self.is_row(frame) || pieces.len() <= 3,
            Construct::Collection => true,
            Construct::Conditional => !self.holds(frame),
            Construct::Series => goes_on_inside || self.is_inside_chain(frame),
            Construct::Operators(_) => goes_on_inside,
            Construct::Transparent | Construct::Plain | Construct::Calls | Construct::Verbatim => {
                false
            }
        }
    }

    /// Whether a collection is a row of a table.
    fn is_row(&self, frame: &Frame) -> bool {
        frame.first == self.pieces.start
            && self.layout[frame.parent].construct == Construct::Collection
    }

    /// Whether these are arguments that a further call follows, and whose last does not hug.
    fn is_inside_chain(&self, arguments: &Frame) -> bool {
        let chain = &self.layout[arguments.parent];
        chain.construct == Construct::Calls
            && arguments.last < chain.last
            && self.ends_call(chain.last)
            && !self.ends_in_brackets(arguments.last - 1)
    }

    /// Whether a piece ends a collection or a block.
    fn ends_in_brackets(&self, piece: usize) -> bool {
        matches!(self.layout.around(piece).construct, Construct::Collection | Construct::Block)
    }

    /// Whether a piece ends the arguments of a call.
    fn ends_call(&self, piece: usize) -> bool {
        let frame = self.layout.around(piece);
        frame.last == piece
            && matches!(frame.construct, Construct::Series | Construct::Block | Construct::OneLiner)
    }

    fn is_short(&self, pieces: Range<usize>) -> bool {
        self.text(pieces).len() <= self.width / SHORT
    }

    /// Whether the last of a frame's parts among some pieces is a function or a long collection,
    /// which does better to break inside its own brackets than to begin a line.
    fn hugs(&self, id: FrameId, pieces: Range<usize>) -> bool {
        let is_closer = |it: &usize| self.layout.pieces[*it].joint.position == Position::Closer;
        let (closer, others): (Vec<_>, Vec<_>) = self.gaps(pieces.clone(), id).partition(is_closer);
        let part = *others.last().unwrap_or(&pieces.start)..*closer.first().unwrap_or(&pieces.end);
        self.outermost(part.clone()).is_some_and(|it| !self.layout[it].construct.is_chain())
            && self.ends_in_brackets(part.end - 1)
            && self.text(part).len() > self.room / 2
    }

    /// Whether an item of a collection can share a line with others.
    fn is_simple(&self, id: FrameId, item: Range<usize>) -> bool {
        let is_plain = |piece: usize| {
            self.layout.pieces[piece].joint.owner == id || self.space_before(piece).is_empty()
        };
        self.is_short(item.clone()) && item.skip(1).all(is_plain)
    }
}

/// When a gap breaks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Breaking {
    /// With every such gap of its frame, if the frame does not fit.
    Together,
    /// If what follows, up to the frame's next such gap, does not fit.
    Filling,
    /// If what follows does not fit even as far as its own first break.
    Reluctantly,
    /// The same, and what follows is indented from the line that it begins on.
    Hugging,
}

struct Builder<'a> {
    line: &'a LongLine<'a>,
    arena: &'a Arena<'a, usize>,
}

impl<'a> Builder<'a> {
    fn pieces(&self, pieces: Range<usize>) -> Document<'a> {
        let (line, text) = (self.line, self.line.text(pieces.clone()));
        match line.outermost(pieces.clone()) {
            Some(id) if !line.is_short(pieces.clone()) && !line.stays(id, pieces.clone()) => {
                with_stack(|| self.frame(id, pieces))
            }
            _ => self.arena.text(text),
        }
    }

    fn frame(&self, id: FrameId, pieces: Range<usize>) -> Document<'a> {
        let (line, frame) = (self.line, &self.line.layout[id]);
        let joint = |piece: usize| line.layout.pieces[piece].joint;
        let mut breaks =
            Vec::from_iter(line.gaps(pieces.clone(), id).filter(|it| joint(*it).may_break));
        let is_table = breaks.len() > 2;
        let is_one_call = breaks.len() == 1 && line.holds(frame) && !line.ends_call(frame.last);
        match frame.construct {
            Construct::Calls if is_one_call => breaks.clear(),
            // A chain of choices becomes a table, one to a line.
            Construct::Conditional if is_table => {
                breaks = breaks.into_iter().skip(1).step_by(2).collect()
            }
            _ => {}
        }
        let ends = breaks.iter().skip(1).chain([&pieces.end]);
        let items = Vec::from_iter(breaks.iter().zip(ends).map(|(start, end)| *start..*end));
        let is_simple = |item: &Range<usize>| line.is_simple(id, item.clone());
        let is_filled = frame.construct == Construct::Collection && items.iter().all(is_simple);
        // Where the line itself goes on with this frame, its indentation is the frame's.
        let level = if joint(line.pieces.start).owner == id { 0 } else { line.level as isize };
        let mut document = self.parts(id, pieces.start..*breaks.first().unwrap_or(&pieces.end));
        for (index, item) in items.into_iter().enumerate() {
            let is_closer = joint(item.start).position == Position::Closer;
            let breaking = match frame.construct {
                Construct::Collection if is_filled && index > 0 && !is_closer => Breaking::Filling,
                Construct::Collection | Construct::Block | Construct::Calls => Breaking::Together,
                Construct::Conditional if index > 0 || is_table => Breaking::Together,
                Construct::Operators(Precedence::Comparison) => Breaking::Reluctantly,
                Construct::Series if item.end == pieces.end && line.hugs(id, item.clone()) => {
                    Breaking::Hugging
                }
                _ => Breaking::Filling,
            };
            let gap =
                self.arena.hardline().annotate(item.start).flat_alt(line.space_before(item.start));
            let contents = self.parts(id, item);
            let item = match breaking {
                Breaking::Together => gap + contents,
                Breaking::Filling => (gap + contents).group(),
                Breaking::Reluctantly => gap.group() + contents,
                Breaking::Hugging => gap.group() + self.hugging(contents, level),
            };
            // A line end takes the indentation of the document around it and what follows it.
            document += item.nest(if is_closer { 0 } else { level });
        }
        document.group()
    }

    /// A last part, whose lines are indented from its frame's unless it has had to begin one.
    fn hugging(&self, part: Document<'a>, level: isize) -> Document<'a> {
        let (arena, alone) = (self.arena, part.into_doc());
        let hugged = DocBuilder(arena, alone.into()).nest(-level).into_doc();
        arena.nesting(move |margin| {
            arena.column(move |column| if column == margin { alone } else { hugged }).into_doc()
        })
    }

    /// Parts of a frame that have no break between them.
    fn parts(&self, id: FrameId, pieces: Range<usize>) -> Document<'a> {
        let (mut document, mut start) = (self.arena.nil(), pieces.start);
        for gap in self.line.gaps(pieces.clone(), id) {
            document += self.pieces(start..gap) + self.line.space_before(gap);
            start = gap;
        }
        document + self.pieces(start..pieces.end)
    }
}

/// The breaks that `pretty` takes, and the lines that they leave.
#[derive(Default)]
struct Rendering {
    breaks: Vec<usize>,
    column: usize,
    widest: usize,
}

impl Render for Rendering {
    type Error = ();

    fn write_str(&mut self, text: &str) -> Result<usize, ()> {
        self.column = if text == "\n" { 0 } else { self.column + text.width() };
        self.widest = self.widest.max(self.column);
        Ok(text.len())
    }

    fn fail_doc(&self) {}
}

impl RenderAnnotated<'_, usize> for Rendering {
    fn push_annotation(&mut self, piece: &usize) -> Result<(), ()> {
        self.breaks.push(*piece);
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), ()> {
        Ok(())
    }
}
