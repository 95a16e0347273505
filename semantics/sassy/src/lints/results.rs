//! Results that are used although there are none, and results that are lost.

use lockstep_kernel::{Db, Diagnostic};
use rustc_hash::FxHashMap;
use strum::VariantArray;

use super::Context;
use super::names::{DISCARDED_RESULT, MISSING_RETURN};
use crate::library::{Intrinsic, Operation};
use crate::resolve::body::{
    Assignment, Body, Expr, FunctionId, Root, Site, Stmt, StmtId, visible_name,
};
use crate::resolve::calls::{Form, Invocation, invocations};
use crate::resolve::imports::{Callee, declarations, providing, reach};
use crate::resolve::scopes::{Owner, scopes};
use crate::resolve::walk::Part;
use crate::resolve::{Item, body_of, layout};
use crate::value::Type;

/// The members that change their receiver in other languages.
const EDITS: [&str; 9] =
    ["append", "append-all", "remove", "remove-all", "set", "merge", "sort", "reverse", "filter"];
/// With those that begin with `_`, the variables that only give a call a statement to stand in.
const THROWAWAYS: [&str; 6] = ["unused", "ignore", "ignored", "discard", "dummy", "void"];

impl<'db> Context<'db> {
    pub(super) fn lost_results(&self) -> Vec<Diagnostic> {
        let assignments = self.body.stmts.values().filter_map(|stmt| match stmt {
            Stmt::Assign(it) if it.update.ignores_old() => Some((Site::Expr(it.update.value), it)),
            _ => None,
        });
        let (assigned, mut found) = (FxHashMap::from_iter(assignments), Vec::new());
        for it in invocations(self.db, self.project, self.item) {
            let assignment = assigned.get(&it.site).copied();
            found.extend(assignment.and_then(|to| {
                self.call_as_statement(&it, to).or_else(|| self.discarded(&it, to))
            }));
            found.extend(self.missing_return(&it, assignment).or_else(|| self.silent_closure(&it)));
        }
        found
    }

