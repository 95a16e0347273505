//! Member-overload resolution: which declarations each `receiver:name(…)` can mean.
//!
//! The machine's dispatch is the definition. It depends on which declarations have been reached,
//! so this names a single one only where that cannot matter.

use la_arena::ArenaMap;
use lockstep_kernel::{Db, Project, SourceFile};
use rustc_hash::FxHashMap;
use smol_str::format_smolstr;
use strum::VariantArray;

use super::body::{Directive, Expr, ExprId, Root, Site, Stmt};
use super::imports::{Callee, Library, declarations, imports};
use super::item::{Item, body_of, items};
use super::types::{self, Types};
use super::walk::Part;
use crate::library;
use crate::value::{Name, Type};

#[derive(Debug, PartialEq, salsa::SalsaValue)]
pub(crate) struct Resolution<'db> {
    pub(crate) call: ExprId,
    /// The receiver's type, where it is known.
    pub(crate) receiver: Option<Type>,
    /// Every declaration that the call can reach.
    pub(crate) candidates: Vec<Callee<'db>>,
}

impl<'db> Resolution<'db> {
    /// The declaration that is meant, if the receiver's type settles it.
    pub(crate) fn meant(&self) -> Option<Callee<'db>> {
        match (self.receiver, &self.candidates[..]) {
            (Some(_), [only]) => Some(*only),
            _ => None,
        }
    }
}

#[salsa::tracked]
pub(crate) fn infer_types<'db>(db: &'db dyn Db, item: Item<'db>) -> Types {
    types::infer(body_of(db, item))
}

#[salsa::tracked(returns(deref))]
pub(crate) fn resolve_overloads<'db>(
    db: &'db dyn Db,
    project: Project,
    item: Item<'db>,
) -> Vec<Resolution<'db>> {
    let (body, file) = (body_of(db, item), item.file(db));
    let functions = &declarations(db, project, file).functions;
    let timeline = timeline(db, project, file);
    let resolve = |(id, expr): (ExprId, &Expr)| {
        let Expr::MemberCall(call) = expr else { return None };
        let receiver = infer_types(db, item).get(call.arguments.first()?.1).copied();
        let types = receiver.as_ref().map_or(Type::VARIANTS, std::slice::from_ref);
        let mut names: Vec<_> = types.iter().map(|it| it.overload(&call.name)).collect();
        let earliest = match body.root {
            Root::File(_) => timeline.calls.get(id),
            _ => timeline.first_run.get(item.name(db)),
        };
        let declared = receiver.and_then(|_| timeline.declared.get(&names[0]));
        let is_hidden = declared.zip(earliest).is_some_and(|(declared, call)| declared < call);
        // Not every profile looks at `boolean.` or at `bool.`, so neither hides anything for sure.
        if types.contains(&Type::Boolean) {
            names.push(format_smolstr!("{}.{}", Type::MANUAL_BOOLEAN, call.name));
        }
        if !is_hidden || receiver == Some(Type::Boolean) {
            names.push(call.name.clone());
        }
        let candidates =
            names.iter().filter_map(|name| functions.get(name.as_str())).flatten().copied();
        Some(Resolution { call: id, receiver, candidates: candidates.collect() })
    };
    body.exprs.iter().filter_map(resolve).collect()
}

/// When things happen in a file, counted in its top-level statements.
#[derive(Debug, Default, PartialEq)]
struct Timeline {
    /// The first statement that certainly declares each function.
    declared: FxHashMap<Name, usize>,
    /// The first statement that may run the body of a function or mixin with this name.
    first_run: FxHashMap<Name, usize>,
    /// The statement that each member call of the top level belongs to.
    calls: ArenaMap<ExprId, usize>,
}

#[salsa::tracked]
fn timeline(db: &dyn Db, project: Project, file: SourceFile) -> Timeline {
    let mut timeline = Timeline::default();
    let items = items(db, file);
    let top = body_of(db, items[0]);
    let Root::File(statements) = &top.root else { return timeline };
    let import_of: FxHashMap<_, _> =
        imports(db, project, file).iter().map(|it| (it.stmt, it)).collect();
    let mut not_yet_run = Vec::new();
    for (time, &stmt) in statements.iter().enumerate() {
        let mut certain = Vec::new();
        let mut is_inert = matches!(top.stmts[stmt], Stmt::Directive(Directive::Use, _));
        if let Stmt::Declare(index) = top.stmts[stmt] {
            let item = items[index as usize + 1];
            is_inert = true;
            not_yet_run.push(item.name(db));
            if matches!(body_of(db, item).root, Root::Function(_)) {
                certain.push(item.name(db).clone());
            }
        }
        if let Some(import) = import_of.get(&stmt) {
            is_inert = import.name.is_some();
            for library in &import.libraries {
                match library {
                    Library::Builtin(index) => {
                        certain.extend(library::builtins(*index).map(|(_, it)| it.name.into()));
                    }
                    Library::File(_) => is_inert = false,
                }
            }
        }
        for name in certain {
            timeline.declared.entry(name).or_insert(time);
        }
        top.descend(Site::Stmt(stmt), &mut |part| match part {
            Part::Child(Site::Expr(id)) if matches!(top.exprs[id], Expr::MemberCall(_)) => {
                timeline.calls.insert(id, time);
            }
            Part::Child(Site::Stmt(inner)) => {
                if let Stmt::Declare(index) = top.stmts[inner] {
                    not_yet_run.push(items[index as usize + 1].name(db));
                }
            }
            _ => {}
        });
        if !is_inert {
            for name in not_yet_run.drain(..) {
                timeline.first_run.entry(name.clone()).or_insert(time);
            }
        }
    }
    // What no statement runs, a selection block or an importer may: after the last statement.
    for name in not_yet_run {
        timeline.first_run.entry(name.clone()).or_insert(statements.len());
    }
    timeline
}
