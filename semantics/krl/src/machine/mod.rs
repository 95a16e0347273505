//! The small-step machine. [`Machine::transition`], [`Machine::evaluate`] and [`Machine::deliver`]
//! are the table of the spec: each line picks the one rule that fits and returns its name.

mod automaton;
mod call;
#[cfg(test)]
mod impossible;
mod operand;
mod operator;
mod pico;
mod program;
mod scope;
mod state;
mod store;
mod variables;
mod view;

use lockstep_kernel::{
    CallSite, Diagnostic, Failure, Glimpse, Host, Outcome, Place, RuleId, StateView, Status,
};

pub(crate) use state::Machine;
use state::{Control, Frame};

use crate::quirk::Quirk;
use crate::resolve::body::{Connective, Expr, Id};
use crate::rule::{Fallible, Rule, Stop};
use crate::value::Value;

type Step = Fallible<Rule>;

impl Machine<'_> {
    #[inline(always)]
    fn transition(&mut self) -> Step {
        match self.control {
            Control::Evaluate(id) => self.evaluate(id),
            Control::Deliver => self.deliver(),
            Control::Apply(count) => self.apply(count),
            Control::Body(routine, slot) => self.body(routine, slot),
            Control::Start => self.resume(None),
            _ => self.outer_transition(),
        }
    }

    /// The steps around expressions. Inlined, they would slow the loop that runs those.
    #[inline(never)]
    fn outer_transition(&mut self) -> Step {
        match self.control {
            Control::Program(instance, position) => self.next_item(instance, position),
            Control::Install(position) => self.install(position),
            Control::NextStep => self.next_step(),
            Control::Schedule => self.next_turn(),
            Control::Consider(place) => self.consider(place),
            Control::Edges => self.next_edge(),
            Control::Test(guard) => self.test(guard),
            Control::Patterns(event, place) => self.next_pattern(event, place),
            Control::Aborted => self.abandon_step(),
            _ => Err(Stop::stuck()),
        }
    }

    #[inline(always)]
    fn evaluate(&mut self, at: Id) -> Step {
        self.focus = at;
        match &self.environment.exprs[at.0 as usize] {
            Expr::Null => self.give(Rule::LiteralValue, Value::Absent),
            &Expr::Boolean(truth) => self.give(Rule::LiteralValue, truth.into()),
            &Expr::Number(it) => self.give(Rule::LiteralValue, Value::Number(f64::from_bits(it))),
            &Expr::String(text) => self.give(Rule::LiteralValue, Value::String(self.text(text))),
            &Expr::Regex(pattern, flags) => self.regex(pattern, flags),
            Expr::Routine(routine) => self.closure(at, routine.sort),
            Expr::Name(name) => self.name(at, name),
            Expr::Strict(form, operands) => self.first_operand(at, form, operands),
            &Expr::Conditional([test, first, second]) => {
                self.descend(Rule::ConditionTest, test, Frame::Branches { at, first, second })
            }
            &Expr::Logic(connective, [left, right]) => {
                self.descend(Rule::LogicLeft, left, Frame::Right { at, connective, right })
            }
            Expr::Domain(name, role) => self.domain_name(name, *role),
            Expr::Statement(statement) => self.statement(at, statement),
            Expr::Binder(_) | Expr::Rule(_) | Expr::Exports(..) => Err(Stop::stuck()),
        }
    }

    #[inline(always)]
    fn deliver(&mut self) -> Step {
        match self.continuation.last_mut() {
            Some(&mut Frame::Operands { at, form, operands, ref mut next }) => {
                let done = *next as usize;
                *next += 1;
                self.focus = at;
                self.next_operand(form, operands, done)
            }
            Some(&mut Frame::Branches { at, first, second }) => self.branch(at, first, second),
            Some(&mut Frame::Right { at, connective, right }) => self.logic(at, connective, right),
            Some(&mut Frame::Bind(routine, slot)) => self.bind(routine, slot),
            Some(&mut Frame::Return { at, caller }) => self.leave(at, caller),
            Some(Frame::Task(_)) => {
                let result = self.pop()?;
                self.resume(Some(result))
            }
            _ => self.outer_delivery(),
        }
    }

    #[inline(never)]
    fn outer_delivery(&mut self) -> Step {
        match self.continuation.last_mut() {
            Some(Frame::Item) => self.bind_item(),
            Some(Frame::Query) => self.end_query(),
            Some(Frame::Edge) => self.decide_edge(),
            Some(&mut Frame::Unless(guard, place)) => self.go_on_unless(guard, place),
            Some(&mut Frame::Pattern(event, place)) => self.match_pattern(event, place),
            Some(&mut Frame::Where(event)) => self.judge(event),
            Some(Frame::Rule) => self.end_rule(),
            Some(&mut Frame::Statement(at, statement)) => self.resume_statement(at, statement),
            Some(&mut Frame::Then(rest)) => {
                self.continuation.pop();
                self.pop()?;
                self.sequence(rest)
            }
            Some(&mut Frame::Block(binders, outer)) => self.leave_block(binders, outer),
            Some(Frame::Loop(_)) => self.pop().and_then(|_| self.next_round()),
            _ => Err(Stop::stuck()),
        }
    }

    /// Drops the first frame, which belongs to the expression `at`.
    #[inline(always)]
    fn close(&mut self, at: Id) {
        self.continuation.pop();
        self.focus = at;
    }

    /// `condition/true`, `condition/false`
    #[inline(always)]
    fn branch(&mut self, at: Id, first: Id, second: Id) -> Step {
        self.close(at);
        match self.pop()?.is_truthy() {
            true => self.go(Rule::ConditionTrue, Control::Evaluate(first)),
            false => self.go(Rule::ConditionFalse, Control::Evaluate(second)),
        }
    }

    /// `logic/decided`, `logic/right`
    fn logic(&mut self, at: Id, connective: Connective, right: Id) -> Step {
        self.close(at);
        let left = self.pop()?;
        match left.is_truthy() == (connective == Connective::Or) {
            true => self.give(Rule::LogicDecided, left),
            false => self.go(Rule::LogicRight, Control::Evaluate(right)),
        }
    }

    #[cold]
    fn fail(&mut self, Failure { rule, message }: Failure<Rule>) -> Rule {
        let error = Diagnostic::error(rule.name(), message).at(self.focused_place());
        let error = error.with_stack(self.calls());
        self.control = match &mut self.pico {
            Some(pico) if pico.is_in_step() && program::status(rule) == Status::RuntimeError => {
                pico.response.error = Some(error);
                Control::Aborted
            }
            _ => {
                self.host.report(error.with_help(program::help(rule)));
                Control::Failed(rule)
            }
        };
        rule
    }
}

