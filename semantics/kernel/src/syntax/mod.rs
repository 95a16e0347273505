//! Lossless syntax trees, and the plumbing of the recursive-descent parsers that build them.

mod kind;
mod outline;
mod parser;
mod parts;
mod stray;
mod tree;

use rowan::{SyntaxNode, TextRange};

pub use kind::{Kinds, Role, SyntaxKind, TokenClass};
pub use outline::Outline;
pub use parser::{Mark, Parser};
pub use parts::Parts;
pub use stray::{pasted_character, stray_character};
pub(crate) use tree::Event;
pub use tree::Tree;

use crate::{Deviation, Diagnostic, Edit, Place, Profile, Side};

/// The name of a syntax error that has no more specific one.
pub const SYNTAX_ERROR: &str = "syntax/error";

/// A token, as a lexer hands it to the [`Parser`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<K> {
    /// Its kind.
    pub kind: K,
    /// Its bytes.
    pub range: TextRange,
}

/// A use of syntax that only one side of a deviation has. Trees are the same in every profile;
/// the profile judges these afterwards.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spelling {
    /// The deviation.
    pub deviation: &'static Deviation,
    /// The side that has this spelling.
    pub side: Side,
    /// Where it is used.
    pub place: Place,
    /// Edits to the spelling that the real implementation accepts.
    pub fix: Vec<Edit>,
}

impl Spelling {
    /// An error if `profile` rejects this; else a warning if the real implementation does.
    pub fn judge(&self, profile: Profile) -> Option<Diagnostic> {
        let Deviation { name, shipped, .. } = self.deviation;
        let diagnostic = match (self.side, profile.allows(self.deviation, self.side)) {
            (Side::Shipped, true) => return None,
            (Side::Shipped, false) => Diagnostic::error(name, "the manual has no such spelling"),
            (Side::Manual, true) => Diagnostic::warning(name, *shipped),
            (Side::Manual, false) => Diagnostic::error(name, *shipped),
        };
        Some(diagnostic.at(self.place.clone()).with_fix(self.fix.clone()))
    }
}

/// The result of parsing, which never fails.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parse {
    /// A tree that holds every byte of the text.
    pub tree: Tree,
    /// What is wrong in every profile.
    pub errors: Vec<Diagnostic>,
    /// What is wrong in some.
    pub spellings: Vec<Spelling>,
}

impl Parse {
    /// The root of the tree.
    pub fn root<K: SyntaxKind>(&self) -> SyntaxNode<K> {
        SyntaxNode::new_root(self.tree.green().clone())
    }

    /// The errors and warnings under `profile`, in the order of the text.
    pub fn diagnostics(&self, profile: Profile) -> Vec<Diagnostic> {
        let judged = self.spellings.iter().filter_map(|spelling| spelling.judge(profile));
        let mut all: Vec<_> = self.errors.iter().cloned().chain(judged).collect();
        all.sort_by_key(|found| found.place.as_ref().map(|place| place.range.start()));
        all
    }
}
