//! Numbers and code points as bytes. Literals and the library share these conversions.

pub(crate) mod decimal;
pub(crate) mod utf8;
