//! Conditions that always come out the same, and statements whose effect never shows.

use lockstep_kernel::{Db, Diagnostic, Lint};
use rustc_hash::FxHashSet;

use super::Context;
use super::names::CONSTANT_CONDITION;
use crate::resolve::body::{Expr, ExprId, Literal, Operator, Root, Site, Stmt, StmtId, While};
use crate::resolve::calls::{Invocation, invocations};
use crate::resolve::imports::Callee;
use crate::resolve::walk::Part;
use crate::resolve::{Item, body_of};
use crate::value::Type;

impl<'db> Context<'db> {
    pub(super) fn idle_code(&self) -> Vec<Diagnostic> {
        let mut found = Vec::from_iter(
            self.body.exprs.iter().filter_map(|(id, it)| self.constant_condition(id, it)),
        );
        for (id, stmt) in self.body.stmts.iter() {
            match stmt {
                Stmt::While(it) => found.extend(self.endless_loop(id, it)),
                Stmt::Select(it) => found.extend(self.fields_set_twice(&it.body)),
                _ => {}
            }
        }
        if let Root::Mixin(id) = self.body.root {
            found.extend(self.fields_set_twice(&self.body.functions[id].body));
        }
        if self.is_closed() {
            found.extend(
                invocations(self.db, self.project, self.item)
                    .filter_map(|it| self.unused_slot(&it)),
            );
        }
        found
    }

    /// `lint/constant-condition`
    fn constant_condition(&self, id: ExprId, expr: &Expr) -> Option<Diagnostic> {
        let (at, message, help) = match *expr {
            Expr::Logical(connective, _, right) => {
                let Expr::Literal(Literal::Integer(_) | Literal::Real(_) | Literal::String(_)) =
                    self.body.exprs[right]
                else {
                    return None;
                };
                let message = format!(
                    "this operand is always true, and `{connective}` gives only `true` or `false`"
                );
                (
                    right,
                    message,
                    "write each comparison in full. For a default, write `$a if $a else $b`",
                )
            }
            Expr::Binary(Operator::Equal | Operator::NotEqual, left, right)
                if self.compared_remainder(expr).is_none() =>
            {
                let ((Type::Integer, Type::Real) | (Type::Real, Type::Integer)) =
                    (self.type_of(left)?, self.type_of(right)?)
                else {
                    return None;
                };
                (
                    id,
                    "an integer never equals a real".to_owned(),
                    "make both reals, or use `<` and `>`",
                )
            }
            _ => return None,
        };
        Some(self.warn(Site::Expr(at), CONSTANT_CONDITION, message, help.to_owned()))
    }

    /// `lint/constant-condition`, for a loop.
    fn endless_loop(&self, id: StmtId, it: &While) -> Option<Diagnostic> {
        let (body, mut watched) = (self.body, FxHashSet::default());
        body.descend(Site::Expr(it.condition), &mut |part| {
            if let Part::Read(read) = part {
                watched.insert(body.variables[read].as_str());
            }
        });
        let mut may_end = body.exprs[it.condition] == Expr::Literal(Literal::Boolean(false));
        body.descend(Site::Stmt(id), &mut |part| {
            may_end |= match part {
                Part::Bind(variable) => watched.contains(body.variables[variable].as_str()),
                // A library or a slot may assign any variable, and a config may be watched.
                Part::Child(Site::Stmt(stmt)) => {
                    matches!(body.stmts[stmt], Stmt::Return(_) | Stmt::Directive(..) | Stmt::Slot)
                }
                _ => false,
            }
        });
        let message =
            "nothing in the loop changes this condition, so the game would never leave it";
        let help = "assign one of its variables in the loop";
        (!may_end).then(|| {
            self.warn(
                Site::Expr(it.condition),
                CONSTANT_CONDITION,
                message.to_owned(),
                help.to_owned(),
            )
        })
    }

    /// `lint/duplicate-key`, within a run of fields. Any other statement may look at the first value.
    fn fields_set_twice(&self, block: &[StmtId]) -> Vec<Diagnostic> {
        let (mut set, mut found) = (FxHashSet::default(), Vec::new());
        for &id in block {
            let Stmt::Field(field) = &self.body.stmts[id] else {
                set = FxHashSet::default();
                continue;
            };
            if !field.update.ignores_old()
                || self.type_of(field.update.value) == Some(Type::Deletion)
            {
                set.remove(&field.name);
            } else if !set.insert(&field.name) {
                let message = format!(
                    "this block has set `{}` already, and only the last value is kept",
                    field.name
                );
                found.push(self.warn(
                    Site::Stmt(id),
                    Lint::DuplicateKey.name(),
                    message,
                    "remove one of the two".to_owned(),
                ));
            }
        }
        found
    }

    /// `lint/unreachable`, for the block of an `@include`.
    fn unused_slot(&self, it: &Invocation<'db>) -> Option<Diagnostic> {
        let Site::Stmt(id) = it.site else { return None };
        let Stmt::Include { slot: Some(slot), .. } = &self.body.stmts[id] else { return None };
        let lacks_slot = |callee: &Callee<'db>| matches!(callee, Callee::Declared(mixin) if !*may_run_slot(self.db, *mixin));
        let first = Site::Stmt(*slot.first()?);
        (!it.candidates.is_empty() && it.candidates.iter().all(lacks_slot)).then(|| {
            let message = format!("`{}` has no `@mixin-slot`, so this never runs", it.call.name);
            let help = "put `@mixin-slot` in the mixin, where the block should run".to_owned();
            self.warn(first, Lint::Unreachable.name(), message, help)
        })
    }
}

#[salsa::tracked]
fn may_run_slot<'db>(db: &'db dyn Db, mixin: Item<'db>) -> bool {
    body_of(db, mixin).stmts.values().any(|it| matches!(it, Stmt::Slot | Stmt::Include { .. }))
}
