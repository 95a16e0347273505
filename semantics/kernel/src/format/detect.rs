//! A file's own indentation.

use std::collections::BTreeMap;

use super::exempt::Exempt;
use super::indent::{Indent, Unit};
use super::layout::{FrameId, Layout, Sort, Start};
use super::margins::{Line, OpenLines};
use super::{Indentation, Position, Space, Style};

const TAB_WIDTH: u8 = 4;
/// A deeper step is alignment.
const WIDEST_LEVEL: usize = 8;

/// What a line has before it, beyond what the line around it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    Tab,
    Spaces(usize),
}

pub(super) fn tab_width(style: &Style) -> usize {
    style.tab_width.or(style.indent).unwrap_or(TAB_WIDTH).max(1).into()
}

/// The indentation to write, and the columns of one level as the file has it now.
pub(super) fn unit(layout: &Layout<'_>, off: &Exempt, style: &Style) -> (Unit, usize) {
    let indent = style.indent.map(|it| usize::from(it.max(1)));
    let tab = tab_width(style);
    let custom = usize::from(layout.custom_indent);
    let (of_blocks, of_others) = steps(layout, off, tab);
    let commonest = of_blocks.into_iter().max_by_key(|(step, count)| {
        (*count, *step == Step::Spaces(custom), std::cmp::Reverse(*step))
    });
    let commonest = commonest.map(|(step, _)| step);
    // A continuation may be aligned, so it shows only that a level is no wider.
    let own = commonest.or(of_others.map(|it| it.min(Step::Spaces(custom))));
    let (indentation, level) = match (style.indentation, own) {
        (Some(Indentation::Tabs), _) | (None, Some(Step::Tab)) => (Indentation::Tabs, tab),
        (_, Some(Step::Spaces(level))) => (Indentation::Spaces, level),
        _ => (Indentation::Spaces, custom),
    };
    let level = indent.unwrap_or(level);
    let old_level = commonest.map_or(level, |step| match step {
        Step::Tab => tab,
        Step::Spaces(columns) => columns,
    });
    (Unit { indentation, level, tab }, old_level)
}

/// How often each step leads into a block, and the least step of any other line.
fn steps(layout: &Layout<'_>, off: &Exempt, tab: usize) -> (BTreeMap<Step, usize>, Option<Step>) {
    let (mut of_blocks, mut of_others) = (BTreeMap::new(), None);
    let mut lines = Vec::new();
    let starts = layout.pieces.iter().enumerate().filter(|(_, it)| it.start != Start::No);
    for (index, piece) in starts {
        let (frame, joint) = (layout.around(index), piece.joint);
        let old = Indent::of(layout.before_on_line(index), tab);
        let base = match layout.closing_line(frame) {
            Some(closer) => Indent::of(layout.before_on_line(closer), tab),
            None => OpenLines::before(index, &lines, layout).at(frame.head).old,
        };
        OpenLines::begin(Line { piece: index, old, new: old }, &mut lines, layout);
        let step = match old.columns.saturating_sub(base.columns) {
            _ if piece.sort != Sort::Code || joint.space == Space::Verbatim => continue,
            _ if piece.inset > Some(0) || off.has(piece.range.start()) => continue,
            _ if old.nesting > base.nesting => Step::Tab,
            columns @ 1..=WIDEST_LEVEL => Step::Spaces(columns),
            _ => continue,
        };
        let is_in_block = match joint.position {
            Position::Statement => joint.owner != FrameId::FILE,
            Position::Continuation => layout.stands_apart(frame),
            _ => continue,
        };
        if is_in_block {
            *of_blocks.entry(step).or_default() += 1;
        } else if joint.position == Position::Continuation && step != Step::Spaces(1) {
            of_others = Some(of_others.map_or(step, |least: Step| least.min(step)));
        }
    }
    (of_blocks, of_others)
}
