//! The quirks and the accidents that a program meets by how it is written.

use lockstep_kernel::syntax::Parse;
use lockstep_kernel::{Diagnostic, Place, StateView, TextRange};
use rustc_hash::FxHashSet;

use super::{Kind, Node, Parts, Token, identifier, unparenthesised};
use crate::quirk::{Quirk, is_loop_counter};

/// The name of the warning for `quirk/swallowed-keyword`.
pub(crate) const SWALLOWED_KEYWORD: &str = "lint/swallowed-keyword";

/// A warning for each keyword that a one-line `if` swallows.
pub(crate) fn swallowed_keywords(path: &str, parse: &Parse) -> Vec<Diagnostic> {
    let (mut found, mut follows_one) = (Vec::<TextRange>::new(), false);
    for token in parse.tree.tokens() {
        match (Kind::from_repr(token.kind.0), found.last_mut()) {
            (Some(Kind::Space), _) => {}
            (Some(Kind::Swallowed), Some(last)) if follows_one => *last = last.cover(token.range),
            (Some(Kind::Swallowed), _) => {
                found.push(token.range);
                follows_one = true;
            }
            _ => follows_one = false,
        }
    }
    let warning = |range| {
        let keyword = StateView::excerpt(&parse.tree.text()[range]);
        Diagnostic::warning(SWALLOWED_KEYWORD, format!("`{keyword}` is ignored here"))
            .at(Place { file: path.into(), range })
            .with_help(
                "a one-line `if` ends at it, and what follows is another statement".to_owned(),
            )
    };
    found.into_iter().map(warning).collect()
}

/// Each quirk of spelling, and where.
pub(crate) fn quirks(parse: &Parse) -> Vec<(&'static str, TextRange)> {
    let found = parse.root::<Kind>().descendants_with_tokens().filter_map(|part| {
        let quirk = match &part {
            rowan::NodeOrToken::Node(node) => quirk_of_node(node, parse),
            rowan::NodeOrToken::Token(token) => quirk_of_token(token),
        };
        Some((quirk?.name(), part.text_range()))
    });
    found.collect()
}

fn quirk_of_token(token: &Token) -> Option<Quirk> {
    let text = token.text();
    match token.kind() {
        Kind::Number if !text.ends_with('e') && text.parse::<f64>().is_err() => {
            Some(Quirk::NumberPrefix)
        }
        Kind::Swallowed => Some(Quirk::SwallowedKeyword),
        Kind::Identifier | Kind::String if is_loop_counter(text.trim_matches('"')) => {
            Some(Quirk::LoopCounter)
        }
        _ => None,
    }
}

fn quirk_of_node(node: &Node, parse: &Parse) -> Option<Quirk> {
    let is_outer = |node: &Node| identifier(node).is_some_and(|name| name.text() == "outer");
    match node.kind() {
        Kind::Parameter | Kind::ForLoop if is_outer(node) => Some(Quirk::OuterIsReserved),
        Kind::Assignment => {
            let target = node.first_child()?;
            (target.kind() == Kind::Name && is_outer(&target)).then_some(Quirk::OuterIsReserved)
        }
        Kind::Parameters => {
            let (mut names, mut seen) =
                (node.children().filter_map(|it| identifier(&it)), FxHashSet::default());
            names.any(|it| !seen.insert(it.text().to_owned())).then_some(Quirk::RepeatedParameter)
        }
        Kind::ForLoop => {
            let variable = identifier(node)?;
            let around = node.ancestors().skip(1).take_while(|it| it.kind() != Kind::Definition);
            let mut others =
                around.filter(|it| it.kind() == Kind::ForLoop).filter_map(|it| identifier(&it));
            others.any(|it| it.text() == variable.text()).then_some(Quirk::LoopCounter)
        }
        // The inner one has taken the line end, so the outer one has skipped the next line.
        Kind::IfLine if !parse.errors.is_empty() => {
            let inner = node.children().find(|it| it.kind() == Kind::IfLine)?;
            (inner.next_sibling()?.kind() == Kind::Error).then_some(Quirk::NestedOneLineIf)
        }
        _ => None,
    }
}

/// Whether the real compiler accepts or misreads some part of the text by accident.
pub(crate) fn has_accident(parse: &Parse) -> bool {
    // It reads no further than the first error.
    let end = parse.errors.iter().filter_map(|it| Some(it.place.as_ref()?.range.start())).min();
    let nodes = parse.root::<Kind>().descendants();
    let mut read = nodes.take_while(|it| end.is_none_or(|end| it.text_range().start() <= end));
    read.any(|node| is_accident(&node, parse.tree.text()).unwrap_or(false))
}

fn is_accident(node: &Node, text: &str) -> Option<bool> {
    let in_parentheses = || {
        let first = node.first_child().filter(|it| it.kind() == Kind::Parenthesised);
        first.map(unparenthesised)
    };
    Some(match node.kind() {
        Kind::Branch | Kind::WhileLoop | Kind::ForLoop => {
            let header = node.first_child().filter(|it| it.kind() != Kind::Block)?;
            header.descendants().any(|it| it.kind() == Kind::FunctionHead)
        }
        Kind::IfLine => {
            let then = node.code().find(|it| it.kind() == Kind::Then)?;
            let rest = text[then.text_range().end().into()..].trim_start_matches([' ', '\t']);
            rest.starts_with(['\n', '\r', ';']) || rest.starts_with("//")
        }
        Kind::Parameter => {
            let default = node.first_child().filter(|it| it.kind() == Kind::Reference)?;
            default.first_child()?.kind() == Kind::Name
        }
        Kind::Member => {
            let container = in_parentheses().filter(|it| it.kind() == Kind::Reference)?;
            container.first_child()?.kind() == Kind::Member
        }
        Kind::Assignment => {
            let target = in_parentheses()?;
            target.kind() == Kind::Reference || target.text() == "null"
        }
        Kind::Error => node.code().map(|it| it.kind()).take(2).eq([Kind::End, Kind::Function]),
        Kind::ReturnStatement => {
            let first = node.first_child()?;
            let mut tokens = first.descendants_with_tokens().filter_map(|it| it.into_token());
            tokens.next()?.text() == "\"else\""
        }
        _ => false,
    })
}
