//! The walk that resolves one body's names, in the order in which the real compiler meets them.

use std::ops::RangeInclusive;

use lockstep_kernel::with_stack;
use rustc_hash::{FxHashMap, FxHashSet};

use super::body::{
    Body, Command, Export, Expr, Form, Id, Mistake, Offence, Routine, RuleBody, Statement, Variable,
};
use super::globals::{Globals, Horizon};
use super::meaning::{Home, Local, Meaning, Names};
use crate::sort::Sort;

pub(super) struct Resolver<'a> {
    body: &'a Body,
    globals: &'a Globals,
    horizon: Horizon,
    scopes: Vec<Scope<'a>>,
    /// The first branch of each conditional whose second branch is being walked.
    passed_over: Vec<RangeInclusive<Id>>,
    names: Names,
}

#[derive(Default)]
struct Scope<'a> {
    variables: FxHashMap<&'a str, Known>,
    is_on_stack: bool,
}

struct Known {
    binder: Id,
    slot: usize,
    sort: Sort,
    /// The reads that no other follows so far; absent once an inner function has read it.
    last_reads: Option<Vec<Id>>,
}

impl<'a> Resolver<'a> {
    pub(super) fn resolve(body: &'a Body, globals: &'a Globals, horizon: Horizon) -> Names {
        let meanings = vec![Meaning::Nothing; body.exprs.len()];
        let names = Names { meanings, slots: 0, mistakes: vec![] };
        let scopes = vec![Scope::default()];
        let mut resolver = Self { body, globals, horizon, scopes, passed_over: vec![], names };
        resolver.expression(body.root);
        resolver.names.slots = resolver.scopes.first().map_or(0, |it| it.variables.len());
        resolver.names
    }

    fn expression(&mut self, id: Id) -> Sort {
        with_stack(|| {
            match &self.body[id] {
                Expr::Name(name) => return self.name(id, name),
                Expr::Routine(routine) => return self.routine(routine),
                Expr::Strict(Form::Call(_), operands) => {
                    self.demand(operands[0], &[Sort::Function], "cannot be called");
                    self.all(&operands[1..]);
                }
                Expr::Strict(Form::Command(command), operands) => self.command(command, operands),
                Expr::Strict(_, operands) => self.all(operands),
                Expr::Logic(_, operands) => self.all(operands),
                &Expr::Conditional([test, first, second]) => {
                    self.all(&[test, first]);
                    self.passed_over.push(Id(test.0 + 1)..=first);
                    self.expression(second);
                    self.passed_over.pop();
                }
                Expr::Statement(statement) => self.statement(statement),
                Expr::Rule(rule) => self.rule(rule),
                Expr::Exports(Export::Provides, names) => self.all(names),
                Expr::Exports(Export::Shares, names) => {
                    let shared = [Sort::Function, Sort::ActionFunction, Sort::Data];
                    names.iter().for_each(|it| self.demand(*it, &shared, "cannot be shared"));
                }
                _ => {}
            }
            Sort::Unknown
        })
    }

    fn all(&mut self, expressions: &[Id]) {
        for id in expressions {
            self.expression(*id);
        }
    }

    fn demand(&mut self, id: Id, wanted: &[Sort], complaint: &str) {
        let sort = self.expression(id);
        if sort != Sort::Unknown && !wanted.contains(&sort) {
            self.reject(Offence::WrongSort, id, format!("this is {sort}, and {complaint}"));
        }
    }

