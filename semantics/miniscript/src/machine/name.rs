//! Names and scopes.

use lockstep_kernel::closest;
use lockstep_kernel::note::{self, Open};
use strum::VariantArray;

use super::{Machine, Step};
use crate::hosts::HostKind;
use crate::intrinsic::Intrinsic;
use crate::open;
use crate::quirk::Quirk;
use crate::resolve::code::{Instruction, Locality, Scope, Symbol, Use};
use crate::rule::{Fallible, Rule};
use crate::value::{Function, Key, MapRef, Value};

impl Machine<'_> {
    /// `name/local`
    #[inline(always)]
    pub(super) fn name(&mut self, name: Symbol, locality: Locality, usage: Use) -> Step {
        match self.world.heap.get(self.current.locals, self.current.unit.key(name)) {
            Some(value) => self.found(value.clone(), usage, Rule::NameLocal),
            None => self.nonlocal(name, locality, usage),
        }
    }

    /// `name/not-local`, `name/deprecated`, `name/unknown`
    fn nonlocal(&mut self, name: Symbol, locality: Locality, usage: Use) -> Step {
        let text = self.current.unit.body.text(name);
        match locality {
            Locality::Any => {}
            Locality::Expected => self.warn_of_nonlocal(text, usage)?,
            Locality::Required => {
                return Rule::NameNotLocal.fail(format!("there is no local `{text}` to update"));
            }
        }
        let intrinsic = self.current.unit.intrinsic(name).map(Function::Intrinsic);
        let found = self.beyond_locals(self.current.unit.key(name));
        let found = found.or(intrinsic.map(|it| (Rule::NameIntrinsic, Value::Function(it))));
        match found.or_else(|| self.of_host(text)) {
            Some((rule, value)) if locality == Locality::Any => self.found(value, usage, rule),
            Some((_, value)) => self.found(value, usage, Rule::NameDeprecated),
            None => self.unknown(text),
        }
    }

    /// `host/name`
    #[cold]
    fn of_host(&self, name: &str) -> Option<(Rule, Value)> {
        let hosted = self.world.shell.kind?.global(name)?;
        Some((Rule::HostName, Value::Function(Function::Hosted(hosted))))
    }

    /// `name/outer`, `name/global`
    #[inline]
    pub(super) fn beyond_locals(&self, name: &Key) -> Option<(Rule, Value)> {
        let within = |scope, rule| Some((rule, self.world.heap.get(scope, name)?.clone()));
        let outer = self.current.outer.filter(|outer| *outer != self.globals);
        outer
            .and_then(|outer| within(outer, Rule::NameOuter))
            .or_else(|| within(self.globals, Rule::NameGlobal))
    }

    /// The `self` of the running call, which a call through `super` passes on.
    pub(super) fn own_self(&self) -> Fallible<Value> {
        let local = self.world.heap.get(self.current.locals, &self.keys.this).cloned();
        let found = local.or_else(|| Some(self.beyond_locals(&self.keys.this)?.1));
        found.map_or_else(|| self.unknown("self"), Ok)
    }

    /// Real programs' output holds this line, so it is printed word for word.
    #[cold]
    fn warn_of_nonlocal(&mut self, name: &str, usage: Use) -> Fallible<()> {
        let line = self.line(&self.current);
        let module = self.current.unit.module.as_ref().map(|it| format!("{}.ms ", &*it.read()));
        let module = module.unwrap_or_default();
        // The real one names the line of its next instruction, and makes none for this assignment.
        // After `@`, it reads the name only in the instruction that uses it, which may be the last.
        note::depends_on(open::LINE, || {
            let next = self.current.unit.code[self.current.next as usize];
            usage == Use::Reference || matches!(next, Instruction::Assign(_))
        });
        let warning = format!(
            "Warning: assignment of unqualified local '{name}' based on nonlocal is deprecated [{module}line {line}]\n"
        );
        Ok(self.world.host.print(&warning)?)
    }

    #[cold]
    fn unknown<T>(&self, name: &str) -> Fallible<T> {
        // The real implementation always runs under this host.
        note::depends_on(Open::Host, || HostKind::CommandLine.global(name).is_some());
        let scopes = [self.current.locals, self.outer(), self.globals];
        let keys = scopes.into_iter().flat_map(|scope| self.world.heap.map(scope).keys());
        let variables: Vec<_> = keys
            .filter_map(|key| if let Value::String(text) = key { Some(text.read()) } else { None })
            .collect();
        let intrinsics = Intrinsic::VARIANTS.iter().map(|intrinsic| intrinsic.name());
        let near = closest(name, variables.iter().map(|text| &**text).chain(intrinsics));
        let hint = name.chars().find_map(lockstep_kernel::syntax::pasted_character);
        let hint = hint.or_else(|| HostKind::hint(name));
        let hint = hint.or_else(|| Some(format!("did you mean `{}`?", near?)));
        let hint = hint.map(|hint| format!("; {hint}")).unwrap_or_default();
        Rule::NameUnknown.fail(format!("`{name}` is not defined here{hint}"))
    }

    /// `scope/locals`, `scope/outer`, `scope/globals`
    pub(super) fn scope(&mut self, scope: Scope) -> Step {
        let (map, rule) = match scope {
            Scope::Locals => (self.current.locals, Rule::ScopeLocals),
            Scope::Outer => {
                let outer = self.outer();
                Quirk::EmptyOuter.note_if(|| self.current.outer.is_some_and(|it| it != outer));
                (outer, Rule::ScopeOuter)
            }
            Scope::Globals => (self.globals, Rule::ScopeGlobals),
        };
        self.give(Value::Map(map), rule)
    }

    /// A captured scope that is empty counts as none.
    fn outer(&self) -> MapRef {
        let captured = self.current.outer.filter(|outer| !self.world.heap.map(*outer).is_empty());
        captured.unwrap_or(self.globals)
    }
}
