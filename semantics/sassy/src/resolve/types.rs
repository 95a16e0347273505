//! The types that expressions certainly have, in every profile, if they have a value at all.

use la_arena::ArenaMap;
use lockstep_kernel::with_stack;
use rustc_hash::FxHashMap;

use super::body::{
    Body, Directive, Expr, ExprId, Literal, Operator, PrefixOperator, Root, Site, Stmt, StmtId,
};
use super::walk::Part;
use crate::value::Type;

pub(crate) type Types = ArenaMap<ExprId, Type>;

pub(super) fn infer(body: &Body) -> Types {
    let mut inference =
        Inference { body, types: Types::default(), variables: FxHashMap::default() };
    match &body.root {
        Root::File(block) => block.iter().for_each(|stmt| inference.walk(Site::Stmt(*stmt))),
        Root::Function(function) | Root::Mixin(function) => {
            inference.walk(Site::Function(*function))
        }
    }
    inference.types
}

struct Inference<'b> {
    body: &'b Body,
    types: Types,
    variables: FxHashMap<&'b str, Type>,
}

impl<'b> Inference<'b> {
    fn walk(&mut self, site: Site) {
        let body = self.body;
        let stmt = if let Site::Stmt(id) = site { Some(&body.stmts[id]) } else { None };
        if matches!(stmt, Some(Stmt::While(_) | Stmt::For(_) | Stmt::Each(_))) {
            self.forget_bound_in(site);
        }
        // These run in another scope, or later, and leave this one as it was.
        let is_apart = matches!(site, Site::Function(_) | Site::Selector(_))
            || matches!(stmt, Some(Stmt::Select(_) | Stmt::Include { .. } | Stmt::UpdateConfig(_)));
        let outer = is_apart.then(|| std::mem::take(&mut self.variables));
        for part in body.parts(site) {
            with_stack(|| match part {
                Part::Child(child) => self.walk(child),
                Part::Block(_, block) => self.block(block),
                Part::Bind(variable) => {
                    _ = self.variables.remove(body.variables[variable].as_str())
                }
                Part::Read(_) => {}
            });
        }
        if let Some(outer) = outer {
            self.variables = outer;
        }
        match (site, stmt) {
            (Site::Expr(id), _) => {
                self.types.extend(self.type_of(&body.exprs[id]).map(|it| (id, it)))
            }
            (_, Some(Stmt::Assign(it)))
                if it.update.indexers.is_empty() && it.update.operator.is_none() =>
            {
                let known = self.types.get(it.update.value).filter(|it| **it != Type::Deletion);
                self.variables
                    .extend(known.map(|known| (body.variables[it.target].as_str(), *known)));
            }
            (_, Some(stmt)) if binds_unseen(stmt) => self.variables.clear(),
            _ => {}
        }
    }

    fn block(&mut self, block: &[StmtId]) {
        block.iter().for_each(|stmt| self.walk(Site::Stmt(*stmt)));
        block.iter().for_each(|stmt| self.forget_bound_in(Site::Stmt(*stmt)));
    }

    fn forget_bound_in(&mut self, site: Site) {
        let Self { body, variables, .. } = self;
        if variables.is_empty() {
            return;
        }
        body.descend(site, &mut |part| match part {
            Part::Bind(variable) => _ = variables.remove(body.variables[variable].as_str()),
            Part::Child(Site::Stmt(stmt)) if binds_unseen(&body.stmts[stmt]) => variables.clear(),
            _ => {}
        });
    }

    fn type_of(&self, expr: &Expr) -> Option<Type> {
        let of = |expr: &ExprId| self.types.get(*expr).copied();
        Some(match expr {
            Expr::Literal(Literal::Null) => Type::None,
            Expr::Literal(Literal::Boolean(_)) | Expr::Logical(..) => Type::Boolean,
            Expr::Literal(Literal::Integer(_)) => Type::Integer,
            Expr::Literal(Literal::Real(_)) => Type::Real,
            Expr::Literal(Literal::String(_)) | Expr::Interpolation(_) => Type::String,
            Expr::Literal(Literal::Deletion) => Type::Deletion,
            Expr::Variable(variable) => {
                *self.variables.get(self.body.variables[*variable].as_str())?
            }
            Expr::List(_) => Type::List,
            Expr::Dictionary { .. } => Type::Dictionary,
            Expr::Closure(_) => Type::Closure,
            Expr::Prefix(PrefixOperator::Not, _) => Type::Boolean,
            Expr::Prefix(_, operand) | Expr::Spelled(_, operand) => of(operand)?,
            Expr::Binary(operator, left, right) => result(*operator, of(left), of(right))?,
            Expr::Conditional { then, otherwise, .. } => {
                of(then).filter(|_| of(then) == of(otherwise))?
            }
            _ => return None,
        })
    }
}

/// Whether a statement runs code from elsewhere in this scope.
fn binds_unseen(stmt: &Stmt) -> bool {
    matches!(stmt, Stmt::Directive(Directive::Use, _) | Stmt::Slot)
}

fn result(operator: Operator, left: Option<Type>, right: Option<Type>) -> Option<Type> {
    use Operator::*;
    match (operator, left, right) {
        (Greater | Less | GreaterOrEqual | LessOrEqual | Equal | NotEqual, ..) => {
            Some(Type::Boolean)
        }
        (Subscript, Some(Type::String), _) => Some(Type::Integer),
        (Subscript, ..) => None,
        (_, Some(known @ (Type::String | Type::List | Type::Real)), _)
        | (_, _, Some(known @ (Type::String | Type::List | Type::Real))) => Some(known),
        // The remainder of two integers depends on the profile.
        (Add | Subtract | Multiply | Divide, Some(Type::Integer), Some(Type::Integer)) => left,
        _ => None,
    }
}