    fn rule(&mut self, rule: &RuleBody) {
        for event in &rule.events {
            event.patterns.iter().for_each(|(_, pattern)| self.all(&[*pattern]));
            self.bind(&event.captures, Sort::Data);
            self.all(event.condition.as_slice());
            self.bind(event.aggregated(), Sort::Unknown);
        }
        self.all(rule.within.map(|(count, _)| count).as_slice());
        self.expression(rule.statement);
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Declare(variables, _) => return self.block(variables, 0),
            Statement::Foreach { binders, .. } => self.bind(binders, Sort::Unknown),
            _ => {}
        }
        self.all(&statement.parts());
    }

    fn command(&mut self, command: &Command, operands: &[Id]) {
        if let (Command::Take(_), [action, arguments @ ..]) = (command, operands) {
            self.demand(*action, &[Sort::Action, Sort::ActionFunction], "is not an action");
            return self.all(arguments);
        }
        self.all(operands);
        if let Command::Bind(binder) = *command {
            self.bind(&[binder], Sort::Unknown);
        }
    }

    fn routine(&mut self, routine: &Routine) -> Sort {
        self.scopes.push(Scope { is_on_stack: !routine.encloses, ..Scope::default() });
        self.block(&routine.variables, routine.arity);
        self.expression(routine.result);
        let variables = self.scopes.pop().unwrap_or_default().variables;
        for read in variables.into_values().filter_map(|known| known.last_reads).flatten() {
            if let Meaning::Local(local) = &mut self.names.meanings[read.0 as usize] {
                local.is_last = true;
            }
        }
        routine.sort
    }

    /// A parameter is visible in its own default. A declaration is visible after itself, but the
    /// bodies of declared functions are walked last, and so see the whole block.
    fn block(&mut self, variables: &[Variable], arity: usize) {
        let (mut declared, mut deferred) = (FxHashSet::default(), Vec::new());
        for (slot, &Variable { binder, value }) in variables.iter().enumerate() {
            let name = self.body.name(binder);
            if !declared.insert(name) {
                self.reject(Offence::DuplicateName, binder, format!("`{name}` is declared twice"));
            }
            let function = value.filter(|it| slot >= arity && self.body.function(*it).is_some());
            if slot < arity || function.is_some() {
                self.bind(&[binder], Sort::Unknown);
            }
            match (function, value) {
                (Some(function), _) => deferred.push((binder, function)),
                (None, Some(value)) => self.define(binder, value),
                (None, None) => {}
            }
        }
        for (binder, function) in deferred {
            self.define(binder, function);
        }
    }

    fn define(&mut self, binder: Id, value: Id) {
        let sort = self.expression(value);
        self.bind(&[binder], sort);
    }

    /// A name has the next slot, unless its scope has it already.
    fn bind(&mut self, binders: &[Id], sort: Sort) {
        let Some(scope) = self.scopes.last_mut() else { return };
        for &binder in binders {
            let fresh =
                Known { binder, slot: scope.variables.len(), sort, last_reads: Some(Vec::new()) };
            let known = scope.variables.entry(self.body.name(binder)).or_insert(fresh);
            (known.binder, known.sort) = (binder, sort);
            let home = if scope.is_on_stack { Home::Stack } else { Home::Scope(0) };
            let local = Local { binder, home, slot: known.slot as u32, is_last: false };
            self.names.meanings[binder.0 as usize] = Meaning::Local(local);
        }
    }

    fn name(&mut self, id: Id, name: &str) -> Sort {
        let found = self.local(id, name).or_else(|| self.globals.find(name, self.horizon));
        let Some((meaning, sort)) = found else {
            self.reject(Offence::UndefinedName, id, format!("`{name}` is not defined here"));
            return Sort::Unknown;
        };
        if matches!(meaning, Meaning::Library(_)) && self.globals.variables.contains_key(name) {
            let message = format!("the library's `{name}` is used before a global takes its name");
            self.reject(Offence::DuplicateName, id, message);
        }
        self.names.meanings[id.0 as usize] = meaning;
        sort
    }

    fn local(&mut self, id: Id, name: &str) -> Option<(Meaning, Sort)> {
        let is_on_stack = self.scopes.last()?.is_on_stack;
        let mut outwards = self.scopes.iter_mut().rev().zip(0u32..);
        let (known, distance) =
            outwards.find_map(|(scope, out)| Some((scope.variables.get_mut(name)?, out)))?;
        match &mut known.last_reads {
            Some(reads) if distance == 0 => {
                let precedes = |read: &mut Id| !self.passed_over.iter().any(|it| it.contains(read));
                while reads.pop_if(precedes).is_some() {}
                reads.push(id);
            }
            reads => *reads = None,
        }
        let home = distance.checked_sub(is_on_stack.into()).map_or(Home::Stack, Home::Scope);
        let local = Local { binder: known.binder, home, slot: known.slot as u32, is_last: false };
        Some((Meaning::Local(local), known.sort))
    }

    fn reject(&mut self, offence: Offence, at: Id, message: String) {
        self.names.mistakes.push(Mistake { offence, at, message });
    }
}
