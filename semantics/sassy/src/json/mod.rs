//! JSON as the game's Newtonsoft.Json reads it. That is not JSON5: it has line ends in strings,
//! `undefined` and constructors, and lacks some escapes.

mod asset;
mod number;
mod reader;

pub(crate) use asset::Asset;
pub(crate) use reader::read;

use crate::value::Text;

/// How many lists and objects the game reads within each other.
pub(crate) const GAME_DEPTH: usize = 64;

/// What a text is read into. `at` is the byte at which a value begins.
pub(crate) trait Tree: Sized {
    fn scalar(at: usize, scalar: Scalar, written: &str) -> Self;
    fn list(at: usize, items: Vec<Self>) -> Self;
    fn object(at: usize, fields: Vec<(Text, Self)>) -> Self;
}

pub(crate) enum Scalar {
    Null,
    Boolean(bool),
    Integer(i64),
    /// An integer beyond 64 bits, as the nearest real.
    Oversized(f64),
    Real(f64),
    String(Text),
}

/// What a text had that its tree may not show.
#[derive(Clone, Copy, Default)]
pub(crate) struct Oddities {
    pub(crate) has_non_finite: bool,
    pub(crate) has_oversized: bool,
    /// `undefined`, a constructor, or a comment before the first value. The game keeps each as a
    /// node of its own kind.
    pub(crate) has_foreign_node: bool,
    pub(crate) depth: usize,
}

pub(crate) struct Mistake {
    pub(crate) at: usize,
    pub(crate) cause: &'static str,
}

impl Mistake {
    const TOO_DEEP: &str = "this is nested too deeply";

    pub(crate) fn is_too_deep(&self) -> bool {
        self.cause == Self::TOO_DEEP
    }
}
