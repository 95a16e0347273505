//! A function inside another: what it is told of the scopes around it, and what it does to them.

use indexmap::IndexSet;
use lockstep_kernel::TextSize;
use rustc_hash::{FxBuildHasher, FxHashSet};
use smol_str::SmolStr;

use super::{Lowerer, add};
use crate::resolve::code::{Body, Borrower, PIPE_VALUE};
use crate::resolve::scopes::Surroundings;
use crate::resolve::symbols::{Declaration, Link};
use crate::resolve::{Item, lower_item};
use crate::syntax::Node;

#[derive(Debug, PartialEq, Eq, salsa::SalsaValue)]
pub(crate) struct Inner<'db> {
    pub(crate) item: Item<'db>,
    pub(crate) start: TextSize,
    /// What each of its [`Link::Outer`] means here.
    pub(crate) outer: Vec<Link>,
}

/// What a function does to the scopes around it. Each part has the height of a scope.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Outward {
    borrowed: IndexSet<(SmolStr, usize, Borrower), FxBuildHasher>,
    /// With `^` or `/`.
    pub(super) declared: Vec<(Declaration, usize)>,
    used_pipes: Vec<usize>,
}

impl<'db> Lowerer<'db> {
    /// Has a function lowered, and gives its number and its body.
    pub(super) fn nested(&mut self, node: &Node, name: &str) -> (u32, &'db Body) {
        let (green, start) = (node.green(), node.text_range().start());
        let visible = self.scopes.known_to(green).into_iter();
        let (known, mut outer): (_, Vec<_>) =
            visible.map(|(name, it)| ((name, it.facts), it.declaration)).unzip();
        let around = Surroundings { height: self.scopes.count(), captor: self.captor(), known };
        let item = Item::new(self.db, name.into(), green.to_owned(), around);
        let function = lower_item(self.db, item);
        let Outward { borrowed, declared, used_pipes } = &function.outward;
        for (name, height, borrower) in borrowed {
            self.borrow(name, *height, *borrower != Borrower::Default);
        }
        for (declaration, height) in declared {
            outer.push(self.record(declaration.moved(start), *height));
        }
        for pipe in self.scopes.all(PIPE_VALUE) {
            pipe.is_used |= used_pipes.contains(&pipe.facts.height);
        }
        (add(&mut self.result.inner, Inner { item, start, outer }), &function.body)
    }

    /// A name that is used here is captured if its scope lies below this height.
    pub(super) fn captor(&self) -> usize {
        if self.is_in_defaults { self.around.captor } else { self.around.height }
    }

    /// Notes the use of a name of the scope at `height`, if that lies around this function.
    pub(super) fn borrow(&mut self, name: &str, height: usize, is_nested: bool) {
        let borrower = match (is_nested, self.is_in_defaults) {
            (true, _) => Borrower::Nested,
            (false, true) => Borrower::Default,
            (false, false) => Borrower::Itself,
        };
        if height < self.around.height {
            self.result.outward.borrowed.insert((name.into(), height, borrower));
        }
    }

    pub(super) fn settle_captures(&mut self) {
        let mut borrowed = Vec::from_iter(self.result.outward.borrowed.iter().cloned());
        let mut seen = FxHashSet::default();
        borrowed.sort_by_key(|(.., borrower)| *borrower);
        let all = borrowed.iter().map(|(name, _, borrower)| (self.name(name), *borrower));
        self.body().captures = all.filter(|(name, _)| seen.insert(*name)).collect();
        let used = self.scopes.all(PIPE_VALUE).filter(|it| it.is_used).map(|it| it.facts.height);
        self.result.outward.used_pipes = used.filter(|it| *it < self.around.height).collect();
    }
}
