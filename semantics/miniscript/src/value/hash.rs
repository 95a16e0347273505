//! The hashes that those of values are made from: Lockstep's own, and the real implementation's.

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

/// The real implementation's, of an integer of 32 bits.
pub(crate) fn shipped_integer(integer: i64) -> u32 {
    let fold = |bits: u32| bits ^ (bits >> 16);
    let round = |bits| fold(bits).wrapping_mul(0x45d_9f3b);
    fold(round(round(integer as u32)))
}

/// The real implementation's, of a string: FNV-1a, but of bytes that have a sign.
pub(crate) fn shipped_text(text: &str) -> u32 {
    let bytes = text.bytes().map(|byte| i32::from(byte.cast_signed()).cast_unsigned());
    bytes.fold(0x811c_9dc5, |hash, byte| (hash ^ byte).wrapping_mul(0x100_0193))
}
