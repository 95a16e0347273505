//! Strings, which are sequences of UTF-16 code units as in the game.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use lockstep_kernel::Weight;

/// It is an `Arc` so that a literal in salsa's tables is a value already.
#[derive(Clone, Default)]
pub(crate) struct Text(Arc<Buffer>);

#[derive(Clone, Default)]
struct Buffer {
    units: Vec<u16>,
    weight: Weight,
}

impl Text {
    pub(crate) fn units(&self) -> &[u16] {
        &self.0.units
    }

    pub(crate) fn len(&self) -> usize {
        self.units().len()
    }

    /// Whether this is `other`, without building a `Text` to compare with.
    pub(crate) fn is(&self, other: &str) -> bool {
        self.units().iter().copied().eq(other.encode_utf16())
    }

    pub(crate) fn appended(mut self, more: &[u16]) -> Self {
        let buffer = Arc::make_mut(&mut self.0);
        buffer.units.extend_from_slice(more);
        buffer.weight.set(Buffer::bytes(&buffer.units));
        self
    }

    /// The character that begins at unit `index`: a surrogate pair, or else one unit.
    pub(crate) fn character_at(&self, index: usize) -> Option<&[u16]> {
        let rest = self.units().get(index..)?;
        let first = char::decode_utf16(rest.iter().copied()).next()?;
        rest.get(..first.map_or(1, char::len_utf16))
    }
}

impl Buffer {
    fn bytes(units: &[u16]) -> usize {
        size_of::<Self>() + size_of_val(units)
    }
}

impl From<Vec<u16>> for Text {
    fn from(units: Vec<u16>) -> Self {
        Self(Arc::new(Buffer { weight: Weight::new(Buffer::bytes(&units)), units }))
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        let mut units = Vec::with_capacity(text.len());
        units.extend(text.encode_utf16());
        units.into()
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        self.units() == other.units()
    }
}

impl Eq for Text {}

impl Hash for Text {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.units().hash(state);
    }
}

/// A lone surrogate shows as U+FFFD.
impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&String::from_utf16_lossy(self.units()))
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_string().fmt(f)
    }
}
