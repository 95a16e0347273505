//! Selections, and the selectors and blocks that are at work on them.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::super::environment::Environment;
use super::super::scope::Scope;
use crate::library::rulesets::{Identity, NodeId};
use crate::resolve::body::{ExprId, SelectionBlock, SelectorId, Test};
use crate::value::Value;

/// A selected node, with the variables that captures have bound for it.
#[derive(Clone)]
pub(in crate::machine) struct Match {
    pub(crate) node: NodeId,
    pub(crate) scope: Scope,
}

#[derive(Clone, Default)]
pub(in crate::machine) enum Selection {
    /// No ruleset has read the asset yet. With the variables of the top-level block.
    Asset(Scope),
    Nodes(Vec<Match>),
    #[default]
    Taken,
}

/// Matches without repeats, in order.
pub(in crate::machine) type Union = IndexMap<Identity, Match, FxBuildHasher>;

pub(in crate::machine) struct Children {
    pub(crate) selector: SelectorId,
    pub(crate) parents: std::vec::IntoIter<Match>,
    pub(crate) found: Union,
}

pub(in crate::machine) struct Intersection<'c> {
    pub(crate) rest: &'c [SelectorId],
    pub(crate) input: Selection,
}

pub(in crate::machine) struct Combination<'c> {
    pub(crate) rest: &'c [SelectorId],
    pub(crate) input: Selection,
    pub(crate) found: Union,
}

pub(in crate::machine) struct Sift<'c> {
    pub(crate) test: &'c Test,
    pub(crate) name: ExprId,
    pub(crate) input: Vec<Match>,
    /// The index in `input` of the node being tested.
    pub(crate) index: usize,
    pub(crate) kept: Vec<Match>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::machine) enum Level {
    Top,
    Nested,
}

/// A block whose selector is running.
pub(in crate::machine) struct Opening<'c> {
    pub(crate) block: &'c SelectionBlock,
    pub(crate) level: Level,
    pub(crate) outer: Environment<'c>,
}

pub(in crate::machine) struct Matches<'c> {
    pub(crate) opening: Opening<'c>,
    pub(crate) rest: std::vec::IntoIter<Match>,
    /// What the enclosing block had selected when the selector ended.
    pub(crate) parent: Option<Value>,
}
