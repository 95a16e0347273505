//! Sets of code units, and which units differ only in case.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use crate::syntax::is_space;

#[derive(Clone, Debug, Default)]
pub(super) struct Set {
    pub(super) members: Vec<Member>,
    pub(super) is_negated: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Member {
    Range(RangeInclusive<u16>),
    Class(Class),
    Outside(Class),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Class {
    Digit,
    Word,
    Space,
    LineEnd,
}

impl Class {
    pub(super) fn contains(self, unit: u16) -> bool {
        char::from_u32(unit.into()).is_some_and(|it| match self {
            Self::Digit => it.is_ascii_digit(),
            Self::Word => it.is_ascii_alphanumeric() || it == '_',
            Self::Space => is_space(it),
            Self::LineEnd => matches!(it, '\n' | '\r' | '\u{2028}' | '\u{2029}'),
        })
    }
}

impl Member {
    pub(super) fn unit(unit: u16) -> Self {
        Self::Range(unit..=unit)
    }

    pub(super) fn as_unit(&self) -> Option<u16> {
        if let Self::Range(range) = self { Some(*range.start()) } else { None }
    }

    fn contains(&self, unit: u16) -> bool {
        match self {
            Self::Range(range) => range.contains(&unit),
            Self::Class(class) => class.contains(unit),
            Self::Outside(class) => !class.contains(unit),
        }
    }
}

impl Set {
    pub(super) fn admits(&self, unit: u16, ignores_case: bool) -> bool {
        let has = |unit| self.members.iter().any(|member| member.contains(unit));
        self.is_negated != (has(unit) || (ignores_case && spellings(unit).any(has)))
    }
}

/// The upper case of a unit, unless that is several units or crosses into ASCII.
pub(super) fn canonical(unit: u16) -> u16 {
    let upper = char::from_u32(unit.into()).map(char::to_uppercase).filter(|it| it.len() == 1);
    let upper = upper.and_then(|mut it| u16::try_from(it.next()?).ok());
    upper.filter(|upper| unit < 128 || *upper >= 128).unwrap_or(unit)
}

/// The units that have the same canonical unit as this one.
fn spellings(unit: u16) -> impl Iterator<Item = u16> {
    static LOWER: LazyLock<Vec<(u16, u16)>> = LazyLock::new(|| {
        let pairs = (0..=u16::MAX).map(|unit| (canonical(unit), unit));
        let mut pairs: Vec<_> = pairs.filter(|(upper, unit)| upper != unit).collect();
        pairs.sort_unstable();
        pairs
    });
    let upper = canonical(unit);
    let from_first = &LOWER[LOWER.partition_point(|(it, _)| *it < upper)..];
    from_first.iter().map_while(move |(it, lower)| (*it == upper).then_some(*lower)).chain([upper])
}
