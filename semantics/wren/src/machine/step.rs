//! The table of rules: which one applies to each construct, and to each frame that gets a value.

use lockstep_kernel::{
    CallSite, Failure, Glimpse, Host, Machine, Outcome, Place, RuleId, StateView,
};

use super::state::{Control, State, Step};
use crate::code::{Node, NodeId};
use crate::heap::{Frame, Wait};
use crate::rule::{Rule, Stop};
use crate::value::Value;

impl State<'_> {
    #[inline]
    fn begin(&mut self, at: NodeId) -> Step {
        self.focus = Some(at);
        match self.program.nodes[at] {
            Node::Constant(value) => self.give(value, Rule::LiteralConstant),
            Node::This => self.read_this(),
            Node::Read(location) => self.read(location),
            Node::Assign(location, value) => {
                self.descend(at, Wait::Assigned(location), value, Rule::AssignValue)
            }
            Node::Declare(variable, value) => {
                self.descend(at, Wait::Initializer(variable), value, Rule::DeclareValue)
            }
            Node::Apply(action, all) => {
                self.operand(at, action, all, all.start, Rule::OperandsFirst)
            }
            Node::Empty(action) => self.act(action, 0),
            Node::Close(function) => self.close(function),
            Node::Class(template, superclass) => {
                self.descend(at, Wait::Superclass(template), superclass, Rule::ClassSuperclass)
            }
            Node::Block(statements) => self.statement(at, statements, Rule::BlockFirst),
            Node::If { condition, then, otherwise } => {
                self.descend(at, Wait::Condition { then, otherwise }, condition, Rule::IfTest)
            }
            Node::Logic(operator, left, right) => {
                self.descend(at, Wait::Left(operator, right), left, Rule::LogicLeft)
            }
            Node::While(it) => self.while_test(at, it),
            Node::For(sequence, it) => {
                self.descend(at, Wait::ForSequence(it), sequence, Rule::ForSequence)
            }
            Node::Break => self.break_loop(),
            Node::Continue => self.continue_loop(),
            Node::Return(value) => self.descend(at, Wait::Returned, value, Rule::ReturnValue),
            Node::Import(import) => self.import(import),
        }
    }

    #[inline]
    fn resume(&mut self, value: Value) -> Step {
        let Some(Frame { node: at, wait }) = self.thread.frames.pop() else {
            return self.finish_fiber(value);
        };
        self.focus = Some(at);
        match wait {
            Wait::Operand { action, all, next } => self.next_operand(at, action, all, next, value),
            Wait::Statement(rest) => self.statement(at, rest, Rule::BlockNext),
            Wait::Assigned(location) => self.assign(location, value),
            Wait::Initializer(variable) => self.declare(variable, value),
            Wait::Condition { then, .. } if value.is_truthy() => self.evaluate(then, Rule::IfTrue),
            Wait::Condition { otherwise, .. } => self.evaluate(otherwise, Rule::IfFalse),
            Wait::Left(operator, right) => self.logic(operator, value, right),
            Wait::WhileCondition(it) => self.while_decide(at, it, value),
            Wait::WhileBody(it) => self.while_test(at, it),
            Wait::ForSequence(it) => self.for_start(at, it, value),
            Wait::ForIterator(it) => self.for_decide(at, it, value),
            Wait::ForElement(it) => self.for_body(at, it, value),
            Wait::ForBody(it) => self.for_iterate(at, it),
            Wait::Returned => self.unwind(value),
            Wait::Superclass(template) => self.define_class(template, value),
            Wait::Callee => self.leave(value),
        }
    }

    /// A rule that fails aborts the running fiber with its message. A program can catch that, so
    /// its words are specified.
    #[cold]
    fn fail(&mut self, Failure { rule, message }: Failure<Rule>) -> Rule {
        let error = self.heap.string(message);
        self.raise(error, rule)
    }
}

impl Machine for State<'_> {
    #[inline]
    fn is_final(&self) -> bool {
        matches!(self.control, Control::Halt)
    }

    #[inline(always)]
    fn step(&mut self) -> Result<RuleId, lockstep_kernel::Stop> {
        if self.heap.store.wants_collection() {
            self.collect();
        }
        let step = match self.control {
            Control::Evaluate(node) => self.begin(node),
            Control::Give(value) => self.resume(value),
            Control::Send(symbol, count) => self.send(symbol, count as usize),
            Control::Abort(error) => self.propagate(error),
            Control::Idle => self.wake(),
            Control::Halt => Err(Stop::stuck()),
        };
        step.or_else(|stop| stop.catch(|it| self.fail(it))).map(RuleId::from)
    }

    fn note_next_step(&self) {
        self.note_step();
    }

    #[inline]
    fn depth(&self) -> usize {
        self.thread.calls_below + self.thread.calls.len()
    }

    fn hand(&mut self) -> Option<Glimpse> {
        match self.control {
            Control::Give(value) | Control::Abort(value) => Some(self.glimpse(value)),
            _ => None,
        }
    }

    fn host(&mut self) -> &mut Host {
        &mut self.host
    }

    fn place(&self) -> Option<Place> {
        self.current_place()
    }

    fn call_stack(&self) -> Vec<CallSite> {
        self.call_sites()
    }

    fn view(&self) -> StateView {
        self.describe()
    }

    fn conclude(&mut self) -> Result<Outcome, lockstep_kernel::Stop> {
        self.console.flush(&mut self.host)?;
        Ok(std::mem::take(&mut self.outcome))
    }
}
