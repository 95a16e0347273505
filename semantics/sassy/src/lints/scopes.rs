//! Which binding each read of a variable may see, within one item. It errs towards "bound".

use indexmap::IndexMap;
use lockstep_kernel::{Db, with_stack};
use rustc_hash::FxBuildHasher;

use crate::resolve::body::{Body, Expr, ExprId, Root, Site, Stmt, VariableId};
use crate::resolve::walk::Part;
use crate::resolve::{Item, body_of};
use crate::value::Name;

/// Each name with its first binding, in order.
pub(super) type Bindings = IndexMap<Name, VariableId, FxBuildHasher>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lookup {
    Bound(VariableId),
    /// Nothing in the item binds it.
    Free,
    /// The machine binds it, or whoever includes the mixin may.
    Dynamic,
}

#[derive(Debug, Default, PartialEq)]
pub(super) struct Scopes {
    pub(super) reads: la_arena::ArenaMap<VariableId, Lookup>,
    /// Each plain string that is a value, and what it would be as a variable.
    pub(super) strings: Vec<(ExprId, Lookup)>,
    /// The variables of a top level.
    pub(super) globals: Bindings,
    /// For each declaration of a top level, how many of those are bound before it.
    pub(super) globals_before: Vec<usize>,
}

#[salsa::tracked]
pub(super) fn scopes<'db>(db: &'db dyn Db, item: Item<'db>) -> Scopes {
    let body = body_of(db, item);
    let (open, unbound) = (vec![Bindings::default()], Lookup::Free);
    let mut walker = Walker { body, found: Scopes::default(), open, unbound, blocks: 0 };
    match &body.root {
        Root::File(block) => block.iter().for_each(|stmt| walker.walk(Site::Stmt(*stmt))),
        Root::Function(function) => walker.walk(Site::Function(*function)),
        Root::Mixin(mixin) => {
            walker.unbound = Lookup::Dynamic;
            walker.walk(Site::Function(*mixin));
        }
    }
    Scopes { globals: walker.open.swap_remove(0), ..walker.found }
}

struct Walker<'b> {
    body: &'b Body,
    found: Scopes,
    open: Vec<Bindings>,
    /// What a name is that no open scope has.
    unbound: Lookup,
    /// The selection blocks around the code being walked.
    blocks: usize,
}

impl Walker<'_> {
    fn walk(&mut self, site: Site) {
        let (body, outer) = (self.body, (self.open.len(), self.unbound, self.blocks));
        let stmt = if let Site::Stmt(id) = site { Some(&body.stmts[id]) } else { None };
        match (site, stmt) {
            (Site::Function(_), _) => self.open.push(Bindings::default()),
            (_, Some(Stmt::Select(_))) => {
                self.open.push(Bindings::default());
                self.blocks += 1;
            }
            (_, Some(Stmt::Declare(_))) => self.found.globals_before.push(self.open[0].len()),
            _ => {}
        }
        for part in body.parts(site) {
            if matches!(part, Part::Block(..)) {
                self.begin_block(site, stmt);
            }
            with_stack(|| self.part(part, site, stmt));
        }
        self.open.truncate(outer.0);
        (self.unbound, self.blocks) = (outer.1, outer.2);
    }

    fn begin_block(&mut self, site: Site, stmt: Option<&Stmt>) {
        match stmt {
            // A later round sees what an earlier one bound.
            Some(Stmt::For(_) | Stmt::Each(_) | Stmt::While(_)) => {
                self.body.descend(site, &mut |part| {
                    if let Part::Bind(variable) = part {
                        self.bind(variable);
                    }
                });
            }
            // A slot's code runs in the mixin's scope.
            Some(Stmt::Include { .. }) => {
                self.open.push(Bindings::default());
                self.unbound = Lookup::Dynamic;
            }
            _ => {}
        }
    }

    fn part(&mut self, part: Part<'_>, parent: Site, stmt: Option<&Stmt>) {
        match part {
            Part::Read(variable) => {
                let lookup = match self.lookup(&self.body.variables[variable]) {
                    Lookup::Free if self.may_be_unbound(parent, stmt) => Lookup::Dynamic,
                    lookup => lookup,
                };
                self.found.reads.insert(variable, lookup);
            }
            Part::Bind(variable) => self.bind(variable),
            Part::Child(child) => {
                let is_name = matches!(parent, Site::Selector(_))
                    || matches!(stmt, Some(Stmt::Directive(..) | Stmt::Select(_)));
                if let (Site::Expr(id), false) = (child, is_name)
                    && let Some(text) = self.body.constant_text(id)
                {
                    self.found.strings.push((id, self.lookup(&text.to_string())));
                }
                self.walk(child);
            }
            Part::Block(_, block) => block.iter().for_each(|stmt| self.walk(Site::Stmt(*stmt))),
        }
    }

    /// Whether a construct does without the variable that it reads.
    fn may_be_unbound(&self, site: Site, stmt: Option<&Stmt>) -> bool {
        match (site, stmt) {
            (Site::Expr(id), _) => matches!(self.body.exprs[id], Expr::Value(_)),
            (_, Some(Stmt::Assign(it))) => {
                it.update.operator.is_none()
                    || !it.update.indexers.is_empty()
                    || it.source.is_some()
            }
            _ => false,
        }
    }

    fn lookup(&self, name: &str) -> Lookup {
        match self.open.iter().rev().find_map(|scope| scope.get(name)) {
            Some(binding) => Lookup::Bound(*binding),
            None if name == "current" && self.blocks > 0 => Lookup::Dynamic,
            None if name == "parent" && self.blocks > 1 => Lookup::Dynamic,
            None => self.unbound,
        }
    }

    fn bind(&mut self, variable: VariableId) {
        if let Some(scope) = self.open.last_mut() {
            scope.entry(self.body.variables[variable].clone()).or_insert(variable);
        }
    }
}
