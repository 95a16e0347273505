//! Selectors, which remember how a block's elements have been picked.

use lockstep_kernel::Random;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Mode {
    Random,
    One,
    NoDouble,
    Forward,
    ForwardClamp,
    ForwardMirror,
    Reverse,
    ReverseClamp,
    ReverseMirror,
    Deck,
    DeckLoop,
    DeckClamp,
    DeckMirror,
    Ping,
    Pong,
}

/// A cursor that moves over an order of the elements.
#[derive(Debug)]
pub(crate) struct Selector {
    mode: Mode,
    /// Empty until its first use.
    order: Vec<usize>,
    cursor: usize,
    is_returning: bool,
    pub(crate) is_frozen: bool,
}

impl Selector {
    pub(crate) fn new(mode: Mode) -> Self {
        Self { mode, order: Vec::new(), cursor: 0, is_returning: false, is_frozen: false }
    }

    pub(crate) fn count(&self) -> usize {
        self.order.len()
    }

    /// Nothing, if it has served a block of another size.
    pub(super) fn select(&mut self, count: usize, random: &mut Random) -> Option<usize> {
        if self.order.is_empty() {
            self.begin(count, random);
        }
        let selected = *self.order.get(self.cursor).filter(|_| count == self.count())?;
        if !self.is_frozen {
            self.advance(random);
        }
        Some(selected)
    }

    fn begin(&mut self, count: usize, random: &mut Random) {
        use Mode::*;
        self.order.extend(0..count);
        match self.mode {
            Random | One | NoDouble => self.cursor = random.below(count as u64) as usize,
            Reverse | ReverseClamp | ReverseMirror | Pong => self.order.reverse(),
            Deck | DeckLoop | DeckClamp | DeckMirror => shuffle(&mut self.order, random),
            Forward | ForwardClamp | ForwardMirror | Ping => {}
        }
    }

    fn advance(&mut self, random: &mut Random) {
        use Mode::*;
        let (count, cursor) = (self.count(), self.cursor);
        let is_at_edge = cursor == if self.is_returning { 0 } else { count - 1 };
        if is_at_edge && (self.mode == Deck || (self.mode == DeckMirror && self.is_returning)) {
            shuffle(&mut self.order, random);
        }
        let is_mirror = matches!(self.mode, ForwardMirror | ReverseMirror | DeckMirror);
        self.is_returning ^= is_at_edge && (is_mirror || matches!(self.mode, Ping | Pong));
        self.cursor = match self.mode {
            Random => random.below(count as u64) as usize,
            NoDouble => (cursor + 1 + random.below(count as u64 - 1) as usize) % count,
            One => cursor,
            ForwardClamp | ReverseClamp | DeckClamp => (cursor + 1).min(count - 1),
            _ if is_mirror && is_at_edge => cursor,
            _ if self.is_returning => cursor.saturating_sub(1),
            _ => (cursor + 1) % count,
        };
    }
}

pub(crate) fn shuffle<T>(items: &mut [T], random: &mut Random) {
    for count in (2..=items.len()).rev() {
        items.swap(count - 1, random.below(count as u64) as usize);
    }
}
