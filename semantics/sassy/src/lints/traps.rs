//! Code that runs, but probably not as its author meant.

use lockstep_kernel::Diagnostic;

use super::Context;
use super::names::{HIDDEN_VALUE, LEADING_PLUS, PRECEDENCE, REMAINDER_COMPARISON};
use crate::resolve::body::{
    Binder, Expr, ExprId, Operator, PrefixOperator, Site, Stmt, StmtId, Update, VariableId,
    visible_name,
};
use crate::resolve::scopes::scopes;
use crate::value::Type;

impl Context<'_> {
    pub(super) fn traps(&self) -> impl Iterator<Item = Diagnostic> {
        let in_expressions = self.body.exprs.iter().filter_map(|(id, expr)| {
            let found = self.precedence(id, expr).or_else(|| self.remainder_comparison(expr));
            Some(self.locate(Site::Expr(id), found.or_else(|| self.hidden_value(id, expr))?))
        });
        let in_statements = self.body.stmts.values().filter_map(|stmt| match stmt {
            Stmt::Assign(it) => self.leading_plus(&it.update),
            Stmt::Field(it) => self.leading_plus(&it.update),
            _ => None,
        });
        in_expressions.chain(in_statements)
    }

    /// `lint/precedence`
    fn precedence(&self, id: ExprId, expr: &Expr) -> Option<Diagnostic> {
        use Operator::*;
        // Lowering drops parentheses, but an operand that had them shares no end with its parent.
        let bare = |operand: ExprId| {
            let (whole, part) = (self.range(Site::Expr(id)), self.range(Site::Expr(operand)));
            let shares_one_end = (whole.start() == part.start()) != (whole.end() == part.end());
            shares_one_end.then_some(&self.body.exprs[operand])
        };
        let is_prefixed_variable = |operand| {
            matches!(bare(operand), Some(Expr::Prefix(_, inner))
                if !matches!(self.body.exprs[*inner], Expr::Literal(_)))
        };
        let (operand, reason) = match expr {
            Expr::Binary(Subscript, collection, _) if is_prefixed_variable(*collection) => {
                (*collection, "a prefix operator binds tighter than `[…]`".to_owned())
            }
            Expr::MemberCall(call) if is_prefixed_variable(call.arguments.first()?.1) => {
                (call.arguments[0].1, "a prefix operator binds tighter than a call".to_owned())
            }
            Expr::Binary(outer @ (Equal | NotEqual), left, right)
                if matches!(bare(*left), Some(Expr::Prefix(PrefixOperator::Not, _)))
                    && !matches!(self.body.exprs[*right], Expr::Prefix(PrefixOperator::Not, _)) =>
            {
                (*left, format!("`not` binds tighter than `{outer}`"))
            }
            Expr::Binary(outer, _, right) => match (outer, bare(*right)?) {
                (Subtract, Expr::Binary(inner @ Add, ..))
                | (Divide, Expr::Binary(inner @ Multiply, ..))
                | (Remainder, Expr::Binary(inner @ (Multiply | Divide), ..)) => {
                    (*right, format!("`{inner}` binds tighter than `{outer}`"))
                }
                _ => return None,
            },
            Expr::Conditional { then, .. } if matches!(bare(*then)?, Expr::Conditional { .. }) => {
                (*then, "conditionals group to the left".to_owned())
            }
            _ => return None,
        };
        let first = lockstep_kernel::StateView::excerpt(self.text(Site::Expr(operand)));
        let warning =
            Diagnostic::warning(PRECEDENCE, format!("{reason}, so `{first}` is one operand"));
        Some(warning.with_help("add parentheses to say which is meant".to_owned()))
    }

    /// The remainder that an expression compares with an integer.
    pub(super) fn compared_remainder(&self, expr: &Expr) -> Option<ExprId> {
        let &Expr::Binary(Operator::Equal | Operator::NotEqual, a, b) = expr else { return None };
        let is_remainder =
            |it: ExprId| matches!(self.body.exprs[it], Expr::Binary(Operator::Remainder, ..));
        let is_pair = |(a, b): &_| is_remainder(*a) && self.type_of(*b) == Some(Type::Integer);
        [(a, b), (b, a)].into_iter().find(is_pair).map(|(remainder, _)| remainder)
    }

    /// `lint/remainder-comparison`
    fn remainder_comparison(&self, expr: &Expr) -> Option<Diagnostic> {
        self.compared_remainder(expr)?;
        let message = "`%` gives a real in the game, and a real never equals an integer";
        let help = "compare with a real, such as `0.0`, or use `<` and `>`".to_owned();
        Some(Diagnostic::warning(REMAINDER_COMPARISON, message).with_help(help))
    }

    /// `lint/hidden-value`
    fn hidden_value(&self, id: ExprId, expr: &Expr) -> Option<Diagnostic> {
        let Expr::Value(chain) = expr else { return None };
        let is_bound = |(binder, read): &&(Binder, VariableId)| {
            *binder != Binder::User
                || scopes(self.db, self.item)
                    .reads
                    .get(*read)
                    .is_some_and(|it| !it.bindings.is_empty())
                || (self.body.variables[*read] == "value" && self.has_global("value"))
        };
        let mut bound = chain.iter().filter(is_bound).map(|(binder, _)| *binder);
        if bound.next()? != Binder::Assignment || bound.all(|it| it == Binder::Assignment) {
            return None;
        }
        let assigns_value = |(stmt, it): (StmtId, &Stmt)| {
            matches!(it, Stmt::Assign(it) if visible_name(&self.body.variables[it.target]) == Some("value"))
                && self.range(Site::Stmt(stmt)).contains_range(self.range(Site::Expr(id)))
        };
        let message = "in the game this `$value` is the old value of the variable being assigned";
        let help = "give the other `$value` another name".to_owned();
        (!self.body.stmts.iter().any(assigns_value))
            .then(|| Diagnostic::warning(HIDDEN_VALUE, message).with_help(help))
    }

    /// `lint/leading-plus`
    fn leading_plus(&self, update: &Update) -> Option<Diagnostic> {
        let is_plus =
            matches!(self.body.exprs[update.value], Expr::Prefix(PrefixOperator::Plus, _));
        (is_plus && update.operator.is_none()).then(|| {
            let warning = Diagnostic::warning(LEADING_PLUS, "`: +…` replaces the old value");
            let help = "to add to it, as before Patch Manager 0.7, write `+:`".to_owned();
            self.locate(Site::Expr(update.value), warning.with_help(help))
        })
    }
}
