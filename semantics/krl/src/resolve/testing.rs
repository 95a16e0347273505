//! What the compiler puts in `__testing`: a ruleset's queries, and the events that its rules select.

use indexmap::{IndexMap, IndexSet};
use lockstep_kernel::{Db, SourceFile, with_stack};
use serde_json::{Value as Json, json};

use super::body::{Body, Command, Export, Expr, Form, Id, RuleBody, Statement, Variable};
use super::globals::globals;
use super::{items, lowered};

#[salsa::tracked]
pub(crate) fn testing(db: &dyn Db, file: SourceFile) -> Json {
    let (mut queries, mut events) = (Vec::new(), Vec::new());
    for body in items(db, file).iter().map(|item| lowered(db, *item)) {
        match &body[body.root] {
            Expr::Exports(Export::Shares, names) => queries.extend(names.iter().map(|name| {
                let global = globals(db, file).variables.get(body.name(*name));
                let parameters = global.and_then(|it| it.parameters.as_ref()).into_iter().flatten();
                let args = Vec::from_iter(parameters.map(|it| it.as_str()));
                json!({ "name": body.name(*name), "args": args })
            })),
            Expr::Rule(rule) => events.extend(Survey { body, events: IndexMap::new() }.rule(rule)),
            _ => {}
        }
    }
    json!({ "queries": queries, "events": events })
}

/// A walk through a rule in the compiler's order. Each attribute that it meets is put down to all
/// the events that it has met.
struct Survey<'a> {
    body: &'a Body,
    /// By domain and name.
    events: IndexMap<&'a str, IndexMap<&'a str, IndexSet<&'a str>>>,
}

impl<'a> Survey<'a> {
    fn rule(mut self, rule: &'a RuleBody) -> Vec<Json> {
        for event in &rule.events {
            if let Some((domain, name)) = &event.name {
                self.events.entry(domain).or_default().entry(name).or_default();
            }
            for &(key, pattern) in &event.patterns {
                self.add(&self.body.texts[key.0 as usize]);
                self.walk([pattern]);
            }
            self.walk(event.condition);
        }
        self.walk(rule.within.map(|(period, _)| period).into_iter().chain([rule.statement]));
        let all = self.events.into_iter().flat_map(|(domain, names)| {
            names.into_iter().map(move |(name, attrs)| {
                // They are the keys of a JavaScript object.
                let mut attrs = Vec::from_iter(attrs);
                attrs.sort_by_key(|key| {
                    key.parse().ok().filter(|it: &u32| it.to_string() == *key).unwrap_or(u32::MAX)
                });
                json!({ "domain": domain, "name": name, "attrs": attrs })
            })
        });
        all.collect()
    }

    fn add(&mut self, attribute: &'a str) {
        for attributes in self.events.values_mut().flat_map(IndexMap::values_mut) {
            attributes.insert(attribute);
        }
    }

    fn walk(&mut self, all: impl IntoIterator<Item = Id>) {
        for id in all {
            let parts = self.parts(id);
            with_stack(|| self.walk(parts));
            self.attribute(id).into_iter().for_each(|it| self.add(it));
        }
    }

    /// The attribute that an expression plainly reads.
    fn attribute(&self, id: Id) -> Option<&'a str> {
        let body = self.body;
        let is = |id: &Id, name: &str| matches!(&body[*id], Expr::Domain(it, _) if it == name);
        let Expr::Strict(form, operands) = &body[id] else { return None };
        let has_dot =
            |callee| body.calls.iter().any(|it| it.callee == callee && it.receiver.is_some());
        let named = if let Form::Call(names) = form { names.len() } else { 0 };
        let key = match (form, &operands[..operands.len().saturating_sub(named)]) {
            (Form::Path, [whole, key]) if is(whole, "event:attrs") => key,
            (Form::Call(_), [callee, key, ..]) if is(callee, "event:attr") && !has_dot(*callee) => {
                key
            }
            (Form::Call(_), [callee, whole, key, ..])
                if body.name(*callee) == "get" && is(whole, "event:attrs") && has_dot(*callee) =>
            {
                key
            }
            _ => return None,
        };
        let Expr::String(text) = body[*key] else { return None };
        Some(&body.texts[text.0 as usize])
    }

    fn parts(&self, id: Id) -> Vec<Id> {
        match &self.body[id] {
            Expr::Strict(Form::Command(command), operands)
                if matches!(
                    **command,
                    Command::Assign(_) | Command::Raise(_) | Command::RaiseText
                ) =>
            {
                operands.iter().rev().copied().collect()
            }
            Expr::Strict(_, operands) => operands.to_vec(),
            Expr::Conditional(parts) => parts.to_vec(),
            Expr::Logic(_, parts) => parts.to_vec(),
            Expr::Routine(routine) => {
                let defaults = routine.parameters().iter().filter_map(|it| it.value);
                let declared = self.declared(&routine.variables[routine.arity..]);
                defaults.chain(declared).chain([routine.result]).collect()
            }
            Expr::Statement(statement) => match &**statement {
                Statement::Declare(variables, _) => self.declared(variables),
                other => other.parts(),
            },
            _ => Vec::new(),
        }
    }

    /// The right sides of a block. Those that are functions come last.
    fn declared(&self, variables: &[Variable]) -> Vec<Id> {
        let mut values = Vec::from_iter(variables.iter().filter_map(|it| it.value));
        values.sort_by_key(|it| self.body.function(*it).is_some());
        values
    }
}
