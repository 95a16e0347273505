//! `Fiber`. The methods that switch fibers are rules of the machine.

use super::call::require;
use super::{Builtins, Call, Operation, compute, control};
use crate::heap::{Fiber, Life, Object};
use crate::rule::Rule::{FiberInspect, FiberNew};
use crate::rule::{Fallible, Stop};
use crate::value::Value;

pub(super) static FIBER: Builtins = Builtins {
    class: "Fiber",
    methods: &[
        control("call()", Operation::CallFiber),
        control("call(_)", Operation::CallFiber),
        control("try()", Operation::Try),
        control("try(_)", Operation::Try),
        control("transfer()", Operation::Transfer),
        control("transfer(_)", Operation::Transfer),
        control("transferError(_)", Operation::TransferError),
        compute("error", FiberInspect, |it| Ok(fiber(it)?.error)),
        compute("isDone", FiberInspect, |it| {
            let fiber = fiber(it)?;
            Ok((fiber.life == Life::Finished || !fiber.error.is_null()).into())
        }),
    ],
    statics: &[
        compute("new(_)", FiberNew, new),
        control("current", Operation::CurrentFiber),
        control("yield()", Operation::Yield),
        control("yield(_)", Operation::Yield),
        control("suspend()", Operation::Suspend),
        control("abort(_)", Operation::Abort),
    ],
};

fn new(call: &mut Call<'_>) -> Fallible<Value> {
    let (closure, arity) = call.function(1, "Argument")?;
    require(arity <= 1, "Function cannot take more than one parameter.")?;
    let fiber = Fiber { life: Life::Fresh(closure), ..Fiber::default() };
    Ok(call.heap.add(Object::Fiber(fiber.into())))
}

fn fiber<'c>(call: &'c Call<'_>) -> Fallible<&'c Fiber> {
    call.values[0].handle().and_then(|it| call.heap.fiber(it)).ok_or_else(Stop::stuck)
}
