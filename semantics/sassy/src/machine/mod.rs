//! The small-step machine. [`Machine::transition`] is the table of the spec: it picks the one rule
//! that fits the control and the top frame. Each rule is a function that changes the state and
//! returns its name; none calls another.

mod access;
mod advice;
mod agreement;
mod builtin;
mod call;
mod environment;
mod errors;
mod expression;
mod higher_order;
mod import;
#[cfg(test)]
mod impossible;
mod loops;
mod operator;
mod patching;
mod pending;
mod program;
mod report;
mod scope;
mod state;
mod statement;
mod store;
mod text;
mod update;
mod variable;
mod view;
mod wording;
mod world;

use lockstep_kernel::{
    CallSite, Deviation, Glimpse, Host, Outcome, Place, RuleId, Ruling, Stack, StateView,
};

pub(crate) use advice::ADVICE;
pub(crate) use state::Machine;
use state::{Control, Frame};
pub(crate) use world::Stages;

use crate::resolve::body::Site;
use crate::rule::{Fallible, Rule, Stop};
use crate::value::Value;

/// The rule that fired, or why none could.
type Step = Fallible<Rule>;

impl<'c> Machine<'c> {
    #[inline(always)]
    fn transition(&mut self) -> Step {
        match std::mem::take(&mut self.control) {
            Control::Evaluate(expr) => self.evaluate(expr.get()),
            Control::Value(value) => self.receive(value),
            Control::Execute(stmt) => self.execute(stmt.get()),
            Control::Done => self.proceed(),
            Control::Apply(call) => self.apply(*call),
            Control::Bind(binding) => self.bind_parameter(binding),
            Control::Builtin(arguments) => self.builtin(*arguments),
            Control::Show(show) => self.show(*show),
            Control::Select(selector) => self.select(selector),
            Control::Selected => self.selected(),
            Control::Failed => Ok(self.recover()),
            Control::Halted => Err(Stop::stuck()),
        }
    }

    /// The rules for a value that meets the top frame.
    #[inline(always)]
    fn receive(&mut self, value: Value) -> Step {
        match self.pop() {
            Some(Frame::Left(operator, right)) => Ok(self.right_operand(operator, value, right)),
            Some(Frame::Right(operator, left)) => self.operate(operator, left, value),
            Some(Frame::Prefix(operator)) => self.prefix(operator, value),
            Some(Frame::Connective(connective, right)) => {
                Ok(self.connect(connective, &value, right))
            }
            Some(Frame::Truth) => self.give(value.is_truthy(), Rule::LogicResult),
            Some(Frame::Choose(then, otherwise)) => Ok(self.choose(&value, then, otherwise)),
            Some(Frame::Local(name)) => self.local(&value, name),
            Some(Frame::Installed) => self.installed(&value),
            Some(Frame::Entry(dictionary)) => self.entry(dictionary, value),
            Some(Frame::Operands(operands)) => self.operand(operands, value),
            Some(Frame::Default(binding)) => self.bind_default(binding, value),
            Some(Frame::Return) => self.return_value(value),
            Some(Frame::Traverse(traversal)) => self.traverse(traversal, value),
            Some(Frame::Sort(sort)) => self.compared(sort, &value),
            Some(Frame::Log) => self.log(&value),
            Some(Frame::Branch(branches)) => Ok(self.branch(branches, &value)),
            Some(Frame::Condition(repeat)) => Ok(self.while_tested(repeat, &value)),
            Some(Frame::Collection(each)) => self.each_start(each, value),
            Some(Frame::Index(descent)) => self.index(*descent, value),
            Some(Frame::Every(update, layer)) => self.every_start(update, layer, value),
            Some(Frame::Items(items)) => self.every_item(items, value),
            Some(Frame::Put(put)) => self.put(*put, value),
            Some(Frame::Assign(assignment)) => self.store(assignment, value),
            Some(Frame::Patching(frame)) => self.receive_in_patch(frame, value),
            _ => Err(Stop::stuck()),
        }
    }

    /// The rules for a finished statement that meets the top frame.
    #[inline(always)]
    fn proceed(&mut self) -> Step {
        match self.pop() {
            Some(Frame::Rest(statements)) => Ok(self.run(statements, Rule::StatementsNext)),
            Some(Frame::While(repeat)) => Ok(self.while_test(repeat)),
            Some(Frame::For(count)) => self.for_next(count),
            Some(Frame::Each(walk)) => self.each_next(walk),
            Some(Frame::Leave(caller)) => Ok(self.leave(*caller)),
            Some(Frame::Import(import)) => Ok(self.import_next(import)),
            Some(Frame::Patching(frame)) => self.proceed_in_patch(frame),
            None => self.advance_pipeline(),
            _ => Err(Stop::stuck()),
        }
    }

    /// Sets the control. [`Self::transition`] has taken the old one, so there is nothing to drop,
    /// and saying so saves a call in every step.
    #[inline(always)]
    fn go(&mut self, control: Control<'c>) {
        let old = std::mem::replace(&mut self.control, control);
        debug_assert!(matches!(old, Control::Done));
        std::mem::forget(old);
    }

    /// Ends a rule whose result is a value.
    #[inline(always)]
    fn give(&mut self, value: impl Into<Value>, rule: Rule) -> Step {
        self.go(Control::Value(value.into()));
        Ok(rule)
    }

    /// Pushes a frame for the construct in focus.
    #[inline(always)]
    fn push(&mut self, frame: Frame<'c>) {
        self.continuation.put((self.focus, frame));
    }

    /// Pops a frame, and returns the focus to its construct.
    #[inline(always)]
    fn pop(&mut self) -> Option<Frame<'c>> {
        let (site, frame) = self.continuation.pop()?;
        self.focus = site;
        Some(frame)
    }

    fn place_of(&self, site: Site) -> Option<Place> {
        self.program.place(self.env.unit, site)
    }
}

impl lockstep_kernel::Machine for Machine<'_> {
    #[inline]
    fn is_final(&self) -> bool {
        matches!(self.control, Control::Halted)
    }

    #[inline(always)]
    fn step(&mut self) -> Result<RuleId, lockstep_kernel::Stop> {
        self.transition().or_else(|stop| stop.catch(|it| self.fail(it))).map(RuleId::from)
    }

    /// Where `reference` takes the game's side too, mods rely on that.
    #[inline]
    fn note_shipped_side(&mut self, deviation: &Deviation) {
        if deviation.ruling == Ruling::Manual {
            self.note_trap(deviation);
        }
    }

    fn asset(&self) -> Option<String> {
        self.current_asset()
    }

    #[inline]
    fn depth(&self) -> usize {
        self.depth
    }

    fn hand(&mut self) -> Option<Glimpse> {
        if let Control::Value(value) = &self.control { Some(value.glimpse()) } else { None }
    }

    #[inline]
    fn host(&mut self) -> &mut Host {
        &mut self.host
    }

    fn place(&self) -> Option<Place> {
        self.place_of(self.focus)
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
