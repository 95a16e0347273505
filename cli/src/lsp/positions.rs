//! Byte offsets to and from an editor's lines and columns.

use line_index::{LineCol, LineIndex, WideEncoding, WideLineCol};
use lockstep_kernel::{TextRange, TextSize};
use lsp_types::{ClientCapabilities, Position, PositionEncodingKind, Range};

/// What an editor counts columns in. Without a wide encoding, bytes.
#[derive(Clone, Copy)]
pub(super) struct Encoding(Option<WideEncoding>);

impl Encoding {
    const ALL: [Self; 3] =
        [Self(None), Self(Some(WideEncoding::Utf16)), Self(Some(WideEncoding::Utf32))];

    /// The first that the editor offers, or else the protocol's default.
    pub(super) fn agreed(capabilities: &ClientCapabilities) -> Self {
        let mut offered = capabilities
            .general
            .iter()
            .flat_map(|general| general.position_encodings.iter().flatten());
        let known = offered.find_map(|kind| Self::ALL.into_iter().find(|it| it.kind() == *kind));
        known.unwrap_or(Self(Some(WideEncoding::Utf16)))
    }

    pub(super) fn kind(self) -> PositionEncodingKind {
        match self.0 {
            None => PositionEncodingKind::UTF8,
            Some(WideEncoding::Utf32) => PositionEncodingKind::UTF32,
            Some(_) => PositionEncodingKind::UTF16,
        }
    }
}

pub(super) struct Lines<'t> {
    text: &'t str,
    index: LineIndex,
    encoding: Encoding,
}

impl<'t> Lines<'t> {
    pub(super) fn new(text: &'t str, encoding: Encoding) -> Self {
        Self { text, index: LineIndex::new(text), encoding }
    }

    pub(super) fn range(&self, range: TextRange) -> Range {
        Range::new(self.position(range.start()), self.position(range.end()))
    }

    fn position(&self, offset: TextSize) -> Position {
        let at =
            self.index.line_col(TextSize::new(self.text.floor_char_boundary(offset.into()) as u32));
        let wide = self.encoding.0.and_then(|encoding| self.index.to_wide(encoding, at));
        Position::new(at.line, wide.map_or(at.col, |wide| wide.col))
    }

    /// A position past the end of its line or of the text means that end.
    pub(super) fn offset(&self, Position { line, character }: Position) -> TextSize {
        let Some(range) = self.index.line(line) else { return TextSize::of(self.text) };
        let text = self.text[range].trim_end_matches(['\r', '\n']);
        let col = character.min(text.len() as u32);
        let narrow = self
            .encoding
            .0
            .and_then(|encoding| self.index.to_utf8(encoding, WideLineCol { line, col }));
        range.start()
            + TextSize::new(
                text.floor_char_boundary(narrow.map_or(col, |LineCol { col, .. }| col) as usize)
                    as u32,
            )
    }
}
