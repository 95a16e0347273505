//! Texts as bytes and back, in the encodings of Node's `Buffer`.

use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::{GeneralPurpose, general_purpose};

#[derive(Clone, Copy, strum::EnumString)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
pub(crate) enum Encoding {
    #[strum(serialize = "utf8", serialize = "utf-8")]
    Utf8,
    #[strum(serialize = "utf16le", serialize = "utf-16le", serialize = "ucs2", serialize = "ucs-2")]
    Utf16,
    #[strum(serialize = "latin1", serialize = "binary")]
    Latin1,
    Ascii,
    Hex,
    Base64,
    Base64Url,
}

impl Encoding {
    pub(crate) fn named(name: &[u16]) -> Option<Self> {
        String::from_utf16_lossy(name).parse().ok()
    }

    /// The bytes that a text stands for. No text is refused.
    pub(crate) fn read(self, text: &[u16]) -> Vec<u8> {
        let low_bytes = text.iter().map(|unit| *unit as u8);
        match self {
            Self::Utf8 => String::from_utf16_lossy(text).into_bytes(),
            Self::Utf16 => text.iter().flat_map(|unit| unit.to_le_bytes()).collect(),
            Self::Latin1 | Self::Ascii => low_bytes.collect(),
            Self::Hex => {
                let digits = Vec::from_iter(low_bytes.map_while(|it| char::from(it).to_digit(16)));
                digits.as_chunks().0.iter().map(|[high, low]| (high * 16 + low) as u8).collect()
            }
            Self::Base64 | Self::Base64Url => read_base64(low_bytes),
        }
    }

    pub(crate) fn write(self, bytes: &[u8]) -> Vec<u16> {
        let text = match self {
            Self::Utf16 => {
                return bytes.as_chunks().0.iter().copied().map(u16::from_le_bytes).collect();
            }
            Self::Utf8 => String::from_utf8_lossy(bytes).into_owned(),
            Self::Latin1 => bytes.iter().copied().map(char::from).collect(),
            Self::Ascii => bytes.iter().map(|it| char::from(it & 0x7f)).collect(),
            Self::Hex => bytes.iter().map(|it| format!("{it:02x}")).collect(),
            Self::Base64 => general_purpose::STANDARD.encode(bytes),
            Self::Base64Url => general_purpose::URL_SAFE_NO_PAD.encode(bytes),
        };
        text.encode_utf16().collect()
    }
}

/// Reads the digits of either alphabet up to the first `=`, and passes over all else.
fn read_base64(text: impl Iterator<Item = u8>) -> Vec<u8> {
    const LENIENT: GeneralPurpose = GeneralPurpose::new(
        &STANDARD,
        general_purpose::NO_PAD.with_decode_allow_trailing_bits(true),
    );
    let digit = |byte: u8| match byte {
        b'-' | b'+' => Some(b'+'),
        b'_' | b'/' => Some(b'/'),
        _ => byte.is_ascii_alphanumeric().then_some(byte),
    };
    let mut digits = Vec::from_iter(text.take_while(|it| *it != b'=').filter_map(digit));
    if digits.len() % 4 == 1 {
        digits.pop();
    }
    LENIENT.decode(digits).unwrap_or_default()
}
