//! The body of a rule: its rounds, its blocks and their statements.

use lockstep_kernel::Handle;
use lockstep_kernel::note::{self, Open};

use crate::library::path;
use crate::machine::state::Loop;
use crate::machine::store::Scope;
use crate::machine::{Control, Frame, Machine, Step};
use crate::quirk::Quirk;
use crate::resolve::body::{Command, Expr, Id, Statement};
use crate::resolve::meaning::Meaning;
use crate::rule::{Fallible, Rule, Stop};
use crate::sort::Sort;
use crate::value::Value;

impl<'db> Machine<'db> {
    #[inline(never)]
    pub(in crate::machine) fn statement(&mut self, at: Id, statement: &'db Statement) -> Step {
        match *statement {
            Statement::Sequence(ref all) | Statement::Declare(_, ref all) => self.sequence(all),
            Statement::Block(ref binders, body) => {
                self.enter_block(binders)?;
                self.go(Rule::BlockEnter, Control::Evaluate(body))
            }
            Statement::Foreach { collection, .. } => {
                self.descend(Rule::ForeachBegin, collection, Frame::Statement(at, statement))
            }
            Statement::Round(body) => self.round(body),
            Statement::Fire { condition, .. } => {
                self.descend(Rule::ActionTest, condition, Frame::Statement(at, statement))
            }
            Statement::Choose(label, _) => {
                self.descend(Rule::ActionChoose, label, Frame::Statement(at, statement))
            }
            Statement::Sample(ref actions) => {
                let chosen = self.host.random.below(actions.len() as u64);
                self.go(Rule::ActionSample, Control::Evaluate(actions[chosen as usize]))
            }
        }
    }

    /// Goes on with a statement whose first part has a value.
    pub(in crate::machine) fn resume_statement(
        &mut self,
        at: Id,
        statement: &'db Statement,
    ) -> Step {
        self.close(at);
        let value = self.pop()?;
        match statement {
            Statement::Foreach { binders, body, .. } => {
                note::depends_on(Open::Other("the marks on a function"), || {
                    value.sort() != Sort::Data
                });
                let rest = match value {
                    Value::Array(all) => all.iter().cloned().zip((0..).map(usize::into)).collect(),
                    other => {
                        let entries = path::entries(&other, &self.host)?.into_iter();
                        entries.map(|(key, it)| (it, Value::String(key))).collect()
                    }
                };
                self.continuation.push(Frame::Loop(Box::new(Loop::new(at, binders, *body, rest))));
                self.next_round()
            }
            Statement::Fire { actions, fired, .. } if value.is_truthy() => {
                self.descend(Rule::ActionFired, *actions, Frame::Then(std::slice::from_ref(fired)))
            }
            Statement::Fire { not_fired, .. } => {
                self.go(Rule::ActionNotFired, Control::Evaluate(*not_fired))
            }
            Statement::Choose(_, options) => {
                let is_label = |label: &str| matches!(&value, Value::String(it) if it.is(label));
                match options.iter().find(|(label, _)| is_label(label)) {
                    Some(&(_, action)) => self.go(Rule::ActionChosen, Control::Evaluate(action)),
                    None => self.give(Rule::ActionChosen, Value::Absent),
                }
            }
            _ => Err(Stop::stuck()),
        }
    }

    /// Applies a command to its operands.
    #[inline(never)]
    pub(in crate::machine) fn command(&mut self, command: &Command, count: usize) -> Step {
        match command {
            Command::Take(names) => self.take(names, count - 1),
            Command::Bind(binder) => {
                *self.bound(*binder)? = self.pop()?;
                self.give(Rule::StatementBind, Value::Absent)
            }
            Command::Assign(name) => self.assign(name, count),
            Command::Clear(name) => self.clear(name, count),
            Command::Raise(domain) => self.raise(Some(domain)),
            Command::RaiseText => self.raise(None),
            Command::Schedule(member, names) => self.schedule_outside(member, names),
            Command::Log(level) => {
                let line = format!("{}: {}", <&str>::from(level), self.pop()?.in_log());
                self.log(Rule::PostludeLog, Value::Absent, line)
            }
            Command::Error(level) => self.signal_error(*level),
            Command::Last => self.leave_rules(Rule::PostludeLast),
            Command::IsFinal => {
                let goes_on =
                    |it: &Frame<'_>| matches!(it, Frame::Loop(it) if !it.rest().is_empty());
                self.give(Rule::ForeachFinal, (!self.continuation.iter().any(goes_on)).into())
            }
        }
    }

    /// `statement/next`
    pub(in crate::machine) fn sequence(&mut self, statements: &'db [Id]) -> Step {
        let (&first, rest) = statements.split_first().ok_or_else(Stop::stuck)?;
        if !rest.is_empty() {
            self.continuation.push(Frame::Then(rest));
        }
        self.go(Rule::StatementNext, Control::Evaluate(first))
    }

