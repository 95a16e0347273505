//! The scopes that are open at a point of the text. That of the globals has height 0.

use lockstep_kernel::TextRange;
use rowan::{GreenNodeData, Language, NodeOrToken};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::code::{Mutability, Reach};
use super::symbols::Link;
use crate::syntax::Kind;

/// All that a declaration changes about the code that uses its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Facts {
    pub(super) height: usize,
    pub(super) mutability: Mutability,
    pub(super) is_text: bool,
    pub(super) is_omissible: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Visible {
    pub(super) facts: Facts,
    pub(super) declaration: Link,
    pub(super) is_used: bool,
}

/// What a function needs to know of the text around it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Surroundings {
    /// That of its own scope.
    pub(super) height: usize,
    /// That of the scope of the nearest function around it which captures what is named there.
    pub(super) captor: usize,
    /// The declarations of the names that stand in it.
    pub(super) known: Vec<(SmolStr, Facts)>,
}

pub(super) struct Scopes {
    /// For each name its declarations, by rising height.
    visible: FxHashMap<SmolStr, Vec<Visible>>,
    /// How many lie around the function.
    outer: usize,
    open: Vec<(TextRange, Vec<SmolStr>)>,
}

impl Scopes {
    pub(super) fn within(surroundings: &Surroundings) -> Self {
        let (visible, open) = Default::default();
        let mut scopes = Self { visible, outer: surroundings.height, open };
        for (position, (name, facts)) in surroundings.known.iter().enumerate() {
            scopes.insert(name.clone(), *facts, Link::Outer(position));
        }
        scopes
    }

    pub(super) fn count(&self) -> usize {
        self.outer + self.open.len()
    }

    pub(super) fn enter(&mut self, range: TextRange) {
        self.open.push((range, Vec::new()));
    }

    pub(super) fn leave(&mut self) {
        for name in self.open.last_mut().map(|top| std::mem::take(&mut top.1)).unwrap_or_default() {
            self.forget(&name);
        }
        self.open.pop();
    }

    /// Removes the innermost scope's declaration of a name.
    pub(super) fn forget(&mut self, name: &str) {
        let top = self.height(Reach::HERE);
        self.visible.get_mut(name).and_then(|all| all.pop_if(|it| it.facts.height == top));
    }

    /// The height of the scope that a definition goes to.
    pub(super) fn height(&self, reach: Reach) -> usize {
        match reach {
            Reach::Out(scopes) => self.count().saturating_sub(scopes as usize + 1),
            Reach::Global => 0,
        }
    }

    /// The text of a scope, unless that lies around the function.
    pub(super) fn range(&self, height: usize) -> Option<TextRange> {
        Some(self.open.get(height.checked_sub(self.outer)?)?.0)
    }

    pub(super) fn insert(&mut self, name: SmolStr, facts: Facts, declaration: Link) {
        let new = Visible { facts, declaration, is_used: false };
        let all = self.visible.entry(name.clone()).or_default();
        match all.binary_search_by_key(&facts.height, |it| it.facts.height) {
            Ok(position) => all[position] = new,
            Err(position) => all.insert(position, new),
        }
        if let Some(own) = facts.height.checked_sub(self.outer) {
            self.open[own].1.push(name);
        }
    }

    /// An explicit global is never known.
    pub(super) fn find(&mut self, name: &str, reach: Reach) -> Option<&mut Visible> {
        let Reach::Out(scopes) = reach else { return None };
        let highest = self.count().checked_sub(scopes as usize + 1)?;
        self.all(name).rfind(|it| it.facts.height <= highest)
    }

    pub(super) fn all(&mut self, name: &str) -> std::slice::IterMut<'_, Visible> {
        self.visible.get_mut(name).map(|all| all.iter_mut()).unwrap_or_default()
    }

    /// The declarations of the names that stand anywhere in a tree.
    pub(super) fn known_to(&self, tree: &GreenNodeData) -> Vec<(SmolStr, Visible)> {
        let (mut pending, mut seen, mut known) = (vec![tree], FxHashSet::default(), Vec::new());
        while let Some(node) = pending.pop() {
            for child in node.children() {
                match (child, Kind::kind_from_raw(child.kind())) {
                    (NodeOrToken::Node(node), _) => pending.push(node),
                    (NodeOrToken::Token(name), Kind::Name | Kind::PipeValue) => {
                        let found = self.visible.get_key_value(name.text());
                        if let Some((name, all)) = found.filter(|(name, _)| seen.insert(*name)) {
                            known.extend(all.iter().map(|it| (name.clone(), *it)));
                        }
                    }
                    _ => {}
                }
            }
        }
        known
    }
}
