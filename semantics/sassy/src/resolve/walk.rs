//! The parts of each construct, in the order that they run: what every analysis walks.

use lockstep_kernel::with_stack;

use super::body::{
    Body, Call, Expr, ExprId, Indexer, Selector, Site, Stmt, StmtId, Test, Update, VariableId,
};

#[derive(Clone, Copy)]
pub(crate) enum Part<'b> {
    Read(VariableId),
    Bind(VariableId),
    Child(Site),
    /// Statements that may run any number of times, or never, after these variables are bound.
    Block([Option<VariableId>; 2], &'b [StmtId]),
}

impl Body {
    /// The immediate parts of a construct.
    pub(crate) fn parts(&self, site: Site) -> Vec<Part<'_>> {
        let mut parts = Parts(Vec::new());
        match site {
            Site::Expr(id) => parts.of_expr(&self.exprs[id]),
            Site::Stmt(id) => parts.of_stmt(&self.stmts[id]),
            Site::Selector(id) => parts.of_selector(&self.selectors[id]),
            Site::Function(id) => {
                for parameter in &self.functions[id].parameters {
                    parts.exprs(parameter.default);
                    parts.0.push(Part::Bind(parameter.variable));
                }
                parts.block(&self.functions[id].body);
            }
            Site::Variable(_) | Site::Nowhere => {}
        }
        parts.0
    }

    /// Visits every part within a construct, however deep, each before its own parts.
    pub(crate) fn descend<'b>(&'b self, site: Site, visit: &mut dyn FnMut(Part<'b>)) {
        for part in self.parts(site) {
            visit(part);
            match part {
                Part::Child(child) => with_stack(|| self.descend(child, visit)),
                Part::Block(variables, block) => {
                    variables.into_iter().flatten().for_each(|it| visit(Part::Bind(it)));
                    for stmt in block {
                        visit(Part::Child(Site::Stmt(*stmt)));
                        with_stack(|| self.descend(Site::Stmt(*stmt), visit));
                    }
                }
                Part::Read(_) | Part::Bind(_) => {}
            }
        }
    }
}

struct Parts<'b>(Vec<Part<'b>>);

impl<'b> Parts<'b> {
    fn of_expr(&mut self, expr: &'b Expr) {
        match expr {
            Expr::Literal(_) | Expr::Invalid(_) => {}
            Expr::Variable(variable) | Expr::Local { current: variable, .. } => {
                self.0.push(Part::Read(*variable));
            }
            Expr::Value(chain) => self.0.extend(chain.iter().map(|(_, it)| Part::Read(*it))),
            Expr::Interpolation(items)
            | Expr::List(items)
            | Expr::Dictionary { values: items, .. } => {
                self.exprs(items.iter().copied());
            }
            Expr::Closure(function) => self.0.push(Part::Child(Site::Function(*function))),
            Expr::Call(call) | Expr::MemberCall(call) => self.call(call),
            Expr::Spelled(_, inner)
            | Expr::Prefix(_, inner)
            | Expr::Installed(inner)
            | Expr::RequirementGroup(inner) => self.exprs([*inner]),
            Expr::Binary(_, a, b)
            | Expr::Logical(_, a, b)
            | Expr::Negations { manual: a, shipped: b } => {
                self.exprs([*a, *b]);
            }
            Expr::Conditional { condition, then, otherwise } => {
                self.exprs([*condition, *then, *otherwise]);
            }
        }
    }

    fn of_stmt(&mut self, stmt: &'b Stmt) {
        match stmt {
            Stmt::Assign(assignment) => {
                let Update { indexers, operator, old, .. } = &assignment.update;
                if !indexers.is_empty() || operator.is_some() || old.is_some() {
                    self.0.push(Part::Read(assignment.target));
                }
                self.0.extend(assignment.source.iter().flatten().map(|(_, it)| Part::Read(*it)));
                self.update(&assignment.update);
                self.0.push(Part::Bind(assignment.target));
            }
            Stmt::If(branches) => {
                for branch in branches {
                    self.exprs(branch.condition);
                    self.block(&branch.body);
                }
            }
            Stmt::For(it) => {
                self.exprs(it.bounds);
                self.0.push(Part::Block([Some(it.variable), None], &it.body));
            }
            Stmt::Each(it) => {
                self.exprs([it.collection]);
                self.0.push(Part::Block([it.key, Some(it.item)], &it.body));
            }
            Stmt::While(it) => {
                self.exprs([it.condition]);
                self.block(&it.body);
            }
            Stmt::Return(value) => self.exprs([*value]),
            Stmt::Directive(_, operands) => self.exprs(operands.iter().copied()),
            Stmt::UpdateConfig(it) => {
                self.exprs([it.priority].into_iter().chain(it.keys.iter().copied()));
                self.update(&it.update);
            }
            Stmt::Select(it) => {
                let arguments = it.new.iter().flatten().copied();
                self.exprs(it.requirement.into_iter().chain(it.stage).chain(arguments));
                self.0.push(Part::Child(Site::Selector(it.selector)));
                self.block(&it.body);
            }
            Stmt::Field(field) => {
                self.exprs(field.interpolated);
                self.update(&field.update);
            }
            Stmt::Set(update) | Stmt::Merge(update) => self.update(update),
            Stmt::Include { call, slot } => {
                self.call(call);
                slot.iter().for_each(|slot| self.block(slot));
            }
            Stmt::Declare(_) | Stmt::Delete | Stmt::Slot => {}
        }
    }

    fn of_selector(&mut self, selector: &'b Selector) {
        let child = |selector: &_| Part::Child(Site::Selector(*selector));
        match selector {
            Selector::Ruleset(_) | Selector::Everything => {}
            Selector::Simple(test, name) => {
                self.exprs([*name]);
                if let Test::Capture(block) = test {
                    self.block(block);
                }
            }
            Selector::LeadingClass(name) => self.exprs([*name]),
            Selector::Child(parent, children) => self.0.extend([parent, children].map(child)),
            Selector::Intersection(all) | Selector::Combination(all) => {
                self.0.extend(all.iter().map(child));
            }
        }
    }

    fn update(&mut self, update: &Update) {
        for indexer in &update.indexers {
            if let Indexer::One(index) = indexer {
                self.exprs([*index]);
            }
        }
        self.0.extend(update.old.map(Part::Bind));
        self.exprs([update.value]);
    }

    fn call(&mut self, call: &Call) {
        self.exprs(call.arguments.iter().map(|(_, argument)| *argument));
    }

    fn exprs(&mut self, exprs: impl IntoIterator<Item = ExprId>) {
        self.0.extend(exprs.into_iter().map(|expr| Part::Child(Site::Expr(expr))));
    }

    fn block(&mut self, block: &'b [StmtId]) {
        self.0.push(Part::Block([None, None], block));
    }
}
