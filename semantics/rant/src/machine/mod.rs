//! The small-step machine. [`Machine::execute`] is the table of the spec: for each instruction, the
//! function that picks the one rule that fits, changes the state, and returns the rule's name.

mod attribute;
mod block;
mod call;
mod charm;
mod closure;
mod dispute;
mod environment;
mod formatting;
mod frame;
#[cfg(test)]
mod impossible;
mod job;
mod module;
mod observe;
mod operator;
mod path;
mod sequence;
mod state;
mod temporal;
mod variable;
mod view;
mod wording;

use lockstep_kernel::{
    CallSite, Diagnostic, Failure, Glimpse, Host, Outcome, Place, RuleId, StateView, Status,
};

use frame::Role;
use state::{Control, Thrown};

use crate::resolve::code::{Instruction, Variable};
use crate::rule::{Fallible, Rule, Stop};

pub(crate) use state::Machine;

/// The rule that fired, or why none could.
type Step = Fallible<Rule>;

impl Machine<'_> {
    #[inline(always)]
    fn transition(&mut self) -> Step {
        if !matches!(self.control, Control::Run) {
            return self.resume();
        }
        let frame = &mut self.frame;
        if frame.next < frame.end {
            self.focus = (frame.unit, frame.next);
            let instruction = frame.code[frame.next as usize];
            frame.next += 1;
            return self.execute(instruction);
        }
        self.tidy();
        if self.frame.role == Role::Job { self.resume_job() } else { self.close() }
    }

    /// Goes on with what the last step has left pending.
    #[inline(never)]
    fn resume(&mut self) -> Step {
        match std::mem::replace(&mut self.control, Control::Run) {
            Control::Calling(call) => self.make(call),
            Control::Unwinding(thrown) => self.recover(*thrown),
            Control::Run | Control::Failed(_) | Control::Ended => Err(Stop::stuck()),
        }
    }

    #[inline(always)]
    fn execute(&mut self, instruction: Instruction) -> Step {
        match instruction {
            Instruction::Fragment(text) => self.print_fragment(text),
            Instruction::Space(text) => self.print_space(text),
            Instruction::Print => self.print_operand(),
            Instruction::Literal(literal) => {
                self.give(self.literal(literal).clone(), Rule::LiteralValue)
            }
            Instruction::Evaluate(sequence, opening) => Ok(self.evaluate(sequence, opening)),
            Instruction::EvaluatePiped(sequence, above) => self.evaluate_piped(sequence, above),
            Instruction::List(count) => self.list(count),
            Instruction::Tuple(count) => self.tuple(count),
            Instruction::Map(count) => self.map(count),
            Instruction::Operate(operator) => self.operate(operator),
            Instruction::Negate => self.negate(),
            Instruction::Not => self.not(),
            Instruction::Decide(decisive) => self.decide(decisive),
            Instruction::Get(path) => self.get(path),
            Instruction::GetOr(path) => self.get_or(path),
            Instruction::Callee(path) => self.callee(path),
            Instruction::Set(path) => self.set(path),
            Instruction::Define(Variable { name, reach }, mutability) => {
                self.define_operand(self.symbol(name), reach, mutability)
            }
            Instruction::Declare(variable, mutability) => Ok(self.declare(variable, mutability)),
            Instruction::Function(number) => self.closure(number),
            Instruction::Carry(borrower) => self.carry(borrower),
            Instruction::Default(parameter) => Ok(self.default(parameter)),
            Instruction::Optional(parameter) => Ok(self.optional(parameter)),
            Instruction::Call(call) => self.call(call),
            Instruction::TemporalStart(call) => self.temporal_start(call),
            Instruction::TemporalNext(exit) => self.temporal_next(exit),
            Instruction::Weigh(block) => self.weigh(block),
            Instruction::Block(block) => self.start_block(block),
            Instruction::Turn => self.turn(),
            Instruction::Test(skipped) => self.test(skipped),
            Instruction::Jump(distance) => Ok(self.jump(distance)),
            Instruction::Charm(charm, carrying) => self.charm(charm, carrying),
            Instruction::Require(path) => self.require_literal(path),
            Instruction::Import(name) => self.import(self.symbol(name)),
        }
    }

    /// Ends the run, unless a `[try]` is under way. Its handler gets `words`, or the rule's name.
    #[cold]
    fn fail(&mut self, Failure { rule, message }: Failure<Rule>, words: Option<String>) -> Rule {
        let error = Diagnostic::error(rule.name(), message).at(self.focused());
        let error = error.with_stack(self.calls());
        let words = words.unwrap_or_else(|| rule.name().to_owned());
        self.control = match self.guard() {
            Some(_) => Control::Unwinding(Thrown { error, words }.into()),
            None => Control::Failed(error.into()),
        };
        rule
    }
}

impl lockstep_kernel::Machine for Machine<'_> {
    #[inline(always)]
    fn step(&mut self) -> Result<RuleId, lockstep_kernel::Stop> {
        Ok(self.transition().or_else(|stop| stop.catch(|it| self.fail(it, None)))?.into())
    }

    fn note_next_step(&self) {
        self.note_next();
    }

    #[inline]
    fn is_final(&self) -> bool {
        matches!(self.control, Control::Ended | Control::Failed(_))
    }

    #[inline]
    fn host(&mut self) -> &mut Host {
        &mut self.world.host
    }

    #[inline]
    fn depth(&self) -> usize {
        self.frame.calls as usize
    }

    fn hand(&mut self) -> Option<Glimpse> {
        self.glimpse()
    }

    fn view(&self) -> StateView {
        self.describe()
    }

    fn place(&self) -> Option<Place> {
        Some(self.focused())
    }

    fn conclude(&mut self) -> Result<Outcome, lockstep_kernel::Stop> {
        let Control::Failed(error) = &self.control else { return Ok(Outcome::default()) };
        Ok(Outcome::failed(Status::RuntimeError, Diagnostic::clone(error)))
    }

    fn call_stack(&self) -> Vec<CallSite> {
        self.calls().collect()
    }
}
