//! Rulesets on which the real implementation does what the spec leaves open.

use lockstep_kernel::Db;

use super::body::{Export, Expr};
use super::globals::{TESTING, globals};
use super::{Item, Part, lowered, ruleset_node};
use crate::sort::Sort;
use crate::syntax::{Kind, Node, Parts, has_keyword};

/// Whether the real implementation might fail on this item as it installs it, which a run without a
/// pico does not find out.
pub(crate) fn may_fail_to_install<'db>(db: &'db dyn Db, item: Item<'db>) -> bool {
    let node = item.node(db);
    match item.part(db) {
        Part::Heading | Part::Import => node.descendants().skip(1).any(|it| is_computed(&it)),
        Part::Rule if !has_keyword(&node, "inactive") => node.descendants().any(|it| is_odd(&it)),
        _ => false,
    }
}

/// Whether the real compiler writes JavaScript for this item that does not load, or works by accident.
pub(crate) fn is_miscompiled<'db>(db: &'db dyn Db, item: Item<'db>) -> bool {
    let (node, body, file) = (item.node(db), lowered(db, item), item.file(db));
    match (item.part(db), &body[body.root]) {
        (Part::Heading, _) if node.kind() == Kind::Version => ruleset_node(db, file)
            .is_none_or(|it| it.descendants().all(|it| it.kind() != Kind::Meta)),
        (Part::Heading, _) => may_fail_to_install(db, item),
        (_, Expr::Exports(export, names)) => {
            names.iter().any(|it| match globals(db, file).variables.get(body.name(*it)) {
                Some(global) => {
                    *export == Export::Shares
                        && global.sort == Sort::Function
                        && global.parameters.is_none()
                }
                None => body.name(*it) != TESTING,
            })
        }
        _ => false,
    }
}

fn is_computed(node: &Node) -> bool {
    use Kind::*;
    match node.kind() {
        Literal | Array | Map | Entry | Group | NamedArgument | RulesetId => false,
        Chevron => node.code().any(|it| it.kind() == BeestingOpen),
        _ => true,
    }
}

/// A period that is no plain number, or an `any` that leaves none of its events out.
fn is_odd(node: &Node) -> bool {
    let number = |node: &Node| node.code().find(|it| it.kind() == Kind::Number);
    match node.kind() {
        Kind::Within => node.first_child().is_none_or(|it| number(&it).is_none()),
        Kind::EventOperation if has_keyword(node, "any") => {
            let events = node.last_child().map_or(0, |it| it.children().count());
            number(node).and_then(|it| it.text().parse::<usize>().ok()).is_none_or(|n| n >= events)
        }
        _ => false,
    }
}
