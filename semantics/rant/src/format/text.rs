//! Where a sequence may be text, so that its white space prints. Resolution knows exactly, but takes
//! longer than all of formatting. This errs toward text, which only leaves a gap as it is.

use std::cell::RefCell;

use lockstep_kernel::syntax::Outline;
use lockstep_kernel::{TextRange, TextSize, with_stack};
use rustc_hash::FxHashMap;

use crate::syntax::Kind::{self, *};

pub(super) struct Texts {
    /// Whether a name may be declared `@text`, which makes text of whatever reads or calls it.
    has_text_names: bool,
    /// For each sequence that has been asked about, where its text begins.
    starts: RefCell<FxHashMap<TextRange, Option<TextSize>>>,
}

impl Texts {
    pub(super) fn of(source: &str) -> Self {
        Self { has_text_names: source.contains("@text"), starts: RefCell::default() }
    }

    /// Whether a sequence may be text at the end of one of its items.
    pub(super) fn is_text(&self, sequence: &Outline<'_, Kind>, end: TextSize) -> bool {
        let mut starts = self.starts.borrow_mut();
        starts
            .entry(sequence.range)
            .or_insert_with(|| self.start(sequence))
            .is_some_and(|it| it < end)
    }

    /// Where the first part of a node begins that may make it text.
    fn start(&self, node: &Outline<'_, Kind>) -> Option<TextSize> {
        let mut previous = None;
        let first =
            node.children.iter().find(|item| match (previous.replace(item.kind), item.kind) {
                (Some(Sink), Block | String) => false,
                (_, Fragment | Escape | String | Hint | Question | Dollar | Equals | Dots) => true,
                (_, Accessor | Chain) => self.has_text_names,
                (_, Block | Element | Conditional | Branch | Charm | Sequence) => {
                    with_stack(|| self.start(item)).is_some()
                }
                _ => false,
            });
        first.map(|it| it.range.start())
    }
}
