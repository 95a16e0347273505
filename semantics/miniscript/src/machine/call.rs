//! Calls and returns.

use std::rc::Rc;

use lockstep_kernel::{Side, TakeSide};

use super::link::Unit;
use super::state::{Activation, Call, Control, Doubt};
use super::{Machine, Step, assign};
use crate::deviation::{LEADING_BRACKETS, SELF_RECEIVER};
use crate::intrinsic::{Fallback, Intrinsic};
use crate::library::Arguments;
use crate::resolve::code::Use;
use crate::rule::{Fallible, Rule};
use crate::value::{Function, MapRef, UnitId, Value};

impl<'c> Machine<'c> {
    /// Ends a rule that has found the value of a name: a function is called next, unless `@` says
    /// otherwise.
    #[inline(always)]
    pub(super) fn found(&mut self, value: Value, usage: Use, rule: Rule) -> Step {
        match (value, usage) {
            (Value::Function(function), Use::Call(_) | Use::Receiver) => {
                let call = Call {
                    function,
                    arguments: usage.arguments(),
                    receiver: Value::Null,
                    home: None,
                };
                self.control = match usage {
                    Use::Receiver => Control::Doubt(Doubt::SelfReceiver, call),
                    _ => Control::Call(call),
                };
                Ok(rule)
            }
            (value, Use::Call(1..)) => not_a_function(&value),
            (value, _) => self.give(value, rule),
        }
    }

    /// `call/value`
    pub(super) fn apply(&mut self, arguments: u32) -> Step {
        let callee = self.take_under(arguments as usize)?;
        self.found(callee, Use::Call(arguments), Rule::CallValue)
    }

    /// `brackets/call`, `brackets/fetch`, `receiver/call`, `receiver/keep`
    pub(super) fn settle(&mut self, doubt: Doubt, call: Call) -> Rule {
        let rule = match doubt {
            Doubt::LeadingBrackets => match self.take_side(&LEADING_BRACKETS) {
                Side::Shipped => Rule::BracketsCall,
                Side::Manual => Rule::BracketsFetch,
            },
            Doubt::SelfReceiver => match self.take_side(&SELF_RECEIVER) {
                Side::Shipped => Rule::ReceiverKeep,
                Side::Manual => Rule::ReceiverCall,
            },
        };
        match rule {
            Rule::BracketsCall | Rule::ReceiverCall => self.control = Control::Call(call),
            _ => self.operands.push(Value::Function(call.function)),
        }
        rule
    }

    pub(super) fn call(&mut self, call: Call) -> Step {
        match call.function {
            Function::Intrinsic(intrinsic) => self.intrinsic(intrinsic, call),
            Function::Hosted(hosted) => self.hosted(hosted, call),
            Function::Literal(unit) => self.enter(unit, None, call),
            Function::Closure { unit, outer, .. } => self.enter(unit, Some(outer), call),
        }
    }

    /// `call/enter`, `call/method`
    fn enter(&mut self, unit: UnitId, outer: Option<MapRef>, call: Call) -> Step {
        let unit = Rc::clone(&self.program.units[unit as usize]);
        let locals = self.open_scope();
        self.bind_parameters(&unit, locals, &call)?;
        let heap = &mut self.world.heap;
        if let Some(home) = call.home {
            let parent = heap.get(home, &self.world.isa).cloned().unwrap_or_default();
            heap.set(locals, &self.keys.parent, parent);
        }
        let rule = if call.receiver.is_null() {
            Rule::CallEnter
        } else {
            heap.set(locals, &self.keys.this, call.receiver);
            Rule::CallMethod
        };
        let callee =
            Activation { unit, next: 0, focus: 0, locals, outer, base: self.operands.len() };
        self.callers.push(std::mem::replace(&mut self.current, callee));
        Ok(rule)
    }

