//! Selections and statements as terms of the book.

use lockstep_rules::Term;

use super::{Translation, spelt};
use crate::resolve::body::{Command, Event, EventOperator, Id, RuleBody, Selector, Statement};

impl Translation<'_, '_, '_> {
    pub(super) fn rule(&mut self, rule: &RuleBody, at: Id) -> Term {
        let mut operands = Vec::new();
        for selector in &rule.selection {
            let selection = match *selector {
                Selector::Event(place) => self.event(place, &rule.events[place], at),
                Selector::Operator(operator, count) => {
                    let parts = operands.drain(operands.len().saturating_sub(count)..).collect();
                    let junction = match operator {
                        EventOperator::Any(it)
                        | EventOperator::Count(it)
                        | EventOperator::Repeat(it) => self.node(
                            operator.into(),
                            [Term::Int(it.try_into().unwrap_or(i64::MAX))],
                            at,
                        ),
                        _ => self.node(operator.into(), [], at),
                    };
                    self.node("joined", [junction, parts], at)
                }
            };
            operands.push(selection);
        }
        // A rule without `select` has been rejected.
        let selection =
            operands.pop().unwrap_or_else(|| self.node("named", [spelt(""), spelt("")], at));
        let within = rule.within.iter();
        let within = within
            .map(|&(count, unit)| Term::tuple([self.expression(count), Term::Real(unit as f64)]));
        let within = within.collect();
        let parts =
            [selection, within, self.names(&rule.settings), self.expression(rule.statement)];
        self.node("rule-body", parts, at)
    }

    fn event(&mut self, place: usize, event: &Event, at: Id) -> Term {
        let Some((domain, name)) = &event.name else {
            let condition = self.expression(event.condition.unwrap_or(at));
            return self.node("anything", [condition], at);
        };
        let named = self.node("named", [spelt(domain), spelt(name)], at);
        if event.is_plain() {
            return named;
        }
        let patterns = event.patterns.iter();
        let patterns =
            patterns.map(|&(key, it)| Term::tuple([self.text(key), self.expression(it)])).collect();
        let condition = self.expressions(event.condition.as_slice());
        let aggregate = event.aggregate.iter();
        let aggregate =
            aggregate.map(|(it, names)| Term::tuple([spelt(it.into()), self.names(names)]));
        let parts = [
            place.into(),
            named,
            patterns,
            self.names(&event.captures),
            condition,
            aggregate.collect(),
        ];
        self.node("qualified", parts, at)
    }

    pub(super) fn statement(&mut self, statement: &Statement, at: Id) -> Term {
        let form = match statement {
            Statement::Declare(variables, _) => {
                let variables = self.variables(variables, "declaration");
                return self.node("declare", [variables], at);
            }
            Statement::Sequence(_) => self.node("sequence", [], at),
            Statement::Block(binders, _) => self.node("scoped", [self.names(binders)], at),
            Statement::Foreach { binders, .. } => self.node("foreach", [self.names(binders)], at),
            Statement::Round(_) => self.node("round", [], at),
            Statement::Fire { .. } => self.node("fire", [], at),
            Statement::Choose(_, options) => {
                self.node("choose", [options.iter().map(|(label, _)| spelt(label)).collect()], at)
            }
            Statement::Sample(_) => self.node("sample", [], at),
        };
        let parts = self.expressions(&statement.parts());
        self.node("compound", [form, parts], at)
    }

    pub(super) fn command(&mut self, command: &Command, at: Id) -> Term {
        match command {
            Command::Take(names) => {
                self.node("take", [names.iter().map(|it| spelt(it)).collect()], at)
            }
            Command::Bind(binder) => self.node("setting", [spelt(self.body.name(*binder))], at),
            Command::Assign(name) => self.node("assign", [spelt(name)], at),
            Command::Clear(name) => self.node("clear", [spelt(name)], at),
            Command::Raise(domain) => self.node("raise", [spelt(domain)], at),
            Command::RaiseText => self.node("raise-text", [], at),
            Command::Schedule(member, names) => self.node(
                "schedule",
                [spelt(member), names.iter().map(|it| spelt(it)).collect()],
                at,
            ),
            Command::Log(_) => self.node("log", [], at),
            Command::Error(level) => self.node("signal", [spelt(level.into())], at),
            Command::Last => self.node("last", [], at),
            Command::IsFinal => self.node("is-final", [], at),
        }
    }
}