    /// `rule/round`, `rule/nothing-set`
    fn round(&mut self, statement: Id) -> Step {
        let (body, name) = (self.unit().body, self.unit().item.name(self.db));
        let (watch, mut has_captures) = (self.watched()?.rule, false);
        for binder in watch.captures() {
            let memory = self.pico()?.trial.memory.as_ref();
            let Some(settings) = memory.and_then(|it| it.settings.as_ref()) else {
                self.focus = binder;
                Quirk::NothingSet.note_if(|| true);
                return Rule::RuleNothingSet
                    .fail("pico-engine fails here, since no event with a pattern has matched");
            };
            *self.bound(binder)? = settings.get(body.name(binder)).cloned().unwrap_or_default();
            has_captures = true;
        }
        if has_captures {
            self.watched()?.memory.settings = Some(Default::default());
        }
        self.pico()?.rule = Some(name);
        self.go(Rule::RuleRound, Control::Evaluate(statement))
    }

    /// `rule/end`
    pub(in crate::machine) fn end_rule(&mut self) -> Step {
        self.close(self.unit().body.binder.unwrap_or(self.focus));
        self.pop()?;
        let pico = self.pico()?;
        pico.rule = None;
        let next = pico.trial.watch + 1;
        self.go(Rule::RuleEnd, Control::Consider(next))
    }

    /// `foreach/next`, `foreach/end`
    pub(in crate::machine) fn next_round(&mut self) -> Step {
        let Some(Frame::Loop(looping)) = self.continuation.last_mut() else {
            return Err(Stop::stuck());
        };
        let (at, binders, body) = (looping.at, looping.binders, looping.body);
        let Some((value, key)) = looping.next() else {
            let is_empty = looping.is_empty();
            self.close(at);
            Quirk::FinalLost.note_if(|| is_empty && self.loses_final());
            return self.give(Rule::ForeachEnd, Value::Absent);
        };
        self.focus = at;
        self.enter_block(binders)?;
        let values = [value, key].into_iter().chain(std::iter::repeat(Value::Absent));
        for (binder, value) in binders.iter().zip(values) {
            *self.bound(*binder)? = value;
        }
        self.go(Rule::ForeachNext, Control::Evaluate(body))
    }

    /// Whether a rule has `on final`, and all the loops that are under way are in their last round.
    fn loses_final(&self) -> bool {
        let mut loops = self.continuation.iter().filter_map(|it| match it {
            Frame::Loop(looping) => Some(looping),
            _ => None,
        });
        let is_guard = |it: &Expr| it.command() == Some(&Command::IsFinal);
        loops.clone().next().is_some()
            && loops.all(|it| it.rest().is_empty())
            && self.unit().body.exprs.iter().any(is_guard)
    }

    /// Whether a name that an event sets is about to be read before the rule's first round.
    pub(in crate::machine) fn reads_capture_too_early(&self) -> bool {
        let (Control::Evaluate(id), Some(Frame::Rule)) = (self.control, self.continuation.first())
        else {
            return false;
        };
        let body = self.unit().body;
        self.pico.as_ref().is_some_and(|it| it.rule.is_none())
            && matches!((&body[id], &body[body.root]), (Expr::Name(name), Expr::Rule(rule))
                if rule.captures().any(|it| body.name(it) == name))
    }

    /// Makes the scope of the current unit's rule, in which nothing has a value.
    pub(in crate::machine) fn open_rule_scope(&mut self) {
        self.environment.scope = None;
        self.collect_if_due();
        let variables = vec![Value::Vacant; self.unit().slots].into();
        self.environment.scope = Some(self.store.allocate(Scope { variables, parent: None }));
    }

    /// Goes on in a copy of the scope, in which these variables have no value.
    fn enter_block(&mut self, binders: &'db [Id]) -> Fallible<()> {
        let outer = self.environment.scope.ok_or_else(Stop::stuck)?;
        let scope = Scope { variables: self.store[outer].variables.clone(), parent: None };
        self.environment.scope = Some(self.store.allocate(scope));
        self.continuation.push(Frame::Block(binders, outer));
        binders.iter().try_for_each(|it| self.bound(*it).map(|place| *place = Value::Vacant))
    }

    /// `block/leave`
    pub(in crate::machine) fn leave_block(&mut self, binders: &[Id], outer: Handle) -> Step {
        self.continuation.pop();
        let inner = self.environment.scope.replace(outer).ok_or_else(Stop::stuck)?;
        let mut variables = self.store[inner].variables.clone();
        for binder in binders {
            let Meaning::Local(local) = self.environment.meanings[binder.0 as usize] else {
                return Err(Stop::stuck());
            };
            variables[local.slot as usize] =
                self.store[outer].variables[local.slot as usize].clone();
        }
        self.store[outer].variables = variables;
        self.collect_if_due();
        self.go(Rule::BlockLeave, Control::Deliver)
    }

    /// The variable that a binder declares.
    pub(super) fn bound(&mut self, binder: Id) -> Fallible<&mut Value> {
        match self.environment.meanings[binder.0 as usize] {
            Meaning::Local(local) => self.variable(local.home, local.slot as usize),
            _ => Err(Stop::stuck()),
        }
    }
}
