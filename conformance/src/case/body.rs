//! Taking words and JSON from a section, with the line of each mistake.

use serde_json::{Map, Value as Json};

use super::notation;
use super::section::CaseError;

/// A text, and what is left of it.
pub(super) struct Body<'t> {
    /// The line that `whole` begins on.
    line: usize,
    whole: &'t str,
    rest: &'t str,
}

impl<'t> Body<'t> {
    pub(super) fn new(line: usize, whole: &'t str) -> Self {
        Self { line, whole, rest: whole }
    }

    /// Each further line that is not blank.
    pub(super) fn lines(&self) -> impl Iterator<Item = Body<'t>> + use<'t> {
        let lines = (self.line_now()..).zip(self.rest.trim_start().lines());
        lines.map(|(line, text)| Body::new(line, text)).filter(|it| !it.is_empty())
    }

    fn line_now(&self) -> usize {
        let done = self.whole.len() - self.rest.trim_start().len();
        self.line + self.whole[..done.min(self.whole.trim_end().len())].matches('\n').count()
    }

    pub(super) fn error(&self, message: impl Into<String>) -> CaseError {
        CaseError { line: self.line_now(), message: message.into() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rest.trim_start().is_empty()
    }

    pub(super) fn begins_with(&self, starts: &[char]) -> bool {
        self.rest.trim_start().starts_with(starts)
    }

    /// Takes `token`, if that comes next.
    pub(super) fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|after| self.rest = after).is_some()
    }

    /// A JSON string, or everything up to white space, `=` or `{`. `what` is what it should be.
    pub(super) fn word(&mut self, what: &str) -> Result<String, CaseError> {
        notation::word(&mut self.rest, &['=', '{'])
            .ok_or_else(|| self.error(format!("{what} is missing")))
    }

    pub(super) fn json(&mut self, what: &str) -> Result<Json, CaseError> {
        self.rest = self.rest.trim_start();
        let mut values = serde_json::Deserializer::from_str(self.rest).into_iter();
        let value = values.next().ok_or_else(|| self.error(format!("{what} is missing")))?;
        let value = value.map_err(|error| {
            // Its own line and column count from the value.
            let words = error.to_string();
            let cause = words.split(" at line ").next().unwrap_or_default();
            let lines = if error.is_eof() { 0 } else { error.line().saturating_sub(1) };
            CaseError {
                line: self.line_now() + lines,
                message: format!("{what} is not JSON: {cause}"),
            }
        })?;
        self.rest = &self.rest[values.byte_offset()..];
        Ok(value)
    }

    /// All the rest, which is an object or nothing.
    pub(super) fn object(&mut self, what: &str) -> Result<Map<String, Json>, CaseError> {
        if self.is_empty() {
            return Ok(Map::new());
        }
        if self.begins_with(&['{'])
            && let Json::Object(map) = self.json(what)?
        {
            return self.end().map(|()| map);
        }
        Err(self.error(format!("{what} must be a JSON object, not `{}`", self.next_line())))
    }

    pub(super) fn end(&self) -> Result<(), CaseError> {
        match self.next_line() {
            "" => Ok(()),
            more => Err(self.error(format!("`{more}` is not expected here"))),
        }
    }

    fn next_line(&self) -> &str {
        self.rest.trim_start().lines().next().unwrap_or_default()
    }
}
