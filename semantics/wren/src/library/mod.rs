//! The core library. A method that sends no message is one step, in a table here; one that does is
//! written in Wren, in the book's `core.wren`. The built-in modules are divided likewise.

mod call;
mod console;
mod fiber;
mod iterators;
mod list;
mod map;
pub(crate) mod modules;
pub(crate) mod names;
pub(crate) mod native;
mod num;
mod object;
mod outside;
mod prelude;
mod random;
mod range;
mod string;
mod system;

pub(crate) use call::Call;
pub(crate) use console::Console;
pub(crate) use native::Service;
pub(crate) use prelude::{PRELUDE, Prelude};

use crate::rule::{Fallible, Rule};
use crate::value::Value;

/// A method that is not written in Wren.
#[derive(Debug)]
pub(crate) struct Builtin {
    pub(crate) signature: &'static str,
    pub(crate) effect: Effect,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Effect {
    /// It gives a value by this rule.
    Compute(Rule, fn(&mut Call<'_>) -> Fallible<Value>),
    /// It changes what runs next, so the machine carries it out.
    Control(Operation),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operation {
    CallFunction,
    CallGetter,
    CurrentFiber,
    CallFiber,
    Try,
    Transfer,
    TransferError,
    Yield,
    Suspend,
    Abort,
    Serve(Service),
}

const fn compute(
    signature: &'static str,
    rule: Rule,
    run: fn(&mut Call<'_>) -> Fallible<Value>,
) -> Builtin {
    Builtin { signature, effect: Effect::Compute(rule, run) }
}

const fn control(signature: &'static str, operation: Operation) -> Builtin {
    Builtin { signature, effect: Effect::Control(operation) }
}

/// The built-in methods of one class.
pub(crate) struct Builtins {
    pub(crate) class: &'static str,
    pub(crate) methods: &'static [Builtin],
    pub(crate) statics: &'static [Builtin],
}

pub(crate) static BUILTINS: &[&Builtins] = &[
    &object::OBJECT,
    &object::CLASS,
    &object::FN,
    &object::CHECK,
    &fiber::FIBER,
    &num::NUM,
    &range::RANGE,
    &string::STRING,
    &list::LIST,
    &map::MAP,
    &system::SYSTEM,
];
