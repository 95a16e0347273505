//! The marked parts of a case file.

/// What is wrong with a case file.
#[derive(Debug, thiserror::Error)]
#[error("{line}: {message}")]
pub(crate) struct CaseError {
    /// The line, from 1.
    pub(crate) line: usize,
    /// The cause.
    pub(crate) message: String,
}

/// A line that begins with a marker, and the lines up to the next.
pub(super) struct Section<'t> {
    pub(super) line: usize,
    pub(super) heading: &'t str,
    pub(super) lines: Vec<&'t str>,
}

/// The lines before the first marker, which follow line `line`, and then each marked section.
pub(super) fn sections<'t>(
    lines: impl Iterator<Item = &'t str>,
    line: usize,
    marker: &str,
) -> (Section<'t>, Vec<Section<'t>>) {
    let (mut first, mut marked) = (Section { line, heading: "", lines: Vec::new() }, Vec::new());
    for (text, line) in lines.zip(line + 1..) {
        match text.strip_prefix(marker) {
            Some(heading) => {
                marked.push(Section { line, heading: heading.trim(), lines: Vec::new() })
            }
            None => marked.last_mut().unwrap_or(&mut first).lines.push(text),
        }
    }
    (first, marked)
}

impl<'t> Section<'t> {
    /// The first word of its heading, and the rest.
    pub(super) fn kind(&self) -> (&'t str, &'t str) {
        self.heading.split_once(' ').unwrap_or((self.heading, ""))
    }

    /// Its lines, each ended, of which those that begin with `//` are empty.
    pub(super) fn without_comments(&self) -> String {
        let code = |line: &&'t str| if line.trim_start().starts_with("//") { "" } else { line };
        self.lines.iter().flat_map(|line| [code(line), "\n"]).collect()
    }

    pub(super) fn error(&self, message: String) -> CaseError {
        CaseError { line: self.line, message }
    }

    /// Its lines, each ended, without the empty ones at the end.
    pub(super) fn text(&self) -> String {
        let count = self.lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1);
        self.lines[..count].iter().flat_map(|line| [line, "\n"]).collect()
    }

    pub(super) fn text_as(&self, form: &str) -> Result<String, String> {
        match (form.trim(), self.text()) {
            ("", text) => Ok(text),
            ("bare", text) => Ok(text.trim_end_matches('\n').to_owned()),
            ("escaped", text) => serde_json::from_str(&text)
                .map_err(|error| format!("this is not a JSON string: {error}")),
            (other, _) => Err(format!("a text is `bare` or `escaped`, not `{other}`")),
        }
    }
}
