//! The edits of several fixes, made to one text.

use std::collections::BTreeMap;

use rowan::{TextRange, TextSize};

use crate::{Edit, line_end};

/// Edits of which no two touch, by where they begin and end.
#[derive(Default)]
pub(super) struct Edits<'e>(BTreeMap<(TextSize, TextSize), &'e str>);

impl<'e> Edits<'e> {
    /// Adds all of a fix, or nothing if it touches another. Two fixes may share an edit.
    pub(super) fn add(&mut self, fix: &'e [Edit]) -> bool {
        let fits = fix.iter().all(|edit| self.has_room_for(edit));
        if fits {
            self.0.extend(fix.iter().map(|it| ((it.range.start(), it.range.end()), &*it.text)));
        }
        fits
    }

    fn has_room_for(&self, Edit { range, text }: &Edit) -> bool {
        let key = (range.start(), range.end());
        match self.0.get(&key) {
            Some(same_place) => same_place == text,
            None => {
                let last = self.0.range(..=(range.end(), TextSize::new(u32::MAX))).next_back();
                last.is_none_or(|((_, end), _)| *end < range.start())
            }
        }
    }

    /// The edited text. What is inserted ends its lines as the text does.
    pub(super) fn apply(&self, text: &str) -> Edited {
        let line_end = line_end(text);
        let (mut edited, mut moves, mut done) = (String::new(), Vec::new(), 0);
        for (&(start, end), new) in &self.0 {
            edited += text.get(done..start.into()).unwrap_or_default();
            let new_start = TextSize::of(&edited);
            edited += &new.replace('\n', line_end);
            moves.push((
                TextRange::new(start, end),
                TextRange::new(new_start, TextSize::of(&edited)),
            ));
            done = done.max(end.into());
        }
        Edited { text: edited + text.get(done..).unwrap_or_default(), moves }
    }
}

/// A text after edits.
pub(super) struct Edited {
    pub(super) text: String,
    /// What each edit replaced, and where its replacement is.
    moves: Vec<(TextRange, TextRange)>,
}

impl Edited {
    /// Where a place of the old text may be now.
    pub(super) fn place_of(&self, old: TextSize) -> TextRange {
        match self.moves[..self.moves.partition_point(|(from, _)| from.start() <= old)].last() {
            None => TextRange::empty(old),
            Some((from, to)) if old < from.end() || old == from.start() => *to,
            Some((from, to)) => TextRange::empty(to.end() + (old - from.end())),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edit(start: u32, end: u32, text: &str) -> Edit {
        Edit::new(TextRange::new(start.into(), end.into()), text)
    }

    #[test]
    fn a_fix_is_made_whole_or_not_at_all() {
        let (first, sharing) = ([edit(0, 0, "#\n"), edit(3, 4, "")], [edit(0, 0, "#\n")]);
        let touching = [edit(7, 7, "!"), edit(4, 5, "E")];
        let mut edits = Edits::default();
        assert_eq!([&first[..], &sharing, &touching].map(|it| edits.add(it)), [true, true, false]);
        let edited = edits.apply("a\r\ndefg");
        assert_eq!(edited.text, "#\r\na\r\nefg");
        assert_eq!(&edited.text[edited.place_of(5.into()).start().into()..], "fg");
    }
}