    fn bind_parameters(&mut self, unit: &Unit<'c>, locals: MapRef, call: &Call) -> Fallible<()> {
        let parameters = match &*unit.body.parameters {
            [first, rest @ ..]
                if !call.receiver.is_null() && unit.body.text(first.name) == "self" =>
            {
                rest
            }
            all => all,
        };
        let Some((given, omitted)) = parameters.split_at_checked(call.arguments) else {
            return too_many_arguments(parameters.len(), call.arguments);
        };
        if unit.has_reserved_parameter {
            assign::constant()?;
        }
        // Last to first, so the first of two parameters with one name wins.
        for parameter in given.iter().rev() {
            let argument = self.take()?;
            self.world.heap.set(locals, unit.key(parameter.name), argument);
        }
        for parameter in omitted {
            self.world.heap.set(locals, unit.key(parameter.name), unit.constant(parameter.default));
        }
        Ok(())
    }

    /// The `library/…` rules.
    fn intrinsic(&mut self, intrinsic: Intrinsic, call: Call) -> Step {
        let arguments = bind_intrinsic(intrinsic.parameters(), &call, || self.take())?;
        if intrinsic == Intrinsic::Import {
            return self.search(&arguments[0]);
        }
        let (rule, result) = self.world.apply(intrinsic, &arguments)?;
        if let (Intrinsic::StackTrace, Value::List(list)) = (intrinsic, &result) {
            self.trace_stack(*list)?;
        }
        self.give(result, rule)
    }

    /// `return/value`, `return/top-level`
    pub(super) fn return_value(&mut self) -> Step {
        let result = self.take()?;
        if self.current.unit.is_module {
            return self.leave_module(result, Rule::ImportReturn);
        }
        Ok(if self.leave(result) { Rule::ReturnValue } else { Rule::ReturnTopLevel })
    }

    /// `call/end`, `program/end`
    pub(super) fn end(&mut self) -> Step {
        if self.current.unit.is_module {
            return self.leave_module(Value::Map(self.current.locals), Rule::ImportEnd);
        }
        if self.leave(Value::Null) {
            return Ok(Rule::CallEnd);
        }
        self.control = Control::Finished;
        Ok(Rule::ProgramEnd)
    }

    /// Gives the caller its result, if there is a caller.
    #[inline]
    fn leave(&mut self, result: Value) -> bool {
        let Some(caller) = self.callers.pop() else { return false };
        let ended = std::mem::replace(&mut self.current, caller);
        self.close_scope(&ended);
        self.operands.truncate(ended.base);
        self.operands.push(result);
        true
    }
}

/// The values of an intrinsic's parameters. `take` gives the call's arguments, last first.
#[inline(always)]
pub(super) fn bind_intrinsic(
    parameters: &[(&str, Fallback)],
    call: &Call,
    mut take: impl FnMut() -> Fallible<Value>,
) -> Fallible<Arguments> {
    let mut arguments = Arguments::default();
    let takes_self = !call.receiver.is_null() && matches!(parameters, [("self", _), ..]);
    let first = usize::from(takes_self);
    if first + call.arguments > parameters.len() {
        return too_many_arguments(parameters.len() - first, call.arguments);
    }
    for position in (0..parameters.len()).rev() {
        arguments[position] = match position.checked_sub(first) {
            Some(given) if given < call.arguments => take()?,
            Some(_) => parameters[position].1.into(),
            None => call.receiver.clone(),
        };
    }
    Ok(arguments)
}

/// `call/too-many-arguments`
#[cold]
fn too_many_arguments<T>(parameters: usize, arguments: usize) -> Fallible<T> {
    Rule::CallTooManyArguments
        .fail(format!("too many arguments: it takes {parameters} and is given {arguments}"))
}

/// `call/too-many-arguments`
#[cold]
fn not_a_function(value: &Value) -> Step {
    Rule::CallTooManyArguments
        .fail(format!("this is {}, so it takes no arguments", value.describe()))
}
