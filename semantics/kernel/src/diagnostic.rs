//! Errors, warnings and notes, as data.

use rowan::TextRange;

use crate::Place;

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Severity {
    /// The program cannot run, or failed.
    Error,
    /// The program probably does not do what its author meant.
    Warning,
    /// Something to know about the result.
    Note,
}

/// One replacement in the file that a diagnostic is about.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edit {
    /// The bytes to replace.
    pub range: TextRange,
    /// What replaces them.
    pub text: String,
}

impl Edit {
    /// Replaces `range` with `text`.
    pub fn new(range: TextRange, text: impl Into<String>) -> Self {
        Self { range, text: text.into() }
    }
}

/// One entry of a call stack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CallSite {
    /// What was called.
    pub callee: String,
    /// Where from.
    pub place: Option<Place>,
}

/// Something to tell the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// Its stable name: a rule, deviation, erratum, lint or limit of the spec.
    pub name: &'static str,
    /// The cause, in one line.
    pub message: String,
    /// Where.
    pub place: Option<Place>,
    /// What to do about it.
    pub help: Option<String>,
    /// Edits that fix it. A [`crate::Fixer`] tries them before anyone is offered them.
    pub fix: Vec<Edit>,
    /// The calls that were under way, innermost first.
    pub stack: Vec<CallSite>,
}

impl Diagnostic {
    /// A call stack is cut after this many entries.
    pub const MAX_STACK: usize = 20;

    /// A diagnostic with no place yet.
    pub fn new(severity: Severity, name: &'static str, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { severity, name, message, place: None, help: None, fix: vec![], stack: vec![] }
    }

    /// An error.
    pub fn error(name: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, name, message)
    }

    /// A warning.
    pub fn warning(name: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, name, message)
    }

    /// Says where.
    pub fn at(self, place: impl Into<Option<Place>>) -> Self {
        Self { place: place.into(), ..self }
    }

    /// Says what to do.
    pub fn with_help(self, help: impl Into<Option<String>>) -> Self {
        Self { help: help.into(), ..self }
    }

    /// Adds a fix.
    pub fn with_fix(self, fix: impl IntoIterator<Item = Edit>) -> Self {
        Self { fix: fix.into_iter().collect(), ..self }
    }

    /// Adds the call stack, innermost call first.
    pub fn with_stack(self, stack: impl IntoIterator<Item = CallSite>) -> Self {
        Self { stack: stack.into_iter().take(Self::MAX_STACK).collect(), ..self }
    }

    /// Whether this is an error.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The candidate that `name` is most likely a slip for, if any is near enough.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (wanted, tolerance) = (name.to_lowercase(), name.chars().count() / 3);
    candidates
        .into_iter()
        .filter(|other| *other != name && other.len().abs_diff(name.len()) <= tolerance)
        .map(|other| (strsim::osa_distance(&wanted, &other.to_lowercase()), other))
        .filter(|(distance, _)| *distance <= tolerance)
        .min()
        .map(|(_, other)| other)
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn suggests_only_near_names() {
        assert_eq!(closest("lenght", ["height", "length"]), Some("length"));
        assert_eq!(closest("x", ["y", "X"]), Some("X"));
        assert_eq!(closest("mass", ["cost"]), None);
    }
}
