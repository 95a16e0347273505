//! Calls, member calls and `@include`s: what they can reach, and whether their arguments fit.

use lockstep_kernel::{Diagnostic, Side};

use super::{Context, Hint};
use crate::library::{self, Kind as Accepts};
use crate::resolve::body::{Call, Expr, Root, Site, Stmt, visible_name};
use crate::resolve::imports::{Callee, declarations, providing, reach};
use crate::resolve::layout::layout_of;
use crate::resolve::overloads::{Resolution, resolve_overloads};
use crate::resolve::{self, body_of, items};
use crate::rule::Rule;
use crate::syntax::Kind;

/// A call of any of the three forms.
pub(super) struct Invocation<'db> {
    pub(super) site: Site,
    pub(super) call: &'db Call,
    pub(super) candidates: &'db [Callee<'db>],
    /// The rule for when there are none.
    unknown: Rule,
}

/// Why arguments do not fit.
enum Misfit<'a> {
    Missing(&'a str),
    /// With its name, if it has one.
    Extra(Option<&'a str>),
}

impl<'db> Context<'db> {
    pub(super) fn invocations(&self) -> impl Iterator<Item = Invocation<'db>> {
        let known = declarations(self.db, self.project, self.file);
        let named = |site, call: &'db Call, unknown| {
            let table =
                if unknown == Rule::MixinUnknown { &known.mixins } else { &known.functions };
            let candidates = table.get(call.name.as_str()).map_or(&[][..], Vec::as_slice);
            Invocation { site, call, candidates, unknown }
        };
        let plain = self.body.exprs.iter().filter_map(move |(id, expr)| match expr {
            Expr::Call(call) => Some(named(Site::Expr(id), call, Rule::CallUnknown)),
            _ => None,
        });
        let included = self.body.stmts.iter().filter_map(move |(id, stmt)| match stmt {
            Stmt::Include { call, .. } => Some(named(Site::Stmt(id), call, Rule::MixinUnknown)),
            _ => None,
        });
        let member = |Resolution { call: id, candidates, .. }: &'db Resolution<'db>| {
            let Expr::MemberCall(call) = &self.body.exprs[*id] else { return None };
            Some(Invocation {
                site: Site::Expr(*id),
                call,
                candidates,
                unknown: Rule::MemberUnknown,
            })
        };
        let members = resolve_overloads(self.db, self.project, self.item).iter().filter_map(member);
        plain.chain(included).chain(members)
    }

    /// `call/unknown`, `member/unknown`, `mixin/unknown`, `call/missing`, `call/extra`
    pub(super) fn call_errors(&self) -> impl Iterator<Item = Diagnostic> {
        self.invocations().filter_map(|it| match it.candidates {
            [] => self.unknown_callee(&it),
            _ if self.is_too_early(&it) => {
                let message = format!("`{}` is not declared yet", it.call.name);
                let hint = Hint::Advice("move its declaration above this statement".into());
                self.unknown(it.site, it.unknown, message, hint)
            }
            _ if reach(self.db, self.project, self.file).is_open => None,
            _ => self.wrong_arguments(&it),
        })
    }

    fn unknown_callee(&self, it: &Invocation<'db>) -> Option<Diagnostic> {
        let (name, known) = (&it.call.name, declarations(self.db, self.project, self.file));
        let receiver = it.call.arguments.first().filter(|_| it.unknown == Rule::MemberUnknown);
        let overload = receiver.and_then(|it| self.type_of(it.1)).map(|it| it.overload(name));
        let (message, table) = match &overload {
            Some(full) => (format!("there is no function `{full}` or `{name}`"), &known.functions),
            None if it.unknown == Rule::MixinUnknown => {
                (format!("there is no mixin `{name}`"), &known.mixins)
            }
            None => (format!("there is no function `{name}`"), &known.functions),
        };
        let would_do = |declared: &str| match (&overload, receiver) {
            _ if declared == name => true,
            (Some(overload), _) => declared == overload,
            (None, Some(_)) => declared.split_once('.').is_some_and(|it| it.1 == name),
            (None, None) => false,
        };
        let builtin = providing(would_do).filter(|_| it.unknown != Rule::MixinUnknown);
        let mut libraries = layout_of(self.db, self.project).libraries.iter();
        let declares = |file| items(self.db, file).iter().any(|it| would_do(it.name(self.db)));
        let hint = match (builtin, libraries.find(|it| builtin.is_none() && declares(it.1.file))) {
            (Some(builtin), _) => Hint::Builtin(builtin),
            (None, Some((library, _))) => Hint::Library(library.to_string()),
            (None, None) => {
                let names = table.keys().map(|full| match full.split_once('.') {
                    Some((_, member)) if receiver.is_some() => member,
                    _ => full,
                });
                Hint::near("", name, names)
            }
        };
        self.unknown(it.site, it.unknown, message, hint)
    }

    /// Whether the top level makes this call, once, before it has reached any of the declarations.
    fn is_too_early(&self, it: &Invocation<'db>) -> bool {
        let range = self.range(it.site);
        let is_later = |callee: &Callee<'_>| {
            matches!(callee, Callee::Declared(item)
                if item.file(self.db) == self.file && item.offset(self.db) > range.start())
        };
        let runs_at_once = || {
            use Kind::*;
            let root = resolve::parse(self.db, self.file).root::<Kind>();
            root.covering_element(range).ancestors().all(|node| {
                !matches!(node.kind(), Closure | SelectionBlock | UpdateConfig | For | Each | While)
            })
        };
        self.index == 0 && it.candidates.iter().all(is_later) && runs_at_once()
    }

    fn wrong_arguments(&self, it: &Invocation<'db>) -> Option<Diagnostic> {
        let sides = it.candidates.iter().flat_map(|it| [(*it, Side::Manual), (*it, Side::Shipped)]);
        let misfits = sides.map(|(callee, side)| self.misfit(it.call, callee, side));
        let (misfits, name) = (misfits.collect::<Option<Vec<_>>>()?, &it.call.name);
        let (rule, message) = match misfits.first()? {
            Misfit::Missing(it) => (Rule::CallMissing, format!("gets no argument for `${it}`")),
            Misfit::Extra(Some(it)) => (Rule::CallExtra, format!("has no parameter `${it}` left")),
            Misfit::Extra(None) => (Rule::CallExtra, "gets too many arguments".to_owned()),
        };
        let signature = self.describe(*it.candidates.first()?).signature;
        let error = self.error(it.site, rule, format!("`{name}` {message}"));
        Some(error.with_help(format!("it is `{signature}`")))
    }

    /// Matches arguments to parameters as the machine does.
    fn misfit(&self, call: &'db Call, callee: Callee<'db>, side: Side) -> Option<Misfit<'db>> {
        let mut given: Vec<_> = call.arguments.iter().map(|(name, _)| name.as_deref()).collect();
        let mut missing = None;
        let mut take = |given: &mut Vec<Option<&str>>, name: &'db str, is_optional: bool| {
            let named = given.iter().position(|it| *it == Some(name));
            match named.or_else(|| given.iter().position(Option::is_none)) {
                Some(index) => _ = given.remove(index),
                None => missing = missing.or((!is_optional).then_some(name)),
            }
        };
        match callee {
            Callee::Builtin(id) => {
                for parameter in library::builtin(id).parameters {
                    match parameter.kind {
                        Accepts::Rest => given.clear(),
                        Accepts::Positionals => given.retain(Option::is_some),
                        _ => take(&mut given, parameter.name_on(side), parameter.is_optional),
                    }
                }
            }
            Callee::Declared(item) => {
                let body = body_of(self.db, item);
                let (Root::Function(id) | Root::Mixin(id)) = body.root else { return None };
                for parameter in &body.functions[id].parameters {
                    let name = visible_name(&body.variables[parameter.variable])?;
                    take(&mut given, name, parameter.default.is_some());
                }
            }
        }
        // A misspelt name also leaves a parameter without an argument, but it is the cause.
        let misnamed = given.iter().find(|it| it.is_some()).map(|it| Misfit::Extra(*it));
        misnamed.or(missing.map(Misfit::Missing)).or(given.first().map(|it| Misfit::Extra(*it)))
    }
}
