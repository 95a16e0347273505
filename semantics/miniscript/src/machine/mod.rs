//! The small-step machine. [`Machine::execute`] is the table of the spec: for each instruction, the
//! function that picks the one rule that fits, changes the state, and returns the rule's name.

mod assign;
mod call;
mod control;
mod hosted;
mod import;
#[cfg(test)]
mod impossible;
mod link;
mod logic;
mod lookup;
mod name;
mod object;
mod observe;
mod operator;
mod state;
mod view;

use lockstep_kernel::{
    CallSite, Diagnostic, Failure, Glimpse, Host, Outcome, Place, RuleId, StateView, Status,
};

use state::Control;
pub(crate) use state::Machine;

use crate::resolve::code::Instruction;
use crate::rule::{Fallible, Rule, Stop};
use crate::value::Value;

/// The rule that fired, or why none could.
type Step = Fallible<Rule>;

impl Machine<'_> {
    #[inline(always)]
    fn transition(&mut self) -> Step {
        if let Control::Run = self.control {
            if self.world.heap.wants_collection() {
                self.collect();
            }
            self.current.focus = self.current.next;
            self.current.next += 1;
            return self.execute(self.current.unit.code[self.current.focus as usize]);
        }
        match std::mem::replace(&mut self.control, Control::Run) {
            Control::Call(call) => self.call(call),
            Control::Doubt(doubt, call) => Ok(self.settle(doubt, call)),
            Control::Import(sought) => self.import(*sought),
            Control::Input(prompt) => self.input(&prompt),
            last => {
                self.control = last;
                Err(Stop::stuck())
            }
        }
    }

    #[inline(always)]
    fn execute(&mut self, instruction: Instruction) -> Step {
        match instruction {
            Instruction::Constant(constant) => {
                self.give(self.current.unit.constant(constant), Rule::LiteralValue)
            }
            Instruction::List(items) => self.list(items as usize),
            Instruction::Map(entries, _) => self.map(entries as usize),
            Instruction::Function(number, capture) => self.function(number, capture),
            Instruction::Scope(scope) => self.scope(scope),
            Instruction::Name(name, locality, usage) => self.name(name, locality, usage),
            Instruction::Member(name, receiver, usage) => self.member(name, receiver, usage),
            Instruction::Element(receiver, usage) => self.element(receiver, usage),
            Instruction::Index => self.index(),
            Instruction::Slice => self.slice(),
            Instruction::Apply(arguments) => self.apply(arguments),
            Instruction::Operate(operator) => self.binary(operator),
            Instruction::Update(operator) => self.update(operator),
            Instruction::ShortCircuit(connective, end) => self.short_circuit(connective, end),
            Instruction::Connect(connective) => self.connect(connective),
            Instruction::ChainFirst(operator) => self.chain_first(operator),
            Instruction::ChainNext(operator) => self.chain_next(operator),
            Instruction::Negate => self.negate(),
            Instruction::Not => self.not(),
            Instruction::New => self.instantiate(),
            Instruction::Isa => self.isa(),
            Instruction::Assign(name) => self.assign(name),
            Instruction::AssignElement => self.assign_element(),
            Instruction::AssignConstant => assign::constant(),
            Instruction::Recall => self.recall(),
            Instruction::Discard => self.discard(),
            Instruction::Test(condition, otherwise) => self.test(condition, otherwise),
            Instruction::Jump(jump, target) => Ok(self.jump(jump, target)),
            Instruction::ForStart(counter) => Ok(self.for_start(counter)),
            Instruction::ForNext(counter, exit) => self.for_next(counter, exit),
            Instruction::Return => self.return_value(),
            Instruction::End => self.end(),
        }
    }

    /// Ends a rule whose result is a value.
    #[inline(always)]
    fn give(&mut self, value: Value, rule: Rule) -> Step {
        self.operands.push(value);
        Ok(rule)
    }

    /// Takes the top operand. Lowering puts one there for every instruction that takes one.
    #[inline(always)]
    fn take(&mut self) -> Fallible<Value> {
        self.operands.pop().ok_or_else(Stop::stuck)
    }

    /// Takes the top `N` operands, in the order of their evaluation.
    #[inline(always)]
    fn take_all<const N: usize>(&mut self) -> Fallible<[Value; N]> {
        if self.operands.len() < N {
            return Err(Stop::stuck());
        }
        let mut taken = std::array::from_fn(|_| self.operands.pop().unwrap_or_default());
        taken.reverse();
        Ok(taken)
    }

    /// Takes the operand that lies under `count` others.
    #[inline]
    fn take_under(&mut self, count: usize) -> Fallible<Value> {
        let position = self.operands.len().checked_sub(count + 1).ok_or_else(Stop::stuck)?;
        Ok(self.operands.remove(position))
    }

    #[cold]
    fn fail(&mut self, Failure { rule, message }: Failure<Rule>) -> Rule {
        let error = Diagnostic::error(rule.name(), message).at(self.current_place());
        self.control = Control::Failed(error.with_stack(self.calls()).into());
        rule
    }
}

impl lockstep_kernel::Machine for Machine<'_> {
    #[inline]
    fn is_final(&self) -> bool {
        matches!(self.control, Control::Finished | Control::Failed(_))
    }

    #[inline(always)]
    fn step(&mut self) -> Result<RuleId, lockstep_kernel::Stop> {
        self.transition().or_else(|stop| stop.catch(|it| self.fail(it))).map(RuleId::from)
    }

    fn note_next_step(&self) {
        self.note_next();
    }

    #[inline]
    fn depth(&self) -> usize {
        self.callers.len()
    }

    fn hand(&mut self) -> Option<Glimpse> {
        self.glimpse()
    }

    #[inline]
    fn host(&mut self) -> &mut Host {
        &mut self.world.host
    }

    fn place(&self) -> Option<Place> {
        Some(self.current_place())
    }

    fn call_stack(&self) -> Vec<CallSite> {
        self.calls().take(Diagnostic::MAX_STACK).collect()
    }

    fn view(&self) -> StateView {
        self.in_words()
    }

    fn conclude(&mut self) -> Result<Outcome, lockstep_kernel::Stop> {
        Ok(match &self.control {
            Control::Failed(error) if error.name == Rule::HostUnsupported.name() => {
                Outcome::failed(Status::Unsupported, (**error).clone())
            }
            Control::Failed(error) => Outcome::failed(Status::RuntimeError, (**error).clone()),
            _ => Outcome::default(),
        })
    }
}
