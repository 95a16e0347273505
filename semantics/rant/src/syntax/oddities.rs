//! The quirks that a program meets by its tokens.

use lockstep_kernel::TextRange;

use super::{Kind, Node, Token};
use crate::quirk::Quirk;

/// Each of them, and where.
pub(crate) fn quirks(root: &Node) -> impl Iterator<Item = (Quirk, TextRange)> + use<> {
    let tokens = root.descendants_with_tokens().filter_map(|it| it.into_token());
    tokens.filter_map(|token| Some((quirk_of(&token)?, token.text_range())))
}

fn quirk_of(token: &Token) -> Option<Quirk> {
    let text = token.text();
    match token.kind() {
        Kind::LineComment => {
            let hidden = text.strip_prefix("#\n")?.trim_start();
            (!hidden.is_empty() && !hidden.starts_with('#')).then_some(Quirk::BareComment)
        }
        Kind::Name if text.chars().count() == 1 => {
            (token.next_token()?.kind() == Kind::Integer).then_some(Quirk::LetterAndDigit)
        }
        Kind::Fragment if text.starts_with('*') => Some(Quirk::StarInWord),
        _ => None,
    }
}
