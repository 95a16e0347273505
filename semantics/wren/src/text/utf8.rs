//! UTF-8 as Wren reads it: a string is any bytes, and surrogates are code points like any other.

pub(crate) const MAX_CODE_POINT: u32 = 0x10_ffff;

pub(crate) fn is_continuation(byte: u8) -> bool {
    byte >> 6 == 0b10
}

/// Appends a code point. One that is too large appends nothing.
pub(crate) fn encode(point: u32, bytes: &mut Vec<u8>) {
    let (lead, continuations) = match point {
        0..0x80 => (0, 0),
        0x80..0x800 => (0xc0, 1),
        0x800..0x1_0000 => (0xe0, 2),
        0x1_0000..=MAX_CODE_POINT => (0xf0, 3),
        _ => return,
    };
    bytes.push(lead | (point >> (6 * continuations)) as u8);
    bytes.extend((0..continuations).rev().map(|at| 0x80 | ((point >> (6 * at)) as u8 & 0x3f)));
}

/// The code point that `bytes` begin with, if they begin with a whole one.
pub(crate) fn decode(bytes: &[u8]) -> Option<u32> {
    let lead = *bytes.first()?;
    match lead.leading_ones() {
        0 => Some(lead.into()),
        length @ 2..=4 => {
            let first = u32::from(lead & (0x7f >> length));
            bytes.get(1..length as usize)?.iter().try_fold(first, |point, byte| {
                is_continuation(*byte).then_some(point << 6 | u32::from(byte & 0x3f))
            })
        }
        _ => None,
    }
}

/// How many of these bytes come before a last character that more bytes could complete.
pub(crate) fn finished(bytes: &[u8]) -> usize {
    let last = bytes.utf8_chunks().last().map(|chunk| chunk.invalid());
    let may_go_on = |it: &&[u8]| str::from_utf8(it).is_err_and(|it| it.error_len().is_none());
    bytes.len() - last.filter(may_go_on).map_or(0, <[u8]>::len)
}

/// The code points that begin at these offsets, one after another.
pub(crate) fn select(bytes: &[u8], offsets: impl Iterator<Item = usize>) -> Vec<u8> {
    let mut selected = Vec::with_capacity(offsets.size_hint().0);
    offsets.filter_map(|at| decode(&bytes[at..])).for_each(|point| encode(point, &mut selected));
    selected
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_rust_on_every_character() {
        for character in char::MIN..=char::MAX {
            let mut bytes = Vec::new();
            encode(character.into(), &mut bytes);
            assert_eq!(bytes, character.encode_utf8(&mut [0; 4]).as_bytes());
            assert_eq!(decode(&bytes), Some(character.into()));
        }
    }
}
