//! The hashes that those of values are made from.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

#[inline]
pub(crate) fn number(number: f64) -> u64 {
    // Adding zero makes -0 positive. The swap moves a whole number's bits to the low end.
    FxBuildHasher.hash_one((number + 0.0).to_bits().swap_bytes())
}

#[inline]
pub(crate) fn text(text: &str) -> u64 {
    FxBuildHasher.hash_one(text)
}

#[inline]
pub(crate) fn mix(first: u64, second: u64) -> u64 {
    FxBuildHasher.hash_one((first, second))
}
