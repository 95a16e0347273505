//! A file's own indentation.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::exempt::Exempt;
use super::indent::{Indent, Unit};
use super::margins::{Line, OpenLines};
use super::{Indentation, Position, Space, Style};
use crate::layout::{FrameId, Layout, Sort, Start};

const TAB_WIDTH: u8 = 4;

/// What a line has before it, beyond what the line around it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    Tab,
    Spaces(usize),
}

pub(super) fn tab_width(style: &Style) -> usize {
    style.tab_width.or(style.indent).unwrap_or(TAB_WIDTH).max(1).into()
}

/// The indentation to write, and the columns of one level as the file has it now. Without a firm
/// habit, those are the same.
pub(super) fn unit(layout: &Layout<'_>, off: &Exempt, style: &Style) -> (Unit, usize) {
    let (tab, custom) = (tab_width(style), Step::Spaces(layout.custom_indent.into()));
    let Steps { into_blocks, least_continuation } = Steps::of(layout, off, tab);
    let total: usize = into_blocks.values().sum();
    // The odder a step is, the more it takes to show that it is no slip.
    let is_meant = |(step, count): &(Step, usize)| match step {
        Step::Tab | Step::Spaces(2 | 4) => true,
        Step::Spaces(3 | 8) => 2 * count > total,
        Step::Spaces(1..8) => 2 * count > total && *count > 2,
        Step::Spaces(_) => false,
    };
    let meant = into_blocks.into_iter().filter(is_meant);
    let commonest = meant.max_by_key(|(step, count)| (*count, *step == custom, Reverse(*step)));
    let habit = commonest.filter(|(_, count)| *count > 1 && 3 * count > 2 * total);
    // A continuation may be aligned, so it shows only a level that is narrower than usual.
    let narrow = least_continuation.filter(|it| matches!(it, Step::Tab | Step::Spaces(2)));
    let step = match (style.indentation, commonest.map(|it| it.0).or(narrow)) {
        (Some(Indentation::Tabs), _) => Step::Tab,
        (Some(Indentation::Spaces), Some(Step::Tab)) | (_, None) => custom,
        (_, Some(own)) => own,
    };
    let columns = |step| match step {
        Step::Tab => tab,
        Step::Spaces(count) => count,
    };
    let level = style.indent.map_or(columns(step), |it| it.max(1).into());
    let indentation = if step == Step::Tab { Indentation::Tabs } else { Indentation::Spaces };
    (Unit { indentation, level, tab }, habit.map_or(level, |(step, _)| columns(step)))
}

#[derive(Default)]
struct Steps {
    /// How many lines of blocks take each step.
    into_blocks: BTreeMap<Step, usize>,
    /// The least indentation of a continuation line that has any.
    least_continuation: Option<Step>,
}

impl Steps {
    fn of(layout: &Layout<'_>, off: &Exempt, tab: usize) -> Self {
        let (mut steps, mut lines) = (Self::default(), Vec::new());
        let indent = |piece| Indent::of(layout.before_on_line(piece), tab);
        let starts = layout.pieces.iter().enumerate().filter(|(_, it)| it.start != Start::No);
        for (index, piece) in starts {
            let (frame, joint, old) = (layout.around(index), piece.joint, indent(index));
            let base = OpenLines::before(index, &lines, layout).at(frame.head).old;
            OpenLines::begin(Line { piece: index, old, new: old }, &mut lines, layout);
            let step_from = |base: Indent| match old.nesting > base.nesting {
                true => Step::Tab,
                false => Step::Spaces(old.columns.saturating_sub(base.columns)),
            };
            let hangs =
                || layout.closing_line(frame).is_some_and(|it| indent(it).columns > base.columns);
            let is_in_block = match joint.position {
                _ if piece.sort != Sort::Code || joint.space == Space::Verbatim => continue,
                _ if piece.inset > Some(0) || off.has(piece.range.start()) => continue,
                Position::Statement if joint.owner != FrameId::FILE => true,
                Position::Continuation => layout.stands_apart(frame),
                _ => continue,
            };
            if is_in_block && !hangs() {
                *steps.into_blocks.entry(step_from(base)).or_default() += 1;
            } else if old.columns > 0 {
                let all =
                    steps.least_continuation.into_iter().chain([step_from(Indent::default())]);
                steps.least_continuation = all.min();
            }
        }
        steps
    }
}