impl lockstep_kernel::Machine for Machine<'_> {
    #[inline(always)]
    fn is_final(&self) -> bool {
        matches!(self.control, Control::Finished | Control::Failed(_))
    }

    #[inline(always)]
    fn step(&mut self) -> Result<RuleId, lockstep_kernel::Stop> {
        self.transition().or_else(|stop| stop.catch(|it| self.fail(it))).map(RuleId::from)
    }

    fn note_next_step(&self) {
        Quirk::JsObject.note_if(|| {
            matches!((&self.control, self.stack.last()), (Control::Deliver, Some(Value::Pending)))
        });
        Quirk::CaptureInForeach.note_if(|| self.reads_capture_too_early());
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.depth
    }

    fn hand(&mut self) -> Option<Glimpse> {
        self.stack.last().filter(|_| matches!(self.control, Control::Deliver)).map(Value::glimpse)
    }

    #[inline(always)]
    fn host(&mut self) -> &mut Host {
        &mut self.host
    }

    fn place(&self) -> Option<Place> {
        self.focused_place()
    }

    fn call_stack(&self) -> Vec<CallSite> {
        self.calls()
    }

    fn view(&self) -> StateView {
        self.describe()
    }

    fn conclude(&mut self) -> Result<Outcome, lockstep_kernel::Stop> {
        Ok(self.outcome()?)
    }
}
