//! The names that a file uses anywhere, whatever they mean there.

use lockstep_kernel::{Db, SourceFile};
use rustc_hash::FxHashSet;

use super::Context;
use crate::resolve::body::{Expr, Stmt, visible_name};
use crate::resolve::imports::reach;
use crate::resolve::scopes::scopes;
use crate::resolve::{body_of, items};
use crate::value::Name;

#[derive(Debug, Default, PartialEq)]
pub(super) struct Uses {
    pub(super) reads: FxHashSet<Name>,
    pub(super) calls: FxHashSet<Name>,
    pub(super) has_blocks: bool,
}

#[salsa::tracked]
fn uses(db: &dyn Db, file: SourceFile) -> Uses {
    let mut found = Uses::default();
    for &item in items(db, file) {
        let body = body_of(db, item);
        let reads = scopes(db, item).reads.iter().map(|(it, _)| &body.variables[it]);
        found.reads.extend(reads.filter_map(|it| visible_name(it)).map(Name::from));
        found.calls.extend(body.exprs.values().filter_map(|expr| match expr {
            Expr::Call(call) | Expr::MemberCall(call) => Some(call.name.clone()),
            _ => None,
        }));
        found.has_blocks |= body.stmts.values().any(|it| matches!(it, Stmt::Select(_)));
    }
    found
}

impl Context<'_> {
    /// Whether this holds of the file, or of one that shares its variables and functions.
    pub(super) fn is_used_within_reach(&self, holds: impl Fn(&Uses) -> bool) -> bool {
        reach(self.db, self.project, self.file).files().any(|it| holds(uses(self.db, it)))
    }
}
