//! Signatures: a method's name together with its shape and its number of parameters.

use smol_str::{SmolStr, format_smolstr};

/// The most parameters of a method or a function.
pub(crate) const MAX_ARITY: usize = 16;

/// A signature as Wren writes it in messages: `count`, `add(_)`, `x=(_)`, `[_,_]`, `init new()`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Signature(SmolStr);

impl Signature {
    /// A getter or a prefix operator, or a signature that is already written out.
    pub(crate) fn new(text: &str) -> Self {
        Self(text.into())
    }

    pub(crate) fn method(name: &str, arity: usize) -> Self {
        Self(format_smolstr!("{name}({})", blanks(arity)))
    }

    pub(crate) fn subscript(arity: usize) -> Self {
        Self(format_smolstr!("[{}]", blanks(arity)))
    }

    /// The setter that goes with this getter or subscript.
    pub(crate) fn setter(&self) -> Self {
        Self(format_smolstr!("{self}=(_)"))
    }

    /// The instance method that holds this constructor's body. No program can spell it.
    pub(crate) fn initializer(&self) -> Self {
        Self(format_smolstr!("init {self}"))
    }

    /// The name or the operator; empty for a subscript.
    pub(crate) fn name(&self) -> &str {
        let head = self.0.split(['(', '[']).next().unwrap_or_default();
        if head.starts_with(char::is_alphabetic) { head.trim_end_matches('=') } else { head }
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }
}

impl std::fmt::Display for Signature {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

fn blanks(count: usize) -> String {
    vec!["_"; count].join(",")
}
