//! Other spellings, and values at the edges.

use crate::generate::Lexicon;

pub(super) static LEXICON: Lexicon = Lexicon {
    gaps: &[" ", "\t"],
    line_ends: &["\r\n"],
    beginnings: &["\n"],
    names: &["iffy"],
    edges: &["0", "1"],
    spellings: |_| Vec::new(),
};
