//! Finding a function and calling it.

use lockstep_kernel::Handle;

use super::frame::{Destination, Role};
use super::state::{Control, PendingCall};
use super::wording::blame;
use super::{Machine, Step};
use crate::builtin::{Builtin, Printing};
use crate::library::Arguments;
use crate::quirk::Quirk;
use crate::resolve::code::{Call, Need};
use crate::rule::{Fallible, Rule, Stop};
use crate::value::{Object, Routine, Symbol, Value};

impl Machine<'_> {
    /// `callee/nearest`, `callee/percolate`
    #[inline(always)]
    pub(super) fn callee(&mut self, path: u32) -> Step {
        let Some(variable) = self.body().paths[path as usize].root else { return self.get(path) };
        let nearest = match self.fetch(variable).map(Value::is_function) {
            Some(true) => return Ok(Rule::CalleeNearest),
            Some(false) => self.operands.pop(),
            None => None,
        };
        let further = self.find(variable).into_iter().flat_map(|it| self.variables.further(it));
        let function = further.filter_map(|slot| self.value_of(slot)).find(|it| it.is_function());
        match function.cloned() {
            Some(function) => self.give(function, Rule::CalleePercolate),
            None => self.give(nearest.ok_or_else(|| self.unknown(variable))?, Rule::CalleeNearest),
        }
    }

    #[inline(always)]
    pub(super) fn call(&mut self, call: u32) -> Step {
        let call = &self.body().calls[call as usize];
        let (callee, base) = self.arrange(call);
        if call.arguments.iter().any(|passing| passing.is_spread) {
            for (argument, passing) in
                self.operands.split_off(base).into_iter().zip(&call.arguments)
            {
                self.pass(argument, passing.is_spread)?;
            }
            self.note_call(&callee, &self.operands[base..]);
        }
        self.invoke(callee, base, Destination::Operand)
    }

    /// Takes the callee and any piped value, and leaves the arguments in order from the base on.
    #[inline(always)]
    pub(super) fn arrange(&mut self, call: &Call) -> (Value, usize) {
        let base = self.operands.len() - call.arguments.len() - 1 - usize::from(call.is_piped);
        let callee = self.operands[base + usize::from(call.is_piped)].clone();
        self.operands[base..].reverse();
        self.operands.truncate(base + call.arguments.len());
        (callee, base)
    }

    pub(super) fn pass(&mut self, argument: Value, is_spread: bool) -> Fallible<()> {
        if is_spread && argument.is_ordered() {
            self.world.host.reserve::<[Value; 2]>(self.operands.len())?;
            self.operands.extend(self.world.elements(&argument)?);
        } else {
            self.operands.push(argument);
        }
        Ok(())
    }

    /// Makes a call the next step.
    pub(super) fn call_next(
        &mut self,
        callee: Value,
        arguments: impl IntoIterator<Item = Value>,
        destination: Destination,
        input: Option<(Symbol, Value)>,
    ) {
        let base = self.operands.len();
        self.operands.extend(arguments);
        self.note_call(&callee, &self.operands[base..]);
        self.control = Control::Calling(PendingCall { callee, base, destination, input });
    }

    /// Makes the call that the last step has left pending.
    pub(super) fn make(&mut self, call: PendingCall) -> Step {
        let depth = self.waiting.len();
        let rule = self.invoke(call.callee, call.base, call.destination)?;
        if let Some((symbol, value)) = call.input.filter(|_| self.waiting.len() > depth) {
            self.bind_parameter(symbol, value)?;
        }
        Ok(rule)
    }

    /// If the callee's scope has such a constant already, the call does not happen.
    #[inline(always)]
    fn bind_parameter(&mut self, symbol: Symbol, value: Value) -> Fallible<()> {
        self.bind(symbol, value).or_else(|failure| self.abandon().and(Err(failure)))
    }

    /// Calls with the operands from `base` on.
    #[inline(always)]
    fn invoke(&mut self, callee: Value, base: usize, destination: Destination) -> Step {
        match callee {
            Value::Builtin(builtin) => self.call_builtin(builtin, base, destination),
            Value::Closure(closure) => self.enter(closure, base, destination),
            other => Err(self.not_a_function(&other)),
        }
    }

    /// `call/enter`, `call/arity`
    fn enter(&mut self, handle: Handle, base: usize, destination: Destination) -> Step {
        let Object::Closure(closure) = &self.world.store[handle] else {
            return Err(Stop::stuck());
        };
        let (unit, count) = (closure.unit, self.operands.len() - base);
        if let Routine::Element { sequence, is_repeated } = closure.routine {
            if count > 0 {
                return Rule::CallArity.fail("a block's element takes no arguments");
            }
            self.open(unit, sequence, Role::of_element(is_repeated), destination);
            self.frame.calls += 1;
            return Ok(Rule::CallEnter);
        }
        if let Some(complaint) = self.units[unit as usize].body.arity.complaint(count) {
            return Rule::CallArity.fail(format!("{} {complaint}", self.title(unit)));
        }
        for (symbol, slot) in &closure.captures {
            self.variables.insert(*symbol, self.frame.scope + 1, slot.clone());
        }
        self.open_body(unit, destination);
        (self.frame.operands, self.frame.arguments) = (base as u32, count as u32);
        for (position, parameter) in (base..).zip(&self.body().parameters) {
            let argument = match (parameter.need, self.operands.get_mut(position)) {
                (Need::Any | Need::AtLeastOne, _) => {
                    let rest = self.take_all((base + count).saturating_sub(position))?;
                    self.world.list(rest)
                }
                (_, Some(argument)) => std::mem::take(argument),
                (_, None) => continue,
            };
            self.bind_parameter(self.symbol(parameter.name), argument)?;
        }
        self.operands.truncate(base);
        Ok(Rule::CallEnter)
    }

    /// The `library/` rules, and `call/arity`.
    #[inline(always)]
    fn call_builtin(&mut self, builtin: Builtin, base: usize, destination: Destination) -> Step {
        if let Some(complaint) = builtin.arity().complaint(self.operands.len() - base) {
            return Rule::CallArity.fail(format!("[{}] {complaint}", builtin.name()));
        }
        if let Some(rule) = self.call_disputed(builtin, base, destination) {
            return Ok(rule);
        }
        let (world, arguments) = (&mut self.world, Arguments(&self.operands[base..]));
        let (result, rule) = match builtin {
            Builtin::General(function) => {
                (world.general(function, arguments), Rule::LibraryGeneral)
            }
            Builtin::Math(function) => (world.math(function, arguments), Rule::LibraryMath),
            Builtin::Test(function) => (world.test(function, arguments), Rule::LibraryTest),
            Builtin::Strings(function) => (world.strings(function, arguments), Rule::LibraryText),
            Builtin::Collection(function) => {
                (world.collection(function, arguments), Rule::LibraryCollection)
            }
            Builtin::Edit(function) => (world.edit(function, arguments), Rule::LibraryEdit),
            Builtin::Chance(function) => (world.chance(function, arguments), Rule::LibraryRandom),
            Builtin::Printing(function) => (
                self.with_arguments(base, |it, all| it.printing(function, all)),
                Rule::LibraryPrint,
            ),
            Builtin::Attribute(function) => (
                self.with_arguments(base, |it, all| it.attribute(function, all)),
                Rule::LibraryAttribute,
            ),
            Builtin::Formatting(function) => (
                self.with_arguments(base, |it, all| it.formatting(function, all)),
                Rule::LibraryFormat,
            ),
            Builtin::Higher(function) => {
                let started =
                    self.with_arguments(base, |it, all| it.start_job(function, all, destination));
                return started.map_err(|stop| blame(builtin, stop));
            }
        };
        match result {
            Ok(result) => Ok(self.end_call(base, result, destination, rule)),
            Err(stop) => self.refuse(builtin, base, *stop),
        }
    }

    /// Puts a builtin's result in the place of its arguments.
    #[inline(always)]
    pub(super) fn end_call(
        &mut self,
        base: usize,
        result: Value,
        destination: Destination,
        rule: Rule,
    ) -> Rule {
        self.operands.truncate(base);
        self.deliver(result, destination);
        rule
    }

    /// Fails a builtin. Only with `library/raise` can the program have given the words.
    #[cold]
    fn refuse(&mut self, builtin: Builtin, base: usize, stop: Stop) -> Step {
        match (builtin, stop) {
            (Builtin::General(function), Stop::Failed(failure))
                if failure.rule == Rule::LibraryRaise
                    && !Arguments(&self.operands[base..]).message(function).is_nothing() =>
            {
                let words = failure.message.clone();
                Ok(self.fail(failure, Some(words)))
            }
            (_, stop) => Err(blame(builtin, stop.into())),
        }
    }

    #[inline(never)]
    fn with_arguments<T>(
        &mut self,
        base: usize,
        work: impl FnOnce(&mut Self, Arguments<'_>) -> T,
    ) -> T {
        let arguments = self.operands.split_off(base);
        work(self, Arguments(&arguments))
    }

    /// `library/print`: the result is what these values amount to as an output.
    fn printing(&mut self, function: Printing, arguments: Arguments<'_>) -> Fallible<Value> {
        let start = self.pieces.len();
        let items = match function {
            Printing::Cat | Printing::Print => arguments.0.to_vec(),
            Printing::Join => self.world.items(arguments.list(0)?).to_vec(),
            Printing::OxfordJoin => self.world.items(arguments.list(3)?).to_vec(),
        };
        let count = items.len();
        for (position, item) in items.into_iter().enumerate() {
            let separator = match function {
                Printing::Cat | Printing::Print => None,
                _ if position == 0 => None,
                Printing::OxfordJoin if count > 2 => Some(if position + 1 < count { 0 } else { 2 }),
                _ => Some(1),
            };
            let separator = separator.map(|argument| arguments.at(argument).clone());
            self.deliver(separator.unwrap_or_default(), Destination::Output);
            self.deliver(item, Destination::Output);
        }
        // `[print]` leaves several values in its caller's output as they are.
        if function == Printing::Print && count > 1 {
            return Ok(Value::Nothing);
        }
        let pieces = self.pieces.len() - start;
        let (result, rule) = self.take_output(start)?;
        let is_join = matches!(function, Printing::Join | Printing::OxfordJoin);
        Quirk::JoinAdds.note_if(|| is_join && pieces > 1 && rule == Rule::OutputSum);
        Ok(result)
    }
}
