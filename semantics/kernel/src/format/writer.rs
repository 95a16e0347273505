//! Turns the renderer's line breaks and indents into the file's own.

use super::Indentation;

pub(super) struct Writer {
    pub(super) text: String,
    line_end: &'static str,
    indentation: Indentation,
    level_width: usize,
    /// The columns owed at the start of a line. They wait for text, so no line ends in spaces.
    pending_indent: Option<usize>,
}

impl Writer {
    /// A writer that ends lines as the first line of `original` ends.
    pub(super) fn new(original: &str, indentation: Indentation, level_width: usize) -> Self {
        let is_crlf = original.split_once('\n').is_some_and(|(first, _)| first.ends_with('\r'));
        let line_end = if is_crlf { "\r\n" } else { "\n" };
        let text = String::with_capacity(original.len());
        Self { text, line_end, indentation, level_width, pending_indent: None }
    }

    fn indent(&mut self, columns: usize) {
        let (tabs, spaces) = match self.indentation {
            Indentation::Spaces => (0, columns),
            Indentation::Tabs => (columns / self.level_width, columns % self.level_width),
        };
        self.text.extend(std::iter::repeat_n('\t', tabs).chain(std::iter::repeat_n(' ', spaces)));
    }
}

impl std::fmt::Write for Writer {
    fn write_str(&mut self, piece: &str) -> std::fmt::Result {
        match &mut self.pending_indent {
            _ if piece == "\n" => {
                self.text.push_str(self.line_end);
                self.pending_indent = Some(0);
            }
            Some(columns) if piece.bytes().all(|byte| byte == b' ') => *columns += piece.len(),
            pending => {
                if let Some(columns) = pending.take() {
                    self.indent(columns);
                }
                self.text.push_str(piece);
            }
        }
        Ok(())
    }
}
