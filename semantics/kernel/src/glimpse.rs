//! As much of a value as two machines compare in every step.

use std::fmt;

use smol_str::SmolStr;

/// A longer string is shown cut.
const MAX_SHOWN: usize = 80;

/// A simple value, or the kind of another.
#[derive(Clone, Debug)]
pub enum Glimpse {
    /// A truth value.
    Boolean(bool),
    /// An integer.
    Integer(i64),
    /// A double. Its zeros differ, and its NaNs do not.
    Real(f64),
    /// The code points or code units of a string.
    Text(Vec<u32>),
    /// Some value of this kind.
    Some(SmolStr),
    /// One of this kind and size.
    Sized(SmolStr, usize),
}

impl PartialEq for Glimpse {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Boolean(a), Self::Boolean(b)) => a == b,
            (Self::Integer(a), Self::Integer(b)) => a == b,
            (Self::Real(a), Self::Real(b)) => {
                a.to_bits() == b.to_bits() || (a.is_nan() && b.is_nan())
            }
            (Self::Text(a), Self::Text(b)) => a == b,
            (Self::Some(a), Self::Some(b)) => a == b,
            (Self::Sized(a, m), Self::Sized(b, n)) => (a, m) == (b, n),
            _ => false,
        }
    }
}

impl fmt::Display for Glimpse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Boolean(it) => write!(f, "{it}"),
            Self::Integer(it) => write!(f, "{it}"),
            Self::Real(it) => write!(f, "{it:?}"),
            Self::Text(units) => {
                let character =
                    |it: &u32| char::from_u32(*it).unwrap_or(char::REPLACEMENT_CHARACTER);
                let start = String::from_iter(units.iter().take(MAX_SHOWN).map(character));
                write!(f, "{start:?}{}", if units.len() > MAX_SHOWN { "…" } else { "" })
            }
            Self::Some(kind) => write!(f, "some({kind:?})"),
            Self::Sized(kind, size) => write!(f, "sized({kind:?}, {size})"),
        }
    }
}
