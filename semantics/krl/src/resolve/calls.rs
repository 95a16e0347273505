//! Which function a call means. KRL has no overloads: the `f` of `x.f(y)` is an ordinary name, so
//! the answer never depends on the receiver, and is certain wherever `f` is declared as a literal.

use lockstep_kernel::Db;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::body::{Body, Clause, Expr, Form, Id, Variable};
use super::globals::globals;
use super::meaning::Meaning;
use super::names::resolve_names;
use super::{Item, lowered};

/// The calls whose callee is known, each with that callee's parameters.
#[salsa::tracked(returns(deref))]
pub(crate) fn resolve_calls<'db>(db: &'db dyn Db, item: Item<'db>) -> Vec<(Id, Vec<SmolStr>)> {
    let (body, names) = (lowered(db, item), resolve_names(db, item));
    let (globals, locals) = (globals(db, item.file(db)), declared_values(body));
    let parameters = |callee: Id| match names.meanings[callee.0 as usize] {
        Meaning::Local(local) => {
            Some(body.parameter_names(body.function(*locals.get(&local.binder)?)?))
        }
        Meaning::Global(_) => globals.variables.get(body.name(callee))?.parameters.clone(),
        Meaning::Library(builtin) => {
            Some(builtin.parameters().iter().map(|&it| it.into()).collect())
        }
        _ => Some(body.parameter_names(body.function(callee)?)),
    };
    let known = body.iter().filter_map(|(id, expr)| match expr {
        Expr::Strict(Form::Call(_), operands) => Some((id, parameters(operands[0])?)),
        _ => None,
    });
    known.collect()
}

/// The right side of each local declaration, by its binder.
pub(crate) fn declared_values(body: &Body) -> FxHashMap<Id, Id> {
    let mut variables: Vec<&Variable> = Vec::new();
    for expr in &body.exprs {
        match expr {
            Expr::Routine(routine) => variables.extend(&routine.variables[routine.arity..]),
            Expr::Engine(clauses) => {
                for clause in clauses {
                    if let Clause::Declare(block) = clause {
                        variables.extend(block);
                    }
                }
            }
            _ => {}
        }
    }
    variables.iter().filter_map(|it| Some((it.binder, it.value?))).collect()
}
