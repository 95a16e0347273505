//! What reaches outside the pico. Nothing does: actions are recorded, and answers are given.

use lockstep_kernel::Action;
use smol_str::SmolStr;

use crate::machine::{Frame, Machine, Step};
use crate::outside::Outside;
use crate::resolve::body::{Command, Form};
use crate::rule::Rule;
use crate::value::Value;

impl Machine<'_> {
    /// `outside/answer`, `outside/unanswered`
    #[inline(never)]
    pub(in crate::machine) fn ask_outside(&mut self, name: &str, base: usize) -> Step {
        let Some(answer) = self.pico()?.answers.get(name).map(Value::from) else {
            return unanswered(name);
        };
        self.stack.truncate(base - 1);
        self.give(Rule::OutsideAnswer, answer)
    }

    /// The action lies under `base` on the stack, and its last arguments have these names.
    pub(super) fn take_outside(
        &mut self,
        action: &Outside,
        names: &[SmolStr],
        base: usize,
    ) -> Step {
        let keys = match action.parameters {
            Some(parameters) => {
                self.place_arguments(names, base);
                Vec::from_iter(parameters.iter().map(|it| SmolStr::from(*it)))
            }
            None => {
                let positions = 0..self.stack.len() - base - names.len();
                positions.map(|it| it.to_string().into()).chain(names.iter().cloned()).collect()
            }
        };
        let arguments = self.stack.split_off(base - 1).into_iter().skip(1);
        self.record(&action.name, Value::record(keys.iter().map(SmolStr::as_str).zip(arguments)))
    }

    pub(super) fn schedule_outside(&mut self, member: &str, names: &[&str]) -> Step {
        let arguments = self.stack.split_off(self.stack.len() - names.len());
        self.record(member, Value::record(names.iter().copied().zip(arguments)))
    }

    /// `outside/action`, `outside/unanswered`
    fn record(&mut self, name: &str, arguments: Value) -> Step {
        let is_set = matches!(
            self.continuation.last(),
            Some(Frame::Operands { form: Form::Command(it), .. }) if matches!(**it, Command::Bind(_))
        );
        let answer = match self.pico()?.answers.get(name) {
            Some(answer) => answer.into(),
            None if is_set => return unanswered(name),
            None => Value::Null,
        };
        let args = self.json(&arguments)?.as_object_mut().map(std::mem::take).unwrap_or_default();
        self.pico()?.response.actions.push(Action { name: name.to_owned(), args });
        self.give(Rule::OutsideAction, answer)
    }
}

fn unanswered(name: &str) -> Step {
    Rule::OutsideUnanswered
        .fail(format!("`{name}` lies outside the pico, and has been given no answer"))
}
