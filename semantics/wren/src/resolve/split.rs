//! How a file is split into items.

use std::sync::Arc;

use lockstep_kernel::syntax::Parse;
use lockstep_kernel::{Limits, with_stack};

use super::body::{Body, Name, TermId};
use super::names::{Binding, Names};
use super::{lower, resolver};
use crate::syntax::{self, Kind, Node};

/// An item, lowered and resolved.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Unit {
    pub(crate) body: Arc<Body>,
    pub(crate) names: Arc<Names>,
}

impl Unit {
    /// Each mention or declaration of a name that is bound in this way.
    pub(crate) fn mentions(&self, binding: Binding) -> impl Iterator<Item = (TermId, &Name)> {
        let bound = self.names.bindings.iter().filter(move |(_, found)| **found == binding);
        bound.filter_map(|(id, _)| Some((id, self.body.terms[id].name()?)))
    }
}

/// A file's top level, then its methods breadth first. So the methods that one item holds are
/// consecutive, and follow those of the item before.
pub(super) fn split(root: Node) -> Vec<Node> {
    let (mut items, mut next) = (vec![root], 0);
    while let Some(item) = items.get(next).cloned() {
        find_methods(&item, &mut items);
        next += 1;
    }
    items
}

fn find_methods(parent: &Node, found: &mut Vec<Node>) {
    for child in parent.children() {
        match child.kind() {
            Kind::Method => found.push(child),
            _ => with_stack(|| find_methods(&child, found)),
        }
    }
}

/// The units of a text that is in no project, without a database.
pub(crate) fn standalone(text: &str) -> Vec<Unit> {
    let parse = syntax::parse_file("", text, Limits::DEFAULT.nesting);
    debug_assert_eq!(parse.errors, []);
    units(&parse)
}

pub(super) fn units(parse: &Parse) -> Vec<Unit> {
    let unit = |node: &Node| {
        let (body, _) = lower::lower(node);
        Unit { names: resolver::resolve(&body).into(), body: body.into() }
    };
    split(parse.root()).iter().map(unit).collect()
}

/// A term of a file: the position of its item, and its place there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Site {
    pub(crate) unit: usize,
    pub(crate) term: TermId,
}
