//! Numbers and code points as bytes. Literals and the library share these conversions.

pub(crate) mod decimal;
pub(crate) mod utf8;

/// As much of a string as C sees.
pub(crate) fn before_zero(bytes: &[u8]) -> &[u8] {
    &bytes[..memchr::memchr(0, bytes).unwrap_or(bytes.len())]
}