    fn target(&self, assignment: &Assignment) -> &'db str {
        visible_name(&self.body.variables[assignment.target]).unwrap_or_default()
    }

    fn is_throwaway(&self, assignment: &Assignment) -> bool {
        let name = self.target(assignment);
        (name.starts_with('_') || THROWAWAYS.contains(&name)) && !self.may_read(name)
    }

    fn may_read(&self, name: &str) -> bool {
        self.is_used_within_reach(|it| it.reads.contains(name))
    }

    /// Whether nothing can come to see what is assigned.
    fn is_lost(&self, assignment: &Assignment) -> bool {
        let scope = scopes(self.db, self.item).bindings.get(assignment.target).map(|it| it.1.owner);
        // The variables of a file that patches nothing and is in no mod are its result.
        let is_result = scope == Some(Owner::File)
            && layout::file_at(self.file.path(self.db)).is_none()
            && !self.is_used_within_reach(|it| it.has_blocks);
        let is_private = scope == Some(Owner::Function) || (self.is_closed() && !is_result);
        is_private && !self.may_read(self.target(assignment))
    }

    /// `lint/discarded-result`, for `$list:append(1);`. That assigns `append(1)` to `$list`.
    fn call_as_statement(&self, it: &Invocation<'db>, to: &Assignment) -> Option<Diagnostic> {
        let (target, name) = (Site::Variable(to.target), &it.call.name);
        let is_touching = u32::from(self.range(it.site).start())
            .checked_sub(self.range(target).end().into())
            == Some(1);
        if !is_touching || it.form != Form::Call || !it.candidates.is_empty() {
            return None;
        }
        let declared = &declarations(self.db, self.project, self.file).functions;
        let is_overload = |it: &Type| {
            let full = it.overload(name);
            declared.contains_key(full.as_str()) || providing(|it| it == full).is_some()
        };
        (Type::VARIANTS.iter().any(is_overload) && providing(|it| it == name).is_none()).then(
            || {
                let variable = self.text(target);
                let message = format!(
                    "a member call is not a statement, and changes nothing in `{variable}`"
                );
                self.warn(
                    it.site,
                    DISCARDED_RESULT,
                    message,
                    format!("write `{variable}: {variable}:{name}(…);`"),
                )
            },
        )
    }

    /// `lint/discarded-result`
    fn discarded(&self, it: &Invocation<'db>, to: &Assignment) -> Option<Diagnostic> {
        let name = it.call.name.rsplit('.').next()?;
        let is_builtin = |it: &Callee<'_>| matches!(it, Callee::Builtin(_));
        let receiver = it.call.arguments.first()?.1;
        let is_edit = EDITS.contains(&name)
            && !it.candidates.is_empty()
            && it.candidates.iter().all(is_builtin);
        let is_pure = it.builtin().is_some_and(|it| matches!(it.operation, Operation::Pure(..)));
        if !((is_edit || is_pure) && self.is_throwaway(to) || is_edit && self.is_lost(to)) {
            return None;
        }
        let written = self.text(Site::Expr(receiver));
        let help = match self.body.exprs[receiver] {
            Expr::Variable(_) if is_edit => format!("write `{written}: {written}:{name}(…);`"),
            Expr::Local { name: Some(ref field), .. } if is_edit => {
                format!("write `{field}: $value:{name}(…);`")
            }
            _ => "use the result, or remove the call".to_owned(),
        };
        let message = format!("`{name}` changes nothing in place, and nothing reads its result");
        Some(self.warn(Site::Variable(to.target), DISCARDED_RESULT, message, help))
    }

    /// `lint/missing-return`
    fn missing_return(&self, it: &Invocation<'db>, to: Option<&Assignment>) -> Option<Diagnostic> {
        let purpose = |callee: &Callee<'db>| match callee {
            Callee::Declared(item) => *purpose(self.db, *item),
            Callee::Builtin(_) => Purpose::Value,
        };
        let is_mistake = |callee| match (purpose(callee), to) {
            (Purpose::Value, _) => false,
            (_, None) | (Purpose::None, Some(_)) => !to.is_some_and(|it| self.is_throwaway(it)),
            (Purpose::Log, Some(to)) => self.may_read(self.target(to)),
        };
        let is_known =
            !it.candidates.is_empty() && !reach(self.db, self.project, self.file).is_open;
        (is_known && it.candidates.iter().all(is_mistake)).then(|| {
            let message = format!("`{}` has no `@return`, so this is `null`", it.call.name);
            self.warn(it.site, MISSING_RETURN, message, "end it with `@return value;`".to_owned())
        })
    }

    /// `lint/missing-return`, for a closure whose result a builtin needs.
    fn silent_closure(&self, it: &Invocation<'db>) -> Option<Diagnostic> {
        use Intrinsic::*;
        let Operation::Intrinsic(Map | Filter | Reduce | Sort) = it.builtin()?.operation else {
            return None;
        };
        it.call.arguments.iter().find_map(|&(_, argument)| {
            let Expr::Closure(closure) = self.body.exprs[argument] else { return None };
            (purpose_of(self.body, closure) == Purpose::None).then(|| {
                let message =
                    format!("this closure has no `@return`, so `{}` gets `null`", it.call.name);
                self.warn(
                    Site::Expr(argument),
                    MISSING_RETURN,
                    message,
                    "end it with `@return value;`".to_owned(),
                )
            })
        })
    }
}

/// What a call of a function can be good for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Purpose {
    /// It has a `@return`, or is empty and so stands in for one that will.
    Value,
    /// It has none, but writes to the log, or makes a call for what that may write.
    Log,
    None,
}

#[salsa::tracked]
fn purpose<'db>(db: &'db dyn Db, item: Item<'db>) -> Purpose {
    let body = body_of(db, item);
    if let Root::Function(id) = body.root { purpose_of(body, id) } else { Purpose::Value }
}

fn purpose_of(body: &Body, function: FunctionId) -> Purpose {
    let mut pending: Vec<StmtId> = body.functions[function].body.to_vec();
    let mut purpose = if pending.is_empty() { Purpose::Value } else { Purpose::None };
    while let Some(stmt) = pending.pop() {
        match &body.stmts[stmt] {
            Stmt::Return(_) => return Purpose::Value,
            Stmt::Assign(it) => {
                let logs = matches!(&body.exprs[it.update.value], Expr::Call(call) | Expr::MemberCall(call) if call.name == "debug-log" || body.variables[it.target].starts_with('_'));
                purpose = if logs { Purpose::Log } else { purpose };
            }
            _ => {
                for part in body.parts(Site::Stmt(stmt)) {
                    if let Part::Block(_, block) = part {
                        pending.extend(block);
                    }
                }
            }
        }
    }
    purpose
}
