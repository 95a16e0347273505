//! The core library. A method that sends no message is one step, in a table here; one that does is
//! written in Wren, in `core.wren`.

mod call;
mod console;
mod fiber;
mod list;
mod map;
mod num;
mod object;
mod range;
mod string;

use std::sync::LazyLock;

pub(crate) use call::Call;
pub(crate) use console::Console;

use crate::fault::Fallible;
use crate::resolve::module::Module;
use crate::resolve::{self, Unit};
use crate::rule::Rule;
use crate::value::Value;

/// The variables that every module begins with.
pub(crate) const CORE_NAMES: &[&str] = &[
    "Object",
    "Class",
    "Bool",
    "Null",
    "Num",
    "Fn",
    "Fiber",
    "Sequence",
    "MapSequence",
    "WhereSequence",
    "SkipSequence",
    "TakeSequence",
    "Range",
    "String",
    "StringByteSequence",
    "StringCodePointSequence",
    "List",
    "Map",
    "MapEntry",
    "MapKeySequence",
    "MapValueSequence",
    "System",
    "ClassAttributes",
];

/// What `System` was called in 2015.
pub(crate) const IO: &str = "IO";

/// The resolved code of `core.wren`.
pub(crate) struct Prelude {
    pub(crate) units: Vec<Unit>,
    pub(crate) module: Module,
}

pub(crate) static PRELUDE: LazyLock<Prelude> = LazyLock::new(|| {
    let units = resolve::standalone(include_str!("core.wren"));
    Prelude { module: Module::new(&units), units }
});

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
    &console::SYSTEM,
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::resolve::mistake::Mistake;

    #[test]
    fn the_prelude_defines_the_core_names_and_has_no_other_mistake() {
        let defined = PRELUDE.module.mistakes.iter().map(|(_, mistake)| match mistake {
            Mistake::DuplicateVariable(name) => name.as_str(),
            other => panic!("{other:?}"),
        });
        assert_eq!(["Object", "Class"].into_iter().chain(defined).collect::<Vec<_>>(), CORE_NAMES);
    }
}
