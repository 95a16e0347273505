//! Where the grapheme clusters of a string begin.

use lockstep_kernel::Text;
use unicode_segmentation::UnicodeSegmentation;

pub(super) struct Graphemes {
    text: Text,
    /// Where each begins, unless each is one byte.
    starts: Option<Vec<u32>>,
}

impl Graphemes {
    pub(super) fn count(&self) -> usize {
        self.starts.as_ref().map_or(self.text.bytes(), Vec::len)
    }

    pub(super) fn offset(&self, position: usize) -> usize {
        let Some(starts) = &self.starts else { return position };
        starts.get(position).map_or(self.text.bytes(), |start| *start as usize)
    }

    /// Takes in a string that begins with this one. Of the old clusters only the last can change.
    fn extend_to(&mut self, text: &Text) {
        let (contents, kept) = (text.read(), self.count().saturating_sub(1));
        let from = self.offset(kept);
        let rest = &contents[from..];
        if self.starts.is_some() || !rest.is_ascii() || rest.contains('\r') {
            let starts = self.starts.get_or_insert_with(|| (0..kept as u32).collect());
            starts.truncate(kept);
            starts.extend(rest.grapheme_indices(true).map(|(start, _)| (from + start) as u32));
        }
        self.text = text.clone();
    }
}

/// The strings last measured, latest first, so that walking or growing a few takes linear time.
pub(super) struct Measured {
    recent: [Graphemes; 8],
    empty: Text,
}

impl Default for Measured {
    fn default() -> Self {
        let empty = Text::new(String::new());
        let recent = std::array::from_fn(|_| Graphemes { text: empty.clone(), starts: None });
        Self { recent, empty }
    }
}

impl Measured {
    pub(super) fn graphemes(&mut self, text: &Text) -> &Graphemes {
        let known = self.recent.iter().position(|it| text.continues(&it.text));
        let position = known.unwrap_or(self.recent.len() - 1);
        self.recent[..=position].rotate_right(1);
        let latest = &mut self.recent[0];
        if known.is_none() {
            *latest = Graphemes { text: self.empty.clone(), starts: None };
        }
        if latest.text.bytes() < text.bytes() {
            latest.extend_to(text);
        }
        latest
    }
}
