//! Strings. They never change, yet appending to one in a loop takes linear time: a string is a
//! prefix of a buffer, and the longest prefix grows in place.

use std::cell::{Cell, Ref, RefCell};
use std::ops::Range;
use std::rc::Rc;

use crate::Weight;

/// A string that is cheap to clone, and counts towards the limit on memory.
#[derive(Clone, Debug)]
pub struct Text {
    buffer: Rc<Buffer>,
    bytes: u32,
    characters: u32,
}

#[derive(Debug)]
struct Buffer {
    text: RefCell<String>,
    weight: RefCell<Weight>,
    /// The character and the byte offset last asked for, so that a walk is linear beyond ASCII.
    cursor: Cell<(u32, u32)>,
}

impl Text {
    /// No string may have more bytes.
    pub const MAX_BYTES: usize = u32::MAX as usize;
    /// A shorter string is copied, so that a literal or a key does not keep a long buffer alive.
    const SHORTEST_SHARED: u32 = 64;

    /// A string of at most [`Self::MAX_BYTES`].
    pub fn new(text: String) -> Self {
        let (bytes, characters) = (text.len() as u32, text.chars().count() as u32);
        let weight = Weight::new(size_of::<Buffer>() + text.capacity()).into();
        let buffer = Buffer { text: text.into(), weight, cursor: Cell::default() };
        Self { buffer: buffer.into(), bytes, characters }
    }

    /// Its contents.
    #[inline]
    pub fn read(&self) -> Ref<'_, str> {
        Ref::map(self.buffer.text.borrow(), |text| &text[..self.bytes as usize])
    }

    /// Its length in UTF-8.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.bytes as usize
    }

    /// Its length in code points.
    #[inline]
    pub fn characters(&self) -> usize {
        self.characters as usize
    }

    /// Whether this is `start`, or has grown from it in place. It takes constant time.
    pub fn continues(&self, start: &Self) -> bool {
        Rc::ptr_eq(&self.buffer, &start.buffer) && self.bytes >= start.bytes
    }

    /// This string followed by `more`, and the bytes that had to be written.
    pub fn append(&self, more: &Self) -> (Self, usize) {
        let suffix = more.read();
        if self.bytes >= Self::SHORTEST_SHARED
            && let Ok(mut text) = self.buffer.text.try_borrow_mut()
            && text.len() == self.bytes()
        {
            text.push_str(&suffix);
            self.buffer.weight.borrow_mut().set(size_of::<Buffer>() + text.len());
            let (bytes, characters) = (self.bytes + more.bytes, self.characters + more.characters);
            return (Self { buffer: self.buffer.clone(), bytes, characters }, more.bytes());
        }
        (Self::new([&*self.read(), &*suffix].concat()), self.bytes() + more.bytes())
    }

    /// The byte offset of a character, which may be the one after the last.
    pub fn offset(&self, character: usize) -> usize {
        if self.bytes == self.characters {
            return character;
        }
        let text = self.buffer.text.borrow();
        let (known, mut offset) = self.buffer.cursor.get();
        for _ in known as usize..character {
            offset = text.ceil_char_boundary(offset as usize + 1) as u32;
        }
        for _ in character..known as usize {
            offset = text.floor_char_boundary(offset as usize - 1) as u32;
        }
        self.buffer.cursor.set((character as u32, offset));
        offset as usize
    }

    /// A copy of these characters.
    pub fn part(&self, characters: Range<usize>) -> String {
        self.read()[self.offset(characters.start)..self.offset(characters.end)].to_owned()
    }
}

impl PartialEq for Text {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.bytes == other.bytes
            && (Rc::ptr_eq(&self.buffer, &other.buffer) || *self.read() == *other.read())
    }
}

#[cfg(test)]
mod tests {
    use super::Text;

    #[test]
    fn appending_leaves_the_original_alone() {
        let base = Text::new("é".repeat(40));
        let (first, written) = base.append(&Text::new("ab".into()));
        let (second, _) = base.append(&Text::new("c".into()));
        assert_eq!((written, first.part(39..42)), (2, "éab".into()));
        assert_eq!((second.part(39..41), base.part(38..40)), ("éc".into(), "éé".into()));
        assert!(first.continues(&base) && !base.continues(&first) && !second.continues(&base));
        assert_eq!(first.append(&first).0.characters(), 84);
    }
}
