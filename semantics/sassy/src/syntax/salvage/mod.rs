//! What the game makes of a text with mistakes.
//!
//! The grammar proper reads a broken text as its author meant it, for messages and editors. The
//! game guesses otherwise, and sometimes runs the result. This walks its tokens as it does: it drops
//! what the game skips, adds what the game takes for missing, and leaves a hole where the game
//! gives up. What remains is well formed, and the grammar proper makes a tree of it.

mod cursor;
mod expression;
mod kinds;
mod lexer;
mod selector;
mod statement;

use lockstep_kernel::syntax::Parse;

use super::grammar;
use cursor::Cursor;

/// How far the parser had to go to get through a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Repair {
    None,
    /// The lexer skipped something, and the tokens that remain are well formed.
    Characters,
    /// Single tokens were dropped or added.
    Tokens,
    /// A construct was given up, several tokens in a row were skipped, or a selector was mended.
    Constructs,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Salvage {
    /// Absent if something is missing that the game cannot build its tree without.
    pub(crate) parse: Option<Parse>,
    pub(crate) repair: Repair,
}

pub(crate) fn file(path: &str, text: &str, max_nesting: usize) -> Salvage {
    let mut cursor = Cursor::new(text, max_nesting);
    cursor.file();
    let repair = cursor.repair();
    let parse = cursor.finish().map(|tokens| grammar::file_of(path, text, tokens, max_nesting));
    Salvage { parse: parse.filter(|it| it.errors.is_empty()), repair }
}

/// The inside of `#{…}`, if its tokens begin with a whole expression.
pub(crate) fn expression(text: &str, max_nesting: usize) -> Option<Parse> {
    let mut cursor = Cursor::new(text, max_nesting);
    cursor.whole_expression();
    let is_sound = cursor.repair() <= Repair::Characters;
    let tokens = cursor.finish().filter(|_| is_sound)?;
    Some(grammar::expression_of(text, tokens, max_nesting)).filter(|it| it.errors.is_empty())
}
