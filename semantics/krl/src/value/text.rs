//! Strings, which are sequences of UTF-16 code units and may hold half a character.

use std::fmt;
use std::rc::Rc;

use lockstep_kernel::{Host, Limit, Weight};

use crate::syntax::{self, character};

#[derive(Clone, Debug, Default)]
pub(crate) struct Text(Rc<(Vec<u16>, Weight)>);

impl Text {
    const OVERHEAD: usize = 64;

    /// Appends, in place if nothing else holds this string.
    pub(crate) fn push(&mut self, more: &[u16], host: &Host) -> Result<(), Limit> {
        host.reserve::<u16>(self.len() + more.len())?;
        let (units, weight) = Rc::make_mut(&mut self.0);
        units.extend_from_slice(more);
        weight.set(Self::OVERHEAD + 2 * units.capacity());
        Ok(())
    }

    pub(crate) fn is(&self, other: &str) -> bool {
        self.iter().copied().eq(other.encode_utf16())
    }

    /// The array index that this spells, in the one way that JavaScript accepts.
    pub(crate) fn index(&self) -> Option<usize> {
        if self.is_empty() || (self.len() > 1 && self[0] == u16::from(b'0')) {
            return None;
        }
        let append = |index: u32, unit: &u16| {
            index.checked_mul(10)?.checked_add(character(*unit).to_digit(10)?)
        };
        self.iter().try_fold(0, append).filter(|it| *it < u32::MAX).map(|it| it as usize)
    }
}

pub(crate) fn trim_start(units: &[u16]) -> &[u16] {
    &units[units.iter().take_while(|it| is_space(it)).count()..]
}

pub(crate) fn trim_end(units: &[u16]) -> &[u16] {
    &units[..units.len() - units.iter().rev().take_while(|it| is_space(it)).count()]
}

fn is_space(unit: &u16) -> bool {
    syntax::is_space(character(*unit))
}

impl From<Vec<u16>> for Text {
    fn from(units: Vec<u16>) -> Self {
        let weight = Weight::new(Self::OVERHEAD + 2 * units.capacity());
        Self(Rc::new((units, weight)))
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Vec::from_iter(text.encode_utf16()).into()
    }
}

impl std::ops::Deref for Text {
    type Target = [u16];

    fn deref(&self) -> &[u16] {
        &self.0.0
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self[..] == other[..]
    }
}

impl Eq for Text {}

impl std::hash::Hash for Text {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self[..].hash(state);
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&String::from_utf16_lossy(self))
    }
}
