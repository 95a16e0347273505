//! A file's code as terms of the book. Its variables have the names that the source gives them.

mod expression;
mod selector;
mod statement;

use lockstep_kernel::Db;
use lockstep_rules::{Builder, Term};

use super::spelt;
use crate::resolve::body::{Body, FunctionId, Root, Site, VariableId, visible_name};
use crate::resolve::{self, Item};

/// The statements of the file with these items.
pub(super) fn top_level<'db>(
    db: &'db dyn Db,
    items: &'db [Item<'db>],
    builder: &mut Builder<'_>,
) -> Term {
    let mut top = Translation::of(db, items, 0, builder);
    match &top.body.root {
        Root::File(statements) => top.block(statements),
        Root::Function(_) | Root::Mixin(_) => top.block(&[]),
    }
}

struct Translation<'db, 'b, 'p> {
    db: &'db dyn Db,
    items: &'db [Item<'db>],
    item: Item<'db>,
    body: &'db Body,
    builder: &'b mut Builder<'p>,
}

impl<'db, 'b, 'p> Translation<'db, 'b, 'p> {
    fn of(
        db: &'db dyn Db,
        items: &'db [Item<'db>],
        index: usize,
        builder: &'b mut Builder<'p>,
    ) -> Self {
        let item = items[index];
        Self { db, items, item, body: resolve::body_of(db, item), builder }
    }

    fn node<const N: usize>(&mut self, name: &str, arguments: [Term; N], at: Site) -> Term {
        let range = resolve::source_map(self.db, self.item).range(at);
        self.builder.node(name, arguments, range.map(|it| resolve::place(self.db, self.item, it)))
    }

    /// A constructor that has no arguments and no place.
    fn atom(&mut self, name: &str) -> Term {
        self.builder.node(name, [], None)
    }

    fn or_nothing(&mut self, term: Option<Term>) -> Term {
        term.unwrap_or_else(|| self.atom("nothing"))
    }

    fn name(&self, variable: VariableId) -> Term {
        spelt(visible_name(&self.body.variables[variable]).unwrap_or_default())
    }

    /// Its parameters, and its body.
    fn function(&mut self, function: FunctionId) -> [Term; 2] {
        let function = &self.body.functions[function];
        let parameters = function.parameters.iter().map(|it| {
            let parts = [self.name(it.variable), self.optional(it.default)];
            self.node("parameter", parts, Site::Variable(it.variable))
        });
        [parameters.collect(), self.block(&function.body)]
    }
}
