//! The language-independent half of the formatter: comment placement, line ends and indentation,
//! and the check that nothing but layout changed.

mod printer;
mod writer;

use rowan::{GreenNodeData, NodeOrToken};

pub use printer::{Gap, Printer};

pub use crate::style::{Indentation, Style};
use crate::syntax::{Kinds, Role};
use crate::{Diagnostic, Language, Limits, Session, Sources, with_stack};

/// Why a file was not formatted.
#[derive(Debug, thiserror::Error)]
pub enum FormatError {
    /// It does not parse.
    #[error("it has syntax errors")]
    Syntax(Vec<Diagnostic>),
    /// The result would not read the same.
    #[error("formatting would change its tree or its comments; this is a bug in Lockstep")]
    Changed,
}

/// Formats the text of the file `path`. The result is parsed again, and returned only if it has
/// the same tree and the same comments.
pub fn format(
    language: &dyn Language,
    path: &str,
    text: &str,
    style: &Style,
    limits: &Limits,
) -> Result<String, FormatError> {
    let mut session = Session::new(&Sources::new(), limits);
    let file = session.write(path, text.to_owned());
    let before = language.parse(session.db(), file).clone();
    if !before.errors.is_empty() {
        return Err(FormatError::Syntax(before.errors));
    }
    let formatted = language.layout(&before, text, style);
    if formatted == text {
        return Ok(formatted);
    }
    session.write(path, formatted.clone());
    let after = language.parse(session.db(), file);
    let same = after.errors.is_empty()
        && skeleton(language, &before.green) == skeleton(language, &after.green);
    if same { Ok(formatted) } else { Err(FormatError::Changed) }
}

/// A tree without its layout.
#[derive(Default, PartialEq)]
struct Skeleton<'a> {
    code: Vec<Bone<'a>>,
    /// Each comment, with the number of code tokens before it.
    comments: Vec<(usize, &'a str)>,
    tokens: usize,
}

#[derive(PartialEq)]
enum Bone<'a> {
    Open(rowan::SyntaxKind),
    Token(rowan::SyntaxKind, &'a str),
    Close,
}

fn skeleton<'a>(language: &dyn Language, root: &'a GreenNodeData) -> Skeleton<'a> {
    // About one bone for each byte.
    let code = Vec::with_capacity(root.text_len().into());
    let mut skeleton = Skeleton { code, ..Skeleton::default() };
    skeleton.add(&language.description().kinds, root);
    skeleton
}

impl<'a> Skeleton<'a> {
    fn add(&mut self, kinds: &Kinds, node: &'a GreenNodeData) {
        self.code.push(Bone::Open(node.kind()));
        for child in node.children() {
            match child {
                NodeOrToken::Node(node) => with_stack(|| self.add(kinds, node)),
                NodeOrToken::Token(token) => match (kinds.role)(token.kind()) {
                    Role::Space | Role::Newline => {}
                    Role::LineComment | Role::BlockComment => {
                        self.comments.push((self.tokens, token.text().trim_end()));
                    }
                    Role::Code => {
                        self.code.push(Bone::Token(token.kind(), token.text()));
                        self.tokens += 1;
                    }
                },
            }
        }
        self.code.push(Bone::Close);
    }
}
