//! Calls, member calls and `@include`s, with what each can reach.

use lockstep_kernel::{Db, Project};

use super::body::{Call, Expr, ExprId, Site, Stmt};
use super::imports::{Callee, declarations};
use super::item::{Item, body_of};
use super::overloads::{Resolution, resolve_overloads};
use crate::library::{self, Builtin, Kind, Parameter};
use crate::value::Type;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Call,
    /// With the receiver's type, where it is known.
    Member(Option<Type>),
    Include,
}

/// A call of any of the three forms.
pub(crate) struct Invocation<'db> {
    pub(crate) site: Site,
    pub(crate) call: &'db Call,
    pub(crate) candidates: &'db [Callee<'db>],
    pub(crate) form: Form,
}

impl Invocation<'_> {
    /// The builtin that is called, if nothing else can be.
    pub(crate) fn builtin(&self) -> Option<&'static Builtin> {
        if let [Callee::Builtin(id)] = self.candidates { Some(library::builtin(*id)) } else { None }
    }

    /// That builtin's parameters, each with its argument, as far as all profiles agree on them.
    pub(crate) fn builtin_arguments(&self) -> Vec<(&'static Parameter, Option<ExprId>)> {
        let given = &self.call.arguments;
        let mut positional = given.iter().filter(|(name, _)| name.is_none());
        let is_positional = given.iter().all(|(name, _)| name.is_none());
        let parameters = self.builtin().into_iter().flat_map(|it| it.parameters);
        let plain = parameters.take_while(|it| {
            !matches!(it.kind, Kind::Positionals | Kind::Rest)
                && (is_positional || it.name == it.shipped_name)
        });
        let each = plain.map(|parameter| {
            let named = given.iter().find(|(name, _)| name.as_deref() == Some(parameter.name));
            (parameter, named.or_else(|| positional.next()).map(|it| it.1))
        });
        each.collect()
    }
}

pub(crate) fn invocations<'db>(
    db: &'db dyn Db,
    project: Project,
    item: Item<'db>,
) -> impl Iterator<Item = Invocation<'db>> {
    let (body, known) = (body_of(db, item), declarations(db, project, item.file(db)));
    let named = |site, call: &'db Call, form| {
        let table = if form == Form::Include { &known.mixins } else { &known.functions };
        let candidates = table.get(call.name.as_str()).map_or(&[][..], Vec::as_slice);
        Invocation { site, call, candidates, form }
    };
    let plain = body.exprs.iter().filter_map(move |(id, expr)| match expr {
        Expr::Call(call) => Some(named(Site::Expr(id), call, Form::Call)),
        _ => None,
    });
    let included = body.stmts.iter().filter_map(move |(id, stmt)| match stmt {
        Stmt::Include { call, .. } => Some(named(Site::Stmt(id), call, Form::Include)),
        _ => None,
    });
    let member = |Resolution { call: id, candidates, receiver }: &'db Resolution<'db>| {
        let Expr::MemberCall(call) = &body.exprs[*id] else { return None };
        Some(Invocation { site: Site::Expr(*id), call, candidates, form: Form::Member(*receiver) })
    };
    plain.chain(included).chain(resolve_overloads(db, project, item).iter().filter_map(member))
}
