//! Halves of surrogate pairs in an answer. An implementation with UTF-16 strings can print one, and
//! its adapter can put that in JSON, but no Rust string can hold it.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex::bytes::{Captures, Regex};

/// A whole pair or any other escape, so that the search stays in step; a half; a half as bytes.
const PIECE: &str =
    r"(?i-u)\\ud[89ab]..\\ud[c-f]..|(\\ud[89a-f]..)|\\.|\xED([\xA0-\xBF][\x80-\xBF])";

/// The line with each half spelled out as text, which then differs from what is expected.
pub(super) fn spelled_out(line: &[u8]) -> Cow<'_, [u8]> {
    static PIECES: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(PIECE).ok());
    let Some(pieces) = &*PIECES else { return line.into() };
    pieces.replace_all(line, |piece: &Captures<'_>| {
        match (piece.get(1), piece.get(2).map(|it| it.as_bytes())) {
            (Some(escape), _) => [br"\", escape.as_bytes()].concat(),
            (_, Some(&[high, low])) => {
                let unit = u16::from(high & 0x3f) << 6 | u16::from(low & 0x3f);
                format!(r"\\ud{unit:03x}").into_bytes()
            }
            _ => piece[0].to_vec(),
        }
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_halves_change() {
        let line = b"\"\\ud83d \\uD83D\\uDE00 \\\\ud83d \\ude00 \xed\xa0\xbd\"";
        let text: String = serde_json::from_slice(&super::spelled_out(line)).unwrap();
        assert_eq!(text, r"\ud83d 😀 \ud83d \ude00 \ud83d");
    }
}
